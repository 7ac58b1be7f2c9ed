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
    %type Text u32;
    %type start Node; %type block Node; %type last Node; %type statement Node; %type local Node; %type body Node;
    %type expr Node; %type prefix Node; %type variable Node; %type call Node; %type arguments Node; %type table Node;
    %type member Node; %type ellipsis Node; %type text Node; %type name Node;
    %type statements List; %type variables List; %type exprs List; %type names List; %type locals List;
    %type branches List; %type bounds List; %type path List; %type parameters List; %type members List;

    %left Or;
    %left And;
    %left Less LessEqual Greater GreaterEqual Equal NotEqual;
    %left Pipe;
    %left Tilde;
    %left Ampersand;
    %left ShiftLeft ShiftRight;
    %right Concat;
    %left Plus Minus;
    %left Star Slash SlashSlash Percent;
    %right Not Hash;
    %right Caret;
    %nonassoc OpenParen;

    start ::= block;

    block ::= statements(xs) { group(xs) }
    block ::= statements(xs) last(x) { group(push(xs, x)) }
    block ::= statements(xs) last(x) Semicolon { group(push(xs, x)) }

    statements ::= { list() }
    statements ::= statements(xs) Semicolon { xs }
    statements ::= statements(xs) statement(x) { push(xs, x) }

    last ::= Return(s) { close(Kind::Return, list(), s) }
    last ::= Return(l) exprs(xs) { since(Kind::Return, l, [group(xs)]) }

    statement ::= variables(vs) Assign exprs(xs) { spanning(Kind::Assign, [group(vs), group(xs)]) }
    statement ::= call(c) [Or] { c }
    statement ::= ColonColon(l) name(n) ColonColon(r) { node(Kind::Label, [n], join(l, r)) }
    statement ::= Break(s) { node(Kind::Break, [], s) }
    statement ::= Goto(l) name(n) { since(Kind::Goto, l, [n]) }
    statement ::= Do(l) block(b) End(r) { node(Kind::Block, [b], join(l, r)) }
    statement ::= While(l) expr(c) Do block(b) End(r) { node(Kind::While, [c, b], join(l, r)) }
    statement ::= Repeat(l) block(b) Until expr(c) { since(Kind::Repeat, l, [b, c]) }
    statement ::= If(l) branches(xs) End(r) { close(Kind::If, xs, join(l, r)) }
    statement ::= If(l) branches(xs) Else block(b) End(r) { close(Kind::If, push(xs, b), join(l, r)) }
    statement ::= For(l) name(n) Assign bounds(xs) Do block(b) End(r) { node(Kind::For, [n, group(xs), b], join(l, r)) }
    statement ::= For(l) names(ns) In exprs(xs) Do block(b) End(r) {
        node(Kind::ForIn, [group(ns), group(xs), b], join(l, r))
    }
    statement ::= Function(l) path(ns) body(b) { since(Kind::Function, l, [group(ns), b]) }
    statement ::= Function(l) path(ns) Colon name(n) body(b) { since(Kind::Function, l, [group(ns), n, b]) }
    statement ::= Local(l) Function name(n) body(b) { since(Kind::LocalFunction, l, [n, b]) }
    statement ::= Local(l) locals(ns) { since(Kind::Let, l, [group(ns)]) }
    statement ::= Local(l) locals(ns) Assign exprs(xs) { since(Kind::Let, l, [group(ns), group(xs)]) }

    branches ::= expr(c) Then block(b) { push(push(list(), c), b) }
    branches ::= branches(xs) Elseif expr(c) Then block(b) { push(push(xs, c), b) }

    bounds ::= expr(a) Comma expr(b) { push(push(list(), a), b) }
    bounds ::= expr(a) Comma expr(b) Comma expr(c) { push(push(push(list(), a), b), c) }

    local ::= name;
    local ::= name(n) Less name(a) Greater(r) { until(Kind::Attribute, [n, a], r) }

    body ::= OpenParen(l) parameters(xs) CloseParen block(b) End(r) { node(Kind::Body, [group(xs), b], join(l, r)) }

    parameters ::= { list() }
    parameters ::= ellipsis(x) { push(list(), x) }
    parameters ::= names;
    parameters ::= names(xs) Comma ellipsis(x) { push(xs, x) }

    expr ::= expr(a) Or expr(b) { spanning(Kind::Or, [a, b]) }
    expr ::= expr(a) And expr(b) { spanning(Kind::And, [a, b]) }
    expr ::= expr(a) Less expr(b) { spanning(Kind::Less, [a, b]) }
    expr ::= expr(a) LessEqual expr(b) { spanning(Kind::LessEqual, [a, b]) }
    expr ::= expr(a) Greater expr(b) { spanning(Kind::Greater, [a, b]) }
    expr ::= expr(a) GreaterEqual expr(b) { spanning(Kind::GreaterEqual, [a, b]) }
    expr ::= expr(a) Equal expr(b) { spanning(Kind::Equal, [a, b]) }
    expr ::= expr(a) NotEqual expr(b) { spanning(Kind::NotEqual, [a, b]) }
    expr ::= expr(a) Pipe expr(b) { spanning(Kind::BitOr, [a, b]) }
    expr ::= expr(a) Tilde expr(b) { spanning(Kind::BitXor, [a, b]) }
    expr ::= expr(a) Ampersand expr(b) { spanning(Kind::BitAnd, [a, b]) }
    expr ::= expr(a) ShiftLeft expr(b) { spanning(Kind::ShiftLeft, [a, b]) }
    expr ::= expr(a) ShiftRight expr(b) { spanning(Kind::ShiftRight, [a, b]) }
    expr ::= expr(a) Concat expr(b) { spanning(Kind::Concat, [a, b]) }
    expr ::= expr(a) Plus expr(b) { spanning(Kind::Add, [a, b]) }
    expr ::= expr(a) Minus expr(b) { spanning(Kind::Subtract, [a, b]) }
    expr ::= expr(a) Star expr(b) { spanning(Kind::Multiply, [a, b]) }
    expr ::= expr(a) Slash expr(b) { spanning(Kind::Divide, [a, b]) }
    expr ::= expr(a) SlashSlash expr(b) { spanning(Kind::FloorDivide, [a, b]) }
    expr ::= expr(a) Percent expr(b) { spanning(Kind::Remainder, [a, b]) }
    expr ::= expr(a) Caret expr(b) { spanning(Kind::Power, [a, b]) }
    expr ::= Minus(l) expr(e) [Not] { since(Kind::Negate, l, [e]) }
    expr ::= Not(l) expr(e) { since(Kind::Not, l, [e]) }
    expr ::= Hash(l) expr(e) { since(Kind::Length, l, [e]) }
    expr ::= Tilde(l) expr(e) [Not] { since(Kind::BitNot, l, [e]) }
    expr ::= Nil(s) { node(Kind::Null, [], s) }
    expr ::= True(s) { node(Kind::True, [], s) }
    expr ::= False(s) { node(Kind::False, [], s) }
    expr ::= Number((s, n)) { leaf(Kind::Number, n, s) }
    expr ::= Function(l) body(b) { since(Kind::Lambda, l, [b]) }
    expr ::= text;
    expr ::= ellipsis;
    expr ::= table;
    expr ::= prefix(p) [Or] { p }

    prefix ::= variable;
    prefix ::= call(c) [OpenParen] { c }
    prefix ::= OpenParen(l) expr(e) CloseParen(r) { node(Kind::Parenthesized, [e], join(l, r)) }

    variable ::= name;
    variable ::= prefix(a) OpenBracket expr(i) CloseBracket(r) { until(Kind::Index, [a, i], r) }
    variable ::= prefix(a) Dot name(n) { spanning(Kind::Field, [a, n]) }

    call ::= prefix(f) arguments(xs) { spanning(Kind::Call, [f, xs]) }
    call ::= prefix(a) Colon name(n) arguments(xs) { spanning(Kind::Method, [a, n, xs]) }

    arguments ::= table;
    arguments ::= text;
    arguments ::= OpenParen(l) CloseParen(r) { close(Kind::Arguments, list(), join(l, r)) }
    arguments ::= OpenParen(l) exprs(xs) CloseParen(r) { close(Kind::Arguments, xs, join(l, r)) }

    table ::= OpenBrace(l) CloseBrace(r) { close(Kind::Object, list(), join(l, r)) }
    table ::= OpenBrace(l) members(xs) CloseBrace(r) { close(Kind::Object, xs, join(l, r)) }
    table ::= OpenBrace(l) members(xs) separator CloseBrace(r) { close(Kind::Object, xs, join(l, r)) }

    member ::= OpenBracket(l) expr(k) CloseBracket Assign expr(v) { since(Kind::KeyedMember, l, [k, v]) }
    member ::= name(k) Assign expr(v) { spanning(Kind::Member, [k, v]) }
    member ::= expr;

    separator ::= Comma|Semicolon;
    ellipsis ::= Ellipsis(s) { node(Kind::Ellipsis, [], s) }
    text ::= Text((s, t)) { leaf(Kind::Text, t, s) }
    name ::= Name((s, n)) { leaf(Kind::Name, n, s) }

    variables ::= variable(x) { push(list(), x) }
    variables ::= variables(xs) Comma variable(x) { push(xs, x) }
    exprs ::= expr(x) { push(list(), x) }
    exprs ::= exprs(xs) Comma expr(x) { push(xs, x) }
    names ::= name(x) { push(list(), x) }
    names ::= names(xs) Comma name(x) { push(xs, x) }
    locals ::= local(x) { push(list(), x) }
    locals ::= locals(xs) Comma local(x) { push(xs, x) }
    path ::= name(x) { push(list(), x) }
    path ::= path(xs) Dot name(x) { push(xs, x) }
    members ::= member(x) { push(list(), x) }
    members ::= members(xs) separator member(x) { push(xs, x) }
}
