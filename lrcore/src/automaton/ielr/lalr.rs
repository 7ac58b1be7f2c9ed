//! What IELR(1) is given.

use crate::automaton::cores::Cores;
use crate::automaton::lookaheads::{Flow, Lookaheads, Reads};
use crate::grammar::Grammar;

/// The LALR(1) analysis that IELR(1) starts from. In `flow` and `lookaheads`, each core is its own only copy.
#[derive(Clone, Copy)]
pub(crate) struct Lalr<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) cores: &'a Cores,
    pub(crate) reads: &'a Reads,
    pub(crate) flow: &'a Flow,
    pub(crate) lookaheads: &'a Lookaheads,
}
