//! The tree: all that CPython's `ast` holds, mostly under its names.
//!
//! A [`Module`] owns a flat vector for each type of node, and nodes refer to each other by index. So every node is
//! `Copy`, and dropping a tree never recurses. Names, and strings without escapes, are borrowed from the source.
//!
//! Where `ast` has two lists that go in step, this has one list of pairs. [`Node`] gives the tree exactly as `ast` has
//! it, for code that treats all nodes alike.

// A field or a variant that is named as in `ast` needs no more words.
#[allow(missing_docs)]
mod expressions;
mod fields;
mod handles;
mod module;
mod node;
#[allow(missing_docs)]
mod statements;

pub use expressions::*;
pub use fields::Value;
pub use handles::{Id, List, Span, Text};
pub use module::Module;
pub(crate) use module::{Pooled, Pools};
pub use node::Node;
pub use statements::*;
