//! The benchmark's languages in `grammar!`.
//!
//! Each grammar is a macro that takes the expression for a node's span, because a grammar that never says `span!()`
//! keeps no spans.

/// Compiles `$language` with each set of actions, and with `$attribute` on the grammar.
macro_rules! with_both_actions {
    ($language:ident, $token:ty $(, $attribute:ident)?) => {
        with_both_actions!(@ $language, $token, fold, Span $(, $attribute)?);
        with_both_actions!(@ $language, $token, tree, span!() $(, $attribute)?);
    };
    (@ $language:ident, $token:ty, $actions:ident, $span:expr $(, $attribute:ident)?) => {
        #[doc = concat!("With the actions of [`workloads::actions::", stringify!($actions), "`].")]
        pub mod $actions {
            use workloads::{Entrant, actions::$actions::*, job};

            type Token = $token;
            type Value = u32;

            $language!($span $(, $attribute)?);

            mod direct {
                use super::*;

                $language!($span, direct $(, $attribute)?);

                pub(super) const ENTRANT: Entrant<Token, Node> = Entrant {
                    name: "ours-direct",
                    prepare: |inputs| {
                        let mut parser = Language::start();
                        job(inputs, move |input| parser.parse(input.iter().copied()).expect("the input is valid"))
                    },
                };
            }

            /// One parser for all inputs: driven by `parse`, the same with `#[direct]`, and driven by `push`.
            pub const ENTRANTS: &[Entrant<Token, Node>] = &[
                Entrant {
                    name: "ours",
                    prepare: |inputs| {
                        let mut parser = Language::start();
                        job(inputs, move |input| parser.parse(input.iter().copied()).expect("the input is valid"))
                    },
                },
                direct::ENTRANT,
                Entrant {
                    name: "ours-push",
                    prepare: |inputs| {
                        let mut parser = Language::start();
                        job(inputs, move |input| {
                            for &token in input {
                                parser.push(token).expect("the input is valid");
                            }
                            parser.finish().expect("the input is valid")
                        })
                    },
                },
            ];
        }
    };
}

pub mod json;
pub mod layered;
pub mod lua;
