//! Parsing one token at a time. No action runs until the token is known to fit, so a refusal changes nothing.

use super::error::{Ambiguity, ParseError, SyntaxError};
use super::fork::reduce::Fed;
use super::input::{IntoToken, Position};
use super::language::{Class, Classify, Language};
use super::machine::{Halt, Machine};
use super::name::TerminalName;
use super::parser::{Parser, Phase};
use super::probe::Probe;
use super::readings::Reading;
use super::span::Extent;
use super::stack::States;
use super::tables::{END, State, Terminal};
use core::ops::Range;

/// The end of input never runs out, so a Yacc rule that repeats the end marker would shift it for ever.
pub(crate) const MAX_END_SHIFTS: usize = 64;

/// Why a step did not complete.
pub(super) enum Setback<G: Language> {
    /// The terminal does not fit.
    Refused,
    /// An action failed. Its symbols have been popped.
    Failed {
        error: G::Error,
        span: G::Span,
        popped: Option<Extent<G::Span>>,
    },
    TooDeep,
    /// One stack is left of a fork, which is still open.
    Ambiguous(Ambiguity<G::Span>),
}

/// What the parser will do with a token, before it has moved.
pub(super) enum Decision {
    Skip,
    /// Its terminal, which may yet be refused. For a compound, also the reading, all of which fits.
    Shift(Class, Option<Reading>),
    /// A fork is open, or has to be opened, and gets these readings.
    Fork(Range<u32>),
    Refuse,
}

impl<G: Language, T> Parser<G, T> {
    /// Parses one more token, in any of the forms of [`IntoToken`].
    ///
    /// # Errors
    /// After a syntax error or a lexer error the parser is as it was, and takes another token. After an action's
    /// error, or input that is nested too deeply, it starts afresh.
    ///
    /// ```
    /// # lrmacro::grammar! {
    /// #     grammar Nest;
    /// #     tokens char { '(' => "(", ')' => ")" }
    /// #     pub rule depth -> u32 { => 0, "(" inner:depth ")" => inner + 1 }
    /// # }
    /// let mut parser = Nest::depth();
    /// parser.push('(')?;
    /// assert!(parser.finish().is_err(), "a REPL would ask for another line");
    /// assert!(parser.expected().iter().any(|terminal| terminal.name() == ")"));
    /// parser.push(')')?;
    /// assert_eq!(parser.finish()?, 1);
    /// # Ok::<(), lrcore::ParseError>(())
    /// ```
    #[allow(clippy::type_complexity)]
    pub fn push<Token, Item>(&mut self, token: Item) -> Result<(), ParseError<G::Span, G::Error, Item::Error>>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
    {
        self.open()?;
        let lexed = token.into_token(Position(self.pushed));
        let (token, span) = lexed.map_err(|(error, span)| ParseError::Lexer { error, span })?;
        let class = self.language.classify(&mut self.values, &token);
        self.take(token, span, class)?;
        self.pushed += 1;
        Ok(())
    }

    /// Ends the input that was pushed. The parser is then ready for another.
    ///
    /// # Errors
    /// If the input is unfinished, the error is a syntax error and the parser is as it was: push more, or
    /// [`reset`](Self::reset) it. After any other error it starts afresh.
    pub fn finish(&mut self) -> Result<T, ParseError<G::Span, G::Error>> {
        self.open()?;
        self.finish_open()
    }

    /// Exactly what may come next, in the order of [`SyntaxError::expected`].
    pub fn expected(&self) -> &[TerminalName] {
        let (tables, at_start) = (self.language.tables(), States { under_top: &[], top: self.start });
        self.expected.get_or_init(|| match self.phase {
            Phase::Idle => self.probe.lock().expected(&tables, at_start, Self::JUDGE),
            Phase::Open => self.probe.lock().expected(&tables, self.stack.states(), Self::JUDGE),
            // A panic may have left a fork open in the parser's own.
            Phase::Busy => Probe::default().expected(&tables, at_start, Self::JUDGE),
        })
    }

    /// Whether several stacks live.
    #[doc(hidden)]
    pub fn __is_forked(&self) -> bool {
        self.is_forked
    }

    /// Parses a token that has been classified. After a syntax error the parser is as it was.
    #[inline(always)]
    pub(super) fn take<Token, L>(
        &mut self,
        token: Token,
        span: G::Span,
        class: Class,
    ) -> Result<(), ParseError<G::Span, G::Error, L>>
    where
        G: Classify<Token>,
    {
        let (chosen, reading) = match self.decide(class) {
            Decision::Skip => return Ok(()),
            Decision::Shift(chosen, reading) => (chosen, reading),
            Decision::Fork(readings) if G::FORKS => return self.take_in_fork(token, span, class, readings),
            Decision::Refuse | Decision::Fork(_) => return Err(self.give_up(Setback::Refused, class.terminal, span)),
        };
        self.phase = Phase::Busy;
        let target = match self.make_way(chosen.terminal) {
            Ok(target) => target.unwrap_or_else(|| unreachable!("only the end marker is accepted")),
            Err(setback) => {
                // Before the values, as in the loop of `parse`.
                drop(token);
                return Err(self.give_up(setback, class.terminal, span));
            }
        };
        if let Err(setback) = self.shift_token(target, (token, span), chosen.reading, reading) {
            return Err(self.give_up(setback, class.terminal, self.end()));
        }
        self.settle_or_give_up()
    }

    #[inline]
    pub(super) fn take_in_fork<Token, L>(
        &mut self,
        token: Token,
        span: G::Span,
        class: Class,
        readings: Range<u32>,
    ) -> Result<(), ParseError<G::Span, G::Error, L>>
    where
        G: Classify<Token>,
    {
        self.phase = Phase::Busy;
        if let Err(setback) = self.feed_fork(class.terminal, readings) {
            return Err(self.give_up(setback, class.terminal, span));
        }
        self.hold(token, span, class);
        self.try_to_end_fork(false).map_err(|setback| self.give_up(setback, END, self.end()))?;
        self.phase = Phase::Open;
        Ok(())
    }

    pub(super) fn finish_open<L>(&mut self) -> Result<T, ParseError<G::Span, G::Error, L>> {
        self.phase = Phase::Busy;
        let span = self.end();
        self.end_input().map_err(|setback| self.give_up(setback, END, span))
    }

    pub(super) fn end_input(&mut self) -> Result<T, Setback<G>> {
        for _ in 0..MAX_END_SHIFTS {
            if G::FORKS && matches!(self.decide(Class::END), Decision::Fork(_)) {
                let fed = self.feed_made_up(END, None)?;
                self.try_to_end_fork(false)?;
                match fed {
                    Fed::Accepted => return Ok(self.accept()),
                    _ => continue,
                }
            }
            let Some(target) = self.make_way(END)? else { return Ok(self.accept()) };
            self.shift_made_up(target, END, None);
            self.settle()?;
        }
        Err(Setback::Refused)
    }

    #[inline]
    fn open<L>(&mut self) -> Result<(), ParseError<G::Span, G::Error, L>> {
        self.expected.take();
        if self.phase == Phase::Open {
            return Ok(());
        }
        self.reset();
        self.phase = Phase::Busy;
        self.settle_or_give_up()
    }

    #[inline]
    fn settle_or_give_up<L>(&mut self) -> Result<(), ParseError<G::Span, G::Error, L>> {
        self.settle().map_err(|setback| self.give_up(setback, END, self.end()))?;
        self.phase = Phase::Open;
        Ok(())
    }

    #[cold]
    pub(super) fn give_up<L>(
        &mut self,
        setback: Setback<G>,
        found: Terminal,
        span: G::Span,
    ) -> ParseError<G::Span, G::Error, L> {
        let error = match setback {
            Setback::Refused => {
                self.phase = Phase::Open;
                return ParseError::Syntax(self.syntax_error(found, span));
            }
            Setback::Failed { error, span, .. } => ParseError::Action { error, span },
            Setback::TooDeep => ParseError::TooDeep { span },
            Setback::Ambiguous(ambiguity) => ambiguity.into_error(),
        };
        self.reset();
        error
    }

    pub(super) fn syntax_error(&self, found: Terminal, span: G::Span) -> SyntaxError<G::Span> {
        self.probe.lock().syntax_error(&self.language.tables(), self.stack.states(), found, span, Self::JUDGE)
    }

    /// Outside a fork.
    #[inline(always)]
    pub(super) fn fits(&mut self, terminal: Terminal) -> bool {
        self.probe.get_mut().fits(&self.language.tables(), self.stack.states(), terminal, Self::JUDGE)
    }

    #[inline(always)]
    pub(super) fn decide(&mut self, class: Class) -> Decision {
        if class.terminal == Class::SKIP {
            Decision::Skip
        } else if G::HAS_COMPOUNDS && self.language.tables().is_compound(class.terminal) {
            self.choose_reading(class)
        } else if G::FORKS
            && (self.is_forked
                || self.probe.get_mut().forks(&self.language.tables(), self.stack.states(), class.terminal))
        {
            Decision::Fork(0..1)
        } else {
            Decision::Shift(class, None)
        }
    }

    fn choose_reading(&mut self, compound: Class) -> Decision {
        let (tables, states, probe) = (self.language.tables(), self.stack.states(), self.probe.get_mut());
        let (token, mut forks) = (compound.terminal, G::FORKS && self.is_forked);
        let chosen = tables.choose(token, |terminal| {
            forks |= G::FORKS && probe.forks(&tables, states, terminal);
            if forks {
                Self::JUDGE(probe, &tables, states, terminal).fits
            } else {
                probe.fits(&tables, states, terminal, Self::JUDGE)
            }
        });
        let Some(reading) = chosen else { return Decision::Refuse };
        let Some(terminal) = reading.first(&tables) else { return Decision::Skip };
        if forks {
            return Decision::Fork(reading.index..u32::MAX);
        }
        let fits =
            |other: &Reading| other.first(&tables).is_some_and(|first| probe.fits(&tables, states, first, Self::JUDGE));
        if let Some(last) = G::FORKS.then(|| tables.equals(token, &reading).filter(fits).last()).flatten() {
            return Decision::Fork(reading.index..last.index + 1);
        }
        match (reading.len() > 1).then(|| probe.first_misfit(&tables, states, reading.pieces(&tables))).flatten() {
            Some(verdict) if verdict.forks => Decision::Fork(reading.index..reading.index + 1),
            Some(_) => Decision::Refuse,
            None => Decision::Shift(Class { terminal, reading: compound.reading + reading.index }, Some(reading)),
        }
    }

    /// Shifts a token for which way has been made: its first terminal, and then any others of its reading.
    #[inline(always)]
    pub(super) fn shift_token<Token>(
        &mut self,
        target: State,
        (token, span): (Token, G::Span),
        number: u32,
        reading: Option<Reading>,
    ) -> Result<(), Setback<G>>
    where
        G: Classify<Token>,
    {
        let shift = |parser: &mut Self, target, span| {
            parser.with_machine(&mut None, |machine, unchanged| {
                machine.shift_token(target, span, number, lowering(unchanged))
            });
        };
        G::shift(&mut self.values, token, number);
        let Some(reading) = reading.filter(|_| G::HAS_COMPOUNDS) else {
            shift(self, target, span);
            return Ok(());
        };
        shift(self, target, span.clone());
        for (piece, terminal) in (0..).zip(reading.pieces(&self.language.tables())).skip(1) {
            self.settle()?;
            let target = self.advance(terminal)?.ok_or(Setback::Refused)?;
            G::shift_piece(&mut self.values, number, piece);
            shift(self, target, span.clone());
        }
        Ok(())
    }

    /// If `terminal` fits, makes its reductions and room for it. Returns the state to shift to, or none on accepting.
    #[inline]
    pub(super) fn make_way(&mut self, terminal: Terminal) -> Result<Option<State>, Setback<G>> {
        if let Some(target) = self.with_machine(&mut None, |machine, _| machine.shift_at_once(terminal)) {
            return Ok(Some(target));
        }
        if !self.fits(terminal) {
            return Err(Setback::Refused);
        }
        self.advance(terminal)
    }

    /// As [`make_way`](Self::make_way), but makes the reductions even if the terminal is then refused.
    pub(super) fn advance(&mut self, terminal: Terminal) -> Result<Option<State>, Setback<G>> {
        let mut failure = None;
        match self.with_machine(&mut failure, |machine, unchanged| machine.advance(terminal, lowering(unchanged))) {
            Ok(target) if self.stack.reserve(G::TRACKS_SPANS) => Ok(Some(target)),
            Ok(_) => Err(Setback::TooDeep),
            Err(Halt::Accepted) => Ok(None),
            Err(halt) => Err(self.setback(halt, failure)),
        }
    }

    /// Shifts a terminal that no token stands for. It is empty unless it has an `extent`.
    pub(super) fn shift_made_up(&mut self, target: State, terminal: Terminal, extent: Option<Extent<G::Span>>) {
        self.language.insert(&mut self.values, terminal);
        let extent = extent.unwrap_or_else(|| Extent::empty_after(&self.end()));
        self.with_machine(&mut None, |machine, unchanged| machine.shift(target, extent, lowering(unchanged)));
    }

    #[inline(always)]
    pub(super) fn settle(&mut self) -> Result<(), Setback<G>> {
        let is_due = self.language.tables().eager_reduction(self.stack.top).is_some() && !(G::FORKS && self.is_forked);
        if is_due { self.reduce_eagerly() } else { Ok(()) }
    }

    fn reduce_eagerly(&mut self) -> Result<(), Setback<G>> {
        let mut failure = None;
        let settled = self.with_machine(&mut failure, |machine, unchanged| machine.settle(lowering(unchanged)));
        settled.map_err(|halt| self.setback(halt, failure))
    }

    /// Pops `count` symbols from the stack of states, and returns what they covered.
    pub(super) fn pop_symbols(&mut self, count: usize) -> Option<Extent<G::Span>> {
        let symbols = self.stack.depth + 1 - count..self.stack.depth + 1;
        self.stack.pop(count);
        (G::TRACKS_SPANS && count > 0).then(|| Extent::covering(&self.stack.extents[symbols]))
    }

    #[cold]
    pub(super) fn setback(&mut self, halt: Halt, failure: Option<(G::Error, G::Span)>) -> Setback<G> {
        match (halt, failure) {
            (Halt::Failed(reduction), Some((error, span))) => {
                let popped = self.pop_symbols(self.language.tables().length(reduction));
                Setback::Failed { error, span, popped }
            }
            (Halt::TooDeep, _) => Setback::TooDeep,
            _ => Setback::Refused,
        }
    }

    #[inline(always)]
    pub(super) fn with_machine<R>(
        &mut self,
        failure: &mut Option<(G::Error, G::Span)>,
        moves: impl FnOnce(&mut Machine<'_, G>, &mut usize) -> R,
    ) -> R {
        let tables = self.language.tables();
        let (language, values, stack) = (&mut self.language, &mut self.values, &mut self.stack);
        moves(&mut Machine { tables: &tables, language, values, stack, failure }, &mut self.probe.get_mut().unchanged)
    }
}

/// A journal that keeps the lowest index written.
#[inline(always)]
pub(super) fn lowering(unchanged: &mut usize) -> impl FnMut(usize, State) {
    |index, _| *unchanged = index.min(*unchanged)
}
