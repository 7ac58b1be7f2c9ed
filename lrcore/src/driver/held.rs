//! The tokens of a fork. Their values wait in the grammar's own queues, in the same order.

use super::language::Class;
use super::span::Extent;
use alloc::collections::VecDeque;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Matter {
    Token,
    /// An inserted terminal, `error` or the end marker.
    MadeUp,
    /// A token that was left over and then deleted. Its values go when they come to the front.
    Dropped,
}

#[derive(Debug, Clone)]
pub(super) struct Held<S> {
    pub(super) class: Class,
    /// If it is empty, its place is found when it is shifted.
    pub(super) extent: Extent<S>,
    pub(super) matter: Matter,
    /// How often an action has failed just before it.
    setbacks: u8,
}

/// A token that is left over first more often than this is dropped, so that recovery comes to an end.
const MAX_SETBACKS: u8 = 2;

impl<S> Held<S> {
    #[inline]
    pub(super) fn new(class: Class, extent: Extent<S>, matter: Matter) -> Self {
        Self { class, extent, matter, setbacks: 0 }
    }
}

/// Those that the fork has parsed, and then those that are *left over* from a fork whose action failed.
#[derive(Debug, Clone, Default)]
pub(super) struct HeldTokens<S> {
    tokens: VecDeque<Held<S>>,
    parsed: usize,
}

impl<S> HeldTokens<S> {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub(super) fn clear(&mut self) {
        self.tokens.clear();
        self.parsed = 0;
    }

    pub(super) fn in_fork(&self) -> impl DoubleEndedIterator<Item = &Held<S>> {
        self.tokens.range(..self.parsed)
    }

    pub(super) fn last_mut(&mut self) -> Option<&mut Held<S>> {
        self.tokens.range_mut(..self.parsed).rfind(|held| held.matter != Matter::Dropped)
    }

    pub(super) fn left_over(&self) -> impl ExactSizeIterator<Item = &Held<S>> {
        self.tokens.range(self.parsed..)
    }

    /// Adds one that the fork has parsed.
    #[inline]
    pub(super) fn push(&mut self, held: Held<S>) {
        match self.parsed == self.tokens.len() {
            true => self.tokens.push_back(held),
            false => self.tokens.insert(self.parsed, held),
        }
        self.parsed += 1;
    }

    /// Moves past the first that is left over, which has been parsed or dropped.
    pub(super) fn pass(&mut self, matter: Matter) {
        self.tokens[self.parsed].matter = matter;
        self.parsed += 1;
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Held<S>> {
        self.parsed = self.parsed.checked_sub(1)?;
        self.tokens.pop_front()
    }

    /// Makes all tokens of the input left over. `forget` drops the values of a reading at the front of the queues.
    pub(super) fn leave_over(&mut self, mut forget: impl FnMut(u32)) {
        let mut parsed: VecDeque<Held<S>> =
            self.tokens.drain(..self.parsed).filter(|held| held.matter != Matter::MadeUp).collect();
        if let Some(first) = parsed.iter_mut().find(|held| held.matter == Matter::Token) {
            first.setbacks += 1;
            if first.setbacks > MAX_SETBACKS {
                first.matter = Matter::Dropped;
            }
        }
        while parsed.front().is_some_and(|held| held.matter == Matter::Dropped) {
            parsed.pop_front().into_iter().for_each(|held| forget(held.class.reading));
        }
        parsed.into_iter().rev().for_each(|held| self.tokens.push_front(held));
        self.parsed = 0;
    }
}
