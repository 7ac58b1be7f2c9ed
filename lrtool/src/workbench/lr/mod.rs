//! What a textbook shows of LR parsing: item sets, traces, derivations, viable prefixes and the classes of grammars.

mod classes;
mod derivation;
mod forks;
mod item_set;
mod prefixes;
mod stack;
mod trace;

pub use classes::{Classes, Obstacle, Verdict};
pub use derivation::{Derivation, Direction};
pub use forks::{Fate, ForkStep, ForkTrace, MAX_STACKS, MAX_STEPS};
pub use item_set::ItemSet;
pub use prefixes::Prefixes;
pub use stack::{Moves, Stack};
pub use trace::Trace;
