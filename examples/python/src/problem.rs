//! The one type of error.

use std::{
    fmt::{self, Display},
    ops::Range,
};

/// An error, whether the decoder, the lexer, the parser or an action found it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// Where, in bytes.
    pub span: Range<usize>,
    /// Another place that explains it.
    pub note: Option<Box<Problem>>,
}

impl Problem {
    pub(crate) fn new(message: impl Display, span: Range<usize>) -> Self {
        Self { message: message.to_string(), span, note: None }
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}
