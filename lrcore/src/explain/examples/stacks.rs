//! Parser stacks that share their bottoms, so that equal stacks have one number.

use super::recogniser::Machine;
use crate::collections::{WordSet, intern};
use crate::grammar::TerminalId;
use crate::table::{Action, StateId};

/// Empty rules could pile up for ever. One token is followed only to so many stacks, and so far above where it began.
const MAX_VISITED: usize = 64;
const MAX_GROWTH: u32 = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Stack(pub(super) u32);

#[derive(Default)]
pub(super) struct Stacks {
    /// The top state, the stack below it, and the height.
    entries: WordSet,
}

/// What became of some stacks on one token.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) stacks: Vec<Stack>,
    pub(super) is_accepted: bool,
    pub(super) work: usize,
}

impl Stacks {
    pub(super) fn push(&mut self, below: Option<Stack>, state: StateId) -> Stack {
        let entry = below.map_or([state.0, u32::MAX, 0], |below| [state.0, below.0, self.height(below) + 1]);
        Stack(intern(&mut self.entries, &entry).0 as u32)
    }

    pub(super) fn top(&self, stack: Stack) -> StateId {
        StateId(self.entries[stack.0 as usize][0])
    }

    fn below(&self, stack: Stack) -> Option<Stack> {
        Some(Stack(self.entries[stack.0 as usize][1])).filter(|below| below.0 != u32::MAX)
    }

    fn height(&self, stack: Stack) -> u32 {
        self.entries[stack.0 as usize][2]
    }

    /// From the bottom up.
    pub(super) fn states(&self, stack: Stack) -> Vec<StateId> {
        let mut states: Vec<_> =
            std::iter::successors(Some(stack), |&it| self.below(it)).map(|it| self.top(it)).collect();
        states.reverse();
        states
    }

    /// Reduces in every way, and shifts. Within the limits above, so it may miss a stack.
    pub(super) fn feed(&mut self, machine: Machine, from: &[Stack], terminal: TerminalId) -> Progress {
        let (mut visited, mut progress) = (from.to_vec(), Progress::default());
        let highest = from.iter().map(|&stack| self.height(stack)).max().unwrap_or(0) + MAX_GROWTH;
        while let Some(&stack) = visited.get(progress.work).filter(|_| progress.work < MAX_VISITED) {
            progress.work += 1;
            for action in machine.actions(self.top(stack), terminal) {
                match action {
                    Action::Shift(next) => progress.stacks.push(self.push(Some(stack), next)),
                    Action::Reduce(rule) => {
                        let rule = &machine.table.grammar()[rule];
                        let base = rule.rhs().iter().try_fold(stack, |stack, _| self.below(stack));
                        let next = base.and_then(|base| machine.table.goto(self.top(base), rule.lhs()));
                        let reduced = next.map(|next| self.push(base, next));
                        visited.extend(reduced.filter(|&it| self.height(it) <= highest && !visited.contains(&it)));
                    }
                    Action::Accept => progress.is_accepted = true,
                    Action::Error => {}
                }
            }
        }
        progress
    }
}
