//! The shift-reduce driver. It runs packed tables and knows nothing of how they were built.
//!
//! `machine` makes the moves; `probe` tries them on the states alone. `parser` has the fast path, which probes only
//! after an error. `stepwise` probes before each token, and `recovery` builds on that to go on after an error.

mod error;
mod input;
mod language;
mod machine;
mod parser;
mod probe;
mod recovery;
mod span;
mod stack;
mod stepwise;
mod support;
pub(crate) mod tables;

pub use error::{Edit, Outcome, ParseError, SyntaxError, TerminalName};
pub use input::IntoToken;
pub use parser::Parser;
pub use span::Span;

/// What generated code calls. None of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use super::language::{Class, Classify, Frame, Language, Reduced, Shifted};
    pub use super::parser::new_parser;
    pub use super::support::{Same, appended, discard, in_own_frame, insert, name, never, pop, push, top};
    pub use super::tables::Tables;
    pub use alloc::{borrow::Cow, vec::Vec};
}
