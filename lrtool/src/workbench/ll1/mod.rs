//! LL(1): the predictive table, its conflicts, and the parser that it drives.

mod conflicts;
mod parser;
mod table;

pub use parser::{Ending, Move, Prediction, Step};
pub use table::PredictiveTable;
