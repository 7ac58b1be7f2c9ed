//! The one type of error.

use lrcore::ParseError;
use std::{
    fmt::{self, Debug, Display},
    ops::Range,
};

/// An error, whether the lexer, the parser or a later pass found it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// Where, in bytes.
    pub span: Range<usize>,
}

impl Problem {
    pub(crate) fn new(message: impl Display, span: Range<usize>) -> Self {
        Self { message: message.to_string(), span }
    }

    /// Gives a lexer's error the span of the fault, which may be one escape, instead of that of the whole token.
    pub(crate) fn pinpoint<T>((token, span): (Result<T, Self>, Range<usize>)) -> (Result<T, String>, Range<usize>) {
        match token {
            Ok(token) => (Ok(token), span),
            Err(problem) => (Err(problem.message), problem.span),
        }
    }
}

impl<E: Display, L: Display + Debug> From<ParseError<Range<usize>, E, L>> for Problem {
    fn from(error: ParseError<Range<usize>, E, L>) -> Self {
        let span = error.span().cloned().unwrap_or_default();
        match error {
            // `ParseError` would show this with `Debug`, which is all that `logos`' default error has.
            ParseError::Lexer { error, .. } => Self::new(error, span),
            _ => Self::new(error, span),
        }
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}
