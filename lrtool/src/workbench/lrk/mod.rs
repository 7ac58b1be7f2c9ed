//! The textbook's LR(k), LALR(k) and SLR(k), in which a lookahead is a string of terminals.
//!
//! It is all written out, so it is for small grammars. What only needs a verdict asks `lrcore::lookahead`.

mod items;
mod limits;
mod rejection;
mod sets;
mod strings;
mod table;
mod trace;

pub use items::Closure;
pub use limits::{Limits, TooLarge};
pub use rejection::first_misfit;
pub use sets::StringSets;
pub use strings::Lookahead;
pub use table::{StringTable, class_name};
pub use trace::{MAX_STEPS, StringTrace};
