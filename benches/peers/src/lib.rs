//! The benchmark's languages in LALRPOP, in pomelo and by recursive descent.
//!
//! Each language's folder is included twice, once with each set of actions. No function here is generic, so all the
//! peers' machine code is made when this crate is built.

#![allow(clippy::diverging_sub_expression, reason = "pomelo generates these")]

mod cursor;

/// The entrants of LALRPOP's two back ends. The arguments name the files that `build.rs` generates.
macro_rules! lalrpop_entrants {
    ($tables:ident, $ascent:ident) => {
        lalrpop_entrants!(@ $tables, TABLES, "lalrpop-tables");
        lalrpop_entrants!(@ $ascent, ASCENT, "lalrpop-ascent");
    };
    (@ $module:ident, $entrant:ident, $name:literal) => {
        lalrpop_util::lalrpop_mod!(#[allow(clippy::all, unused)] $module);

        const $entrant: Entrant<Token, actions::Node, At> = Entrant {
            name: $name,
            prepare: |inputs| {
                let parser = $module::StartParser::new();
                job(inputs, move |input| parser.parse(input.iter().copied()).expect("the input is valid"))
            },
        };
    };
}

/// The entrant of pomelo. It declares a token type of its own, which a user's lexer would produce, so the tokens are
/// converted before the clock starts.
macro_rules! pomelo_entrant {
    (valued: $($valued:ident)*; plain: $($plain:ident)*;) => {
        const POMELO: Entrant<Token, actions::Node> = Entrant {
            name: "pomelo",
            prepare: |inputs| {
                let convert = |&(start, token, end): &Spanned<Token>| match token {
                    $(Token::$valued(value) => lemon::Token::$valued((actions::span(start, end), value)),)*
                    $(Token::$plain => lemon::Token::$plain(actions::span(start, end)),)*
                };
                let inputs: Vec<Vec<_>> = inputs.iter().map(|input| input.iter().map(convert).collect()).collect();
                job(inputs, |input: &Vec<lemon::Token>| {
                    let mut parser = lemon::Parser::new();
                    for token in input {
                        parser.parse(token.clone()).expect("the input is valid");
                    }
                    parser.end_of_input().expect("the input is valid")
                })
            },
        };
    };
}

/// The entrant of the `Descent` parser in scope.
macro_rules! descent_entrant {
    () => {
        const DESCENT: Entrant<Token, actions::Node, At> = Entrant {
            name: "descent",
            prepare: |inputs| job(inputs, |input| Descent(Cursor::new(input)).start().expect("the input is valid")),
        };
    };
}

macro_rules! with_actions {
    ($actions:ident) => {
        #[doc = concat!("The parsers, with the actions of [`workloads::actions::", stringify!($actions), "`].")]
        pub mod $actions {
            mod spans {
                use workloads::actions::$actions::{Kind, Node, Span, extent, join, node};
                include!("spans.rs");
            }
            /// JSON.
            pub mod json {
                use workloads::actions::$actions as actions;
                include!("json/entrants.rs");
            }
            /// The layered language.
            pub mod layered {
                use workloads::actions::$actions as actions;
                include!("layered/entrants.rs");
            }
            /// Lua.
            pub mod lua {
                use workloads::actions::$actions as actions;
                include!("lua/entrants.rs");
            }
        }
    };
}

with_actions!(fold);
with_actions!(tree);

/// JSON from tokens that have no places, with the actions of [`workloads::actions::fold`].
#[expect(clippy::let_unit_value, clippy::unit_arg, reason = "the same code also serves tokens that have places")]
pub mod bare_json {
    use workloads::actions::fold as actions;
    include!("json/bare.rs");
}
