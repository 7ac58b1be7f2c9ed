//! The stack of states, and beside it the spans of their symbols.

use super::span::{Extent, Span};
use super::tables::State;
use alloc::vec::Vec;
use core::mem;

const FIRST_ROOM: usize = 64;

/// The states of a stack.
#[derive(Clone, Copy)]
pub(crate) struct States<'a> {
    pub(crate) under_top: &'a [State],
    pub(crate) top: State,
}

/// The top state is held apart. A reduction of one or more symbols then writes nothing to `states`, so what the
/// stack was before it can still be read.
#[derive(Debug, Clone)]
pub(crate) struct Stack<S> {
    pub(super) top: State,
    /// The number of symbols, and of states under the top one.
    pub(super) depth: usize,
    /// Its length is the room that there is, so one comparison checks for both growth and `max_depth`.
    pub(super) states: Vec<State>,
    /// Entry 0 is the place before the input, and entry `depth` is the top symbol. Empty if spans are not tracked.
    pub(super) extents: Vec<Extent<S>>,
    /// The last token's span. Kept only if spans are not tracked.
    pub(super) last: S,
    pub(crate) max_depth: usize,
}

impl<S: Span> Stack<S> {
    #[inline]
    pub(super) fn new(start: State, max_depth: usize) -> Self {
        Self { top: start, depth: 0, states: Vec::new(), extents: Vec::new(), last: S::default(), max_depth }
    }

    #[inline(always)]
    pub(super) fn states(&self) -> States<'_> {
        States { under_top: &self.states[..self.depth], top: self.top }
    }

    /// The empty span after the last token.
    #[inline(always)]
    pub(super) fn end(&self, tracks_spans: bool) -> S {
        if tracks_spans && self.depth > 0 { self.extents[self.depth].span.after() } else { self.last.after() }
    }

    /// Makes room for one more symbol, unless that would pass `max_depth`.
    #[inline(always)]
    pub(super) fn reserve(&mut self, tracks_spans: bool) -> bool {
        if self.depth < self.states.len() {
            return true;
        }
        if self.depth >= self.max_depth {
            return false;
        }
        let room = (self.depth * 2).max(FIRST_ROOM).min(self.max_depth);
        self.states = grown(mem::take(&mut self.states), room);
        if tracks_spans {
            self.extents = grown(mem::take(&mut self.extents), room + 1);
        }
        true
    }

    /// Makes room for `count` more symbols, as far as `max_depth` allows.
    #[inline(always)]
    pub(super) fn reserve_several(&mut self, count: usize, tracks_spans: bool) {
        if self.depth + count > self.states.len() && self.states.len() < self.max_depth {
            let room = ((self.depth + count) * 2).min(self.max_depth);
            self.states = grown(mem::take(&mut self.states), room);
            if tracks_spans {
                self.extents = grown(mem::take(&mut self.extents), room + 1);
            }
        }
    }

    /// Joins the spans of the top `length` symbols, for a reduction of them.
    #[inline(always)]
    pub(super) fn join_extents(&mut self, length: usize) {
        if length > 1 {
            let (extents, first) = (&mut self.extents[..=self.depth], self.depth + 1 - length);
            if extents[first].is_empty {
                extents[first] = Extent::covering(&extents[first..]);
            } else {
                extents[first].span = extents[first].span.to(&extents[self.depth].span);
            }
        }
    }

    /// Removes the top `count` symbols.
    pub(super) fn pop(&mut self, count: usize) {
        if count > 0 {
            self.depth -= count;
            self.top = self.states[self.depth];
        }
    }
}

/// Takes the vector by value: a reference would force the whole stack out of registers.
#[cold]
#[inline(never)]
fn grown<T: Clone + Default>(mut entries: Vec<T>, length: usize) -> Vec<T> {
    entries.resize(length, T::default());
    entries
}
