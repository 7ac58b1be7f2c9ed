//! The cells in which a parser tries every action.

use super::{Action, Conflict, ConflictCounts, StateId, Table};
use crate::collections::{Lists, knots};
use crate::grammar::Mark;
use crate::sets::nullable;
use std::collections::HashSet;

#[doc(hidden)]
impl Table {
    /// Whether one of the conflict's rules has `#[conflict(fork)]`.
    pub fn is_marked_to_fork(&self, conflict: &Conflict) -> bool {
        conflict.rules().iter().any(|&rule| self.grammar()[rule].mark() == Some(Mark::Fork))
    }

    /// Whether the conflict is marked, or `all` fork. A cell that `%nonassoc` has made an error stays one.
    pub fn is_fork(&self, conflict: &Conflict, all: bool) -> bool {
        (all || self.is_marked_to_fork(conflict)) && self.action(conflict.state(), conflict.terminal()) != Action::Error
    }

    /// The conflicts that [fork](Self::is_fork).
    pub fn forks(&self, all: bool) -> Vec<Conflict> {
        self.conflicts().iter().filter(|conflict| self.is_fork(conflict, all)).cloned().collect()
    }

    /// The counts of the conflicts that no mark forks.
    pub fn unforked_counts(&self) -> ConflictCounts {
        ConflictCounts::of(self.conflicts().iter().filter(|conflict| !self.is_marked_to_fork(conflict)))
    }

    /// `cells`, and as forks of one action those in which empty rules could pile up without end. Hidden left recursion
    /// does that on a terminal that is in no conflict, where only a graph sees that it has been there before.
    pub(crate) fn with_piling_cells(&self, cells: &[Conflict]) -> Vec<Conflict> {
        let (is_nullable, count) = (nullable(self.grammar()), self.states().len());
        let empty_gotos = |from: StateId| {
            self.gotos(from).iter().filter(|(on, _)| is_nullable[on.index()]).map(move |(_, to)| (from.0, to.0))
        };
        let loops = knots(count, &self.states().flat_map(empty_gotos).collect::<Vec<_>>());

        // A loop that the grammar's author has chosen stays an error.
        let settled = self.resolutions().iter().map(|resolution| (resolution.state, resolution.terminal));
        let taken: HashSet<_> = settled
            .chain(self.settled_by_marks().iter().chain(self.conflicts()).map(|cell| (cell.state, cell.terminal)))
            .collect();
        let mut cells = cells.to_vec();
        for state in loops.into_iter().flatten().map(StateId) {
            for (rule, terminals) in self.reductions(state).filter(|&(rule, _)| self.grammar()[rule].rhs().is_empty()) {
                let free = terminals.iter().filter(|&terminal| !taken.contains(&(state, terminal)));
                cells.extend(free.map(|terminal| Conflict { state, terminal, has_shift: false, rules: vec![rule] }));
            }
        }
        cells.sort_unstable_by_key(|cell| (cell.state, cell.terminal));
        cells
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
