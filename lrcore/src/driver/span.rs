//! Places in the input.

use core::ops::Range;

/// A stretch of the input. `Default` is the place before the first token.
///
/// The default span type is `Range<usize>`. With `type Span = ..;` a grammar picks a `Range` of something else,
/// `()`, or a type of its own.
///
/// ```
/// #[derive(Clone, Default)]
/// struct Lines {
///     first: u32,
///     last: u32,
/// }
///
/// impl lrcore::Span for Lines {
///     fn to(&self, last: &Self) -> Self {
///         Lines { first: self.first, last: last.last }
///     }
///
///     fn after(&self) -> Self {
///         Lines { first: self.last, last: self.last }
///     }
/// }
/// ```
pub trait Span: Clone + Default {
    /// From the start of `self` to the end of `last`.
    #[must_use]
    fn to(&self, last: &Self) -> Self;

    /// The empty span at the end of `self`: the place of an empty rule, or of the end of input.
    #[must_use]
    fn after(&self) -> Self;
}

impl<T: Clone + Default> Span for Range<T> {
    #[inline]
    fn to(&self, last: &Self) -> Self {
        self.start.clone()..last.end.clone()
    }

    #[inline]
    fn after(&self) -> Self {
        self.end.clone()..self.end.clone()
    }
}

/// For input that has no places.
impl Span for () {
    fn to(&self, (): &Self) {}

    fn after(&self) {}
}

/// The span of one symbol on the stack.
#[derive(Debug, Clone, Default)]
pub struct Extent<S> {
    pub(super) span: S,
    /// The symbol matched no input. It then lies at the end of the token before it.
    pub(super) is_empty: bool,
}

impl<S: Span> Extent<S> {
    #[inline(always)]
    pub(super) fn of(span: S) -> Self {
        Self { span, is_empty: false }
    }

    #[inline(always)]
    pub(super) fn empty_after(span: &S) -> Self {
        Self { span: span.after(), is_empty: true }
    }

    /// A copy, for an action.
    #[inline(always)]
    pub fn span(&self) -> S {
        self.span.clone()
    }

    /// The span of an empty symbol that follows it.
    #[inline(always)]
    pub fn after(&self) -> S {
        self.span.after()
    }

    /// From a symbol that is not empty.
    #[inline(always)]
    #[must_use]
    pub fn to(&self, last: &Self) -> Self {
        Self::of(self.span.to(&last.span))
    }

    /// From the first of `firsts` that is not empty.
    #[inline(always)]
    pub fn over(firsts: &[&Self], last: &Self) -> Self {
        firsts.iter().chain([&last]).find(|first| !first.is_empty).map_or_else(|| last.clone(), |first| first.to(last))
    }

    /// Covers one or more neighbours. Empty ones at the end cannot stretch it, since they lie at the end of
    /// what precedes them; empty ones at the start are passed over.
    #[inline(always)]
    pub(super) fn covering(symbols: &[Self]) -> Self {
        let (first, last) = (&symbols[0], &symbols[symbols.len() - 1]);
        if first.is_empty { Self::covering_after_empty(symbols) } else { Self::of(first.span.to(&last.span)) }
    }

    #[inline(never)]
    fn covering_after_empty(symbols: &[Self]) -> Self {
        let last = &symbols[symbols.len() - 1];
        symbols
            .iter()
            .find(|symbol| !symbol.is_empty)
            .map_or_else(|| last.clone(), |first| Self::of(first.span.to(&last.span)))
    }
}
