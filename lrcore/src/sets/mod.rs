//! Nullable, FIRST and FOLLOW, and the sets of terminals that they and lookaheads are made of.

mod cycles;
mod first_follow;
mod nullable;
mod pool;
mod solver;
mod terminal_set;

pub use first_follow::Sets;
pub use terminal_set::TerminalSet;

#[doc(hidden)]
pub use {crate::collections::knots, cycles::cycle};

pub(crate) use nullable::{deriving_only, nullable};
pub(crate) use pool::{SetId, SetPool};
pub(crate) use solver::Solver;
