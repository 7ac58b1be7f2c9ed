//! The commands as they are with more than one token of lookahead. `parse` only has another engine, and
//! `check` needs no table of strings.

pub mod classes;
pub mod sets;
pub mod states;
pub mod table;

mod building;

pub use building::{remark_with, string_table};
