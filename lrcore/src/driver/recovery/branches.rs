//! A search's view of a fork: a configuration that stands for several stacks.
//!
//! It keeps only some of the stacks that the parser will have, so it may miss a repair, but what it finds does work.

use super::stacks::{Configuration, Fed, SEVERAL, Stacks};
use crate::driver::fork::paths::MAX_STACKS;
use crate::driver::tables::{Move, State, Terminal};
use alloc::{vec, vec::Vec};

/// Hidden left recursion can push without end.
const MAX_MOVES: usize = 16 * MAX_STACKS;

impl Stacks<'_> {
    /// One configuration for all of `stacks`.
    pub(super) fn join(&mut self, mut stacks: Vec<Configuration>) -> Option<Configuration> {
        stacks.sort_unstable_by_key(|stack| (stack.under_top, stack.top));
        stacks.dedup_by_key(|stack| (stack.under_top, stack.top));
        stacks.truncate(MAX_STACKS);
        if stacks.len() < 2 {
            return stacks.pop();
        }
        let list = stacks.iter().fold(0, |rest, stack| {
            self.lists.intern((rest, (stack.under_top as u64) << 32 | u64::from(stack.top))).0 + 1
        });
        Some(Configuration::new(list, SEVERAL))
    }

    pub(super) fn members(&self, at: Configuration) -> Vec<Configuration> {
        if at.top != SEVERAL {
            return vec![at];
        }
        let links = core::iter::successors(Some(self.lists.get(at.under_top - 1)), |&(rest, _)| {
            Some(self.lists.get(rest.checked_sub(1)?))
        });
        links.map(|(_, stack)| Configuration::new((stack >> 32) as usize, stack as State)).collect()
    }

    /// Tries every action, breadth first.
    pub(super) fn parse_on_all(&mut self, at: Configuration, terminal: Terminal, limit: usize) -> Fed {
        let (tables, mut reached, mut shifted) = (self.tables, self.members(at), Vec::new());
        let (mut next, max_moves) = (0, MAX_MOVES + self.depth());
        while let Some(&at) = reached.get(next).filter(|_| next < max_moves && self.work <= limit) {
            for one in tables.all_moves(at.top, terminal) {
                match one {
                    Move::Shift(top) => shifted.push(Configuration::new(self.push(at, terminal), top)),
                    Move::Reduce(reduction) => {
                        let after = self.reduce(at, reduction, terminal);
                        let mut recent = reached.iter().rev().take(MAX_STACKS);
                        if !recent.any(|known| (known.under_top, known.top) == (after.under_top, after.top)) {
                            reached.push(after);
                        }
                    }
                    Move::Accept => return Fed::Accepted,
                    Move::Fork(_) | Move::Refuse => {}
                }
            }
            (next, self.work) = (next + 1, self.work + 1);
        }
        self.join(shifted).map_or(Fed::Refused, Fed::Shifted)
    }
}
