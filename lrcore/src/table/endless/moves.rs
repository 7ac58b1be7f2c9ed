//! The parser's moves, as each step of the search sees them.

use crate::grammar::{RuleId, TerminalId};
use crate::table::{Action, StateId, Table};

/// The top two states of a stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Top {
    pub(super) below: StateId,
    pub(super) state: StateId,
}

/// What the driver does, which is not always what the cell says.
pub(super) fn driver_action(table: &Table, state: StateId, lookahead: TerminalId) -> Action {
    table.eager_reduction(state).map_or_else(|| table.action(state, lookahead), Action::Reduce)
}

/// The state that a reduction of `rule` pushes on `exposed`.
pub(super) fn after_reducing(table: &Table, exposed: StateId, rule: RuleId) -> StateId {
    table.goto(exposed, table.grammar()[rule].lhs()).expect("a reduction exposes a state that has its goto")
}
