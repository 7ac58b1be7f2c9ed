pomelo::pomelo! {
    %module lemon;
    %include {
        use super::actions::*;
        use super::super::spans::*;
    }
    %token #[derive(Clone)] pub enum Token {};
    %extra_token Span;
    %stack_size 0;

    %type Name u32;
    %type Number u32;
    %type start Node; %type statement Node; %type block Node; %type expr Node; %type and Node; %type bit_or Node;
    %type bit_xor Node; %type bit_and Node; %type equality Node; %type order Node; %type shift Node; %type sum Node;
    %type product Node; %type unary Node; %type postfix Node; %type arguments Node; %type name Node;
    %type statements List; %type exprs List;

    start ::= statements(xs) { group(xs) }

    statements ::= { list() }
    statements ::= statements(xs) statement(x) { push(xs, x) }

    statement ::= Let(l) name(n) Assign expr(e) Semicolon(r) { node(Kind::Let, [n, e], join(l, r)) }
    statement ::= expr(a) Assign expr(b) Semicolon(r) { until(Kind::Assign, [a, b], r) }
    statement ::= expr(e) Semicolon(r) { until(Kind::Evaluate, [e], r) }
    statement ::= If(l) expr(c) block(a) { since(Kind::If, l, [c, a]) }
    statement ::= If(l) expr(c) block(a) Else block(b) { since(Kind::If, l, [c, a, b]) }
    statement ::= While(l) expr(c) block(b) { since(Kind::While, l, [c, b]) }
    statement ::= Return(l) expr(e) Semicolon(r) { node(Kind::Return, [e], join(l, r)) }

    block ::= OpenBrace(l) statements(xs) CloseBrace(r) { close(Kind::Block, xs, join(l, r)) }

    expr ::= expr(a) OrOr and(b) { spanning(Kind::Or, [a, b]) }
    expr ::= and;
    and ::= and(a) AndAnd bit_or(b) { spanning(Kind::And, [a, b]) }
    and ::= bit_or;
    bit_or ::= bit_or(a) Pipe bit_xor(b) { spanning(Kind::BitOr, [a, b]) }
    bit_or ::= bit_xor;
    bit_xor ::= bit_xor(a) Caret bit_and(b) { spanning(Kind::BitXor, [a, b]) }
    bit_xor ::= bit_and;
    bit_and ::= bit_and(a) Ampersand equality(b) { spanning(Kind::BitAnd, [a, b]) }
    bit_and ::= equality;
    equality ::= equality(a) Equal order(b) { spanning(Kind::Equal, [a, b]) }
    equality ::= equality(a) NotEqual order(b) { spanning(Kind::NotEqual, [a, b]) }
    equality ::= order;
    order ::= order(a) Less shift(b) { spanning(Kind::Less, [a, b]) }
    order ::= order(a) Greater shift(b) { spanning(Kind::Greater, [a, b]) }
    order ::= shift;
    shift ::= shift(a) ShiftLeft sum(b) { spanning(Kind::ShiftLeft, [a, b]) }
    shift ::= shift(a) ShiftRight sum(b) { spanning(Kind::ShiftRight, [a, b]) }
    shift ::= sum;
    sum ::= sum(a) Plus product(b) { spanning(Kind::Add, [a, b]) }
    sum ::= sum(a) Minus product(b) { spanning(Kind::Subtract, [a, b]) }
    sum ::= product;
    product ::= product(a) Star unary(b) { spanning(Kind::Multiply, [a, b]) }
    product ::= product(a) Slash unary(b) { spanning(Kind::Divide, [a, b]) }
    product ::= unary;

    unary ::= Minus(l) unary(e) { since(Kind::Negate, l, [e]) }
    unary ::= Bang(l) unary(e) { since(Kind::Not, l, [e]) }
    unary ::= postfix;

    postfix ::= postfix(f) arguments(xs) { spanning(Kind::Call, [f, xs]) }
    postfix ::= postfix(a) OpenBracket expr(i) CloseBracket(r) { until(Kind::Index, [a, i], r) }
    postfix ::= OpenParen(l) expr(e) CloseParen(r) { node(Kind::Parenthesized, [e], join(l, r)) }
    postfix ::= Number((s, n)) { leaf(Kind::Number, n, s) }
    postfix ::= name;

    arguments ::= OpenParen(l) CloseParen(r) { close(Kind::Arguments, list(), join(l, r)) }
    arguments ::= OpenParen(l) exprs(xs) CloseParen(r) { close(Kind::Arguments, xs, join(l, r)) }

    name ::= Name((s, n)) { leaf(Kind::Name, n, s) }

    exprs ::= expr(x) { push(list(), x) }
    exprs ::= exprs(xs) Comma expr(x) { push(xs, x) }
}
