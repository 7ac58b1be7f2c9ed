//! The parser that users hold.

use super::direct::Spilled;
use super::fork::{graph::ItemId, scouts::Scouting};
use super::held::{HeldTokens, Matter};
use super::language::Language;
use super::name::TerminalName;
use super::probe::{Judge, Probe};
use super::sharing::{Lock, Once};
use super::span::Span;
use super::stack::Stack;
use super::tables::State;
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

const DEFAULT_MAX_DEPTH: usize = 1_000_000;

/// A parser for one entry point of the grammar `G`, which gives values of type `T`.
///
/// It is `Clone` and `Send`, and with the `std` feature also `Sync`, if `G` and the values of its symbols are.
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
    pub(crate) stack: Stack<G::Span>,
    pub(crate) start: State,
    pub(super) take_result: fn(&mut G::Values) -> T,
    pub(super) phase: Phase,
    /// How many items `push` has taken.
    pub(super) pushed: usize,
    pub(super) probe: Lock<Probe>,
    /// What may be pushed next, once it has been asked for.
    pub(super) expected: Once<Vec<TerminalName>>,
    /// The stack entries that the lookahead's reductions have overwritten, with their old contents.
    pub(super) overwritten: Vec<(usize, State)>,
    /// While it is, `stack` and `values` are as they were when the fork began.
    pub(super) is_forked: bool,
    pub(super) held: HeldTokens<G::Span>,
    /// Scratch space for ending a fork.
    pub(super) edges: Vec<ItemId>,
    pub(super) scouting: Option<Box<Scouting<G::Span>>>,
    /// Scratch space for direct code.
    pub(super) spilled: Vec<Spilled<G::Span>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// The stacks are empty.
    Idle,
    /// Waiting for the next `push`.
    Open,
    /// In the middle of a move. Seen from outside, this means that the user's code has panicked.
    Busy,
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
        probe: Lock::default(),
        expected: Once::new(),
        overwritten: Vec::new(),
        is_forked: false,
        held: HeldTokens::default(),
        edges: Vec::new(),
        scouting: None,
        spilled: Vec::new(),
    }
}

impl<G: Language, T> Parser<G, T> {
    pub(super) const JUDGE: Judge = if G::FORKS { Probe::verdict_with_forks } else { Probe::verdict };

    /// Limits the stack to `depth` symbols. The default is 1,000,000.
    ///
    /// The parser's use of the native stack is bounded, but code that walks or drops the tree usually recurses: a lower
    /// limit protects it from deeply nested input. It also scales the bound on a fork's memory, which is about 1 KB for each symbol.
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
            if G::FORKS {
                self.is_forked = false;
                self.held.clear();
                self.probe.get_mut().graph().close();
            }
            self.rewind();
        }
    }

    /// The empty span after the last token.
    #[inline]
    pub(super) fn end(&self) -> G::Span {
        let held =
            G::FORKS.then(|| self.held.in_fork().rfind(|held| !held.extent.is_empty && held.matter != Matter::Dropped));
        held.flatten().map_or_else(|| self.stack.end(G::TRACKS_SPANS), |held| held.extent.span.after())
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
        // The limit may have been lowered in mid-input.
        self.stack.states.truncate(self.stack.max_depth);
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

/// The copy goes on from the tokens that have been pushed. It needs the grammar's struct and all its values to be `Clone`.
impl<G: Language<Values: Clone> + Clone, T> Clone for Parser<G, T> {
    fn clone(&self) -> Self {
        Self {
            values: self.values.clone(),
            stack: self.stack.clone(),
            phase: self.phase,
            pushed: self.pushed,
            probe: self.probe.lock().clone().into(),
            is_forked: self.is_forked,
            held: self.held.clone(),
            ..new_parser(self.language.clone(), self.start, self.take_result)
        }
    }
}
