//! Reads the tokens of a `grammar!` into a syntax tree. Afterwards nothing is resolved, and what could not be read
//! has been reported and left out, as has what `#[cfg]` removes.

mod action;
mod arms;
mod attributes;
mod cursor;
mod header;
mod items;
mod lifetimes;
mod lints;
mod literal;
mod precedence;
mod readings;
mod rules;
mod tree;

pub use action::span_macro_argument;
pub use header::read_header;
pub use lints::Lints;
pub use tree::*;

pub(crate) use {items::read, literal::unraw};
