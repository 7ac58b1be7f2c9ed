//! What the driver needs from a grammar besides its tables: tokens, values and actions.

use super::span::{Extent, Span};
use super::tables::{END, Reduction, State, Tables, Terminal};
use core::ops::Deref;

/// What a [`Parser`](crate::Parser) parses: the struct of a `grammar!`, or an `Interpreter` of a table.
///
/// Name it as a bound, to write code for any grammar. Only the macro implements it, and its members are not stable.
///
/// ```
/// fn completions<L: lrcore::Language, T>(parser: &lrcore::Parser<L, T>) -> Vec<&str> {
///     parser.expected().iter().filter(|terminal| terminal.is_literal()).map(|terminal| terminal.name()).collect()
/// }
///
/// lrmacro::grammar! {
///     grammar Answer;
///     tokens bool { true => "yes", false => "no" }
///     pub rule answer { "yes", "no" }
/// }
/// assert_eq!(completions(&Answer::answer()), ["yes", "no"]);
/// ```
pub trait Language: Actions {}

impl<G: Actions> Language for G {}

/// What `grammar!` implements for the grammar's struct. Importing [`Language`] brings none of it into scope.
#[doc(hidden)]
pub trait Actions {
    /// The values of the symbols on the stack.
    type Values;
    /// The value of one terminal, for direct code: an `Option` of each type that it could have.
    type Carried;
    /// The grammar's `type Span`.
    type Span: Span;
    /// The grammar's `type Error`.
    type Error;
    /// A reference to constant tables, or a share in some that were built at run time.
    type Tables: Deref<Target = Tables>;

    /// Whether any action or action error needs the span of a symbol.
    const TRACKS_SPANS: bool;
    /// Whether a rule may use the end marker, as in Yacc.
    const SHIFTS_END: bool = false;
    /// Whether any token is a compound.
    const HAS_COMPOUNDS: bool = false;
    /// Whether any cell or any token forks. Spans must then be tracked.
    const FORKS: bool = false;

    /// Whether it has direct code.
    const DIRECT: bool = false;
    /// Whether that is small enough to have its own copy of the lexer wherever it reads.
    const INLINES_READING: bool = false;

    fn tables(&self) -> Self::Tables;

    fn no_values() -> Self::Values;

    /// Replaces the values of a rule's symbols by its own. If it fails, they are gone all the same.
    fn reduce(
        &mut self,
        values: &mut Self::Values,
        frame: &mut Frame<'_, Self::Span, Self::Error>,
        reduction: Reduction,
    ) -> Reduced;

    /// Pushes the value of a terminal that no token stands for: an inserted one, `error`, or the end marker.
    fn insert(&mut self, values: &mut Self::Values, terminal: Terminal);

    /// Pushes the value of a later terminal of the reading, counted from the first.
    #[inline]
    fn shift_piece(_values: &mut Self::Values, _reading: u32, _piece: u32) {}

    /// As `Classify::shift`, for the oldest token that is held.
    #[inline]
    fn release(_values: &mut Self::Values, _reading: u32) {}

    /// Drops what is held of the oldest token.
    #[inline]
    fn forget(_values: &mut Self::Values, _reading: u32) {}

    /// Drops the top value of one stack.
    fn discard(values: &mut Self::Values, stack: u32);

    fn clear(values: &mut Self::Values);

    /// Calls a function of direct code, and spills its result.
    fn enter<R: Reader<Self>>(_reader: &mut R, _goal: Goal<Self::Span>) {}

    /// Whether a mask of direct code has the terminal.
    fn has(_mask: u128, _terminal: Terminal) -> bool {
        false
    }

    /// Reverses the top values of one stack.
    fn reverse(_values: &mut Self::Values, _stack: u32, _count: usize) {}
}

/// Reads tokens of type `T`. This is a parameter, so that a grammar need not declare the lifetimes of its tokens.
#[doc(hidden)]
pub trait Classify<T>: Actions {
    /// What a guard binds is put aside in `values`, until the arm is taken or matched again.
    fn classify(&mut self, values: &mut Self::Values, token: &T) -> Class;

    /// Pushes the value of the reading's first terminal, and puts those of the others aside.
    fn shift(values: &mut Self::Values, token: T, reading: u32);

    /// Keeps what the token's arm binds, for a fork. `reading` is the arm's first.
    #[inline]
    fn hold(_values: &mut Self::Values, _token: T, _reading: u32) {}

    /// The value of a reading's only terminal, if it has one.
    #[inline]
    fn carried(_values: &mut Self::Values, _token: T, _reading: u32) -> Option<Self::Carried> {
        None
    }

    /// As `shift`. An arm may go on to make the reduction that usually follows it.
    #[inline(always)]
    fn shift_and_reduce<M: Shifted<Self::Values>>(machine: &mut M, token: T, reading: u32) -> M::Result {
        Self::shift(machine.values(), token, reading);
        M::GO_ON
    }

    /// Whether its arm has `#[layout]`.
    #[inline(always)]
    fn is_layout(_reading: u32) -> bool {
        false
    }
}

/// A parser that has just shifted a token, apart from its value.
#[doc(hidden)]
pub trait Shifted<Values> {
    type Result;
    const GO_ON: Self::Result;

    fn values(&mut self) -> &mut Values;

    /// Reduces if the top state is the fused `state`. As that is a constant, the value never leaves its register.
    fn reduce_if_in(&mut self, state: State) -> Self::Result;
}

/// What the table asks of direct code.
#[doc(hidden)]
pub struct Goal<S> {
    pub function: u32,
    /// What its result is spilled as.
    pub symbol: u32,
    /// That of the symbol which a climb starts from. Its value is on its stack.
    pub extent: Extent<S>,
    /// How many symbols it may hold.
    pub room: usize,
    /// The terminals that start it, those that it takes, and those that may follow.
    pub masks: [u128; 3],
}

/// What direct code sees of the parser.
#[doc(hidden)]
pub trait Reader<G: Actions + ?Sized> {
    /// The lookahead, out of the reader and in registers.
    type Taken;

    /// The lookahead's terminal. It reads one if it has to.
    fn peek(&mut self) -> Terminal;

    /// The same, as the reading that the parser takes where the terminals of the mask fit.
    fn peek_among(&mut self, fits: u128) -> Terminal;

    /// The same, if it has been read.
    fn terminal(&self) -> Terminal;

    /// Takes the lookahead, which has been read.
    fn take(&mut self) -> Self::Taken;

    /// As `peek` and `take`. A token that is shifted at once is then never stored.
    fn next(&mut self) -> (Terminal, Self::Taken);

    /// As `next`, but leaves the lookahead unless it is `wanted`.
    fn next_among(&mut self, wanted: u128) -> (Terminal, Option<Self::Taken>);

    fn put_back(&mut self, taken: Self::Taken);

    /// Shifts a token that has no value, and is not layout.
    fn shift(&mut self, taken: Self::Taken) -> Extent<G::Span>;

    /// The same, for the lookahead that has been read.
    fn pass(&mut self) -> Extent<G::Span>;

    /// Shifts any token. The caller may know its reading.
    fn shift_any(&mut self, taken: Self::Taken, reading: Option<u32>) -> (Option<G::Carried>, Extent<G::Span>);

    /// That of an empty symbol.
    fn end(&self) -> Extent<G::Span>;

    fn language(&mut self) -> &mut G;

    fn values(&mut self) -> &mut G::Values;

    /// Whether direct code has had its share of the native stack.
    fn is_deep(&self) -> bool;

    /// Leaves a symbol to the table, once its value is on its stack. The top symbol comes first.
    fn spill(&mut self, symbol: u32, stack: u32, extent: Option<Extent<G::Span>>);

    /// Records an action's error. The caller then bails.
    fn fail(&mut self, error: G::Error, span: G::Span);
}

/// The terminal of a token, and the arm of `tokens` that said so.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Class {
    /// One past the last terminal for a token that fits no arm, and further on for a compound.
    pub terminal: Terminal,
    /// Numbers the readings of all arms in turn. For a compound, it is that of the first.
    pub reading: u32,
}

impl Class {
    /// The `terminal` of a token to skip.
    pub const SKIP: Terminal = Terminal::MAX;
    pub(super) const END: Self = Self { terminal: END, reading: 0 };

    /// A `match` that gives one number becomes a lookup. Given two, LLVM often makes it a jump, which is hard to predict.
    pub fn bits(self) -> u64 {
        u64::from(self.reading) << 32 | u64::from(self.terminal)
    }

    #[inline(always)]
    pub fn of_bits(bits: u64) -> Self {
        Self { terminal: bits as u32, reading: (bits >> 32) as u32 }
    }
}

/// How a reduction went. A small grammar states each rule's length and goto as constants, which cuts the chain
/// of dependent loads from one reduction to the next.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub enum Reduced {
    /// The rule's length, and where its nonterminal's column starts in a dense table.
    Column(u32, u32),
    /// The rule's length, and the one state to which its nonterminal ever leads.
    Fixed(u32, State),
    /// The tables have the length and the nonterminal.
    Done,
    /// The [`Frame`] has the error.
    Failed,
}

/// The spans that an action can see, and the place for its error.
#[derive(Debug)]
#[doc(hidden)]
pub struct Frame<'a, S, E> {
    pub(super) extents: &'a [Extent<S>],
    pub(super) depth: usize,
    pub(super) failure: &'a mut Option<(E, S)>,
}

impl<S: Span, E> Frame<'_, S, E> {
    /// The span of `count` symbols, which have `above` more over them on the stack.
    #[inline(always)]
    pub fn span(&self, count: usize, above: usize) -> S {
        let last = self.depth - above;
        match count {
            0 => self.extents.get(last).map_or_else(S::default, |extent| extent.span.clone()).after(),
            1 => self.extents[last].span.clone(),
            _ => Extent::covering(&self.extents[last + 1 - count..last + 1]).span,
        }
    }

    /// Records the error of the action over the symbols that [`span`](Self::span) would cover.
    #[inline(always)]
    pub fn fail(&mut self, error: E, count: usize, above: usize) {
        *self.failure = Some((error, self.span(count, above)));
    }
}
