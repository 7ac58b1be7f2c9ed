//! The one type of error.

use crate::lexer::Fault;
use lrcore::ParseError;
use std::{convert::Infallible, ops::Range};

/// An error, whether the lexer or the parser found it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// Where, in bytes.
    pub span: Range<usize>,
}

impl From<&ParseError<Range<usize>, Infallible, Fault>> for Problem {
    fn from(error: &ParseError<Range<usize>, Infallible, Fault>) -> Self {
        let message = match error {
            // `ParseError` would show this with `Debug`.
            ParseError::Lexer { error, .. } => error.to_string(),
            _ => error.to_string(),
        };
        Self { message, span: error.span().cloned().unwrap_or_default() }
    }
}
