//! A grammar as `lrcore` has it.

use lrcore::grammar::{Grammar, NonterminalId};

/// A grammar, and where its parts came from. Terminals have the same ids on both sides.
#[derive(Debug)]
pub struct Assembly {
    pub grammar: Grammar,
    /// For each of the grammar's nonterminals, the lowered one.
    pub nonterminals: Vec<NonterminalId>,
    /// For each of its rules, the lowered nonterminal and the index of the production.
    pub productions: Vec<(NonterminalId, usize)>,
}
