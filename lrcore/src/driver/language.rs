//! What the driver needs from a grammar besides its tables: tokens, values and actions.

use super::span::{Extent, Span};
use super::tables::{Reduction, State, Tables, Terminal};
use core::ops::Deref;

/// The actions of a grammar. `grammar!` implements it for the grammar's struct.
#[doc(hidden)]
pub trait Language {
    /// The values of the symbols on the stack.
    type Values;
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

    /// Drops the top value of one stack.
    fn discard(values: &mut Self::Values, stack: u32);

    fn clear(values: &mut Self::Values);
}

/// Reads tokens of type `T`. This is a parameter, so that a grammar need not declare the lifetimes of its tokens.
#[doc(hidden)]
pub trait Classify<T>: Language {
    fn classify(&mut self, token: &T) -> Class;

    /// Pushes the value that `arm` binds, if any.
    fn shift(values: &mut Self::Values, token: T, arm: u32);

    /// As `shift`. An arm may go on to make the reduction that usually follows it.
    #[inline(always)]
    fn shift_and_reduce<M: Shifted<Self::Values>>(machine: &mut M, token: T, arm: u32) -> M::Result {
        Self::shift(machine.values(), token, arm);
        M::GO_ON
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

/// The terminal of a token, and the arm of `tokens` that said so.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Class {
    /// One past the last terminal for a token that fits no arm.
    pub terminal: Terminal,
    pub arm: u32,
}

impl Class {
    /// The `terminal` of a token to skip.
    pub const SKIP: Terminal = Terminal::MAX;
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
