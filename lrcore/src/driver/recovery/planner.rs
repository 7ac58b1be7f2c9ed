//! Chooses the repair for each error of an input, and shares the work out among them.
//!
//! The cheapest repair can be a trap. It may leave the parser inside a construct in which all that follows is wrong,
//! and each further cheapest repair keeps it there. So when several repairs in a row fail soon after they are made,
//! a slightly dearer one that lasts is taken, if there is one.

use super::search::{Search, Step};
use alloc::vec::Vec;

/// The most work for one search. Memory is proportional to it.
const WORK_PER_ERROR: usize = 1_000_000;
const WORK_AT_START: usize = 2 * WORK_PER_ERROR;
const WORK_PER_TOKEN: usize = 100;
const FAILURES_IN_A_TRAP: u32 = 3;
const EXTRA_COST_OF_ESCAPE: usize = 3;

#[derive(Default)]
pub(super) struct Planner {
    spent: usize,
    /// Counted apart, so that it never starves errors that really are close together.
    spent_on_escapes: usize,
    /// How many repairs in a row have not lasted.
    failures: u32,
}

impl Planner {
    /// The steps of a repair, last first.
    pub(super) fn plan(&mut self, mut search: Search<'_>, tokens_so_far: usize) -> Option<Vec<Step>> {
        // It grows with the input, so a whole parse is linear.
        let earned = tokens_so_far.saturating_mul(WORK_PER_TOKEN).saturating_add(WORK_AT_START);
        let (cheapest, work) = search.within(allowance(earned, self.spent), Search::cheapest);
        self.spent = self.spent.saturating_add(work);
        let Some(cheapest) = cheapest else { return search.within(earned, Search::completion).0 };

        let (escape, work) = search.within(allowance(earned, self.spent_on_escapes), |search| {
            self.failures = if search.lasts(&cheapest) { 0 } else { self.failures.saturating_add(1) };
            // The tries thin out, so that the work is not all spent on the first few places.
            let is_due = self.failures.saturating_sub(FAILURES_IN_A_TRAP - 1).is_power_of_two();
            is_due.then(|| search.cheapest_lasting(&cheapest, EXTRA_COST_OF_ESCAPE)).flatten()
        });
        self.spent_on_escapes = self.spent_on_escapes.saturating_add(work);
        if escape.is_some() {
            self.failures = 0;
        }
        Some(escape.unwrap_or(cheapest).steps)
    }
}

/// Half of what is left at most, so that one hopeless error does not starve the easy ones after it.
fn allowance(earned: usize, spent: usize) -> usize {
    (earned.saturating_sub(spent) / 2).min(WORK_PER_ERROR)
}
