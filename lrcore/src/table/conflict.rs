//! Cells that several actions claim.

use super::StateId;
use crate::automaton::Outcome;
use crate::grammar::{RuleId, TerminalId};

/// A cell of the ACTION table that precedence has left with several actions.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Conflict {
    pub(super) state: StateId,
    pub(super) terminal: TerminalId,
    pub(super) has_shift: bool,
    pub(super) rules: Vec<RuleId>,
}

impl Conflict {
    /// The cell's row.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The cell's column: the lookahead.
    pub fn terminal(&self) -> TerminalId {
        self.terminal
    }

    /// Whether one of the actions is to shift or to accept.
    pub fn has_shift(&self) -> bool {
        self.has_shift
    }

    /// The rules that could be reduced, in order. There is at least one.
    pub fn rules(&self) -> &[RuleId] {
        &self.rules
    }
}

/// Conflicts as Bison counts them, cell by cell.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ConflictCounts {
    /// One for each cell with a shift and any reduction.
    pub shift_reduce: usize,
    /// One for each reduction in a cell after the first.
    pub reduce_reduce: usize,
}

impl ConflictCounts {
    /// Counts to compare a table's with.
    pub const fn new(shift_reduce: usize, reduce_reduce: usize) -> Self {
        Self { shift_reduce, reduce_reduce }
    }

    #[doc(hidden)]
    pub fn of<'c>(conflicts: impl IntoIterator<Item = &'c Conflict>) -> Self {
        conflicts.into_iter().fold(Self::default(), |sum, cell| {
            Self::new(sum.shift_reduce + usize::from(cell.has_shift), sum.reduce_reduce + cell.rules.len() - 1)
        })
    }
}

/// A choice between a shift and a reduction that precedence has made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Resolution {
    /// The cell's row.
    pub state: StateId,
    /// The terminal that could be shifted.
    pub terminal: TerminalId,
    /// The rule that could be reduced.
    pub rule: RuleId,
    /// Which of the two stays.
    pub outcome: Outcome,
}
