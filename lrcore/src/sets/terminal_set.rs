//! Sets of terminals, a bit each.

use crate::grammar::{Grammar, TerminalId};
use std::fmt;

/// A set of terminals of one grammar.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    words: Box<[u64]>,
}

impl TerminalSet {
    /// Whether `terminal` is in the set.
    #[inline(always)]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        let word = terminal.0 as usize / 64;
        word < self.words.len() && self.words[word] & bit(terminal) != 0
    }

    /// The terminals, in order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + Clone + '_ {
        Members { rest: &self.words, word: 0, end: 0 }
    }

    /// The number of terminals.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has no terminal.
    pub fn is_empty(&self) -> bool {
        let mut rest = &*self.words;
        while let [0, tail @ ..] = rest {
            rest = tail;
        }
        rest.is_empty()
    }
}

/// Sets that meet in one operation must come from one grammar.
#[doc(hidden)]
impl TerminalSet {
    pub fn new(grammar: &Grammar) -> Self {
        Self { words: vec![0; grammar.terminals().len().div_ceil(64)].into() }
    }

    /// Returns whether the set grew.
    #[inline(always)]
    pub fn insert(&mut self, terminal: TerminalId) -> bool {
        let word = &mut self.words[terminal.0 as usize / 64];
        let before = *word;
        *word |= bit(terminal);
        *word != before
    }

    /// Returns whether the set shrank.
    #[inline(always)]
    pub fn remove(&mut self, terminal: TerminalId) -> bool {
        let word = &mut self.words[terminal.0 as usize / 64];
        let before = *word;
        *word &= !bit(terminal);
        *word != before
    }

    pub fn clear(&mut self) {
        let mut rest = &mut *self.words;
        while let [word, tail @ ..] = rest {
            *word = 0;
            rest = tail;
        }
    }

    /// Returns whether the set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut ours, mut theirs, mut added) = (&mut *self.words, &*other.words, 0);
        while let ([word, our_rest @ ..], [other, their_rest @ ..]) = (ours, theirs) {
            added |= *other & !*word;
            *word |= *other;
            (ours, theirs) = (our_rest, their_rest);
        }
        added != 0
    }

    pub fn intersect_with(&mut self, other: &Self) {
        let mut at = self.words.len();
        while at > 0 {
            at -= 1;
            self.words[at] &= other.words[at];
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        let mut at = self.words.len();
        while at > 0 {
            at -= 1;
            self.words[at] &= !other.words[at];
        }
    }

    /// Removes the terminals that are also in `other` and returns them, if there are any.
    pub fn take_common(&mut self, other: &Self) -> Option<Self> {
        if !self.intersects(other) {
            return None;
        }
        let mut common = self.clone();
        common.intersect_with(other);
        self.subtract(other);
        Some(common)
    }

    /// Adds the terminals that are in both `a` and `b`.
    pub fn union_with_common(&mut self, a: &Self, b: &Self) {
        let mut at = self.words.len();
        while at > 0 {
            at -= 1;
            self.words[at] |= a.words[at] & b.words[at];
        }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let mut at = self.words.len();
        while at > 0 && self.words[at - 1] & other.words[at - 1] == 0 {
            at -= 1;
        }
        at > 0
    }

    /// Terminal `t` is bit `t % 64` of word `t / 64`.
    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}

impl fmt::Debug for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(TerminalId::index)).finish()
    }
}

#[inline(always)]
fn bit(terminal: TerminalId) -> u64 {
    1 << (terminal.0 % 64)
}

#[derive(Clone)]
struct Members<'s> {
    rest: &'s [u64],
    /// The bits of the current word that are still to come.
    word: u64,
    /// The first terminal past the current word.
    end: u32,
}

impl Iterator for Members<'_> {
    type Item = TerminalId;

    #[inline]
    fn next(&mut self) -> Option<TerminalId> {
        while self.word == 0 {
            let [word, rest @ ..] = self.rest else { return None };
            (self.word, self.rest, self.end) = (*word, rest, self.end + 64);
        }
        let terminal = TerminalId(self.end - 64 + self.word.trailing_zeros());
        self.word &= self.word - 1;
        Some(terminal)
    }
}
