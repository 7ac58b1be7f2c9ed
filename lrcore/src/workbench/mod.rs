//! What textbooks compute from a grammar, for `lrtool` to present.

pub mod lr;
