//! What textbooks compute from a grammar, and a parser does not need.

mod left_corners;
mod ll1;
pub mod lr;
pub mod lrk;
mod nfa;
mod sentences;
#[cfg(test)]
mod tests;
mod transform;

pub use ll1::{Ending, Move, Prediction, PredictiveTable, Step};
pub use nfa::Nfa;
pub use sentences::Sentences;
pub use transform::{left_factor, remove_left_recursion};
