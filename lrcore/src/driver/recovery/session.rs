//! One parse that goes on after errors.
//!
//! It ends on any input: each token is shifted or dropped after a bounded number of attempts to get past it.

use super::planner::Planner;
use super::search::{Peek, Search, Step};
use super::source::{LexerError, Source};
use crate::driver::error::{Edit, ParseError};
use crate::driver::input::IntoToken;
use crate::driver::language::{Class, Classify, Language};
use crate::driver::parser::{Parser, Phase};
use crate::driver::probe::States;
use crate::driver::span::Extent;
use crate::driver::stepwise::Setback;
use crate::driver::tables::{END, State, Terminal};
use alloc::vec::Vec;

/// Yacc's rule: after recovering, stay quiet until this many tokens have been shifted.
const QUIET_SHIFTS: u8 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    Recover,
    Repair,
}

/// A classified token, or the end of input.
struct Lookahead<Token, S> {
    token: Option<Token>,
    span: S,
    class: Class,
}

/// The parse cannot go on.
struct GiveUp;

pub(super) struct Session<'p, G: Classify<Token>, T, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> {
    parser: &'p mut Parser<G, T>,
    source: Source<I, Token, G::Span>,
    strategy: Strategy,
    /// A token that has been classified but not yet shifted or dropped.
    held: Option<Lookahead<Token, G::Span>>,
    errors: Vec<Reported<G, Token, I>>,
    /// How many more shifts it takes before syntax errors are reported again.
    quiet: u8,
    /// How many errors there have been since a token was last shifted or dropped.
    attempts: u8,
    /// What remains of the chosen repair, last step first.
    plan: Vec<Step>,
    /// The index in `errors` of the syntax error that is being mended.
    mending: Option<usize>,
    planner: Planner,
}

type Reported<G, Token, I> = ParseError<Span<G>, <G as Language>::Error, LexerError<I, Token, Span<G>>>;
type Span<G> = <G as Language>::Span;

impl<'p, G: Classify<Token>, T, Token, I: Iterator<Item: IntoToken<Token, G::Span>>> Session<'p, G, T, Token, I> {
    pub(super) fn new(parser: &'p mut Parser<G, T>, items: I, strategy: Strategy) -> Self {
        parser.reset();
        parser.phase = Phase::Busy;
        Self {
            parser,
            source: Source::new(items),
            strategy,
            held: None,
            errors: Vec::new(),
            quiet: 0,
            attempts: 0,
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

    /// Shifts or deletes one token. Returns the result once the input is accepted.
    fn step(&mut self) -> Result<Option<T>, Setback<G>> {
        self.parser.settle()?;
        match self.plan.pop() {
            Some(Step::Insert(terminal)) => self.insert(terminal)?,
            Some(Step::Delete) => drop(self.drop_token()),
            Some(Step::Keep) | None => return self.shift_token(),
        }
        Ok(None)
    }

    fn shift_token(&mut self) -> Result<Option<T>, Setback<G>> {
        let terminal = self.lookahead().class.terminal;
        if terminal == END {
            return self.parser.end_input().map(Some);
        }
        if let Some(target) = self.parser.make_way(terminal)?
            && let Some(Lookahead { token: Some(token), span, class }) = self.held.take()
        {
            G::shift(&mut self.parser.values, token, class.arm);
            self.parser.shift(target, Extent::of(span));
            self.quiet = self.quiet.saturating_sub(1);
            self.attempts = 0;
        }
        Ok(None)
    }

    fn insert(&mut self, terminal: Terminal) -> Result<(), Setback<G>> {
        match self.parser.make_way(terminal) {
            Ok(Some(target)) => {
                let name = self.parser.language.tables().names[terminal as usize].clone();
                self.record(Edit::Insert { terminal: name, span: self.parser.stack.end(G::TRACKS_SPANS) });
                self.parser.shift_made_up(target, terminal, None);
            }
            // A guard has changed its mind about an earlier token since the search.
            Ok(None) | Err(Setback::Refused) => self.plan.clear(),
            Err(setback) => return Err(setback),
        }
        Ok(())
    }

    /// Drops the lookahead and returns its span, unless it is the end of input.
    fn drop_token(&mut self) -> Option<G::Span> {
        self.lookahead();
        let Lookahead { span, class, .. } = self.held.take_if(|lookahead| lookahead.token.is_some())?;
        let terminal = self.parser.language.tables().name(class.terminal);
        self.record(Edit::Delete { terminal, span: span.clone() });
        self.attempts = 0;
        Some(span)
    }

    fn record(&mut self, edit: Edit<G::Span>) {
        if let Some(ParseError::Syntax(error)) = self.mending.map(|index| &mut self.errors[index]) {
            error.0.repair.push(edit);
        }
    }

    fn lookahead(&mut self) -> &Lookahead<Token, G::Span> {
        let lookahead = self.held.take().unwrap_or_else(|| self.read());
        self.held.insert(lookahead)
    }

    /// The next token that the grammar names. Whatever else comes first is reported and passed over.
    fn read(&mut self) -> Lookahead<Token, G::Span> {
        let unknown = self.parser.language.tables().unknown_terminal();
        while let Some(item) = self.source.next() {
            match item {
                Err((error, span)) => self.errors.push(ParseError::Lexer { error, span }),
                Ok((token, span)) => match self.parser.language.classify(&token) {
                    Class { terminal: Class::SKIP, .. } => {}
                    Class { terminal, .. } if terminal == unknown => self.report_unknown(unknown, span),
                    class => return Lookahead { token: Some(token), span, class },
                },
            }
        }
        Lookahead { token: None, span: self.parser.stack.end(G::TRACKS_SPANS), class: Class { terminal: END, arm: 0 } }
    }

    fn report_unknown(&mut self, unknown: Terminal, span: G::Span) {
        let mut error = self.parser.syntax_error(unknown, span.clone());
        if self.strategy == Strategy::Repair {
            error.0.repair.push(Edit::Delete { terminal: None, span });
        }
        self.errors.push(ParseError::Syntax(error));
    }

    /// Reports a setback, and leaves the parser where it can go on.
    fn handle(&mut self, setback: Setback<G>) -> Result<(), GiveUp> {
        self.plan.clear();
        self.mending = None;
        self.attempts += 1;
        match setback {
            Setback::Refused => self.handle_syntax_error(),
            Setback::Failed { error, span, popped } => self.handle_action_error(error, span, popped),
            Setback::TooDeep => {
                let span =
                    self.held.take().map_or_else(|| self.parser.stack.end(G::TRACKS_SPANS), |lookahead| lookahead.span);
                self.errors.push(ParseError::TooDeep { span });
                Err(GiveUp)
            }
        }
    }

    fn handle_action_error(
        &mut self,
        error: G::Error,
        span: G::Span,
        popped: Option<Extent<G::Span>>,
    ) -> Result<(), GiveUp> {
        self.errors.push(ParseError::Action { error, span });
        // The input is not to blame for the gap that the popped symbols leave, so that is mended in silence.
        (self.mending, self.quiet) = (None, QUIET_SHIFTS);
        if self.find_error_shift().is_none() && self.plan_repair() { Ok(()) } else { self.resynchronize(popped) }
    }

    fn handle_syntax_error(&mut self) -> Result<(), GiveUp> {
        let lookahead = self.lookahead();
        let (found, span) = (lookahead.class.terminal, lookahead.span.clone());
        if self.quiet == 0 {
            self.mending = (self.strategy == Strategy::Repair).then_some(self.errors.len());
            self.errors.push(ParseError::Syntax(self.parser.syntax_error(found, span)));
        }
        if self.plan_repair() {
            return Ok(());
        }

        let tables = self.parser.language.tables();
        if let Some(error) = tables.error_terminal() {
            match self.parser.advance(error) {
                Ok(Some(_)) => {}
                Ok(None) | Err(Setback::Refused) => {
                    self.parser.stack.top = tables.resolve(self.parser.stack.top, error)
                }
                Err(Setback::Failed { error, span, popped }) => return self.handle_action_error(error, span, popped),
                Err(Setback::TooDeep) => return self.handle(Setback::TooDeep),
            }
        }
        self.resynchronize(None)
    }

    /// A token gets one recovery, and before that one repair. After a further error it is dropped.
    fn chances(&self) -> u8 {
        if self.strategy == Strategy::Repair { 2 } else { 1 }
    }

    fn is_stuck(&self) -> bool {
        self.attempts > self.chances()
    }

    fn plan_repair(&mut self) -> bool {
        if self.strategy != Strategy::Repair || self.is_stuck() {
            return false;
        }
        if let Some(Lookahead { token: Some(token), span, .. }) = self.held.take() {
            self.source.put_back(token, span);
        }
        let Parser { language, stack, .. } = &mut *self.parser;
        let tables = language.tables();
        let tokens_so_far = self.source.pulled;
        let mut peek = |offset| match self.source.peek(offset) {
            None => Peek::Terminal(END),
            Some(Err(_)) => Peek::PassedOver,
            Some(Ok((token, _))) => match language.classify(token).terminal {
                terminal if terminal < tables.unknown_terminal() => Peek::Terminal(terminal),
                _ => Peek::PassedOver,
            },
        };
        let search = Search::new(&tables, States { under_top: stack.under_top(), top: stack.top }, &mut peek);
        let repair = self.planner.plan(search, tokens_so_far);
        repair.map(|steps| self.plan = steps).is_some()
    }

    /// Shifts `error` where the stack allows it, then drops tokens until one fits. `skipped` is what has been
    /// popped already.
    fn resynchronize(&mut self, skipped: Option<Extent<G::Span>>) -> Result<(), GiveUp> {
        let shift = self.find_error_shift();
        match shift.zip(self.parser.language.tables().error_terminal()) {
            Some(((popped, target), error)) => self.shift_error(popped, target, error, skipped)?,
            None if self.strategy == Strategy::Repair => {}
            None => return Err(GiveUp),
        }

        let mut must_drop = self.is_stuck();
        loop {
            let terminal = self.lookahead().class.terminal;
            if !must_drop && self.parser.fits(terminal) {
                self.attempts = self.chances();
                return Ok(());
            }
            let Some(span) = self.drop_token() else {
                // What the input lacks at its end is worth a search, if there has been none for it.
                let may_search = self.strategy == Strategy::Repair && self.attempts == 0;
                return if may_search { Ok(()) } else { Err(GiveUp) };
            };
            if shift.is_some() {
                self.stretch_error(span);
            }
            must_drop = false;
        }
    }

    fn find_error_shift(&self) -> Option<(usize, State)> {
        self.parser.probe.borrow_mut().find_error_shift(&self.parser.language.tables(), self.parser.states())
    }

    fn shift_error(
        &mut self,
        popped: usize,
        target: State,
        error: Terminal,
        skipped: Option<Extent<G::Span>>,
    ) -> Result<(), GiveUp> {
        self.mending = None;
        self.quiet = QUIET_SHIFTS;

        let tables = self.parser.language.tables();
        let states = self.parser.states();
        let (top, under_top) = (states.top, states.under_top.len());
        for index in (under_top + 1 - popped..under_top + 1).rev() {
            let state = if index == under_top { top } else { self.parser.stack.states[index] };
            G::discard(&mut self.parser.values, tables.value_stack(state));
        }
        let extent = match (self.parser.pop_symbols(popped), skipped) {
            (Some(first), Some(last)) => Some(Extent::covering(&[first, last])),
            (first, last) => first.or(last),
        };
        if !self.parser.stack.reserve(G::TRACKS_SPANS) {
            return self.handle(Setback::TooDeep);
        }
        self.parser.shift_made_up(target, error, extent);
        Ok(())
    }

    /// Makes the `error` on top of the stack cover a dropped token.
    fn stretch_error(&mut self, dropped: G::Span) {
        let stack = &mut self.parser.stack;
        match stack.extents.get_mut(stack.depth) {
            Some(extent) => *extent = Extent::covering(&[extent.clone(), Extent::of(dropped)]),
            None => stack.last = dropped,
        }
    }
}
