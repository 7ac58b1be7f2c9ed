//! Plans the automaton as functions, for `#[direct]`. `lrmacro` writes them out.
//!
//! It is left-corner parsing, in the manner of Horspool's recursive ascent-descent (1993), but read off the finished
//! table, so that precedence and marks need no second thought. In a state, a terminal may be sure to lead to some
//! nonterminal: that is a *goal*, and a call. Within a function, states are places in the code and symbols are locals.
//!
//! **Why nothing changes.** The code makes only moves that the table makes, and reduces only on a terminal that will then be
//! shifted, since each call passes the set of those that may `follow`. Any other move is a *bail*: the locals go to the
//! parser's stack, and the table goes on. So on the way to an error or a fork, the table takes over as of the last shift.

mod bits;
mod blocks;
mod code;
mod corner;
mod families;
mod frames;
mod function;
mod inlining;
mod planner;
mod states;

pub use code::{Block, Body, Call, Case, Code, Entry, Function, Jump, Level, Mask, Plan, SetId, Target, Test};
pub use states::Wishes;

pub(crate) use planner::plan;
