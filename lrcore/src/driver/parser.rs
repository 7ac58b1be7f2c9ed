//! The parser that users hold, and its fast path.

use super::error::{ParseError, TerminalName};
use super::input::{IntoToken, Position};
use super::language::{Class, Classify, Language};
use super::machine::{Halt, Machine};
use super::probe::{Probe, States};
use super::span::{Extent, Span};
use super::stack::Stack;
use super::tables::{END, State, Terminal};
use alloc::vec::Vec;
use core::cell::{OnceCell, RefCell};
use core::{fmt, mem};

const DEFAULT_MAX_DEPTH: usize = 1_000_000;

/// A parser for one entry point of the grammar `G`, which gives values of type `T`.
///
/// Each `pub rule` of a `grammar!` is a function that makes one. That allocates nothing, and a parser keeps its
/// stacks from one input to the next. If its values borrow from the input, it can be used again only while all
/// its inputs live; make a new one for each input instead.
///
/// | To | Call |
/// |---|---|
/// | stop at the first error | [`parse`](Self::parse) |
/// | go on through the grammar's `error` alternatives | [`recover`](Self::recover) |
/// | go on by mending the input | [`repair`](Self::repair) |
/// | hand over one token at a time | [`push`](Self::push), then [`finish`](Self::finish) |
///
/// ```
/// lrmacro::grammar! {
///     grammar Sum;
///     tokens char { digit @ '0'..='9' => DIGIT(digit: char), '+' => "+" }
///     pub rule sum -> u32 { digits:sep1<DIGIT, "+"> => digits.iter().filter_map(|d| d.to_digit(10)).sum() }
/// }
///
/// let mut parser: lrcore::Parser<Sum, u32> = Sum::sum();
/// assert_eq!(parser.parse("1+2".chars()), Ok(3));
///
/// let error = parser.parse("12".chars()).unwrap_err();
/// assert_eq!(error.to_string(), "expected `+` or end of input, found DIGIT");
/// assert_eq!(error.span(), Some(&(1..2)));
/// ```
pub struct Parser<G: Language, T> {
    pub(super) language: G,
    pub(super) values: G::Values,
    pub(super) stack: Stack<G::Span>,
    pub(super) start: State,
    pub(super) take_result: fn(&mut G::Values) -> T,
    pub(super) phase: Phase,
    /// How many items `push` has taken.
    pub(super) pushed: usize,
    pub(super) probe: RefCell<Probe>,
    /// What may be pushed next, once it has been asked for.
    pub(super) expected: OnceCell<Vec<TerminalName>>,
    /// The stack entries that the lookahead's reductions have overwritten, with their old contents.
    overwritten: Vec<(usize, State)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// The stacks are empty.
    Idle,
    /// Waiting for the next `push`.
    Open,
    /// In the middle of a move. Seen from outside, this means that an action has panicked.
    Busy,
}

/// Where the fast path stopped.
enum Stop<S, L> {
    Lexer(L, Option<S>),
    /// In a reduction that needs no lookahead.
    Settling(Halt),
    /// Before shifting a terminal. The other fields are what it takes to restore the stack as of the last shift.
    Advancing {
        halt: Halt,
        terminal: Terminal,
        span: S,
        top: State,
        depth: usize,
        overwritten: usize,
    },
    /// A rule wants the end marker.
    AtEnd,
}

/// Makes the parser of an entry point.
#[inline]
pub fn new_parser<G: Language, T>(language: G, start: State, take_result: fn(&mut G::Values) -> T) -> Parser<G, T> {
    Parser {
        language,
        values: G::no_values(),
        stack: Stack::new(start, DEFAULT_MAX_DEPTH),
        start,
        take_result,
        phase: Phase::Idle,
        pushed: 0,
        probe: RefCell::default(),
        expected: OnceCell::new(),
        overwritten: Vec::new(),
    }
}

impl<G: Language, T> Parser<G, T> {
    /// Limits the stack to `depth` symbols. The default is 1,000,000.
    ///
    /// The parser does not recurse, but code that walks or drops the tree usually does: a lower limit protects it
    /// from deeply nested input.
    #[must_use]
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.stack.max_depth = depth;
        self.stack.states.truncate(depth.max(self.stack.depth));
        self
    }

    /// The grammar's struct, whose fields are its parameters.
    pub fn context(&self) -> &G {
        &self.language
    }

    /// The grammar's struct, to change between tokens or inputs.
    pub fn context_mut(&mut self) -> &mut G {
        &mut self.language
    }

    /// Gives up the parser for the grammar's struct.
    pub fn into_context(self) -> G {
        self.language
    }

    /// Forgets the tokens that have been pushed, and drops their values. The context stays as it is.
    #[inline]
    pub fn reset(&mut self) {
        if self.phase != Phase::Idle {
            G::clear(&mut self.values);
            self.rewind();
        }
    }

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
        self.phase = Phase::Busy;
        let mut failure = None;
        let result = match self.run(tokens.into_iter(), &mut failure) {
            Stop::Advancing { halt: Halt::Accepted, .. } => return Ok(self.accept()),
            Stop::AtEnd if G::SHIFTS_END => {
                self.probe.get_mut().unchanged = 0;
                self.finish_open()
            }
            stop => Err(self.explain(stop, failure)),
        };
        self.reset();
        result
    }

    /// The fast path: it runs actions without first checking that the lookahead will be shifted.
    #[inline(never)]
    fn run<Token, Item>(
        &mut self,
        mut tokens: impl Iterator<Item = Item>,
        failure: &mut Option<(G::Error, G::Span)>,
    ) -> Stop<G::Span, Item::Error>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
    {
        // As a local, the stack stays in registers.
        let placeholder = Stack::new(self.start, self.stack.max_depth);
        let mut stack = mem::replace(&mut self.stack, placeholder);
        let tables = self.language.tables();
        let (language, values, log) = (&mut self.language, &mut self.values, &mut self.overwritten);
        let mut machine = Machine { tables: &tables, language, values, stack: &mut stack, failure };
        let mut position = 0;

        let stop = 'parse: loop {
            if let Err(halt) = machine.settle(|_, _| {}) {
                break Stop::Settling(halt);
            }
            let (token, span, class) = loop {
                let Some(item) = tokens.next() else {
                    break (None, machine.stack.end(G::TRACKS_SPANS), Class { terminal: END, arm: 0 });
                };
                position += 1;
                match item.into_token(Position(position - 1)) {
                    Ok((token, span)) => match machine.language.classify(&token) {
                        Class { terminal: Class::SKIP, .. } => {}
                        class => {
                            // Most tokens are shifted at once. They need none of what is saved below.
                            if let Some(target) = machine.shift_at_once(class.terminal) {
                                machine.shift(target, Extent::of(span), |_, _| {});
                                match G::shift_and_reduce(&mut machine, token, class.arm) {
                                    Ok(()) => continue 'parse,
                                    Err(halt) => break 'parse Stop::Settling(halt),
                                }
                            }
                            break (Some(token), span, class);
                        }
                    },
                    Err((error, span)) => break 'parse Stop::Lexer(error, span),
                }
            };

            let (terminal, top, depth) = (class.terminal, machine.stack.top, machine.stack.depth);
            let mut overwritten = 0;
            let advanced = machine.advance(terminal, |index, state| {
                if index < depth {
                    log.truncate(overwritten);
                    log.push((index, state));
                    overwritten += 1;
                }
            });
            let halt = match advanced {
                Ok(_) if G::SHIFTS_END && terminal == END => break Stop::AtEnd,
                Ok(target) if machine.stack.reserve(G::TRACKS_SPANS) => {
                    machine.shift(target, Extent::of(span), |_, _| {});
                    if let Some(token) = token {
                        G::shift(machine.values, token, class.arm);
                    }
                    continue;
                }
                Ok(_) => Halt::TooDeep,
                Err(halt) => halt,
            };
            break Stop::Advancing { halt, terminal, span, top, depth, overwritten };
        };
        // Only the end of the last token matters, and saying so saves keeping its start.
        stack.last = stack.last.after();
        self.stack = stack;
        stop
    }

    #[cold]
    fn explain<L>(
        &mut self,
        stop: Stop<G::Span, L>,
        failure: Option<(G::Error, G::Span)>,
    ) -> ParseError<G::Span, G::Error, L> {
        let span = match stop {
            Stop::Lexer(error, span) => return ParseError::Lexer { error, span },
            Stop::Settling(halt) => {
                debug_assert!(matches!(halt, Halt::Failed(_) | Halt::TooDeep));
                self.stack.end(G::TRACKS_SPANS)
            }
            Stop::AtEnd => unreachable!("no rule uses the end marker"),
            Stop::Advancing { terminal, span, top, depth, overwritten, .. } => {
                for &(index, state) in self.overwritten[..overwritten].iter().rev() {
                    self.stack.states[index] = state;
                }
                let states = States { under_top: &self.stack.states[..depth], top };
                let (tables, probe) = (self.language.tables(), self.probe.get_mut());
                probe.unchanged = 0;
                // Whatever went wrong on the way to refusing a token, the token is the error.
                if !probe.fits(&tables, states, terminal) {
                    return ParseError::Syntax(probe.syntax_error(&tables, states, terminal, span));
                }
                span
            }
        };
        match failure {
            Some((error, span)) => ParseError::Action { error, span },
            None => ParseError::TooDeep { span },
        }
    }

    #[inline]
    pub(super) fn accept(&mut self) -> T {
        let result = (self.take_result)(&mut self.values);
        self.rewind();
        result
    }

    #[inline]
    fn rewind(&mut self) {
        (self.stack.top, self.stack.depth, self.stack.last) = (self.start, 0, G::Span::default());
        self.probe.get_mut().unchanged = 0;
        self.expected.take();
        self.pushed = 0;
        self.phase = Phase::Idle;
    }
}

impl<G: Language, T> fmt::Debug for Parser<G, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("depth", &self.stack.depth).finish_non_exhaustive()
    }
}
