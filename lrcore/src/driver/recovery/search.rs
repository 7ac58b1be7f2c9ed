//! The search for the cheapest repair, after CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors
//! for LR Parsers", 2020).
//!
//! An insertion or a deletion costs 1, and a repair succeeds when the parser then takes three of the input's tokens
//! in a row, or accepts. Costs are tried in order, so the first successes are the cheapest. Two partial repairs
//! that reach the same stack at the same token have the same future, so only the first is pursued. The successes
//! then race through the input that follows.

use super::pairs::Pairs;
use super::stacks::{Configuration, Fed, Stacks};
use crate::driver::probe::States;
use crate::driver::tables::{END, Tables, Terminal};
use alloc::{vec, vec::Vec};

const SHIFTS_TO_SUCCEED: u32 = 3;
/// A repair lasts if the parser then takes this many tokens, or accepts.
const SHIFTS_TO_LAST: u32 = 100;
/// Bounds the memory of a completion, apart from what the depth of the stack calls for.
const MAX_COMPLETION_PLACES: usize = 100_000;
/// How many items of the stream a search may read ahead.
const WINDOW: usize = 10_000;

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

impl Attempt {
    fn place(self) -> (usize, u64) {
        (self.at.under_top, u64::from(self.at.top) << 32 | u64::from(self.position))
    }
}

/// A repair, and the place that it leads to.
pub(super) struct Repair {
    /// Last first.
    pub(super) steps: Vec<Step>,
    end: Attempt,
}

/// Bounds on a repair that must last, and must make all its edits at the error.
#[derive(Clone, Copy)]
struct Escape {
    cost: usize,
    deletions: u32,
}

/// The searches for one error. They share what has been read ahead.
pub(super) struct Search<'a> {
    stacks: Stacks<'a>,
    start: Attempt,
    limit: usize,
    /// Set while the search is for a repair that lasts.
    escape: Option<Escape>,
    insertable: Vec<Terminal>,
    peek: &'a mut dyn FnMut(usize) -> Peek,
    peeked: usize,
    input: Vec<Terminal>,
    /// The attempts that later ones may extend, and their places.
    pursued: Vec<Attempt>,
    places: Pairs,
}

impl<'a> Search<'a> {
    pub(super) fn new(tables: &'a Tables, states: States<'a>, peek: &'a mut dyn FnMut(usize) -> Peek) -> Self {
        let at = Configuration { under_top: states.under_top.len(), top: states.top };
        Self {
            stacks: Stacks::new(tables, states.under_top),
            start: Attempt { at, position: 0, deletions: 0, last: None },
            limit: 0,
            escape: None,
            insertable: tables.listing().filter(|&terminal| tables.is_insertable(terminal)).collect(),
            peek,
            peeked: 0,
            input: Vec::new(),
            pursued: Vec::new(),
            places: Pairs::new(),
        }
    }

    /// Runs `search` with so much work allowed. Returns its result and the work that it did.
    pub(super) fn within<R>(&mut self, limit: usize, search: impl FnOnce(&mut Self) -> R) -> (R, usize) {
        (self.limit, self.stacks.work) = (limit, 0);
        (search(self), self.stacks.work)
    }

    pub(super) fn cheapest(&mut self) -> Option<Repair> {
        let successes = self.cheapest_successes();
        self.furthest(&successes).map(|end| Repair { steps: self.steps(end), end })
    }

    /// The cheapest repair that lasts, if one costs at most `extra_cost` more than `rival` and deletes no more.
    pub(super) fn cheapest_lasting(&mut self, rival: &Repair, extra_cost: usize) -> Option<Repair> {
        let cost = rival.steps.iter().filter(|&&step| step != Step::Keep).count() + extra_cost;
        self.escape = Some(Escape { cost, deletions: rival.end.deletions });
        (self.pursued, self.places) = (Vec::new(), Pairs::new());
        self.cheapest()
    }

    /// At the end of input: insertions that close all that is open, however deep, if not always the fewest.
    ///
    /// It goes breadth first until an insertion digs deeper into the stack, and then pursues only the deepest.
    pub(super) fn completion(&mut self) -> Option<Vec<Step>> {
        self.terminal_at(0).filter(|&terminal| terminal == END)?;
        (self.pursued, self.places) = (Vec::new(), Pairs::new());
        let (mut attempts, mut floor) = (vec![self.start], usize::MAX);
        while self.has_budget() && !attempts.is_empty() {
            let first = self.pursued.len();
            if let Some(end) = attempts.drain(..).find(|&attempt| self.succeeds(attempt)) {
                return Some(self.steps(end));
            }
            let mut frontier = first..self.pursued.len();
            let ((depth, _), deepest) =
                frontier.clone().map(|index| (self.stacks.shape(self.pursued[index].at), index)).min()?;
            if depth < floor {
                (floor, frontier) = (depth, deepest..deepest + 1);
            } else if self.pursued.len() > MAX_COMPLETION_PLACES + self.start.at.under_top * self.insertable.len() {
                break;
            }
            frontier.for_each(|index| self.edit(index, &mut attempts));
        }
        None
    }

    pub(super) fn lasts(&mut self, repair: &Repair) -> bool {
        self.goes_far(repair.end)
    }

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
    fn cheapest_successes(&mut self) -> Vec<Attempt> {
        let mut attempts = vec![self.start];
        let mut successes = Vec::new();
        for cost in 0.. {
            let first_of_this_cost = self.pursued.len();
            for deletions in 0..=attempts.iter().map(|attempt| attempt.deletions).max().unwrap_or(0) {
                for &attempt in attempts.iter().filter(|attempt| attempt.deletions == deletions) {
                    if self.has_budget() && self.succeeds(attempt) {
                        successes.push(attempt);
                    }
                }
            }
            attempts.clear();
            let is_dearest = self.escape.is_some_and(|escape| cost == escape.cost);
            if !successes.is_empty() || self.pursued.len() == first_of_this_cost || is_dearest {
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
            let (index, is_new) = self.places.intern(attempt.place());
            if is_new {
                self.pursued.push(attempt);
            } else if shifts == 0 {
                return false;
            }
            if self.escape.is_some() {
                return self.goes_far(attempt);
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

    fn goes_far(&mut self, Attempt { mut at, position, .. }: Attempt) -> bool {
        for position in position..position + SHIFTS_TO_LAST {
            match self.terminal_at(position).map(|terminal| self.stacks.feed(at, terminal, self.limit)) {
                Some(Fed::Shifted(next)) => at = next,
                Some(Fed::Accepted) => break,
                Some(Fed::Refused) | None => return false,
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
        let may_delete = self.escape.is_none_or(|escape| from.deletions < escape.deletions);
        if may_delete && self.terminal_at(from.position).is_some_and(|terminal| terminal != END) {
            let last = Some((Step::Delete, index as u32));
            attempts.push(Attempt { position: from.position + 1, deletions: from.deletions + 1, last, ..from });
        }
    }

    /// The first of the successes that parse furthest.
    fn furthest(&mut self, successes: &[Attempt]) -> Option<Attempt> {
        let mut racing: Vec<(Attempt, usize)> = successes.iter().copied().zip(0..).collect();
        let mut reached = Pairs::new();
        let mut leader = 0;
        while let Some(&(_, first)) = racing.first() {
            leader = first;
            let position = racing.iter().map(|(racer, _)| racer.position).min().filter(|_| racing.len() > 1);
            let Some((position, terminal)) = position.and_then(|at| Some((at, self.terminal_at(at)?))) else { break };
            let mut accepted = None;
            racing.retain_mut(|(racer, rank)| {
                if racer.position != position {
                    return true;
                }
                match self.stacks.feed(racer.at, terminal, self.limit) {
                    Fed::Shifted(at) => (racer.at, racer.position) = (at, position + 1),
                    Fed::Accepted => accepted = accepted.or(Some(*rank)),
                    Fed::Refused => return false,
                }
                // Those that have come to the same place stay level for ever.
                reached.intern(racer.place()).1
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
