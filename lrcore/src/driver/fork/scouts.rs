//! The cheap way through a short fork: a *scout* for each stack, which shares nothing and notes its moves.
//!
//! After each token the scouts are exactly the stacks that the graph would have, so a fork ends at the same token and with
//! the same tree. Where that cannot be had cheaply, they give up, and the graph starts over from the fork's first token.

use crate::driver::language::Class;
use crate::driver::stack::States;
use crate::driver::tables::{Move, Reduction, State, Tables, Terminal};
use alloc::vec::Vec;
use core::cmp::Ordering;

const MAX_SCOUTS: usize = 8;
/// This and the next are powers of two, so that an index needs no check.
const MAX_OWN_STATES: usize = 32;
const MAX_MOVES: usize = 128;

/// A shift or a reduction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Step(u32);

pub(in crate::driver) enum Unpacked {
    Shift(State),
    Reduce(Reduction),
}

impl Step {
    #[inline(always)]
    pub(super) fn unpack(self) -> Unpacked {
        if self.0 % 2 == 1 { Unpacked::Shift(self.0 / 2) } else { Unpacked::Reduce(self.0 / 2) }
    }

    #[inline(always)]
    fn reduction(self) -> Option<Reduction> {
        if let Unpacked::Reduce(reduction) = self.unpack() { Some(reduction) } else { None }
    }
}

/// What fits in registers.
#[derive(Debug, Clone, Copy, Default)]
struct Place {
    top: State,
    depth: usize,
    /// The states under this depth are the parser's own.
    floor: usize,
    steps: usize,
}

#[derive(Debug, Clone)]
struct Scout {
    place: Place,
    /// By depth, modulo its length.
    states: [State; MAX_OWN_STATES],
    steps: [Step; MAX_MOVES],
}

impl Scout {
    #[inline(always)]
    fn state(&self, place: Place, base: &[State], depth: usize) -> State {
        let own = &self.states[depth % MAX_OWN_STATES];
        *base.get(depth).filter(|_| depth < place.floor).unwrap_or(own)
    }

    /// Puts the top state away, and notes the step. Fails if there is no room.
    #[inline(always)]
    fn begin(&mut self, place: &mut Place, step: Step) -> Option<()> {
        place.floor = place.floor.min(place.depth);
        if place.depth - place.floor >= MAX_OWN_STATES {
            return None;
        }
        *self.steps.get_mut(place.steps)? = step;
        self.states[place.depth % MAX_OWN_STATES] = place.top;
        (place.depth, place.steps) = (place.depth + 1, place.steps + 1);
        Some(())
    }

    #[inline(always)]
    fn shift(&mut self, mut place: Place, target: State) -> Option<()> {
        self.begin(&mut place, Step(target * 2 + 1))?;
        self.place = Place { top: target, ..place };
        Some(())
    }

    #[inline(always)]
    fn reduce(&mut self, mut place: Place, tables: &Tables, base: &[State], reduction: Reduction) -> Option<Place> {
        self.begin(&mut place, Step(reduction * 2))?;
        place.depth -= tables.length(reduction);
        place.top = tables.goto(self.state(place, base, place.depth - 1), tables.nonterminal(reduction));
        Some(place)
    }

    fn has_stack_of(&self, other: &Self, base: &[State]) -> bool {
        let (own, others) = (self.place, other.place);
        let follows_or = |depth| self.state(own, base, depth) == other.state(others, base, depth);
        (own.floor.min(others.floor)..own.depth).rev().all(follows_or)
    }
}

/// Kept from one fork to the next, for its memory.
#[derive(Debug, Default)]
pub(in crate::driver) struct Scouting<S> {
    pub(super) scouts: Scouts,
    /// Their values are held.
    pub(super) tokens: Vec<(Class, S)>,
}

#[derive(Debug, Clone)]
pub(super) struct Scouts {
    scouts: [Scout; MAX_SCOUTS],
    /// A bit for each that lives.
    live: u32,
}

impl Default for Scouts {
    fn default() -> Self {
        let scout = Scout { place: Place::default(), states: [0; MAX_OWN_STATES], steps: [Step(0); MAX_MOVES] };
        Self { scouts: core::array::from_fn(|_| scout.clone()), live: 0 }
    }
}

impl Scouts {
    #[inline(always)]
    pub(super) fn start(&mut self, base: States<'_>) {
        let depth = base.under_top.len();
        (self.scouts[0].place, self.live) = (Place { top: base.top, depth, floor: depth, steps: 0 }, 1);
    }

    /// Shifts `terminal` on each stack that takes it. Gives up if none does.
    #[inline(always)]
    pub(super) fn feed(&mut self, tables: &Tables, base: &[State], terminal: Terminal) -> Option<()> {
        let (mut waiting, mut tops_seen, mut may_meet) = (self.live, 0_u64, false);
        while waiting != 0 {
            let own = waiting.trailing_zeros() as usize % MAX_SCOUTS;
            waiting &= waiting - 1;
            let mut place = self.scouts[own].place;
            loop {
                match tables.next_move(place.top, terminal) {
                    Move::Reduce(reduction) => place = self.scouts[own].reduce(place, tables, base, reduction)?,
                    Move::Shift(target) => {
                        let mark = 1 << ((target as usize + place.depth * 7) % 64);
                        (may_meet, tops_seen) = (may_meet | (tops_seen & mark != 0), tops_seen | mark);
                        break self.scouts[own].shift(place, target)?;
                    }
                    Move::Refuse => break self.live &= !(1 << own),
                    Move::Accept => return None,
                    Move::Fork(cell) => {
                        let mut moves = tables.moves(cell);
                        let mut next = moves.next()?;
                        // The scout itself makes the last move. Only the first can be a shift.
                        for later in moves {
                            let copy = self.copy(own, place)?;
                            let scout = &mut self.scouts[copy];
                            match core::mem::replace(&mut next, later) {
                                Move::Shift(target) => scout.shift(place, target)?,
                                Move::Reduce(reduction) => {
                                    scout.place = scout.reduce(place, tables, base, reduction)?;
                                    waiting |= 1 << copy;
                                }
                                _ => return None,
                            }
                        }
                        let Move::Reduce(reduction) = next else { return None };
                        place = self.scouts[own].reduce(place, tables, base, reduction)?;
                        may_meet = true;
                    }
                }
            }
        }
        if may_meet {
            self.join(tables, base)?;
        }
        (self.live != 0).then_some(())
    }

    /// The moves of the one that is left.
    #[inline(always)]
    pub(super) fn survivor(&self) -> Option<&[Step]> {
        let scout = &self.scouts[self.live.trailing_zeros() as usize % MAX_SCOUTS];
        (self.live & (self.live - 1) == 0).then(|| &scout.steps[..scout.place.steps])
    }

    #[inline(always)]
    fn copy(&mut self, own: usize, place: Place) -> Option<usize> {
        let free = self.live.trailing_ones() as usize;
        let [original, copy] = self.scouts.get_disjoint_mut([own, free]).ok()?;
        if place.steps > 0 {
            copy.states = original.states;
            copy.steps[..place.steps].copy_from_slice(&original.steps[..place.steps]);
        }
        self.live |= 1 << free;
        Some(free)
    }

    /// Of each two with one stack, keeps the one that ranks prefer. Gives up if they do not.
    #[inline(always)]
    fn join(&mut self, tables: &Tables, base: &[State]) -> Option<()> {
        for first in members(self.live) {
            for second in members(self.live >> first >> 1 << 1 << first) {
                let (a, b) = (&self.scouts[first], &self.scouts[second]);
                if (a.place.top, a.place.depth) == (b.place.top, b.place.depth) && a.has_stack_of(b, base) {
                    self.live &= !(1 << if outranks(tables, a, b)? { second } else { first });
                }
            }
        }
        Some(())
    }
}

#[inline(always)]
fn members(mut bits: u32) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize % MAX_SCOUTS);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// Whether `a` wins where the two have come together, if that was by two rules that read one stretch, and ranks decide.
#[inline]
fn outranks(tables: &Tables, a: &Scout, b: &Scout) -> Option<bool> {
    let [of_a, of_b] = [a, b].map(|scout| &scout.steps[..scout.place.steps]);
    let shared = of_a.iter().rev().zip(of_b.iter().rev()).take_while(|(a, b)| a == b).count();
    let [of_a, of_b] = [of_a, of_b].map(|steps| &steps[..steps.len() - shared]);
    let [first, second] = [of_a.last()?.reduction()?, of_b.last()?.reduction()?];
    if tables.nonterminal(first) != tables.nonterminal(second) {
        return None;
    }
    // Both must stand on one entry: they were as one when it was made, and neither has popped it since.
    let common = of_a.iter().zip(of_b).take_while(|(a, b)| a == b).count();
    let [(lowest_a, last_a), (lowest_b, last_b)] = [of_a, of_b].map(|steps| depths(tables, &steps[common..]));
    if last_a != last_b || lowest_a < last_a || lowest_b < last_b {
        return None;
    }
    match tables.preference(first).rank()?.cmp(&tables.preference(second).rank()?) {
        Ordering::Equal => None,
        order => Some(order.is_gt()),
    }
}

/// The least depth after any of the steps, and that after the last, both counted from the depth before them.
#[inline]
fn depths(tables: &Tables, steps: &[Step]) -> (isize, isize) {
    steps.iter().fold((1, 0), |(lowest, depth), step| {
        let depth = depth + 1 - step.reduction().map_or(0, |rule| tables.length(rule) as isize);
        (depth.min(lowest), depth)
    })
}
