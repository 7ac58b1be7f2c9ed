//! Proposes changes to a grammar, and keeps those whose table is rid of the conflicts.
//!
//! Precedence can make any conflict with a shift disappear, but mostly by rejecting inputs. So it is proposed only for
//! operators and dangling endings, where the choice is mostly between two readings of one input, and `audit` looks for the
//! exceptions.

mod edit;
mod marks;
mod precedence;
mod rewrite;

pub use edit::{Edit, Fix, Level};
pub(super) use marks::remarked;

use super::causes::{Cause, Shape};
use super::contest::Side;
use super::workshop::Workshop;
use crate::grammar::{NonterminalId, Notation, RuleId, TerminalId};
use crate::table::Table;
use rewrite::can_inline;
use std::collections::HashSet;

/// Inlining a rule may only move a conflict to the rules that use it. It is followed this far.
const MAX_INLINING_ROUNDS: usize = 3;

/// An edit that removes the conflicts of `cause`, and the table after it. No inlining can help a grammar that `is_ambiguous`.
pub(super) fn find(table: &Table, cause: &Cause, is_ambiguous: bool, workshop: &mut Workshop) -> Option<(Edit, Table)> {
    if !workshop.is_open() {
        return None;
    }
    let grammar = table.grammar();
    let mut trial = Trial { table, cause, workshop };
    let has_precedence = grammar.notation() != Notation::Bnf;
    match cause.shape {
        Shape::Operators if has_precedence => trial.confirmed(precedence::for_operators(grammar, cause)?),
        Shape::Dangling if has_precedence => trial.confirmed(precedence::for_dangling(grammar, cause)?),
        Shape::Other if !is_ambiguous => trial.find_inlining(),
        _ => None,
    }
}

struct Trial<'a> {
    table: &'a Table,
    cause: &'a Cause,
    workshop: &'a mut Workshop,
}

impl Trial<'_> {
    /// The rules and tokens that conflict for other causes only, and may go on doing so.
    fn tolerated(&self) -> HashSet<(RuleId, TerminalId)> {
        let (mut own, mut others) = (HashSet::new(), HashSet::new());
        for (index, conflict) in self.table.conflicts().iter().enumerate() {
            let set = if self.cause.conflicts.binary_search(&index).is_ok() { &mut own } else { &mut others };
            set.extend(conflict.rules().iter().map(|&rule| (rule, conflict.terminal())));
        }
        &others - &own
    }

    /// The nonterminals that end at a conflict after `edit`, though they should not, and the table.
    /// `None` if it cannot be tried.
    fn culprits(&mut self, edit: &Edit) -> Option<(HashSet<NonterminalId>, Table)> {
        let Some((grammar, origins)) = rewrite::apply(self.table.grammar(), edit) else {
            self.workshop.charge(0);
            return None;
        };
        let table = self.workshop.build(&grammar, self.table.algorithm())?;
        let (tolerated, mut culprits) = (self.tolerated(), HashSet::new());
        for conflict in table.conflicts() {
            let is_new = |rule: &&RuleId| !tolerated.contains(&(origins[rule.index()], conflict.terminal()));
            culprits.extend(conflict.rules().iter().filter(is_new).map(|&rule| grammar[rule].lhs()));
        }
        // Inlining alone must remove a conflict, not hand it to a mark of the alternative around it.
        if edit.levels.is_empty() {
            let before: HashSet<_> = marked_cells(self.table).collect();
            let is_new = |&(rule, terminal): &(RuleId, _)| !before.contains(&(origins[rule.index()], terminal));
            culprits.extend(marked_cells(&table).filter(is_new).map(|(rule, _)| grammar[rule].lhs()));
        }
        // Precedence comes before marks, so it could take away a fork that the user has asked for.
        if !edit.levels.is_empty() {
            let after: HashSet<_> = forks(&table).map(|(rule, terminal)| (origins[rule.index()], terminal)).collect();
            if !forks(self.table).all(|fork| after.contains(&fork)) {
                return None;
            }
        }
        (!culprits.is_empty() || table.endless_loop().is_none()).then_some((culprits, table))
    }

    fn confirmed(&mut self, edit: Edit) -> Option<(Edit, Table)> {
        let (culprits, table) = self.culprits(&edit)?;
        culprits.is_empty().then_some((edit, table))
    }

    /// An inlined rule has no end of its own, so the parser can put the decision off.
    fn find_inlining(&mut self) -> Option<(Edit, Table)> {
        let grammar = self.table.grammar();
        let mut culprits = HashSet::new();
        for contest in &self.cause.contests {
            culprits.insert(grammar[contest.rule].lhs());
            if let Side::Reduce(rival) = contest.rival {
                culprits.insert(grammar[rival].lhs());
            }
        }
        let mut edit = Edit::default();
        for _ in 0..MAX_INLINING_ROUNDS {
            if culprits.len() > rewrite::MAX_INLINED || !culprits.iter().all(|&culprit| can_inline(grammar, culprit)) {
                return None;
            }
            // `#[inline]` on a rule with parameters reaches all its instances, and they share its place.
            let places: Vec<_> = culprits.iter().filter_map(|&culprit| grammar[culprit].location()).collect();
            let is_sibling = |other: NonterminalId| {
                grammar.notation() == Notation::Macro
                    && grammar[other].location().is_some_and(|it| places.contains(&it))
            };
            edit.inline.extend(grammar.nonterminals().filter(|&other| culprits.contains(&other) || is_sibling(other)));
            let table;
            (culprits, table) = self.culprits(&edit)?;
            if culprits.is_empty() {
                return Some((edit, table));
            }
        }
        None
    }
}

/// Each marked rule, with each token on which its mark settles a conflict.
fn marked_cells(table: &Table) -> impl Iterator<Item = (RuleId, TerminalId)> {
    let settled = table.settled_by_marks().iter();
    let cells = settled.flat_map(|cell| cell.rules().iter().map(|&rule| (rule, cell.terminal())));
    cells.filter(|&(rule, _)| table.grammar()[rule].mark().is_some())
}

/// Each rule and token of the cells that a mark forks.
fn forks(table: &Table) -> impl Iterator<Item = (RuleId, TerminalId)> {
    let cells = table.conflicts().iter().filter(|cell| table.is_marked_to_fork(cell));
    cells.flat_map(|cell| cell.rules().iter().map(|&rule| (rule, cell.terminal())))
}
