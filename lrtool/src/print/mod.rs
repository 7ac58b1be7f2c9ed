//! The pieces that the commands' output is made of.

pub mod diagnostics;
pub mod grid;
pub mod json;
pub mod lookaheads;
pub mod names;
pub mod pieces;
pub mod progress;
pub mod tree;
pub mod wording;
