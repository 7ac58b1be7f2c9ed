//! One parse that goes on after errors.
//!
//! It ends on any input: each token is shifted or dropped after a bounded number of attempts to get past it.

use super::planner::Planner;
use super::search::Step;
use super::source::Source;
use crate::driver::error::{Edit, ParseError};
use crate::driver::held::Matter;
use crate::driver::input::{IntoToken, LexerError};
use crate::driver::language::{Actions, Class, Classify};
use crate::driver::parser::{Parser, Phase};
use crate::driver::span::Extent;
use crate::driver::stepwise::{Decision, Setback};
use crate::driver::tables::{END, Terminal};
use alloc::vec::Vec;
use core::ops::Range;

/// Yacc's rule: after recovering, stay quiet until this many tokens have been shifted.
pub(super) const QUIET_SHIFTS: u8 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    Recover,
    Repair,
}

/// A classified token, or the end of input. A token that is left over from a fork stays with the parser.
pub(super) struct Lookahead<Token, S> {
    pub(super) token: Option<Token>,
    pub(super) span: S,
    pub(super) class: Class,
}

/// The parse cannot go on.
pub(super) struct GiveUp;

pub(super) struct Session<'p, G: Classify<Token>, T, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> {
    pub(super) parser: &'p mut Parser<G, T>,
    pub(super) source: Source<I, Token, G::Span>,
    pub(super) strategy: Strategy,
    /// A token that has been classified but not yet shifted or dropped.
    pub(super) lookahead: Option<Lookahead<Token, G::Span>>,
    pub(super) errors: Vec<Reported<G, Token, I>>,
    /// How many more shifts it takes before syntax errors are reported again.
    pub(super) quiet: u8,
    /// How many errors there have been since a token was last shifted or dropped.
    pub(super) attempts: u8,
    /// How many tokens have been shifted or dropped.
    pub(super) consumed: usize,
    /// What remains of the chosen repair, last step first.
    pub(super) plan: Vec<Step>,
    /// The index in `errors` of the syntax error that is being mended.
    pub(super) mending: Option<usize>,
    pub(super) planner: Planner,
}

type Reported<G, Token, I> = ParseError<Span<G>, <G as Actions>::Error, LexerError<I, Token, Span<G>>>;
type Span<G> = <G as Actions>::Span;

impl<'p, G: Classify<Token>, T, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Session<'p, G, T, Token, I> {
    pub(super) fn new(parser: &'p mut Parser<G, T>, items: I, strategy: Strategy) -> Self {
        parser.reset();
        parser.phase = Phase::Busy;
        Self::resume(parser, items, strategy)
    }

    /// Goes on from the parser's stack.
    pub(super) fn resume(parser: &'p mut Parser<G, T>, items: I, strategy: Strategy) -> Self {
        Self {
            parser,
            source: Source::new(items),
            strategy,
            lookahead: None,
            errors: Vec::new(),
            quiet: 0,
            attempts: 0,
            consumed: 0,
            plan: Vec::new(),
            mending: None,
            planner: Planner::default(),
        }
    }

    pub(super) fn run(mut self) -> (Option<T>, Vec<Reported<G, Token, I>>) {
        let value = loop {
            match self.step() {
                Ok(None) => {}
                Ok(Some(value)) => break Some(value),
                Err(setback) => {
                    if let Err(GiveUp) = self.handle(setback) {
                        break None;
                    }
                }
            }
        };
        self.parser.reset();
        (value, self.errors)
    }

    /// Shifts one token, or takes one step of a repair. Returns the result once the input is accepted.
    pub(super) fn step(&mut self) -> Result<Option<T>, Setback<G>> {
        self.parser.settle()?;
        match self.plan.pop() {
            None | Some(Step::Keep) => self.shift_token(),
            Some(step) => self.mend(step).map(|()| None),
        }
    }

    fn shift_token(&mut self) -> Result<Option<T>, Setback<G>> {
        let decision = self.decide();
        let Lookahead { token, class, .. } = self.lookahead();
        let (class, reading) = match decision {
            _ if class.terminal == END => return self.parser.end_input().map(Some),
            Decision::Fork(readings) if G::FORKS => return self.shift_in_fork(readings).map(|()| None),
            // Its values are held, so only a fork can shift it.
            Decision::Shift(_, reading) if G::FORKS && token.is_none() => {
                let index = reading.map_or(0, |reading| reading.index);
                return self.shift_in_fork(index..index + 1).map(|()| None);
            }
            Decision::Shift(class, reading) => (class, reading),
            _ => return Err(Setback::Refused),
        };
        if let Some(target) = self.parser.make_way(class.terminal)?
            && let Some(Lookahead { token: Some(token), span, .. }) = self.lookahead.take()
        {
            (self.quiet, self.attempts, self.consumed) = (self.quiet.saturating_sub(1), 0, self.consumed + 1);
            self.parser.shift_token(target, (token, span), class.reading, reading)?;
        }
        Ok(None)
    }

    fn shift_in_fork(&mut self, readings: Range<u32>) -> Result<(), Setback<G>> {
        let terminal = self.lookahead().class.terminal;
        self.parser.feed_fork(terminal, readings)?;
        match self.lookahead.take() {
            Some(Lookahead { token: Some(token), span, class }) => self.parser.hold(token, span, class),
            _ => self.parser.held.pass(Matter::Token),
        }
        (self.quiet, self.attempts, self.consumed) = (self.quiet.saturating_sub(1), 0, self.consumed + 1);
        self.parser.try_to_end_fork(false)
    }

    /// Leaves the lookahead to be read and classified again.
    pub(super) fn put_back(&mut self) {
        if let Some(Lookahead { token: Some(token), span, .. }) = self.lookahead.take() {
            self.source.put_back(token, span);
        }
    }

    /// Takes the lookahead out of the input, unless it is the end.
    fn discard_lookahead(&mut self) -> Option<(G::Span, Class)> {
        self.lookahead();
        let Lookahead { token, span, class } = self.lookahead.take_if(|lookahead| lookahead.class.terminal != END)?;
        if G::FORKS && token.is_none() {
            self.pass_dropped();
        }
        Some((span, class))
    }

    fn pass_dropped(&mut self) {
        self.parser.held.pass(Matter::Dropped);
        if !self.parser.is_forked {
            self.parser.end_fork();
        }
    }

    /// Passes over the tokens that `else _` skips, and says how to read the next.
    pub(super) fn decide(&mut self) -> Decision {
        loop {
            let class = self.lookahead().class;
            match self.parser.decide(class) {
                Decision::Skip => drop(self.discard_lookahead()),
                decision => return decision,
            }
        }
    }

    /// Passes over the tokens that end in `else _`, whether they fit or not.
    pub(super) fn pass_skippable(&mut self) {
        while self.parser.language.tables().may_skip(self.lookahead().class.terminal) {
            self.discard_lookahead();
        }
    }

    /// Whether the parser would go on to shift the next token that it does not skip.
    pub(super) fn next_fits(&mut self) -> bool {
        match self.decide() {
            Decision::Shift(class, _) => self.parser.fits(class.terminal),
            Decision::Fork(readings) if G::FORKS => {
                let token = self.lookahead().class.terminal;
                self.parser.fork_would_take(token, readings)
            }
            _ => false,
        }
    }

    /// Drops the lookahead and returns its span, unless it is the end of input.
    pub(super) fn drop_token(&mut self) -> Option<Extent<G::Span>> {
        let (span, class) = self.discard_lookahead()?;
        let terminal = self.parser.language.tables().name(class.terminal);
        self.record(Edit::Delete { terminal, span: span.clone() });
        (self.attempts, self.consumed) = (0, self.consumed + 1);
        Some(Extent { span, is_empty: G::is_layout(class.reading) })
    }

    pub(super) fn record(&mut self, edit: Edit<G::Span>) {
        if let Some(ParseError::Syntax(error)) = self.mending.map(|index| &mut self.errors[index]) {
            error.0.repair.push(edit);
        }
    }

    pub(super) fn lookahead(&mut self) -> &Lookahead<Token, G::Span> {
        let lookahead = self.lookahead.take().unwrap_or_else(|| self.read());
        self.lookahead.insert(lookahead)
    }

    /// The next token that the grammar names. Whatever else comes first is reported and passed over.
    fn read(&mut self) -> Lookahead<Token, G::Span> {
        let unknown = self.parser.language.tables().unknown_terminal();
        while let Some(held) = G::FORKS.then(|| self.parser.held.left_over().next()).flatten() {
            if held.matter == Matter::Token {
                return Lookahead { token: None, span: held.extent.span.clone(), class: held.class };
            }
            self.pass_dropped();
        }
        while let Some(item) = self.source.next() {
            match item {
                Err((error, span)) => self.errors.push(ParseError::Lexer { error, span }),
                Ok((token, span)) => match self.parser.language.classify(&mut self.parser.values, &token) {
                    Class { terminal: Class::SKIP, .. } => {}
                    Class { terminal, .. } if terminal == unknown => self.report_unknown(unknown, span),
                    class => return Lookahead { token: Some(token), span, class },
                },
            }
        }
        Lookahead { token: None, span: self.parser.end(), class: Class::END }
    }

    fn report_unknown(&mut self, unknown: Terminal, span: G::Span) {
        let mut error = self.parser.syntax_error(unknown, span.clone());
        if self.strategy == Strategy::Repair {
            error.0.repair.push(Edit::Delete { terminal: None, span });
        }
        self.errors.push(ParseError::Syntax(error));
    }

    /// Reports a setback, and leaves the parser where it can go on.
    pub(super) fn handle(&mut self, setback: Setback<G>) -> Result<(), GiveUp> {
        if let Setback::Ambiguous(ambiguity) = setback {
            self.errors.push(ambiguity.into_error());
            return self.parser.try_to_end_fork(true).or_else(|setback| self.handle(setback));
        }
        self.plan.clear();
        self.mending = None;
        self.attempts += 1;
        match setback {
            Setback::Refused => self.handle_syntax_error(),
            Setback::Failed { error, span, popped } => self.handle_action_error(error, span, popped),
            Setback::TooDeep | Setback::Ambiguous(_) => Err(self.give_up_as_too_deep()),
        }
    }

    pub(super) fn give_up_as_too_deep(&mut self) -> GiveUp {
        let span = self.lookahead.take().map_or_else(|| self.parser.end(), |lookahead| lookahead.span);
        self.errors.push(ParseError::TooDeep { span });
        GiveUp
    }

    fn handle_action_error(
        &mut self,
        error: G::Error,
        span: G::Span,
        popped: Option<Extent<G::Span>>,
    ) -> Result<(), GiveUp> {
        self.report_action_error(error, span);
        // The input is not to blame for the gap that the popped symbols leave, so that is mended in silence.
        (self.mending, self.quiet) = (None, QUIET_SHIFTS);
        // Reducing from where an empty rule has failed would only run its action again.
        let ceiling = self.parser.stack.depth + usize::from(popped.as_ref().is_some_and(|extent| !extent.is_empty));
        if self.find_error_shift(ceiling).is_none() && self.plan_repair() {
            return Ok(());
        }
        self.resynchronize(popped, ceiling)
    }

    pub(super) fn report_action_error(&mut self, error: G::Error, span: G::Span) {
        self.errors.push(ParseError::Action { error, span });
        // Tokens may now be left over from a fork, and those come first.
        if G::FORKS && !self.parser.held.is_empty() {
            self.put_back();
        }
    }

    fn handle_syntax_error(&mut self) -> Result<(), GiveUp> {
        let lookahead = self.lookahead();
        let (found, span) = (lookahead.class.terminal, lookahead.span.clone());
        if self.quiet == 0 {
            self.mending = (self.strategy == Strategy::Repair).then_some(self.errors.len());
            self.errors.push(ParseError::Syntax(self.parser.syntax_error(found, span)));
        }
        if self.plan_repair() { Ok(()) } else { self.resynchronize(None, usize::MAX) }
    }

    /// A token gets one recovery, and before that one repair. After a further error it is dropped.
    pub(super) fn chances(&self) -> u8 {
        if self.strategy == Strategy::Repair { 2 } else { 1 }
    }

    pub(super) fn is_stuck(&self) -> bool {
        self.attempts > self.chances()
    }
}
