//! The main loop, behind `parse`.
//!
//! It is *optimistic*: it runs actions without first checking that the lookahead will be shifted. To report an exact
//! error all the same, it notes what it takes to get back the states as of the last shift.

use super::direct::{Ahead, Broken, Cursor, Entry};
use super::error::ParseError;
use super::fork::{scouting::Scouted, scouts::Scouting};
use super::input::{Input, IntoToken};
use super::language::{Actions, Class, Classify, Language};
use super::machine::{Halt, Machine};
use super::parser::{Parser, Phase};
use super::probe::fits_at_a_glance;
use super::readings::Reading;
use super::span::Span;
use super::stack::{Stack, States};
use super::tables::{END, State, Tables, Terminal};
use alloc::{boxed::Box, vec::Vec};
use core::convert::Infallible;
use core::mem;
use core::ops::ControlFlow;

/// The stack as of the last shift, given the entries that reductions have overwritten since.
#[derive(Clone, Copy)]
struct Checkpoint {
    top: State,
    depth: usize,
    overwritten: usize,
}

/// Why the loop ended.
enum Stop<Token, S, L> {
    Lexer(L, Option<S>),
    /// In a reduction that needs no lookahead. It has the span of the lookahead, if there is one all the same.
    Settling(Option<S>),
    /// Before shifting a terminal. That includes accepting.
    Advancing {
        halt: Halt,
        terminal: Terminal,
        span: S,
        checkpoint: Checkpoint,
    },
    /// A rule wants the end marker.
    AtEnd,
    /// A glance at the stack does not settle how to read this compound.
    Undecided(Token, S, Class),
    /// A fork needs the graph. The scouts have taken all before this token, or before the end of input.
    Forked(Option<(Token, S, Class)>, Checkpoint),
    /// The token starts a goal of direct code.
    Direct(Entry, (Token, S, Class)),
}

type Failure<G> = Option<(<G as Actions>::Error, <G as Actions>::Span)>;
type Parsed<G, T, L> = Result<T, ParseError<<G as Actions>::Span, <G as Actions>::Error, L>>;

/// The textbook's loop: read a terminal, reduce while the table says so, shift.
#[inline(always)]
fn shift_reduce<G: Classify<Token>, Token, Item: IntoToken<Token, G::Span>>(
    machine: &mut Machine<'_, G>,
    input: &mut Input<impl Iterator<Item = Item>>,
    overwritten: &mut Vec<(usize, State)>,
    scouting: &mut Option<Box<Scouting<G::Span>>>,
    (mut ahead, mut may_enter): (Ahead<Token, G::Span>, bool),
) -> Result<Infallible, Stop<Token, G::Span, Item::Error>> {
    loop {
        machine.settle(|_, _| {}).map_err(|_| Stop::Settling(ahead.span()))?;
        let (token, span, class) = match read(machine, input, mem::replace(&mut ahead, Ahead::Unread))? {
            // Most tokens take the quick shift, and need no checkpoint.
            Some((token, span, class)) => match machine.shift_at_once(class.terminal) {
                Some(target) => {
                    if let Some(entry) = entry(machine, class, &mut may_enter) {
                        return Err(Stop::Direct(entry, (token, span, class)));
                    }
                    machine.shift_token(target, span, class.reading, |_, _| {});
                    G::shift_and_reduce(machine, token, class.reading).map_err(|_| Stop::Settling(None))?;
                    continue;
                }
                None => (Some(token), span, class),
            },
            None => (None, machine.stack.end(G::TRACKS_SPANS), Class::END),
        };

        let target = match reduce(machine, class.terminal, overwritten) {
            Ok(target) => target,
            Err((Halt::Forked, checkpoint)) if G::FORKS => {
                match machine.scout(
                    scouting.get_or_insert_with(new_scouting),
                    token.map(|token| (token, span, class)),
                    input,
                ) {
                    Scouted::Replayed(Ok(())) => continue,
                    Scouted::Replayed(Err(_)) => return Err(Stop::Settling(None)),
                    Scouted::Lexer(error, span) => return Err(Stop::Lexer(error, span)),
                    Scouted::GaveUp(next) => return Err(Stop::Forked(next, checkpoint)),
                }
            }
            Err((halt, checkpoint)) => {
                return Err(Stop::Advancing { halt, terminal: class.terminal, span, checkpoint });
            }
        };
        let Some(token) = token else { return Err(Stop::AtEnd) };
        if let Some(entry) = entry(machine, class, &mut may_enter) {
            return Err(Stop::Direct(entry, (token, span, class)));
        }
        machine.shift_token(target, span, class.reading, |_, _| {});
        G::shift(machine.values, token, class.reading);
    }
}

/// The goal that a token starts, when it is about to be shifted. One that has just been given back gets none.
#[inline(always)]
fn entry<G: Language>(machine: &Machine<'_, G>, class: Class, may_enter: &mut bool) -> Option<Entry> {
    let may = G::DIRECT && mem::replace(may_enter, true);
    may.then(|| machine.tables.entry::<G>(machine.stack.top, class.terminal)).flatten()
}

/// The loop, and direct code for each goal that it comes to.
#[inline(always)]
fn with_direct_code<G: Classify<Token>, Token, Item: IntoToken<Token, G::Span>>(
    cursor: &mut Cursor<'_, G, Token, impl Iterator<Item = Item>>,
    stack: &mut Stack<G::Span>,
    overwritten: &mut Vec<(usize, State)>,
    scouting: &mut Option<Box<Scouting<G::Span>>>,
) -> Stop<Token, G::Span, Item::Error> {
    let (tables, mut resumed) = (cursor.language.tables(), (Ahead::Unread, true));
    loop {
        let (language, values, failure) = (&mut *cursor.language, &mut *cursor.values, &mut *cursor.failure);
        let mut machine = Machine { tables: &tables, language, values, stack, failure };
        let Err(stop) = shift_reduce(&mut machine, &mut cursor.input, overwritten, scouting, resumed);
        let Stop::Direct(entry, first) = stop else { return stop };
        resumed = match cursor.enter(stack, entry, first) {
            Ok(resumed) => resumed,
            Err(Broken::Lexer(error, span)) => return Stop::Lexer(error, span),
            Err(Broken::Action) => return Stop::Settling(None),
        };
    }
}

#[cold]
fn new_scouting<S: Default>() -> Box<Scouting<S>> {
    Box::default()
}

/// The next token that is not skipped, with the terminal that it is read as.
#[inline(always)]
#[allow(clippy::type_complexity)]
fn read<G: Classify<Token>, Token, Item: IntoToken<Token, G::Span>>(
    machine: &mut Machine<'_, G>,
    input: &mut Input<impl Iterator<Item = Item>>,
    mut ahead: Ahead<Token, G::Span>,
) -> Result<Option<(Token, G::Span, Class)>, Stop<Token, G::Span, Item::Error>> {
    loop {
        let (token, span, mut class) = match mem::replace(&mut ahead, Ahead::Unread) {
            Ahead::Token(token, span, class) if G::DIRECT => (token, span, class),
            Ahead::End if G::DIRECT => return Ok(None),
            _ => {
                let Some(lexed) = input.next() else { return Ok(None) };
                let (token, span) = lexed.map_err(|(error, span)| Stop::Lexer(error, span))?;
                let class = machine.language.classify(machine.values, &token);
                (token, span, class)
            }
        };
        if G::HAS_COMPOUNDS && class.terminal != Class::SKIP && machine.tables.is_compound(class.terminal) {
            match choose_at_a_glance(machine.tables, machine.stack.states(), class) {
                Some(chosen) => class = chosen,
                None => return Err(Stop::Undecided(token, span, class)),
            }
        }
        if class.terminal != Class::SKIP {
            return Ok(Some((token, span, class)));
        }
    }
}

/// The reading of a compound, if short dry runs find one and it has at most one terminal.
#[inline(always)]
fn choose_at_a_glance(tables: &Tables, states: States<'_>, compound: Class) -> Option<Class> {
    for reading in tables.readings(compound.terminal) {
        let Some(terminal) = reading.first(tables) else { return Some(Class { terminal: Class::SKIP, ..compound }) };
        if fits_at_a_glance(tables, states, terminal)? {
            let is_refused = |other: Reading| {
                other.first(tables).and_then(|first| fits_at_a_glance(tables, states, first)) == Some(false)
            };
            let is_alone = !tables.has_forks() || tables.equals(compound.terminal, &reading).all(is_refused);
            return (reading.len() == 1 && is_alone)
                .then_some(Class { terminal, reading: compound.reading + reading.index });
        }
    }
    None
}

/// Makes the reductions that `terminal` calls for, and room for it. Returns the state to shift to.
#[inline(always)]
fn reduce<G: Language>(
    machine: &mut Machine<'_, G>,
    terminal: Terminal,
    overwritten: &mut Vec<(usize, State)>,
) -> Result<State, (Halt, Checkpoint)> {
    let mut checkpoint = Checkpoint { top: machine.stack.top, depth: machine.stack.depth, overwritten: 0 };
    let advanced = machine.advance(terminal, |index, state| {
        if index < checkpoint.depth {
            overwritten.truncate(checkpoint.overwritten);
            overwritten.push((index, state));
            checkpoint.overwritten += 1;
        }
    });
    match advanced {
        Ok(target) if machine.stack.reserve(G::TRACKS_SPANS) => Ok(target),
        Ok(_) => Err((Halt::TooDeep, checkpoint)),
        Err(halt) => Err((halt, checkpoint)),
    }
}

impl<G: Language, T> Parser<G, T> {
    /// Parses a whole input, and stops at the first error. [`IntoToken`] lists the forms that `tokens` may have.
    ///
    /// # Errors
    /// On a syntax error, an error from an action or the lexer, or input that is nested too deeply.
    #[allow(clippy::type_complexity)]
    pub fn parse<Token, Item>(
        &mut self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Result<T, ParseError<G::Span, G::Error, Item::Error>>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
    {
        self.reset();
        let mut input = Input::new(tokens.into_iter());
        let result = loop {
            self.phase = Phase::Busy;
            let mut failure = None;
            let (stop, rest) = self.run(input, &mut failure);
            // The loop keeps no account of what it changes.
            self.probe.get_mut().unchanged = 0;
            let taken = match stop {
                Stop::Advancing { halt: Halt::Accepted, .. } => return Ok(self.accept()),
                Stop::AtEnd if G::SHIFTS_END => break self.finish_open(),
                Stop::Undecided(token, span, class) if G::HAS_COMPOUNDS => self.take(token, span, class).map(|()| None),
                Stop::Forked(next, checkpoint) if G::FORKS => self.begin_fork(next, checkpoint),
                stop => break Err(self.explain(stop, failure)),
            };
            match (taken.transpose(), rest) {
                (Some(result), _) => break result,
                (None, Some(rest)) => match self.go_stepwise(rest) {
                    ControlFlow::Continue(rest) => input = rest,
                    ControlFlow::Break(result) => break result,
                },
                (None, None) => unreachable!("a grammar that stops so gets its input back"),
            }
        };
        self.reset();
        result
    }

    /// Runs the loop on a *local stack*, which stays in registers, as the input does unless it is wanted back.
    #[inline(never)]
    #[allow(clippy::type_complexity)]
    fn run<Token, Item, I>(
        &mut self,
        mut input: Input<I>,
        failure: &mut Failure<G>,
    ) -> (Stop<Token, G::Span, Item::Error>, Option<Input<I>>)
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
        I: Iterator<Item = Item>,
    {
        let placeholder = Stack::new(self.start, self.stack.max_depth);
        let mut stack = mem::replace(&mut self.stack, placeholder);
        let (language, values) = (&mut self.language, &mut self.values);
        let (overwritten, scouting) = (&mut self.overwritten, &mut self.scouting);
        let stop = if G::DIRECT {
            let mut cursor = Cursor::new(language, values, failure, &mut self.spilled, input);
            let stop = with_direct_code(&mut cursor, &mut stack, overwritten, scouting);
            input = cursor.input;
            stop
        } else {
            let tables = language.tables();
            let mut machine = Machine { tables: &tables, language, values, stack: &mut stack, failure };
            let Err(stop) = shift_reduce(&mut machine, &mut input, overwritten, scouting, (Ahead::Unread, false));
            stop
        };
        // Only the end of the last token matters, and saying so saves keeping its start.
        stack.last = stack.last.after();
        self.stack = stack;
        (stop, (G::HAS_COMPOUNDS || G::FORKS).then_some(input))
    }

    /// Gives the result if that was the end of input.
    fn begin_fork<Token, L>(
        &mut self,
        next: Option<(Token, G::Span, Class)>,
        checkpoint: Checkpoint,
    ) -> Parsed<G, Option<T>, L>
    where
        G: Classify<Token>,
    {
        self.relieve_scouts().map_err(|(setback, span)| self.give_up(setback, END, span))?;
        let (token, span, class) =
            next.map_or_else(|| (None, self.end(), Class::END), |(token, span, class)| (Some(token), span, class));
        let taken = match token {
            Some(token) if self.is_forked => self.take(token, span.clone(), class).map(|()| None),
            Some(token) => self.take_in_fork(token, span.clone(), class, 0..1).map(|()| None),
            None => self.finish_open().map(Some),
        };
        // What was expected is known only as of the last shift.
        let stop = Stop::<Token, _, _>::Advancing { halt: Halt::Refused, terminal: class.terminal, span, checkpoint };
        match taken {
            Err(ParseError::Syntax(_)) if !self.is_forked => Err(self.explain(stop, None)),
            taken => taken,
        }
    }

    /// Parses as `push` would while a fork is open, or while the probe has something to remember: the loop would make
    /// it forget, and walk a deep stack again for each compound.
    fn go_stepwise<Token, Item, I>(&mut self, mut input: Input<I>) -> ControlFlow<Parsed<G, T, Item::Error>, Input<I>>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
        I: Iterator<Item = Item>,
    {
        while self.is_forked || self.probe.get_mut().remembers() {
            // The lexer or a guard may panic.
            self.phase = Phase::Busy;
            let taken = match input.next() {
                None => return ControlFlow::Break(self.admit(END, &self.end()).and_then(|()| self.finish_open())),
                Some(Err((error, span))) => Err(ParseError::Lexer { error, span }),
                Some(Ok((token, span))) => {
                    let class = self.language.classify(&mut self.values, &token);
                    self.admit(class.terminal, &span).and_then(|()| self.take(token, span, class))
                }
            };
            if let Err(error) = taken {
                return ControlFlow::Break(Err(error));
            }
        }
        ControlFlow::Continue(input)
    }

    /// Refuses a terminal as the loop does, after its reductions. Which actions run must not depend on what the probe
    /// remembers, since direct code asks it less.
    fn admit<L>(&mut self, terminal: Terminal, span: &G::Span) -> Parsed<G, (), L> {
        if self.is_forked
            || terminal == Class::SKIP
            || self.language.tables().is_compound(terminal)
            || self.fits(terminal)
        {
            return Ok(());
        }
        let error = self.syntax_error(terminal, span.clone());
        self.phase = Phase::Busy;
        _ = self.with_machine(&mut None, |machine, _| machine.advance(terminal, |_, _| {}));
        Err(ParseError::Syntax(error))
    }

    #[cold]
    fn explain<Token, L>(
        &mut self,
        stop: Stop<Token, G::Span, L>,
        failure: Failure<G>,
    ) -> ParseError<G::Span, G::Error, L> {
        let span = match stop {
            Stop::Lexer(error, span) => return ParseError::Lexer { error, span },
            Stop::Settling(span) => span.unwrap_or_else(|| self.stack.end(G::TRACKS_SPANS)),
            Stop::AtEnd | Stop::Undecided(..) | Stop::Forked(..) | Stop::Direct(..) => {
                unreachable!("the grammar does not stop so")
            }
            Stop::Advancing { terminal, span, checkpoint, .. } => {
                for &(index, state) in self.overwritten[..checkpoint.overwritten].iter().rev() {
                    self.stack.states[index] = state;
                }
                let states = States { under_top: &self.stack.states[..checkpoint.depth], top: checkpoint.top };
                let (tables, probe) = (self.language.tables(), self.probe.get_mut());
                // Whatever went wrong on the way to refusing a token, the token is the error.
                if !probe.fits(&tables, states, terminal, Self::JUDGE) {
                    return ParseError::Syntax(probe.syntax_error(&tables, states, terminal, span, Self::JUDGE));
                }
                span
            }
        };
        match failure {
            Some((error, span)) => ParseError::Action { error, span },
            None => ParseError::TooDeep { span },
        }
    }
}
