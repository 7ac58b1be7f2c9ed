//! Chooses the repair for each error of an input, and shares the work out among them.
//!
//! That is the cheapest one, with three exceptions:
//!
//! - It can be a trap. It may leave the parser inside a construct in which all that follows is wrong, and each further
//!   cheapest repair keeps it there. So when several repairs in a row fail soon after they are made, a slightly dearer
//!   one that lasts is taken, if there is one.
//! - Before a long run of stray brackets, it makes up what the first few could close. Unless such a dearer repair lasts, the run is deleted instead.
//! - It may insert a keyword where a name was left out. A placeholder that does as well takes its place.

use super::search::{Attempt, Fate, Repair, SHIFTS_TO_LAST, SHIFTS_TO_SUCCEED, Search, Step};
use crate::driver::tables::{END, Terminal, Trait};
use alloc::{vec, vec::Vec};

/// The most work for one search. Memory is proportional to it.
const WORK_PER_ERROR: usize = 1_000_000;
/// The same after an edit, where someone waits. The first error has it all, so as to be that of a fresh parse.
const WORK_IN_A_HURRY: usize = WORK_PER_ERROR / 32;
const WORK_AT_START: usize = 2 * WORK_PER_ERROR;
const WORK_PER_TOKEN: usize = 100;
const FAILURES_IN_A_TRAP: u32 = 3;
const EXTRA_COST_OF_ESCAPE: usize = 3;
/// A run is long if it has more tokens than a repair need take.
const LONG_RUN: u32 = SHIFTS_TO_SUCCEED + 1;

#[derive(Default)]
pub(super) struct Planner {
    pub(super) is_in_a_hurry: bool,
    has_planned: bool,
    spent: usize,
    /// Counted apart, so that it never starves errors that really are close together.
    spent_on_exceptions: usize,
    /// How many repairs in a row have not lasted.
    failures: u32,
    /// If the last repair made something up for a token and then paused: that token, and the count of tokens after it.
    last_pause: Option<(Terminal, usize)>,
}

impl Planner {
    /// The steps of a repair, last first.
    pub(super) fn plan(&mut self, mut search: Search<'_>, found: Terminal, tokens_so_far: usize) -> Option<Vec<Step>> {
        // A search cannot see a run of tokens that each pause it, so the second of them has to show it.
        if self.last_pause.take() == Some((found, tokens_so_far)) {
            return Some(vec![Step::DeleteRun]);
        }
        let earned = earned(tokens_so_far);
        let most = if core::mem::replace(&mut self.has_planned, true) && self.is_in_a_hurry {
            WORK_IN_A_HURRY
        } else {
            WORK_PER_ERROR
        };
        // Half of what is left at most, so that one hopeless error does not starve the easy ones after it.
        let allowance = |spent: usize| (earned.saturating_sub(spent) / 2).min(most);
        let (cheapest, work) = search.within(allowance(self.spent), Search::cheapest);
        self.spent = self.spent.saturating_add(work);
        let cheapest = cheapest.or_else(|| search.within(earned, Search::completion).0);

        let (steps, work) = search.within(allowance(self.spent_on_exceptions), |search| {
            let cheapest = cheapest?;
            if let Some(length) = stray_run(search, &cheapest) {
                let escape =
                    search.cheapest_lasting(&cheapest, EXTRA_COST_OF_ESCAPE).filter(|escape| escape.cost() < length);
                return Some(escape.map_or_else(|| vec![Step::DeleteRun], |escape| escape.steps));
            }
            if cheapest.end.position == 0 && search.parse_on(cheapest.end, 2) == Fate::Paused {
                self.last_pause = Some((found, tokens_so_far + 1));
            }
            let repair = self.escape(search, &cheapest).unwrap_or(cheapest);
            Some(with_placeholders(search, repair).steps)
        });
        self.spent_on_exceptions = self.spent_on_exceptions.saturating_add(work);
        steps
    }

    /// Counts work that is done for a search, but outside it. Returns whether there was any left for that.
    pub(super) fn charge(&mut self, work: usize, tokens_so_far: usize) -> bool {
        self.spent = self.spent.saturating_add(work);
        self.spent < earned(tokens_so_far)
    }

    fn escape(&mut self, search: &mut Search<'_>, cheapest: &Repair) -> Option<Repair> {
        let lasts = !matches!(search.parse_on(cheapest.end, SHIFTS_TO_LAST), Fate::Failed(_));
        self.failures = if lasts { 0 } else { self.failures.saturating_add(1) };
        // The tries thin out, so that the work is not all spent on the first few places.
        let is_due = self.failures.saturating_sub(FAILURES_IN_A_TRAP - 1).is_power_of_two();
        is_due.then(|| search.cheapest_lasting(cheapest, EXTRA_COST_OF_ESCAPE))?.inspect(|_| self.failures = 0)
    }
}

/// It grows with the input, so a whole parse is linear.
fn earned(tokens_so_far: usize) -> usize {
    tokens_so_far.saturating_mul(WORK_PER_TOKEN).saturating_add(WORK_AT_START)
}

/// The length, as far as it matters, of a long run of refused tokens that `cheapest` only makes things up for.
fn stray_run(search: &mut Search<'_>, cheapest: &Repair) -> Option<usize> {
    let (mut after, mut length, mut is_uniform) = (search.start, 0, true);
    let first = search.token_at(0);
    while let Some(token) = search.token_at(after.position).filter(|&token| token != END && length < SHIFTS_TO_LAST) {
        match search.advance(after, false) {
            Ok((next, Step::Skip)) => after = next,
            Err(Fate::Failed(_)) => {
                (after.position, length) = (after.position + 1, length + 1);
                is_uniform &= Some(token) == first;
            }
            _ => break,
        }
    }
    if length < LONG_RUN || cheapest.insertions() == 0 {
        return None;
    }
    let is_stray = match search.parse_on(cheapest.end, length) {
        // Statements that each lack their `;` are such a run too, but one insertion serves several of their tokens.
        Fate::Failed(position) if position < after.position => {
            is_uniform || cheapest.insertions() >= SHIFTS_TO_SUCCEED as usize
        }
        _ => {
            cheapest.cost() >= length as usize && !matches!(search.parse_on(after, SHIFTS_TO_SUCCEED), Fate::Failed(_))
        }
    };
    (is_stray && search.has_budget()).then_some(length as usize)
}

/// Replaces each keyword that `repair` inserts by a placeholder, if the parser then gets as far.
fn with_placeholders(search: &mut Search<'_>, mut repair: Repair) -> Repair {
    let tables = search.tables;
    for index in (0..repair.steps.len()).rev() {
        if !matches!(repair.steps[index], Step::Insert(terminal) if tables.has_trait(terminal, Trait::Keyword)) {
            continue;
        }
        for choice in 0..search.insertable.len() {
            let terminal = search.insertable[choice];
            if !tables.has_trait(terminal, Trait::Placeholder) || !search.has_budget() {
                continue;
            }
            let keyword = core::mem::replace(&mut repair.steps[index], Step::Insert(terminal));
            match replay(search, &repair.steps) {
                Some(end) if search.furthest(&[end, repair.end]) == Some(0) && search.has_budget() => {
                    repair.end = end;
                    break;
                }
                _ => repair.steps[index] = keyword,
            }
        }
    }
    repair
}

/// Where `steps` lead, if they are a success.
fn replay(search: &mut Search<'_>, steps: &[Step]) -> Option<Attempt> {
    let end = steps.iter().rev().try_fold(search.start, |mut attempt, &step| match step {
        Step::Insert(terminal) => search.insert(attempt, terminal),
        Step::Keep | Step::Skip => {
            search.advance(attempt, true).ok().filter(|&(_, taken)| taken == step).map(|(next, _)| next)
        }
        Step::Delete | Step::DeleteRun => {
            attempt.position += 1;
            Some(attempt)
        }
    })?;
    matches!(search.parse_on(end, SHIFTS_TO_SUCCEED), Fate::Succeeded | Fate::Paused).then_some(end)
}
