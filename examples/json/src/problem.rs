//! Why a text is not JSON.

use lrcore::ParseError;
use std::{convert::Infallible, fmt, ops::Range};

/// The first error in a document.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// Where, in bytes. For a bad string, that may be one escape.
    pub span: Range<usize>,
}

impl Problem {
    pub(crate) fn new(message: impl fmt::Display, span: Range<usize>) -> Self {
        Self { message: message.to_string(), span }
    }
}

impl From<ParseError<Range<usize>, Infallible, Self>> for Problem {
    fn from(error: ParseError<Range<usize>, Infallible, Self>) -> Self {
        match error {
            ParseError::Lexer { error, .. } => error,
            _ => Self::new(&error, error.span().cloned().unwrap_or_default()),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}
