//! ACTION and GOTO tables.
//!
//! There is one [`Table`] type, whatever the [`Algorithm`]. Precedence settles what it can, as in Yacc. What is
//! left is a [`Conflict`], in which the shift wins, or else the earliest rule.
//!
//! States are numbered as they are found: the start states first, then breadth first, following each state's symbols
//! in the order in which they first appear in its items. States that precedence has cut off are left out.

mod algorithm;
mod builder;
mod conflict;
mod endless;
mod error;
mod fill;
mod forks;
mod model;
mod reducing;
mod state;

pub use crate::automaton::Item;
pub use algorithm::Algorithm;
pub use builder::TableBuilder;
pub use conflict::{Conflict, ConflictCounts};
pub use error::BuildError;
pub use model::{Action, Table};
pub use state::StateId;

#[doc(hidden)]
pub use {crate::automaton::Outcome, conflict::Resolution, endless::EndlessLoop, model::ItemLookaheads};
