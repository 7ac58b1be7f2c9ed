//! Reads a user's lexer: classifies its tokens, checks their spans, and notes where it could go on.

use super::builder::Leaf;
use super::checkpoints::Checkpoint;
use super::shapes::{ByteSpan, HasSyntaxAttribute, Label, Role};
use super::tokens::{Batch, Lexeme, Source};
use crate::driver::error::ParseError;
use crate::driver::input::{IntoToken, LexerError, Position};
use crate::driver::language::{Class, Classify};
use alloc::{format, string::String, vec::Vec};
use core::{convert::Infallible, marker::PhantomData, ops::Range};

/// The bytes between two checkpoints, at least.
pub(super) const SPACING: u32 = 384;
/// How far any lexer may look before or past a token.
pub(super) const MARGIN: u32 = 64;

/// A lexer with a state, such as a stack of indents, or one that looks far ahead.
///
/// [`Parser::syntax_with`](crate::Parser::syntax_with) keeps some of its states in the tree, so that
/// [`Parser::reparse_with`](crate::Parser::reparse_with) can start it near an edit. That stops it once it has an old
/// state at an old place.
pub trait Lexer: Iterator {
    /// All that it needs, besides an offset, to go on. `Default` is the state at the start of a text.
    ///
    /// An edit moves the text, so a state holds no offsets.
    type State: Clone + Default + PartialEq + Send + Sync + 'static;

    /// The state with which to go on from the end of the last item. That was a token, and not empty.
    fn state(&self) -> Self::State;

    /// The offset past the furthest byte that it has looked at so far. The end of the text counts as a byte.
    ///
    /// It matters only where that is more than 64 bytes past the last token.
    fn reach(&self) -> usize {
        0
    }
}

/// A lexer that can start after any token.
pub(super) struct Stateless<I>(pub(super) I);

impl<I: Iterator> Iterator for Stateless<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

impl<I: Iterator> Lexer for Stateless<I> {
    type State = ();

    fn state(&self) {}
}

/// A lexer's error.
pub(super) struct Fault<L> {
    pub(super) error: L,
    pub(super) span: Option<Range<usize>>,
    /// Where the next token starts, or `u32::MAX`. The span may lie anywhere.
    pub(super) before: u32,
}

/// Why there can be no tree.
pub(super) struct Refusal(pub(super) Range<usize>, pub(super) String);

impl Refusal {
    pub(super) fn into_error<L>(self) -> ParseError<Range<usize>, Infallible, L> {
        ParseError::InvalidSpan { span: self.0, description: self.1.into() }
    }
}

/// What a lexer gave besides its tokens.
pub(super) struct Findings<S, L> {
    pub(super) checkpoints: Vec<Checkpoint<S>>,
    pub(super) faults: Vec<Fault<L>>,
    pub(super) refusal: Option<Refusal>,
}

pub(super) struct Lexing<'p, G: HasSyntaxAttribute + Classify<Token>, Token, X: Lexer<Item: IntoToken<Token, G::Span>>>
{
    language: &'p mut G,
    values: &'p mut G::Values,
    pub(super) lexer: X,
    /// For items without spans, each of which is a byte.
    position: usize,
    length: usize,
    /// The end of the last token.
    pub(super) reached: u32,
    /// How many of the faults have their leaves.
    placed: usize,
    pub(super) findings: Findings<X::State, LexerError<X, Token, G::Span>>,
    token: PhantomData<fn(Token)>,
}

impl<'p, G: HasSyntaxAttribute + Classify<Token>, Token, X: Lexer<Item: IntoToken<Token, G::Span>>>
    Lexing<'p, G, Token, X>
{
    pub(super) fn new(language: &'p mut G, values: &'p mut G::Values, lexer: X, text: Range<u32>) -> Self {
        let findings = Findings { checkpoints: Vec::new(), faults: Vec::new(), refusal: None };
        let (position, length) = (text.start as usize, text.end as usize);
        Self { language, values, lexer, position, length, reached: text.start, placed: 0, findings, token: PhantomData }
    }

    /// Reads up to the first place from `offset` on that could be a checkpoint. Returns whether there is one.
    #[inline(never)]
    pub(super) fn read_to(&mut self, batch: &mut Batch, offset: u32) -> bool {
        while let Some(item) = self.lexer.next() {
            let lexed = item.into_token(Position(self.position));
            self.position += usize::from(X::Item::NEEDS_POSITION);
            let (token, span) = match lexed {
                Ok((token, span)) => (token, span.bytes()),
                Err((error, span)) => {
                    self.findings.faults.push(Fault { error, span: span.map(ByteSpan::bytes), before: u32::MAX });
                    continue;
                }
            };
            if span.start < self.reached as usize || span.end < span.start || span.end > self.length {
                return self.refuse(span);
            }
            let (start, end) = (span.start as u32, span.end as u32);
            if self.placed < self.findings.faults.len() {
                self.place_faults(batch, start);
            }
            self.reached = end;
            let Class { terminal, reading } = self.language.classify(self.values, &token);
            // The high bits tell how the pattern matched.
            let arm = reading as u16;
            if terminal == Class::SKIP {
                batch.add_trivia(Leaf { label: Label::new(Role::Skipped, arm), start, end });
                continue;
            }
            let is_unknown = terminal == G::shared_tables().unknown_terminal();
            let arm = if is_unknown { G::shapes().unknown_piece() } else { arm };
            batch.tokens.push(Lexeme { start, end, class: terminal, arm, label: Label::GAP });
            if end >= offset && start < end {
                return true;
            }
        }
        self.place_faults(batch, u32::MAX);
        false
    }

    pub(super) fn add_checkpoint(&mut self, ordinal: u32) {
        let reach = (self.lexer.reach().min(self.length + 1) as u32).max(self.reached + MARGIN);
        self.findings.checkpoints.push(Checkpoint { offset: self.reached, ordinal, reach, state: self.lexer.state() });
    }

    /// Each gets as much of its span as no token has.
    #[cold]
    fn place_faults(&mut self, batch: &mut Batch, next_token: u32) {
        let limit = self.length.min(next_token as usize);
        for fault in &mut self.findings.faults[self.placed..] {
            fault.before = next_token;
            let Some(span) = &fault.span else { continue };
            let [start, end] = [span.start, span.end].map(|at| at.clamp(self.reached as usize, limit) as u32);
            batch.add_trivia(Leaf { label: Label::FAULT, start, end });
            self.reached = end;
        }
        self.placed = self.findings.faults.len();
    }

    #[cold]
    fn refuse(&mut self, span: Range<usize>) -> bool {
        let reason = match () {
            () if span.end < span.start => "ends before it starts".into(),
            () if span.end > self.length => format!("ends past the text, which has {} bytes", self.length),
            () => format!("starts before {}, which the lexer had already reached", self.reached),
        };
        let at = self.reached as usize;
        self.findings.refusal = Some(Refusal(at..at, format!("the token at {span:?} {reason}")));
        false
    }
}

impl<G: HasSyntaxAttribute + Classify<Token>, Token, X: Lexer<Item: IntoToken<Token, G::Span>>> Source
    for Lexing<'_, G, Token, X>
{
    fn fill(&mut self, batch: &mut Batch) -> bool {
        let goes_on = self.read_to(batch, self.reached + SPACING);
        if goes_on {
            self.add_checkpoint(batch.next_ordinal());
        }
        goes_on
    }
}
