//! `allow`, `expect`, `warn`, `deny` and `forbid`, which apply to the code under them.

use crate::rust::{any_token, is_word, regroup, stream};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

/// The grammar's own warnings answer to these.
const UNUSED: [&str; 2] = ["unused", "dead_code"];
/// These can fire only inside a function, so never on the grammar's struct.
const IN_FUNCTIONS: [&str; 8] = [
    "unreachable_code",
    "unreachable_patterns",
    "unused_assignments",
    "unused_braces",
    "unused_must_use",
    "unused_mut",
    "unused_unsafe",
    "unused_variables",
];

#[derive(Debug, Clone, Default)]
pub struct Lints(pub(super) Vec<Lint>);

#[derive(Debug, Clone)]
pub(super) struct Lint {
    pub(super) hash: TokenTree,
    pub(super) brackets: Group,
    pub(super) level: Ident,
    pub(super) list: Vec<TokenTree>,
}

impl Lints {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether they silence the grammar's own warnings.
    pub fn allow_unused(&self) -> bool {
        self.0.iter().any(|lint| (lint.level == "allow" || lint.level == "expect") && lint.names(&UNUSED))
    }

    /// For the one place that holds all the code under them. rustc would not see a warning of ours fulfil an `expect`.
    pub fn attributes(&self) -> TokenStream {
        self.0.iter().map(|lint| lint.attribute(!lint.names(&UNUSED))).collect()
    }

    /// For a grammar's functions, where its struct may fulfil an `expect` in their place.
    pub fn for_functions(&self) -> TokenStream {
        self.0.iter().map(|lint| lint.attribute(lint.names(&IN_FUNCTIONS))).collect()
    }

    /// For a further place, in which an `expect` need not be fulfilled.
    pub fn without_expectations(&self) -> TokenStream {
        self.0.iter().map(|lint| lint.attribute(false)).collect()
    }
}

impl Lint {
    fn names(&self, lints: &[&str]) -> bool {
        any_token(&self.list, &mut |tokens, index| is_word(tokens, index, lints))
    }

    fn attribute(&self, may_expect: bool) -> TokenStream {
        let is_weakened = self.level == "expect" && !may_expect;
        let level = if is_weakened { Ident::new("allow", self.level.span()) } else { self.level.clone() };
        stream(&[self.hash.clone(), regroup(&self.brackets, stream(&[&[level.into()], &self.list[..]].concat()))])
    }
}
