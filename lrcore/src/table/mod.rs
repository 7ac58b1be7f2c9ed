//! ACTION and GOTO tables.

mod algorithm;

pub use algorithm::Algorithm;
