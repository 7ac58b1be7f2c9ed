//! The tokens, inputs and actions that all benchmarked parsers share.
//!
//! This crate does not depend on `lrcore`, so a change to the driver never rebuilds the peers.

pub mod actions;
pub mod bare_json;
pub mod c_like;
mod entrant;
pub mod json;
pub mod layered;
pub mod lua;
mod writer;

pub use entrant::{Entrant, Job, job};
pub use writer::{Input, Spanned};
