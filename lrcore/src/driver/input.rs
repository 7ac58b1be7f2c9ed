//! The forms in which a lexer may hand over its tokens.

use core::{convert::Infallible, ops::Range};

/// A token with its span, or a lexer error with its span if it has one.
pub(super) type Lexed<T, S, L> = Result<(T, S), (L, Option<S>)>;

pub(super) type LexerError<I, T, S> = <<I as Iterator>::Item as IntoToken<T, S>>::Error;

/// An item of a token stream, for tokens of type `T` and spans of type `S`.
///
/// | Item | Span |
/// |---|---|
/// | `T` or `Result<T, E>` | `index..index + 1`, by its position in the stream |
/// | `(T, S)` or `Result<(T, S), E>` | `S` |
/// | `(L, T, L)` or `Result<(L, T, L), E>` | `start..end`, a `Range<L>` |
/// | `(Result<T, E>, S)`, which `logos`' `spanned()` yields | `S` |
///
/// The first row needs the default span type. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an item that this parser can read",
    label = "expected a stream of `{T}`",
    note = "an item is `T`, `(T, Span)`, `(start, T, end)`, a `Result` of one of these, or `(Result<T, E>, Span)`",
    note = "tokens are taken by value, and a grammar with its own `type Span` needs items that carry one"
)]
pub trait IntoToken<T, S> {
    /// The lexer's error, or `Infallible`.
    type Error;

    #[doc(hidden)]
    const NEEDS_POSITION: bool = false;

    #[doc(hidden)]
    fn into_token(self, position: Position) -> Lexed<T, S, Self::Error>;
}

/// An item's index in its stream. No other crate can name this type, which seals [`IntoToken`].
#[derive(Debug, Clone, Copy)]
pub struct Position(pub(crate) usize);

impl Position {
    #[inline(always)]
    fn span(self) -> Range<usize> {
        self.0..self.0 + 1
    }
}

/// The items that are still to come.
pub(super) struct Input<I> {
    items: I,
    pulled: usize,
}

impl<I: Iterator> Input<I> {
    #[inline(always)]
    pub(super) fn new(items: I) -> Self {
        Self { items, pulled: 0 }
    }

    #[inline(always)]
    #[allow(clippy::type_complexity)]
    pub(super) fn next<T, S>(&mut self) -> Option<Lexed<T, S, LexerError<I, T, S>>>
    where
        I::Item: IntoToken<T, S>,
    {
        let (item, position) = (self.items.next()?, Position(self.pulled));
        self.pulled += usize::from(I::Item::NEEDS_POSITION);
        Some(item.into_token(position))
    }
}

impl<T> IntoToken<T, Range<usize>> for T {
    type Error = Infallible;
    const NEEDS_POSITION: bool = true;

    #[inline(always)]
    fn into_token(self, position: Position) -> Lexed<T, Range<usize>, Infallible> {
        Ok((self, position.span()))
    }
}

impl<T, S> IntoToken<T, S> for (T, S) {
    type Error = Infallible;

    #[inline(always)]
    fn into_token(self, _: Position) -> Lexed<T, S, Infallible> {
        Ok(self)
    }
}

impl<T, L> IntoToken<T, Range<L>> for (L, T, L) {
    type Error = Infallible;

    #[inline(always)]
    fn into_token(self, _: Position) -> Lexed<T, Range<L>, Infallible> {
        Ok((self.1, self.0..self.2))
    }
}

impl<T, E> IntoToken<T, Range<usize>> for Result<T, E> {
    type Error = E;
    const NEEDS_POSITION: bool = true;

    #[inline(always)]
    fn into_token(self, position: Position) -> Lexed<T, Range<usize>, E> {
        (self, position.span()).into_token(position)
    }
}

impl<T, S, E> IntoToken<T, S> for Result<(T, S), E> {
    type Error = E;

    #[inline(always)]
    fn into_token(self, _: Position) -> Lexed<T, S, E> {
        self.map_err(|error| (error, None))
    }
}

impl<T, L, E> IntoToken<T, Range<L>> for Result<(L, T, L), E> {
    type Error = E;

    #[inline(always)]
    fn into_token(self, _: Position) -> Lexed<T, Range<L>, E> {
        self.map(|(start, token, end)| (token, start..end)).map_err(|error| (error, None))
    }
}

impl<T, S, E> IntoToken<T, S> for (Result<T, E>, S) {
    type Error = E;

    #[inline(always)]
    fn into_token(self, _: Position) -> Lexed<T, S, E> {
        match self {
            (Ok(token), span) => Ok((token, span)),
            (Err(error), span) => Err((error, Some(span))),
        }
    }
}
