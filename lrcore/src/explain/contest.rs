//! The two actions of a conflicted cell that an explanation sets against each other.

use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::sets::Sets;
use crate::table::{Conflict, Item, StateId, Table};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Reduce(RuleId),
    /// Accepting counts as a shift.
    Shift,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Contest {
    pub(super) state: StateId,
    pub(super) terminal: TerminalId,
    /// The rule that could end here.
    pub(super) rule: RuleId,
    pub(super) rival: Side,
}

impl Contest {
    pub(super) fn new(conflict: &Conflict) -> Self {
        let rules = conflict.rules();
        let rival = if conflict.has_shift() { Side::Shift } else { Side::Reduce(rules[1]) };
        Self { state: conflict.state(), terminal: conflict.terminal(), rule: rules[0], rival }
    }

    /// The rules already begun that could go on with the token, at once or inside their next symbol.
    pub(super) fn continuations(self, table: &Table, sets: &Sets) -> impl Iterator<Item = Item> {
        table.kernel(self.state).into_iter().filter(move |item| match item.next_symbol(table.grammar()) {
            Some(Symbol::Terminal(next)) => next == self.terminal,
            Some(Symbol::Nonterminal(next)) => sets.first(next).contains(self.terminal),
            None => false,
        })
    }

    /// The rules in which the token itself is next, those already begun first.
    pub(super) fn takers(self, table: &Table) -> impl Iterator<Item = Item> {
        let is_taker = move |item: &Item| item.next_symbol(table.grammar()) == Some(self.terminal.into());
        table.items(self.state).into_iter().filter(is_taker)
    }
}
