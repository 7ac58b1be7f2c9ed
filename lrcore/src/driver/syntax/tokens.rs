//! The input of a parse that builds a tree: tokens without their values, from a lexer or from an earlier tree.

use super::builder::Leaf;
use super::shapes::Label;
use crate::driver::tables::Terminal;
use alloc::{collections::VecDeque, vec::Vec};

/// A token that the parser sees. Its place among those is its *ordinal*.
#[derive(Debug, Clone, Copy)]
pub(super) struct Lexeme {
    pub(super) start: u32,
    pub(super) end: u32,
    /// Its terminal or compound.
    pub(super) class: Terminal,
    /// The first reading of its arm.
    pub(super) arm: u16,
    /// What it was in the earlier tree, if it comes from there.
    pub(super) label: Label,
}

#[derive(Default)]
pub(super) struct Batch {
    /// The ordinal of the first token.
    pub(super) first: u32,
    pub(super) tokens: Vec<Lexeme>,
    /// The leaves that the parser never sees, each with the ordinal of the token after it.
    pub(super) trivia: VecDeque<(u32, Leaf)>,
}

impl Batch {
    #[inline(always)]
    pub(super) fn next_ordinal(&self) -> u32 {
        self.first + self.tokens.len() as u32
    }

    #[inline(always)]
    pub(super) fn add_trivia(&mut self, leaf: Leaf) {
        if leaf.start < leaf.end {
            self.trivia.push_back((self.next_ordinal(), leaf));
        }
    }
}

pub(super) trait Source {
    /// Adds some of what follows the batch, which may have skipped ahead. Returns whether there may be more.
    fn fill(&mut self, batch: &mut Batch) -> bool;
}

pub(super) struct Tokens<'s> {
    batch: Batch,
    /// How many of the batch are done with.
    at: usize,
    source: &'s mut dyn Source,
    has_more: bool,
}

impl<'s> Tokens<'s> {
    #[inline]
    pub(super) fn new(source: &'s mut dyn Source) -> Self {
        Self { batch: Batch::default(), at: 0, source, has_more: true }
    }

    #[inline(always)]
    pub(super) fn ordinal(&self) -> u32 {
        self.batch.first + self.at as u32
    }

    /// The token after `offset` others.
    #[inline(always)]
    pub(super) fn peek(&mut self, offset: usize) -> Option<Lexeme> {
        match self.batch.tokens.get(self.at + offset) {
            Some(&token) => Some(token),
            None => self.read_to(offset),
        }
    }

    /// Gives the trivia before the next token to `float`, and moves past that token.
    #[inline(always)]
    pub(super) fn advance(&mut self, mut float: impl FnMut(Leaf)) {
        while let Some(&(_, leaf)) = self.batch.trivia.front().filter(|&&(before, _)| before <= self.ordinal()) {
            self.batch.trivia.pop_front();
            float(leaf);
        }
        self.at += 1;
    }

    /// Passes over tokens, and the trivia before each.
    #[inline]
    pub(super) fn skip(&mut self, count: u32) {
        let next = self.ordinal() + count;
        let passed = self.batch.trivia.partition_point(|&(before, _)| before < next);
        self.batch.trivia.drain(..passed);
        match next.checked_sub(self.batch.next_ordinal()) {
            Some(1..) => {
                self.batch.tokens.clear();
                (self.batch.first, self.at) = (next, 0);
            }
            _ => self.at += count as usize,
        }
    }

    #[cold]
    #[inline]
    fn read_to(&mut self, offset: usize) -> Option<Lexeme> {
        if 2 * self.at >= self.batch.tokens.len() {
            self.batch.tokens.drain(..self.at);
            (self.batch.first, self.at) = (self.ordinal(), 0);
        }
        while self.has_more && self.at + offset >= self.batch.tokens.len() {
            self.has_more = self.source.fill(&mut self.batch);
        }
        self.batch.tokens.get(self.at + offset).copied()
    }
}
