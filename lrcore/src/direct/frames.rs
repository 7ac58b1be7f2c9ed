//! The stacks that one function can hold, and the terminals that each would go on to shift.
//!
//! Leaving a terminal out of such a set is always safe: the table then deals with it.

use super::corner::Chain;
use super::states::States;
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::sets::TerminalSet;
use crate::table::StateId;
use indexmap::IndexMap;

/// An index in `Frames::frames`.
pub(super) type FrameId = usize;
/// The stack as the function finds it.
pub(super) const BASE: FrameId = 0;
/// How many reductions in a row are followed.
const MAX_REDUCTIONS: usize = 100;

/// As `Mask`.
#[derive(Debug, Clone)]
pub(super) struct Fits {
    pub(super) own: TerminalSet,
    pub(super) takes: TerminalSet,
    pub(super) follow: TerminalSet,
    pub(super) is_inexact: bool,
}

impl Fits {
    pub(super) fn constant(states: &States<'_>, own: TerminalSet) -> Self {
        Self { own, takes: states.no_terminals(), follow: states.no_terminals(), is_inexact: false }
    }

    fn unknown(states: &States<'_>) -> Self {
        Self { is_inexact: true, ..Self::constant(states, states.no_terminals()) }
    }

    pub(super) fn sets(&mut self) -> [&mut TerminalSet; 3] {
        [&mut self.own, &mut self.takes, &mut self.follow]
    }

    fn add(&mut self, mut other: Self) {
        self.sets().into_iter().zip(other.sets()).for_each(|(own, other)| _ = own.union_with(other));
        self.is_inexact |= other.is_inexact;
    }
}

#[derive(Debug)]
pub(super) struct Frame {
    pub(super) state: StateId,
    pub(super) below: Option<FrameId>,
    pub(super) height: usize,
    fits: Option<Fits>,
}

pub(super) struct Frames<'a> {
    states: &'a States<'a>,
    /// The function's own, if these are a function's.
    chain: Option<&'a Chain>,
    pub(super) frames: Vec<Frame>,
    above: IndexMap<(FrameId, StateId), FrameId>,
    reductions: usize,
}

impl<'a> Frames<'a> {
    pub(super) fn new(states: &'a States<'a>, state: StateId, chain: Option<&'a Chain>) -> Self {
        let frames = vec![Frame { state, below: None, height: 0, fits: None }];
        Self { states, chain, frames, above: IndexMap::new(), reductions: 0 }
    }

    pub(super) fn push(&mut self, below: FrameId, state: StateId) -> FrameId {
        *self.above.entry((below, state)).or_insert_with(|| {
            self.frames.push(Frame { state, below: Some(below), height: self.frames[below].height + 1, fits: None });
            self.frames.len() - 1
        })
    }

    pub(super) fn pop(&self, frame: FrameId, count: usize) -> Option<FrameId> {
        (0..count).try_fold(frame, |frame, _| self.frames[frame].below)
    }

    pub(super) fn fits(&mut self, frame: FrameId) -> Fits {
        let (states, state) = (self.states, self.frames[frame].state);
        if let Some(known) = &self.frames[frame].fits {
            return known.clone();
        }
        // That stays if it is too far to follow, and stands in while it is being found.
        self.frames[frame].fits = Some(Fits::unknown(states));
        if self.reductions == MAX_REDUCTIONS {
            return Fits::unknown(states);
        }
        self.reductions += 1;
        let mut fits =
            Fits { is_inexact: states.forks[state.index()], ..Fits::constant(states, states.shifted(state)) };
        if states.table.accepts(state) {
            fits.own.insert(TerminalId::END);
        }
        for (rule, wins) in states.table.reductions(state) {
            fits.add(self.fits_by(frame, rule, wins));
        }
        self.reductions -= 1;
        self.frames[frame].fits = Some(fits.clone());
        fits
    }

    /// Those for which the table reduces `rule` first.
    pub(super) fn fits_by(&mut self, frame: FrameId, rule: RuleId, wins: &TerminalSet) -> Fits {
        let states = self.states;
        let (lhs, length) = (states.lhs(rule), states.length(rule));
        let member = self.chain.and_then(|chain| chain.member(lhs));
        let is_list = || states.table.accessing_symbol(self.frames[BASE].state) == Some(Symbol::Nonterminal(lhs));
        let mut fits = match (self.pop(frame, length), member) {
            (Some(BASE), Some(member)) => {
                let mut follow = states.no_terminals();
                states.table.grammar().terminals().for_each(|terminal| _ = follow.insert(terminal));
                Fits { own: states.no_terminals(), takes: member.may.clone(), follow, is_inexact: false }
            }
            (Some(under), _) => {
                let next = self.push(under, states.goto(self.frames[under].state, lhs));
                self.fits(next)
            }
            // A list that gains an item is in the same state again.
            (None, _) if length == self.frames[frame].height + 1 && is_list() => self.fits(BASE),
            (None, _) => Fits::unknown(states),
        };
        let lost = states.lost(self.frames[frame].state, rule, wins);
        fits.sets().into_iter().for_each(|set| set.subtract(&lost));
        fits
    }
}
