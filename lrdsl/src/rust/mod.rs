//! The Rust inside a grammar.
//!
//! `syn` says where a piece ends and what it binds, but what reaches rustc is the user's own tokens, never a printed
//! tree. So code that `syn` refuses, being half typed, still gets rustc's message and the editor's completion.

mod extent;
mod fragments;
mod lifetimes;
mod nesting;
mod parameters;
mod pattern;
mod rewrite;
mod tokens;

pub use fragments::spell_out;
pub use rewrite::rewrite;
pub use tokens::{any_token, has_punct, is_word};

pub(crate) use extent::{continues_after_block, expression_length, prefix, prefix_with};
pub(crate) use lifetimes::elided_lifetime;
pub(crate) use nesting::{MAX_NESTING, is_shallow};
pub(crate) use parameters::{Site, substitute};
pub(crate) use pattern::{Names as PatternNames, guard_bindings, without_parentheses};
pub(crate) use tokens::{group, is_pair, punct, regroup, stream};
