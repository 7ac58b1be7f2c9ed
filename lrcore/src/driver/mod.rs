//! The shift-reduce driver. It runs packed tables and knows nothing of how they were built.
//!
//! `machine` makes the moves; `probe` tries them on the states alone. `fast` has the main loop, which probes only
//! after an error. `stepwise` probes before each token, and `recovery` builds on that to go on after an error.
//! `fork` takes over where a cell has several actions. `direct` calls the code of `#[direct]` for the main loop.
//! `syntax` has a loop of its own, which builds trees.

mod direct;
pub(crate) mod error;
mod expectation;
mod fast;
pub(crate) mod fork;
mod held;
pub(crate) mod input;
mod language;
mod machine;
mod name;
mod parser;
mod probe;
mod readings;
mod recovery;
mod sharing;
mod span;
pub(crate) mod stack;
pub(crate) mod stepwise;
mod support;
pub mod syntax;
pub(crate) mod tables;

pub use error::{Edit, Outcome, ParseError, SyntaxError};
pub use input::IntoToken;
pub use language::Language;
pub use name::TerminalName;
pub use parser::Parser;
pub use span::Span;

/// What generated code calls. None of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use super::direct::has_small_frames;
    pub use super::language::{Actions, Class, Classify, Frame, Goal, Reader, Reduced, Shifted};
    pub use super::name::TerminalName;
    pub use super::parser::new_parser;
    pub use super::span::Extent;
    pub use super::support::{
        Same, appended, discard, dismiss, in_own_frame, insert, list_of, low_bits, name, never, or_none, pop, push,
        reverse_top, sure, take, take_front, top, wide,
    };
    pub use super::syntax::shapes::{ByteSpan, HasSyntaxAttribute, MAX_LABELS, Pieces, Shapes, UNBINDABLE};
    pub use super::tables::Tables;
    pub use alloc::{borrow::Cow, collections::VecDeque, vec::Vec};
    pub use core::option::Option;
}
