//! Builds the tables that test a diagnosis or a fix, within a budget.

use crate::grammar::Grammar;
use crate::table::{Algorithm, Table};

pub(super) struct Workshop {
    /// The size of the table being explained, as a guess at that of the next.
    usual_states: usize,
    states_left: usize,
}

impl Workshop {
    pub(super) fn new(table: &Table, states: usize) -> Self {
        Self { usual_states: table.states().len(), states_left: states }
    }

    /// Whether it is worth preparing another grammar.
    pub(super) fn is_open(&self) -> bool {
        self.usual_states <= self.states_left
    }

    pub(super) fn build(&mut self, grammar: &Grammar, algorithm: Algorithm) -> Option<Table> {
        if !self.is_open() {
            return None;
        }
        let table = Table::builder(grammar).algorithm(algorithm).max_states(self.states_left).build().ok();
        self.charge(table.as_ref().map_or(self.states_left, |table| table.states().len()));
        table
    }

    /// Any attempt costs at least a usual table, for the work on its grammar.
    pub(super) fn charge(&mut self, states: usize) {
        self.states_left = self.states_left.saturating_sub(states.max(self.usual_states));
    }
}
