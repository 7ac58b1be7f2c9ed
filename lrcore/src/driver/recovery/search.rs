//! The search for the cheapest repair, after CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors
//! for LR Parsers", 2020).
//!
//! An insertion or a deletion costs 1, and a repair succeeds when the parser then takes three of the input's tokens
//! in a row, or accepts. Costs are tried in order, so the first successes are the cheapest. Two partial repairs
//! that reach the same stack at the same token have the same future, so only the first is pursued. The successes
//! then race through the input that follows.

use super::pairs::Pairs;
use super::stacks::{Configuration, Fed, Stacks};
use crate::driver::tables::{END, State, Tables, Terminal};
use alloc::{vec, vec::Vec};

const SHIFTS_TO_SUCCEED: u32 = 3;
/// How many items of the stream a search may read ahead.
const WINDOW: usize = 10_000;
/// The most work for one error. Memory is proportional to it.
const WORK_PER_ERROR: usize = 1_000_000;
const WORK_AT_START: usize = 2 * WORK_PER_ERROR;
const WORK_PER_TOKEN: usize = 100;

/// The work that searches may do. It grows with the input, so a whole parse is linear.
#[derive(Default)]
pub(super) struct Budget {
    earned: usize,
    spent: usize,
}

impl Budget {
    pub(super) fn earn(&mut self, tokens_so_far: usize) {
        self.earned = tokens_so_far.saturating_mul(WORK_PER_TOKEN).saturating_add(WORK_AT_START);
    }

    /// Half of what is left at most, so that one hopeless error does not starve the easy ones after it.
    fn for_one_error(&self) -> usize {
        (self.earned.saturating_sub(self.spent) / 2).min(WORK_PER_ERROR)
    }
}

/// An item of the stream, as a search sees it.
pub(super) enum Peek {
    Terminal(Terminal),
    /// A skipped or unknown token, or a lexer error.
    PassedOver,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Insert(Terminal),
    Delete,
    Keep,
}

/// A partial repair.
#[derive(Clone, Copy)]
struct Attempt {
    at: Configuration,
    /// How many of the input's terminals are behind it.
    position: u32,
    deletions: u32,
    /// Its last step, and the index in `Search::pursued` of the attempt that it extends.
    last: Option<(Step, u32)>,
}

struct Search<'a> {
    stacks: Stacks<'a>,
    limit: usize,
    insertable: Vec<Terminal>,
    peek: &'a mut dyn FnMut(usize) -> Peek,
    peeked: usize,
    input: Vec<Terminal>,
    /// The attempts that later ones may extend, and their places.
    pursued: Vec<Attempt>,
    places: Pairs,
}

/// The steps of the best repair, last first.
pub(super) fn cheapest(
    tables: &Tables,
    under_top: &[State],
    top: State,
    peek: &mut dyn FnMut(usize) -> Peek,
    budget: &mut Budget,
) -> Option<Vec<Step>> {
    let mut search = Search {
        stacks: Stacks::new(tables, under_top),
        limit: budget.for_one_error(),
        insertable: tables.listing().filter(|&terminal| tables.is_insertable(terminal)).collect(),
        peek,
        peeked: 0,
        input: Vec::new(),
        pursued: Vec::new(),
        places: Pairs::new(),
    };
    let at = Configuration { under_top: under_top.len(), top };
    let successes = search.cheapest_successes(Attempt { at, position: 0, deletions: 0, last: None });
    let steps = search.furthest(&successes).map(|winner| search.steps(winner));
    budget.spent = budget.spent.saturating_add(search.stacks.work);
    steps
}

impl Search<'_> {
    fn has_budget(&self) -> bool {
        self.stacks.work < self.limit
    }

    /// `None` past the window.
    fn terminal_at(&mut self, position: u32) -> Option<Terminal> {
        while self.input.len() <= position as usize {
            if self.peeked == WINDOW || !self.has_budget() {
                return None;
            }
            if let Peek::Terminal(terminal) = (self.peek)(self.peeked) {
                self.input.push(terminal);
            }
            self.peeked += 1;
            self.stacks.work += 1;
        }
        Some(self.input[position as usize])
    }

    /// In order of preference: fewest deletions first.
    fn cheapest_successes(&mut self, start: Attempt) -> Vec<Attempt> {
        let mut attempts = vec![start];
        let mut successes = Vec::new();
        while !attempts.is_empty() {
            let first_of_this_cost = self.pursued.len();
            attempts.sort_by_key(|attempt| attempt.deletions);
            for attempt in attempts.drain(..) {
                if self.has_budget() && self.succeeds(attempt) {
                    successes.push(attempt);
                }
            }
            if !successes.is_empty() {
                break;
            }
            for index in first_of_this_cost..self.pursued.len() {
                if !self.has_budget() {
                    return successes;
                }
                self.edit(index, &mut attempts);
            }
        }
        successes
    }

    /// Parses on from `attempt`. Each new place on the way is one where a further edit can be tried.
    fn succeeds(&mut self, mut attempt: Attempt) -> bool {
        for shifts in 0..SHIFTS_TO_SUCCEED {
            let place = u64::from(attempt.at.top) << 32 | u64::from(attempt.position);
            let (index, is_new) = self.places.intern((attempt.at.under_top, place));
            if is_new {
                self.pursued.push(attempt);
            } else if shifts == 0 {
                return false;
            }
            let Some(terminal) = self.terminal_at(attempt.position) else { return false };
            match self.stacks.feed(attempt.at, terminal, self.limit) {
                Fed::Shifted(at) => {
                    let last = Some((Step::Keep, index as u32));
                    attempt = Attempt { at, position: attempt.position + 1, last, ..attempt };
                }
                Fed::Accepted => return true,
                Fed::Refused => return false,
            }
        }
        true
    }

    /// Adds every attempt that is one edit on from a pursued one.
    fn edit(&mut self, index: usize, attempts: &mut Vec<Attempt>) {
        let from = self.pursued[index];
        // Deleting and then inserting is the same as inserting and then deleting.
        if !matches!(from.last, Some((Step::Delete, _))) {
            for &terminal in &self.insertable {
                if let Fed::Shifted(at) = self.stacks.feed(from.at, terminal, self.limit) {
                    attempts.push(Attempt { at, last: Some((Step::Insert(terminal), index as u32)), ..from });
                }
            }
        }
        if self.terminal_at(from.position).is_some_and(|terminal| terminal != END) {
            let last = Some((Step::Delete, index as u32));
            attempts.push(Attempt { position: from.position + 1, deletions: from.deletions + 1, last, ..from });
        }
    }

    /// The first of the successes that parse furthest.
    fn furthest(&mut self, successes: &[Attempt]) -> Option<Attempt> {
        let mut racing: Vec<_> = successes.iter().enumerate().map(|(rank, s)| (s.position, s.at, rank)).collect();
        let mut leader = 0;
        loop {
            // Those that have come to the same place stay level for ever.
            racing.sort_unstable();
            racing.dedup_by_key(|&mut (position, at, _)| (position, at));
            leader = racing.iter().map(|&(.., rank)| rank).min().unwrap_or(leader);
            let [(position, ..), _, ..] = racing[..] else { break };
            let Some(terminal) = self.terminal_at(position) else { break };

            let mut accepted = None;
            racing.retain_mut(|racer| {
                if racer.0 == position {
                    match self.stacks.feed(racer.1, terminal, self.limit) {
                        Fed::Shifted(at) => *racer = (position + 1, at, racer.2),
                        Fed::Accepted => accepted = Some(accepted.map_or(racer.2, |rank| racer.2.min(rank))),
                        Fed::Refused => return false,
                    }
                }
                true
            });
            if accepted.is_some() || !self.has_budget() {
                leader = accepted.unwrap_or(leader);
                break;
            }
        }
        successes.get(leader).copied()
    }

    fn steps(&self, winner: Attempt) -> Vec<Step> {
        let earlier = |&(_, index): &(Step, u32)| self.pursued[index as usize].last;
        core::iter::successors(winner.last, earlier).map(|(step, _)| step).collect()
    }
}
