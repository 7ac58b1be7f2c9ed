//! Finds out whether a table could make a parser go on for ever without reading.
//!
//! Without conflicts that cannot happen, but settling one can choose, say, an empty rule again and again. A rule
//! that shifts the end marker can loop too, as the input never gets past it. The search has three steps:
//!
//! 1. [`suspects`] lists the transitions that a loop would have to take again and again. Most tables have none.
//! 2. [`simulation`] runs the parser from each of them, on each lookahead, to see which really never stop.
//! 3. [`reachability`] looks for an input that brings the parser to one of those.

mod finding;
mod moves;
mod reachability;
mod simulation;
mod suspects;

pub use finding::EndlessLoop;

use super::Table;

#[doc(hidden)]
impl Table {
    /// A loop that some input leads to, with eager reductions taken into account.
    ///
    /// Error recovery is taken to be able to uncover any state that has been on the stack.
    /// If the table has a loop and it takes too much work to tell whether any input leads there, the loop is reported.
    pub fn endless_loop(&self) -> Option<EndlessLoop> {
        self.find_loop(true)
    }

    /// As `endless_loop`, for a table without its forks, where any state is taken to be reachable.
    pub(crate) fn endless_loop_anywhere(&self) -> Option<EndlessLoop> {
        self.find_loop(false)
    }

    /// Whether some way of settling the conflicts might give a loop.
    pub(crate) fn could_loop(&self) -> bool {
        !suspects::find(self).is_empty()
    }

    fn find_loop(&self, must_be_reachable: bool) -> Option<EndlessLoop> {
        let suspects = suspects::find(self);
        if suspects.is_empty() {
            return None;
        }
        let loops = simulation::Loops::find(self, &suspects);
        let any = loops.first()?;
        if must_be_reachable { reachability::find(self, &loops).unwrap_or(Some(any)) } else { Some(any) }
    }
}
