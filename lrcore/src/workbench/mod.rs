//! What textbooks compute from a grammar, for `lrtool` to present.

mod left_corners;
mod ll1;
pub mod lr;
mod nfa;
mod sentences;
mod transform;

pub use ll1::{Ending, Move, Prediction, PredictiveTable, Step};
pub use nfa::Nfa;
pub use sentences::Sentences;
pub use transform::{left_factor, remove_left_recursion};
