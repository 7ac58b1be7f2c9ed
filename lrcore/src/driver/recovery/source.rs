//! A token stream that can be read ahead.

use crate::driver::input::{IntoToken, Lexed, Position};
use alloc::collections::VecDeque;
use core::iter::Fuse;

pub(super) struct Source<I: Iterator<Item: IntoToken<Token, S>>, Token, S> {
    items: Fuse<I>,
    /// How many items have been pulled.
    pub(super) pulled: usize,
    /// Tokens are kept raw: by the time that they are parsed, a guard may classify them differently.
    ahead: VecDeque<Lexed<Token, S, LexerError<I, Token, S>>>,
}

pub(super) type LexerError<I, Token, S> = <<I as Iterator>::Item as IntoToken<Token, S>>::Error;

impl<I: Iterator<Item: IntoToken<Token, S>>, Token, S> Source<I, Token, S> {
    pub(super) fn new(items: I) -> Self {
        Self { items: items.fuse(), pulled: 0, ahead: VecDeque::new() }
    }

    pub(super) fn next(&mut self) -> Option<Lexed<Token, S, LexerError<I, Token, S>>> {
        self.ahead.pop_front().or_else(|| self.pull())
    }

    pub(super) fn put_back(&mut self, token: Token, span: S) {
        self.ahead.push_front(Ok((token, span)));
    }

    /// The item that `next` would give after `offset` others.
    pub(super) fn peek(&mut self, offset: usize) -> Option<&Lexed<Token, S, LexerError<I, Token, S>>> {
        while self.ahead.len() <= offset {
            let item = self.pull()?;
            self.ahead.push_back(item);
        }
        self.ahead.get(offset)
    }

    fn pull(&mut self) -> Option<Lexed<Token, S, LexerError<I, Token, S>>> {
        let item = self.items.next()?;
        self.pulled += 1;
        Some(item.into_token(Position(self.pulled - 1)))
    }
}
