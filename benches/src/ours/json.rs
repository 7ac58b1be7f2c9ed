//! JSON.

macro_rules! language {
    ($span:expr $(, $attribute:ident)*) => {
        lrmacro::grammar! {
            $(#[$attribute])*
            grammar Language;

            tokens Token {
                Token::Text(value) => TEXT(value: u32), Token::Number(value) => NUMBER(value: u32),
                Token::True => "true", Token::False => "false", Token::Null => "null", Token::OpenBrace => "{",
                Token::CloseBrace => "}", Token::OpenBracket => "[", Token::CloseBracket => "]", Token::Colon => ":",
                Token::Comma => ",",
            }

            pub rule start -> Node { value }

            rule value -> Node {
                text,
                n:NUMBER => leaf(Kind::Number, n, $span),
                "true" => node(Kind::True, [], $span),
                "false" => node(Kind::False, [], $span),
                "null" => node(Kind::Null, [], $span),
                "[" "]" => close(Kind::Array, list(), $span),
                "[" xs:commas<value> "]" => close(Kind::Array, xs, $span),
                "{" "}" => close(Kind::Object, list(), $span),
                "{" xs:commas<member> "}" => close(Kind::Object, xs, $span),
            }

            rule member -> Node { k:text ":" v:value => node(Kind::Member, [k, v], $span) }

            rule text -> Node { s:TEXT => leaf(Kind::Text, s, $span) }

            rule commas<X> -> List {
                x:X => push(list(), x),
                xs:commas<X> "," x:X => push(xs, x),
            }
        }
    };
}

with_both_actions!(language, workloads::json::Token);

/// The same grammar with `#[glr]`. It never forks.
#[cfg(feature = "forks")]
pub mod glr {
    with_both_actions!(language, workloads::json::Token, glr);
}
