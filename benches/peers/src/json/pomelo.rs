pomelo::pomelo! {
    %module lemon;
    %include {
        use super::actions::*;
        use super::super::spans::*;
    }
    %token #[derive(Clone)] pub enum Token {};
    %extra_token Span;
    %stack_size 0;

    %type Text u32;
    %type Number u32;
    %type start Node; %type value Node; %type member Node; %type text Node;
    %type values List; %type members List;

    start ::= value;

    value ::= text;
    value ::= Number((s, n)) { leaf(Kind::Number, n, s) }
    value ::= True(s) { node(Kind::True, [], s) }
    value ::= False(s) { node(Kind::False, [], s) }
    value ::= Null(s) { node(Kind::Null, [], s) }
    value ::= OpenBracket(l) CloseBracket(r) { close(Kind::Array, list(), join(l, r)) }
    value ::= OpenBracket(l) values(xs) CloseBracket(r) { close(Kind::Array, xs, join(l, r)) }
    value ::= OpenBrace(l) CloseBrace(r) { close(Kind::Object, list(), join(l, r)) }
    value ::= OpenBrace(l) members(xs) CloseBrace(r) { close(Kind::Object, xs, join(l, r)) }

    member ::= text(k) Colon value(v) { spanning(Kind::Member, [k, v]) }
    text ::= Text((s, t)) { leaf(Kind::Text, t, s) }

    values ::= value(x) { push(list(), x) }
    values ::= values(xs) Comma value(x) { push(xs, x) }
    members ::= member(x) { push(list(), x) }
    members ::= members(xs) Comma member(x) { push(xs, x) }
}
