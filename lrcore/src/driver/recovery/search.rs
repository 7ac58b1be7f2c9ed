//! The search for the cheapest repair, after CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors
//! for LR Parsers", 2020).
//!
//! An insertion or a deletion costs 1, and a repair succeeds when the parser then takes three of the input's tokens
//! in a row, accepts, or *pauses*: ends a `#[feedback]` rule, past which nothing can be judged. Costs are tried in
//! order, so the first successes are the cheapest. Two partial repairs that reach the same stack at the same token
//! have the same future, so only the first is pursued. The successes then race through the input that follows.

use super::pairs::Pairs;
use super::stacks::{Configuration, Fed, Stacks};
use super::thinning::Thinning;
use super::window::{Peek, Window};
use crate::driver::stack::States;
use crate::driver::tables::{END, State, Tables, Terminal, Trait};
use alloc::{vec, vec::Vec};

pub(super) const SHIFTS_TO_SUCCEED: u32 = 3;
/// A repair lasts if the parser then takes this many tokens, or accepts.
pub(super) const SHIFTS_TO_LAST: u32 = 100;
/// Bounds the memory of a completion, apart from what the depth of the stack calls for.
const MAX_COMPLETION_PLACES: usize = 100_000;
/// How much dearer a repair may be that keeps the token at the horizon, than one that deletes it and cannot be judged.
const EXTRA_COST_OF_KEEPING: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Insert(Terminal),
    Delete,
    /// Deletes tokens until one fits.
    DeleteRun,
    Keep,
    /// Passes over the tokens that `else _` skips.
    Skip,
}

/// A partial repair.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub(super) at: Configuration,
    /// How many of the input's tokens are behind it.
    pub(super) position: u32,
    deletions: u32,
    is_paused: bool,
    /// Its last step, and the index in `Search::pursued` of the attempt that it extends.
    last: Option<(Step, u32)>,
}

impl Attempt {
    fn place(self) -> (usize, u64) {
        (self.at.under_top, u64::from(self.at.top) << 32 | u64::from(self.position) << 1 | u64::from(self.is_paused))
    }
}

/// A repair, and the place that it leads to.
pub(super) struct Repair {
    /// Last first.
    pub(super) steps: Vec<Step>,
    pub(super) end: Attempt,
}

impl Repair {
    pub(super) fn insertions(&self) -> usize {
        self.steps.iter().filter(|step| matches!(step, Step::Insert(_))).count()
    }

    pub(super) fn cost(&self) -> usize {
        self.insertions() + self.end.deletions as usize
    }
}

/// What became of an attempt that parsed on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Succeeded,
    Paused,
    /// It has come to the horizon without pausing.
    Blocked {
        has_shifted: bool,
    },
    /// At this position.
    Failed(u32),
}

/// Bounds on a repair that must last, and must make all its edits at the error.
#[derive(Clone, Copy)]
struct Escape {
    cost: usize,
    deletions: u32,
}

/// The searches for one error. They share what has been read ahead.
pub(super) struct Search<'a> {
    pub(super) tables: &'a Tables,
    stacks: Stacks<'a>,
    window: Window<'a>,
    pub(super) start: Attempt,
    /// The depth of the deepest stack of a fork.
    height: usize,
    limit: usize,
    /// Set while the search is for a repair that lasts.
    escape: Option<Escape>,
    pub(super) insertable: Vec<Terminal>,
    /// The attempts that later ones may extend, and their places.
    pursued: Vec<Attempt>,
    places: Pairs,
    /// How many of the first of those attempts are not in `places`.
    forgotten: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(tables: &'a Tables, states: States<'a>, peek: &'a mut Peek<'a>) -> Self {
        Self {
            tables,
            stacks: Stacks::new(tables, states.under_top),
            window: Window::new(tables, peek),
            start: Attempt {
                at: Configuration::new(states.under_top.len(), states.top),
                position: 0,
                deletions: 0,
                is_paused: false,
                last: None,
            },
            height: 0,
            limit: 0,
            escape: None,
            insertable: tables.listing().filter(|&terminal| tables.has_trait(terminal, Trait::Insertable)).collect(),
            pursued: Vec::new(),
            places: Pairs::new(),
            forgotten: 0,
        }
    }

    /// Starts from the stacks of a fork. Each is a depth of the real stack, and its states from there up.
    pub(super) fn start_in_fork(&mut self, stacks: impl Iterator<Item = (usize, Vec<State>)>) {
        let mut on_top = |at: Configuration, &top: &State| Configuration::new(self.stacks.push(at, END), top);
        let stacks = stacks
            .inspect(|(depth, states)| self.height = self.height.max(depth + states.len()))
            .map(|(depth, states)| states[1..].iter().fold(Configuration::new(depth, states[0]), &mut on_top));
        let stacks = stacks.collect();
        self.start.at = self.stacks.join(stacks).unwrap_or(self.start.at);
    }

    /// Runs `search` with so much work allowed. Returns its result and the work that it did.
    pub(super) fn within<R>(&mut self, limit: usize, search: impl FnOnce(&mut Self) -> R) -> (R, usize) {
        (self.limit, self.stacks.work) = (limit, 0);
        (search(self), self.stacks.work)
    }

    pub(super) fn cheapest(&mut self) -> Option<Repair> {
        let successes = loop {
            match self.cheapest_successes() {
                Some(successes) => break successes,
                None => self.window.pass_horizon(),
            }
        };
        self.furthest(&successes).map(|winner| self.repair(successes[winner]))
    }

    /// The cheapest repair that lasts, if one costs at most `extra_cost` more than `rival` and deletes no more.
    pub(super) fn cheapest_lasting(&mut self, rival: &Repair, extra_cost: usize) -> Option<Repair> {
        self.escape = Some(Escape { cost: rival.cost() + extra_cost, deletions: rival.end.deletions });
        self.cheapest()
    }

    /// At the end of input: insertions that close all that is open, however deep, if not always the fewest.
    ///
    /// It goes breadth first until an insertion digs deeper into the stack, and then pursues only the deepest.
    /// Where that takes many tokens, [`Thinning`] narrows it.
    pub(super) fn completion(&mut self) -> Option<Repair> {
        self.token_at(0).filter(|&terminal| terminal == END)?;
        self.forget_attempts();
        let (mut attempts, mut floor, mut thinning) = (vec![self.start], usize::MAX, Thinning::new());
        while self.has_budget() {
            let first = self.pursued.len();
            if let Some(end) = attempts.drain(..).find(|&attempt| self.pursue(attempt) == Fate::Succeeded) {
                return Some(self.repair(end));
            }
            let mut frontier: Vec<usize> = (first..self.pursued.len()).collect();
            let deepest = frontier.iter().map(|&index| (self.stacks.shape(self.pursued[index].at), index)).min();
            if let Some(((depth, _), deepest)) = deepest.filter(|&((depth, _), _)| depth < floor) {
                (floor, frontier, thinning) = (depth, vec![deepest], Thinning::new());
                // The way on may lead through a place that has just been passed over.
                (self.places, self.forgotten) = (Pairs::new(), self.pursued.len());
            } else if self.pursued.len()
                > MAX_COMPLETION_PLACES + self.stacks.depth().max(self.height) * self.insertable.len()
            {
                break;
            }
            thinning.thin(&mut frontier, |index, states| self.stacks.summary(self.pursued[index].at, states));
            if frontier.is_empty() {
                break;
            }
            frontier.into_iter().for_each(|index| self.edit(index, &mut attempts));
        }
        None
    }

    /// Parses on from `attempt`, until so many tokens are shifted.
    pub(super) fn parse_on(&mut self, mut attempt: Attempt, shifts: u32) -> Fate {
        let mut shifted = 0;
        while shifted < shifts {
            match self.advance(attempt, shifted > 0) {
                Ok((next, step)) => (attempt, shifted) = (next, shifted + u32::from(step == Step::Keep)),
                Err(fate) => return fate,
            }
        }
        Fate::Succeeded
    }

    /// Takes the next token, or passes over those that are skipped.
    pub(super) fn advance(&mut self, attempt: Attempt, has_shifted: bool) -> Result<(Attempt, Step), Fate> {
        let Attempt { at, mut position, .. } = attempt;
        if attempt.is_paused {
            return Err(Fate::Paused);
        }
        loop {
            let fed = self.token_at(position).map(|token| self.stacks.feed(at, token, self.limit));
            return match fed {
                Some(Fed::Skipped) => {
                    position += 1;
                    continue;
                }
                _ if position > attempt.position => Ok((Attempt { position, ..attempt }, Step::Skip)),
                Some(Fed::Shifted(at)) => Ok((Attempt { at, position: position + 1, ..attempt }, Step::Keep)),
                // Otherwise the next token has been lexed without the rule's action.
                Some(Fed::Paused { at, .. }) if !self.window.has_read(position + 1) => {
                    Ok((Attempt { at, position: position + 1, is_paused: true, ..attempt }, Step::Keep))
                }
                Some(Fed::Accepted) => Err(Fate::Succeeded),
                None if self.window.is_horizon(position) => Err(Fate::Blocked { has_shifted }),
                _ => Err(Fate::Failed(position)),
            };
        }
    }

    /// `attempt` with one more terminal, unless that is refused or ends a `#[feedback]` rule that is all made up.
    pub(super) fn insert(&mut self, attempt: Attempt, terminal: Terminal) -> Option<Attempt> {
        match self.stacks.insert(attempt.at, terminal, self.limit) {
            Fed::Shifted(at) => Some(Attempt { at, ..attempt }),
            Fed::Paused { at, .. } if self.window.ends_at(attempt.position) => Some(Attempt { at, ..attempt }),
            Fed::Paused { at, holds_input: true } => Some(Attempt { at, is_paused: true, ..attempt }),
            _ => None,
        }
    }

    /// `None` past the window, the horizon or the budget.
    pub(super) fn token_at(&mut self, position: u32) -> Option<Terminal> {
        self.has_budget().then(|| self.window.get(position, &mut self.stacks.work))?
    }

    pub(super) fn has_budget(&self) -> bool {
        self.stacks.work < self.limit
    }

    fn forget_attempts(&mut self) {
        if !self.pursued.is_empty() {
            (self.pursued, self.places, self.forgotten) = (Vec::new(), Pairs::new(), 0);
        }
    }

    /// In order of preference: fewest deletions first. `None` if that takes a look past the horizon.
    fn cheapest_successes(&mut self) -> Option<Vec<Attempt>> {
        self.forget_attempts();
        let (mut attempts, mut successes) = (vec![self.start], Vec::new());
        // The last cost at which to wait for a repair that pauses at the horizon.
        let mut patience: Option<usize> = None;
        for cost in 0.. {
            let (first_of_this_cost, mut has_pause) = (self.pursued.len(), false);
            for deletions in 0..=attempts.iter().map(|attempt| attempt.deletions).max().unwrap_or(0) {
                for &attempt in attempts.iter().filter(|attempt| attempt.deletions == deletions) {
                    match self.has_budget().then(|| self.pursue(attempt)) {
                        Some(fate @ (Fate::Succeeded | Fate::Paused)) => {
                            has_pause |= fate == Fate::Paused && !attempt.is_paused;
                            successes.push(attempt);
                        }
                        Some(Fate::Blocked { has_shifted }) => {
                            let last = cost + if has_shifted { 0 } else { EXTRA_COST_OF_KEEPING };
                            patience = Some(patience.map_or(last, |earlier| earlier.min(last)));
                        }
                        Some(Fate::Failed(_)) | None => {}
                    }
                }
            }
            attempts.clear();
            let is_dearest = self.escape.is_some_and(|escape| cost == escape.cost);
            let is_over = !successes.is_empty() || self.pursued.len() == first_of_this_cost || is_dearest;
            if !has_pause && self.has_budget() && patience.is_some_and(|last| is_over || cost == last) {
                return None;
            }
            if is_over {
                break;
            }
            for index in first_of_this_cost..self.pursued.len() {
                if !self.has_budget() {
                    return Some(successes);
                }
                self.edit(index, &mut attempts);
            }
        }
        Some(successes)
    }

    /// Parses on from `attempt`. Each new place on the way is one where a further edit can be tried.
    fn pursue(&mut self, mut attempt: Attempt) -> Fate {
        let (first, mut shifts) = (attempt.position, 0);
        while !attempt.is_paused {
            if shifts == SHIFTS_TO_SUCCEED {
                return Fate::Succeeded;
            }
            let (index, is_new) = self.places.intern(attempt.place());
            if is_new {
                self.pursued.push(attempt);
            } else if attempt.position == first {
                return Fate::Failed(first);
            }
            if self.escape.is_some() {
                // An escape is a luxury, and no reason to look past the horizon.
                return match self.parse_on(attempt, SHIFTS_TO_LAST) {
                    Fate::Succeeded => Fate::Succeeded,
                    _ => Fate::Failed(first),
                };
            }
            match self.advance(attempt, shifts > 0) {
                Ok((next, step)) => {
                    attempt = Attempt { last: Some((step, (self.forgotten + index) as u32)), ..next };
                    shifts += u32::from(step == Step::Keep);
                }
                Err(fate) => return fate,
            }
        }
        Fate::Paused
    }

    /// Adds every attempt that is one edit on from a pursued one.
    fn edit(&mut self, index: usize, attempts: &mut Vec<Attempt>) {
        let from = self.pursued[index];
        // Deleting and then inserting is the same as inserting and then deleting.
        if !matches!(from.last, Some((Step::Delete, _))) {
            for choice in 0..self.insertable.len() {
                let terminal = self.insertable[choice];
                let last = Some((Step::Insert(terminal), index as u32));
                attempts.extend(self.insert(from, terminal).map(|attempt| Attempt { last, ..attempt }));
            }
        }
        // If a line break could be deleted, the number of blank lines would decide what a repair costs.
        let may_delete = self.escape.is_none_or(|escape| from.deletions < escape.deletions);
        if may_delete && self.token_at(from.position).is_some_and(|token| token != END && !self.tables.may_skip(token))
        {
            let last = Some((Step::Delete, index as u32));
            attempts.push(Attempt { position: from.position + 1, deletions: from.deletions + 1, last, ..from });
        }
    }

    /// The index of the first of the successes that parse furthest.
    pub(super) fn furthest(&mut self, successes: &[Attempt]) -> Option<usize> {
        let mut racing: Vec<(Attempt, usize)> = successes.iter().copied().zip(0..).collect();
        let mut reached = Pairs::new();
        let mut leader = None;
        while let Some(&(_, first)) = racing.first() {
            leader = Some(first);
            let position = racing.iter().map(|(racer, _)| racer.position).min().filter(|_| racing.len() > 1);
            let Some(position) = position else { break };
            let paused = racing.iter().find(|(racer, _)| racer.is_paused && racer.position == position);
            if paused.is_none() && self.window.is_horizon(position) {
                self.window.pass_horizon();
            }
            let paused = paused.map(|&(_, rank)| rank);
            if self.token_at(position).is_none() {
                break;
            }
            // One that has paused here is passed only by one that goes on.
            leader = paused.or(leader);
            let mut accepted = None;
            racing.retain_mut(|(racer, rank)| {
                if racer.position != position {
                    return true;
                }
                match self.advance(*racer, true) {
                    Ok((next, _)) => *racer = next,
                    Err(Fate::Succeeded) => accepted = accepted.or(Some(*rank)),
                    Err(_) => return false,
                }
                // Those that have come to the same place stay level for ever.
                reached.intern(racer.place()).1
            });
            if accepted.is_some() || !self.has_budget() {
                return accepted.or(leader);
            }
        }
        leader
    }

    fn repair(&self, end: Attempt) -> Repair {
        let earlier = |&(_, index): &(Step, u32)| self.pursued[index as usize].last;
        Repair { steps: core::iter::successors(end.last, earlier).map(|(step, _)| step).collect(), end }
    }
}
