//! The input as a search sees it.
//!
//! The action of a `#[feedback]` rule changes how later tokens are lexed, and a search runs no actions. So it has a
//! *horizon* after each token with which such a rule could end, and looks past that only once it has found no repair
//! in which the rule does end there.

use crate::driver::tables::{END, Tables, Terminal, Trait};
use alloc::vec::Vec;

/// How many tokens a search may read ahead, apart from those that may be skipped.
pub(super) const MAX_TOKENS: usize = 10_000;

/// Gives the token after so many others, or nothing for one to pass over.
pub(super) type Peek<'a> = dyn FnMut(usize) -> Option<Terminal> + 'a;

pub(super) struct Window<'a> {
    tables: &'a Tables,
    peek: &'a mut Peek<'a>,
    peeked: usize,
    counted: usize,
    /// Terminals and compounds.
    tokens: Vec<Terminal>,
    /// Whether the horizon is at the end of `tokens`.
    is_closed: bool,
}

impl<'a> Window<'a> {
    pub(super) fn new(tables: &'a Tables, peek: &'a mut Peek<'a>) -> Self {
        Self { tables, peek, peeked: 0, counted: 0, tokens: Vec::new(), is_closed: false }
    }

    /// `None` past the horizon or the limit. Each token that it reads is one unit of `work`.
    pub(super) fn get(&mut self, position: u32, work: &mut usize) -> Option<Terminal> {
        while self.tokens.len() <= position as usize {
            if self.is_closed || self.counted == MAX_TOKENS {
                return None;
            }
            if let Some(token) = (self.peek)(self.peeked) {
                self.tokens.push(token);
                self.is_closed =
                    self.tables.any_piece(token, |piece| self.tables.has_trait(piece, Trait::EndsFeedback));
                let cost = usize::from(!self.tables.may_skip(token));
                (self.counted, *work) = (self.counted + cost, *work + cost);
            }
            self.peeked += 1;
        }
        Some(self.tokens[position as usize])
    }

    pub(super) fn is_horizon(&self, position: u32) -> bool {
        self.is_closed && position as usize == self.tokens.len()
    }

    /// Whether the token at `position` has been read, and is not the end of input.
    pub(super) fn has_read(&self, position: u32) -> bool {
        self.tokens.get(position as usize).is_some_and(|&token| token != END)
    }

    /// Whether the input is known to end at `position`.
    pub(super) fn ends_at(&self, position: u32) -> bool {
        self.tokens.get(position as usize) == Some(&END)
    }

    pub(super) fn pass_horizon(&mut self) {
        self.is_closed = false;
    }
}
