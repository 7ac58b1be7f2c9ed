//! Finds what following a piece of advice would cost: settling a conflict can reject inputs that are valid today.

use super::causes::Cause;
use super::examples::{Finder, Loss, Machine};
use super::fix::remarked;
use super::workshop::Workshop;
use crate::grammar::{Mark, RuleId};
use crate::table::Table;

pub(super) struct Auditor<'t> {
    pub(super) table: &'t Table,
    /// `None` where nothing is searched.
    pub(super) finder: Option<&'t Finder<'t>>,
    /// Of its own, so that no fix goes untried for the sake of a mark.
    pub(super) workshop: Workshop,
    pub(super) steps_per_search: usize,
    pub(super) steps_left: usize,
}

impl Auditor<'_> {
    /// For a table that is built from the changed grammar.
    pub(super) fn change(&mut self, cause: &Cause, changed: &Table) -> Loss {
        self.search(cause, Machine { table: changed, kept: &[] })
    }

    /// For leaving the conflicts of `cause` to their usual winners.
    pub(super) fn keeping(&mut self, cause: &Cause) -> Loss {
        self.search(cause, Machine { table: self.table, kept: &cause.conflicts })
    }

    /// For giving `mark`, or none, to the rules of some alternatives.
    pub(super) fn marking(&mut self, cause: &Cause, rules: &[RuleId], mark: Option<Mark>) -> Loss {
        let is_open = self.finder.is_some() && self.workshop.is_open();
        let grammar = is_open.then(|| remarked(self.table.grammar(), rules, &cause.rules(), mark)).flatten();
        let table = grammar.and_then(|grammar| self.workshop.build(&grammar, self.table.algorithm()));
        table.map_or(Loss::Unknown, |table| self.change(cause, &table))
    }

    fn search(&mut self, cause: &Cause, after: Machine) -> Loss {
        let Some(finder) = self.finder else { return Loss::Unknown };
        let mut allowance = self.steps_per_search.min(self.steps_left / 2);
        self.steps_left -= allowance;
        let loss = finder.loss(after, &cause.contests, &mut allowance);
        self.steps_left += allowance;
        loss
    }
}
