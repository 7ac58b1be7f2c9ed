//! Three complete parsers, each on a `logos` lexer and each with a program of the same name.
//!
//! - [`calc`] computes as it parses, and takes its input a line at a time.
//! - [`json`] builds a value, within a limit on depth.
//! - [`lua`] builds a syntax tree with spans, and repairs broken input.
//!
//! [`report`] shows their errors in the source, and [`cli`] is what the programs share.

pub mod calc;
pub mod cli;
pub mod json;
pub mod lua;
pub mod report;
