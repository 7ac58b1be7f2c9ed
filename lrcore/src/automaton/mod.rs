//! LR automata and their lookaheads.
//!
//! Every construction starts from the LR(0) item sets, the [`Cores`]. IELR(1) and canonical LR(1) then split them
//! into copies. Conflicts are still all there when this station is done; the table settles them.

mod budget;
mod cell;
mod cores;
mod ielr;
mod items;
mod lookaheads;
mod lr0;
mod split;
mod states;

pub use cell::Outcome;
pub use items::Item;

pub(crate) use budget::{Budget, Exceeded};
pub(crate) use cell::{Cell, Contest, Rank, Winner};
pub(crate) use cores::{CoreId, Cores, Finished};
pub(crate) use ielr::Lalr;
pub(crate) use lookaheads::{Flow, Lookaheads, Reads};
pub(crate) use states::{Automaton, CopyId};
