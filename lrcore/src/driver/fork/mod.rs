//! Parsing where a cell has several actions.
//!
//! A fork runs on states alone, over a `graph` of stacks that grows from the parser's own, while the tokens' values
//! are held. When one stack is left, `choice` has picked a tree for each of its symbols, and `replay` makes the moves
//! of those trees on the parser's own stack. So each action runs once, in the order of a deterministic parse.
//!
//! Most forks are short, and `parse` first tries to get through with `scouts`, which build no graph.

mod choice;
mod forking;
pub(crate) mod graph;
mod index;
pub(crate) mod paths;
mod preference;
pub(crate) mod reduce;
mod replay;
pub(super) mod scouting;
pub(super) mod scouts;
pub(super) mod survey;
