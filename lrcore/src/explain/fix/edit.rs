//! What a fix changes.

use crate::grammar::{Associativity, NonterminalId, RuleId, TerminalId};
use crate::table::Algorithm;

/// A change that was tried. It removes an explanation's conflicts and adds none.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fix {
    /// Build the table with this algorithm.
    Algorithm(Algorithm),
    /// Change the grammar.
    Edit(Edit),
}

/// A change to a grammar.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The nonterminals to write out wherever they are used.
    pub inline: Vec<NonterminalId>,
    /// Every precedence level afterwards, loosest first. Empty if they stay as they are.
    pub levels: Vec<Level>,
    /// Rules that take the precedence of a terminal.
    pub overrides: Vec<(RuleId, TerminalId)>,
}

/// A line of precedence.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// How it settles a tie.
    pub associativity: Associativity,
    /// What it names.
    pub terminals: Vec<TerminalId>,
    /// Whether it is new or differs from what the grammar has.
    pub is_changed: bool,
}
