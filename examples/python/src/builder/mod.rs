//! What the grammar's actions call: it fills a [`Module`], and checks what the grammar leaves open.
//!
//! No action fails. It notes a complaint and builds the nearest node, so `repair` has no gap to mend.

mod base;
mod escapes;
mod fields;
mod numbers;
mod patterns;
mod signatures;
mod statements;
mod strings;
mod targets;

pub use base::{Builder, Literal, Open};
pub use signatures::OpenArguments;
pub use statements::Elif;
