//! Finds the nonterminals that derive the empty string.

use crate::grammar::{Grammar, TerminalId, deriving};

/// For each nonterminal, whether it derives the empty string.
pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    deriving_only(grammar, None)
}

/// For each nonterminal, whether it derives a string that holds no terminal but `allowed`.
pub(crate) fn deriving_only(grammar: &Grammar, allowed: Option<TerminalId>) -> Vec<bool> {
    let rules = grammar.0.rules.iter().map(|rule| (rule.lhs, rule.rhs()));
    deriving(grammar.nonterminal_bound(), rules, |terminal| Some(terminal) == allowed)
}
