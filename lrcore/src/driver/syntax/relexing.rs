//! Finds the tokens that an edit has changed: from a checkpoint before it, until the lexer is in step with an old one.

use super::checkpoints::{Checkpoint, Checkpoints, Shift};
use super::lexing::{Findings, Lexer, Lexing, MARGIN, SPACING};
use super::shapes::HasSyntaxAttribute;
use super::splice::Damage;
use super::tokens::Batch;
use crate::driver::input::{IntoToken, LexerError};
use crate::driver::language::Classify;
use core::ops::Range;

pub(super) struct Relexer<'a, G: HasSyntaxAttribute, X: Lexer> {
    pub(super) language: &'a mut G,
    pub(super) values: &'a mut G::Values,
    pub(super) lex: &'a mut dyn FnMut(usize, X::State) -> X,
    pub(super) old: &'a Checkpoints<X::State>,
    /// That of the new text.
    pub(super) length: u32,
}

impl<G: HasSyntaxAttribute, X: Lexer> Relexer<'_, G, X> {
    /// `errors` are where those of the old tree start, and the edit has moved the text after it by `bytes`.
    #[expect(clippy::type_complexity)]
    pub(super) fn run<Token>(
        &mut self,
        replaced: Range<u32>,
        bytes: u32,
        errors: impl Iterator<Item = u32>,
    ) -> (Damage, Findings<X::State, LexerError<X, Token, G::Span>>)
    where
        G: Classify<Token>,
        X::Item: IntoToken<Token, G::Span>,
    {
        let (old, start) = (self.old, self.restart(replaced.start, errors));
        let (mut last, mut batch) = (start.offset, Batch { first: start.ordinal, ..Batch::default() });
        let (from, mut lexing) = (start.offset, self.lex_from(start));
        let mut goals = old.after(replaced.end + MARGIN).peekable();
        let met = loop {
            while goals.next_if(|goal| goal.offset.wrapping_add(bytes) <= lexing.reached).is_some() {}
            let goal = goals.peek().map_or(u32::MAX, |goal| goal.offset.wrapping_add(bytes));
            if !lexing.read_to(&mut batch, goal.min(last + SPACING)) {
                break None;
            }
            let met = goals.next_if(|old| lexing.reached == goal && lexing.lexer.state() == *old.state);
            if met.is_some() || lexing.reached >= last + SPACING {
                lexing.add_checkpoint(batch.next_ordinal());
                last = lexing.reached;
            }
            if met.is_some() {
                break met;
            }
        };
        let (until, old_end) = met.map_or((u32::MAX, u32::MAX), |met| (met.offset, met.ordinal));
        let shift = Shift { bytes, tokens: batch.next_ordinal().wrapping_sub(old_end) };
        (Damage { bytes: from..until, tokens: batch.first..old_end, shift, batch }, lexing.findings)
    }

    /// Adds the errors that stood before the tokens at `places`, which are past the damage. They are lexed again, since an
    /// error may hold an offset.
    pub(super) fn add_later_faults<Token>(
        &mut self,
        places: impl Iterator<Item = u32>,
        bytes: u32,
        findings: &mut Findings<X::State, LexerError<X, Token, G::Span>>,
    ) where
        G: Classify<Token>,
        X::Item: IntoToken<Token, G::Span>,
    {
        let (old, mut done) = (self.old, None);
        for place in places {
            let Some(from) = old.up_to(place).filter(|from| done != Some(from.offset)) else { continue };
            done = Some(from.offset);
            let goal = old.after(place).next().map_or(u32::MAX, |goal| goal.offset.wrapping_add(bytes));
            let mut lexing = self.lex_from(Checkpoint { offset: from.offset.wrapping_add(bytes), ..from.cloned() });
            lexing.read_to(&mut Batch::default(), goal);
            findings.faults.append(&mut lexing.findings.faults);
            findings.refusal = findings.refusal.take().or(lexing.findings.refusal);
        }
    }

    /// The checkpoint to start from.
    ///
    /// A lexer of regular expressions may search all the text for the end of a comment, and then settle for `/` and `*`.
    /// It cannot tell us so, but that leaves an error. So the text around each earlier error is checked too.
    fn restart<Token>(&mut self, edit: u32, errors: impl Iterator<Item = u32>) -> Checkpoint<X::State>
    where
        G: Classify<Token>,
        X::Item: IntoToken<Token, G::Span>,
    {
        let (old, mut checked) = (self.old, 0..0);
        let mut start = old.last_unaffected(edit).map(Checkpoint::cloned).unwrap_or_default();
        for error in errors {
            let before = error.saturating_sub(MARGIN);
            if before >= start.offset || checked.contains(&before) && checked.contains(&error) {
                continue;
            }
            let from = old.up_to(before).map(Checkpoint::cloned).unwrap_or_default();
            let Some(goal) = old.after(error).next().filter(|goal| goal.offset <= start.offset) else {
                start = from;
                continue;
            };
            let mut batch = Batch { first: from.ordinal, ..Batch::default() };
            let mut lexing = self.lex_from(from.clone());
            let goes_on = lexing.read_to(&mut batch, goal.offset);
            let is_there = goes_on && (lexing.reached, batch.next_ordinal()) == (goal.offset, goal.ordinal);
            if is_there && lexing.lexer.state() == *goal.state {
                checked = from.offset..goal.offset;
            } else {
                start = from;
            }
        }
        start
    }

    fn lex_from<Token>(&mut self, start: Checkpoint<X::State>) -> Lexing<'_, G, Token, X>
    where
        G: Classify<Token>,
        X::Item: IntoToken<Token, G::Span>,
    {
        let lexer = (self.lex)(start.offset as usize, start.state);
        Lexing::new(self.language, self.values, lexer, start.offset..self.length)
    }
}
