//! Finds what following a piece of advice would cost: settling a conflict can reject inputs that are valid today.
//! Advice that would make the parser loop is not given at all.

use super::causes::Cause;
use super::effort::Budget;
use super::examples::{Finder, Loss, Machine};
use super::fix::remarked;
use super::workshop::Workshop;
use crate::grammar::{Mark, RuleId, Symbol};
use crate::table::{Conflict, Table};
use std::cell::OnceCell;

pub(super) struct Auditor<'t> {
    table: &'t Table,
    /// `None` where nothing is searched.
    finder: Option<&'t Finder<'t>>,
    /// Of its own, so that no fix goes untried for the sake of a mark.
    workshop: Workshop,
    steps_per_search: usize,
    steps_left: usize,
    loops: OnceCell<bool>,
    could_loop: OnceCell<bool>,
}

impl<'t> Auditor<'t> {
    pub(super) fn new(table: &'t Table, finder: Option<&'t Finder<'t>>, budget: &Budget) -> Self {
        Self {
            table,
            finder,
            workshop: Workshop::new(table, budget.states / 2),
            steps_per_search: budget.loss_steps,
            steps_left: 5 * budget.loss_steps,
            loops: OnceCell::new(),
            could_loop: OnceCell::new(),
        }
    }

    /// For a table that is built from the changed grammar.
    pub(super) fn change(&mut self, cause: &Cause, changed: &Table) -> Loss {
        self.search(cause, Machine { table: changed, kept: &[] })
    }

    /// For leaving the conflicts of `cause` to their usual winners. `None` if the parser would loop.
    pub(super) fn keeping(&mut self, cause: &Cause) -> Option<Loss> {
        let loops = *self.loops.get_or_init(|| self.table.endless_loop().is_some());
        (!loops).then(|| self.search(cause, Machine { table: self.table, kept: &cause.conflicts }))
    }

    /// For giving `mark`, or none, to the rules of some alternatives. `None` if the parser might then loop.
    pub(super) fn marking(&mut self, cause: &Cause, rules: &[RuleId], mark: Option<Mark>) -> Option<Loss> {
        let is_open = self.finder.is_some() && self.workshop.is_open();
        let grammar = is_open.then(|| remarked(self.table.grammar(), rules, &cause.rules(), mark)).flatten();
        let table = grammar.and_then(|grammar| self.workshop.build(&grammar, self.table.algorithm()));
        let might_loop = match &table {
            Some(table) => table.endless_loop().is_some() || self.might_loop_whole(rules, mark, table),
            None => self.could_loop() || self.might_loop_whole(rules, mark, self.table),
        };
        (!might_loop).then(|| table.map_or(Loss::Unknown, |table| self.change(cause, &table)))
    }

    fn could_loop(&self) -> bool {
        *self.could_loop.get_or_init(|| self.table.could_loop())
    }

    /// The macro puts a marked alternative together again if its written-out forms are still in a conflict, as they are in
    /// `after`. No trial has that table, in which an empty part that wins may stand before a recursion.
    fn might_loop_whole(&self, rules: &[RuleId], mark: Option<Mark>, after: &Table) -> bool {
        let grammar = self.table.grammar();
        let is_form = |rule: &RuleId| rules.contains(rule) && grammar[*rule].written().is_some();
        let may_recurse = |&rule: &RuleId| matches!(grammar[rule].rhs(), [Symbol::Nonterminal(_), ..]);
        after.conflicts().iter().flat_map(Conflict::rules).any(is_form)
            && (self.could_loop() || mark == Some(Mark::Win) && rules.iter().any(may_recurse))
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
