//! Reads the tokens of a `grammar!` into a syntax tree. Afterwards nothing is resolved, and what could not be read
//! has been reported and left out.
//!
//! Rust's own syntax (types, patterns, actions) is only delimited, never parsed: it goes to rustc as the user wrote
//! it, so that half-typed code gets rustc's message and the editor's completion.

mod action;
mod attributes;
mod cursor;
mod header;
mod items;
mod lifetimes;
mod literal;
mod pattern;
mod rules;
mod rust;
mod terminals;
mod tree;

pub use action::span_macro_argument;
pub(super) use items::read;
pub use tree::*;
