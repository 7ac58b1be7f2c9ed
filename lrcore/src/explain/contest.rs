//! The two actions of a conflicted cell that an explanation sets against each other.

use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::sets::Sets;
use crate::table::{Action, Conflict, Item, StateId, Table};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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

    /// The rules that could end in the same cell, beyond the two sides.
    pub(super) fn further_rules(self, table: &Table) -> impl Iterator<Item = RuleId> {
        table.actions(self.state, self.terminal).filter_map(move |action| match action {
            Action::Reduce(rule) if rule != self.rule && Side::Reduce(rule) != self.rival => Some(rule),
            _ => None,
        })
    }

    /// The rules already begun that could go on with the token, at once or inside their next symbol.
    pub(super) fn continuations(self, table: &Table, sets: &Sets) -> impl Iterator<Item = Item> {
        table.kernel(self.state).into_iter().filter(move |item| match item.next_symbol(table.grammar()) {
            Some(Symbol::Terminal(next)) => next == self.terminal,
            Some(Symbol::Nonterminal(next)) => sets.first(next).contains(self.terminal),
            None => false,
        })
    }
}
