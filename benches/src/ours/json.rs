//! JSON.

macro_rules! language {
    ($span:expr $(, $attribute:ident)*) => {
        lrmacro::grammar! {
            $(#[$attribute])*
            grammar Language;

            tokens Token {
                Token::Text(value) => TEXT(value: Value), Token::Number(value) => NUMBER(value: Value),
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

/// From tokens that have no places, with the actions of [`workloads::actions::fold`].
pub mod bare {
    use workloads::{Entrant, actions::fold::*, bare_json::Token, job};

    type Value = u64;

    macro_rules! entrant {
        ($name:literal $(, $attribute:ident)?) => {{
            language!(Span $(, $attribute)?);
            Entrant {
                name: $name,
                prepare: |inputs| {
                    let mut parser = Language::start();
                    job(inputs, move |input| parser.parse(input.iter().map(|item| item.1)).expect("the input is valid"))
                },
            }
        }};
    }

    /// Driven by `parse`, without and with `#[direct]`.
    pub const ENTRANTS: &[Entrant<Token, Node, ()>] = &[entrant!("ours"), entrant!("ours-direct", direct)];
}

/// The same grammar with `#[glr]`. It never forks.
#[cfg(feature = "forks")]
pub mod glr {
    with_both_actions!(language, workloads::json::Token, glr);
}
