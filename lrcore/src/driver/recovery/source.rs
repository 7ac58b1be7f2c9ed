//! A token stream that can be read ahead.

use crate::driver::input::{IntoToken, Lexed, LexerError, Position};
use crate::driver::tables::{END, Tables, Terminal};
use alloc::{collections::VecDeque, vec::Vec};
use core::iter::Fuse;

/// Of a row of tokens that end in `else _`, a search sees this many of each kind. That many shifts are a success.
const MAX_SKIPPABLE_ALIKE: usize = 3;

pub(super) struct Source<I: Iterator<Item: IntoToken<Token, S>>, Token, S> {
    items: Fuse<I>,
    /// How many items have been pulled.
    pulled: usize,
    /// Tokens are kept raw: by the time that they are parsed, a guard may classify them differently.
    ahead: VecDeque<Lexed<Token, S, LexerError<I, Token, S>>>,
    /// The positions in the stream of those that a search sees. However many others there are, each is looked at once.
    visible: VecDeque<usize>,
    /// The position up to which `visible` is complete.
    sifted: usize,
    /// The skippable tokens at the end of `visible`.
    skippable: Vec<Terminal>,
}

impl<I: Iterator<Item: IntoToken<Token, S>>, Token, S> Source<I, Token, S> {
    pub(super) fn new(items: I) -> Self {
        let (ahead, visible) = (VecDeque::new(), VecDeque::new());
        Self { items: items.fuse(), pulled: 0, ahead, visible, sifted: 0, skippable: Vec::new() }
    }

    pub(super) fn next(&mut self) -> Option<Lexed<Token, S, LexerError<I, Token, S>>> {
        if self.visible.front() == Some(&self.front()) {
            self.visible.pop_front();
        }
        self.ahead.pop_front().or_else(|| self.pull())
    }

    /// Takes back the token that `next` gave last.
    pub(super) fn put_back(&mut self, token: Token, span: S) {
        self.ahead.push_front(Ok((token, span)));
        if self.front() < self.sifted {
            self.visible.push_front(self.front());
        }
    }

    /// The terminal or compound of the token that a search sees after `offset` others. `classify` gives `None` for a
    /// token to pass over, and so does this if a guard has changed its mind.
    pub(super) fn peek(
        &mut self,
        offset: usize,
        tables: &Tables,
        mut classify: impl FnMut(&Token) -> Option<Terminal>,
    ) -> Option<Terminal> {
        if let Some(&position) = self.visible.get(offset) {
            return self.ahead[position - self.front()].as_ref().ok().and_then(|(token, _)| classify(token));
        }
        if self.sifted <= self.front() {
            self.sifted = self.front();
            self.skippable.clear();
        }
        loop {
            if self.sifted == self.pulled {
                let Some(item) = self.pull() else { return Some(END) };
                self.ahead.push_back(item);
            }
            self.sifted += 1;
            let item = self.ahead[self.sifted - 1 - self.front()].as_ref();
            let Some(terminal) = item.ok().and_then(|(token, _)| classify(token)) else { continue };
            if !tables.may_skip(terminal) {
                self.skippable.clear();
            } else if self.skippable.iter().filter(|&&seen| seen == terminal).count() < MAX_SKIPPABLE_ALIKE {
                self.skippable.push(terminal);
            } else {
                continue;
            }
            self.visible.push_back(self.sifted - 1);
            return Some(terminal);
        }
    }

    /// The position in the stream of the item that `next` gives next.
    fn front(&self) -> usize {
        self.pulled - self.ahead.len()
    }

    fn pull(&mut self) -> Option<Lexed<Token, S, LexerError<I, Token, S>>> {
        let item = self.items.next()?;
        self.pulled += 1;
        Some(item.into_token(Position(self.pulled - 1)))
    }
}
