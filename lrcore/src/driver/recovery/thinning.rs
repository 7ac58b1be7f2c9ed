//! Keeps the search for a completion from trying every way to spell a long one.
//!
//! A construct may need ten more tokens, as Python's `match x` does, and breadth first that is out of reach. But
//! stacks that agree near the top mostly have the same near future, so one of them can go on for all. The others
//! wait, and if none is left to go on they are compared further down. So no completion is lost.

use super::pairs::Pairs;
use alloc::vec::Vec;

/// So many attempts all go on, which finds the shortest completion of most constructs.
const FREE_ATTEMPTS: usize = 1000;

/// Chooses among the attempts that are made to close one construct.
pub(super) struct Thinning {
    offered: usize,
    /// How many states are compared. With at least two, the result is the same whether a table has bypasses or not.
    states: usize,
    seen: Option<Pairs>,
    waiting: Vec<usize>,
}

impl Thinning {
    pub(super) fn new() -> Self {
        Self { offered: 0, states: 2, seen: None, waiting: Vec::new() }
    }

    /// Leaves those `attempts` that should go on. `summary` hashes so many states at the top of one.
    pub(super) fn thin(&mut self, attempts: &mut Vec<usize>, mut summary: impl FnMut(usize, usize) -> u64) {
        self.offered += attempts.len();
        while self.offered > FREE_ATTEMPTS {
            let seen = self.seen.get_or_insert_with(Pairs::new);
            self.waiting.extend(attempts.extract_if(.., |&mut it| !seen.intern((0, summary(it, self.states))).1));
            if !attempts.is_empty() || self.waiting.is_empty() {
                break;
            }
            (self.states, self.seen) = (self.states.saturating_mul(2), None);
            attempts.append(&mut self.waiting);
        }
    }
}
