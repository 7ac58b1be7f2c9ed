//! Words the parser's errors.

use crate::{lexer::Fault, problem::Problem};
use lrcore::ParseError;
use std::{convert::Infallible, ops::Range};

pub type Error = ParseError<Range<u32>, Infallible, Fault>;

pub fn problem(_source: &str, error: Error) -> Problem {
    let span = error.span().map_or(0..0, |span| span.start as usize..span.end as usize);
    match error {
        ParseError::Lexer { error, .. } => Problem::new(error, span),
        _ => Problem::new(error, span),
    }
}

pub fn in_field(source: &str, error: Error) -> Problem {
    problem(source, error)
}
