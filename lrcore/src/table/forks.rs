//! The cells in which a parser tries every action.

use super::{Action, Conflict, ConflictCounts, Table};
use crate::collections::Lists;
use crate::grammar::Mark;

#[doc(hidden)]
impl Table {
    /// Whether one of the conflict's rules has `#[conflict(fork)]`.
    pub fn is_marked_to_fork(&self, conflict: &Conflict) -> bool {
        conflict.rules().iter().any(|&rule| self.grammar()[rule].mark() == Some(Mark::Fork))
    }

    /// The marked conflicts, or `all`. A cell that `%nonassoc` has made an error stays one.
    pub fn forks(&self, all: bool) -> Vec<Conflict> {
        let is_fork = |conflict: &&Conflict| {
            (all || self.is_marked_to_fork(conflict))
                && self.action(conflict.state(), conflict.terminal()) != Action::Error
        };
        self.conflicts().iter().filter(is_fork).cloned().collect()
    }

    /// The counts of the conflicts that no mark forks.
    pub fn unforked_counts(&self) -> ConflictCounts {
        let left = || self.conflicts().iter().filter(|conflict| !self.is_marked_to_fork(conflict));
        ConflictCounts::new(
            left().filter(|conflict| conflict.has_shift()).count(),
            left().map(|conflict| conflict.rules().len() - 1).sum(),
        )
    }

    /// The table of the parser between forks: each of `cells`, which are in order, is an error.
    pub(crate) fn without(&self, mut cells: &[Conflict]) -> Self {
        let mut table = self.clone();
        table.rows.shifts = Lists::new();
        for state in self.states() {
            let (own, later) = cells.split_at(cells.partition_point(|cell| cell.state() == state));
            let is_kept = |&&(terminal, _): &&_| own.binary_search_by_key(&terminal, Conflict::terminal).is_err();
            self.shifts(state).iter().filter(is_kept).for_each(|&shift| table.rows.shifts.push(shift));
            table.rows.shifts.finish_list();
            cells = later;
            if own.is_empty() {
                continue;
            }
            let row = &mut table.rows.rows[state.index()];
            (row.has_error_cell, row.accepts) = (true, row.accepts && own[0].terminal().index() != 0);
            for reduction in table.rows.reductions.get_mut(state.index()) {
                let mut wins = table.pool.get(reduction.wins).clone();
                own.iter().for_each(|cell| _ = wins.remove(cell.terminal()));
                reduction.wins = table.pool.intern(&wins);
            }
        }
        table
    }
}
