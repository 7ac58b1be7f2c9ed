//! Runs a table on a stack of states alone, which is cheap to copy and compare.

use lrcore::grammar::TerminalId;
use lrcore::table::{Action, StateId, Table};
use std::collections::{HashSet, VecDeque};

/// A few rules can derive the empty string by a tree of exponential size.
const MAX_MOVES_PER_TOKEN: usize = 200_000;
/// Stack entries and tokens that a search may copy.
const MAX_SEARCH_WORK: usize = 5_000_000;
const MAX_FOUND: usize = 100;

pub(super) struct Acceptor<'t> {
    table: &'t Table,
    start: StateId,
}

impl<'t> Acceptor<'t> {
    pub(super) fn new(table: &'t Table, start: StateId) -> Self {
        Self { table, start }
    }

    pub(super) fn accepts(&self, sentence: &[TerminalId]) -> bool {
        let mut stack = vec![self.start];
        sentence.iter().chain(&[TerminalId::END]).all(|&token| self.read(&mut stack, token, &mut 0).is_some())
    }

    /// The shortest sentences that the parser accepts, found breadth first over its stacks.
    pub(super) fn search(&self, max_length: usize) -> Vec<Vec<TerminalId>> {
        let grammar = self.table.grammar();
        let (mut found, mut seen, mut work) = (Vec::new(), HashSet::new(), 0);
        let mut pending = VecDeque::from([(vec![self.start], Vec::new())]);
        while let Some((stack, prefix)) = pending.pop_front() {
            for token in grammar.terminals().filter(|&token| Some(token) != grammar.error_terminal()) {
                work += stack.len() + prefix.len();
                if work > MAX_SEARCH_WORK || found.len() == MAX_FOUND {
                    return found;
                }
                let mut next = stack.clone();
                match self.read(&mut next, token, &mut work) {
                    Some(()) if token == TerminalId::END => found.push(prefix.clone()),
                    Some(()) if prefix.len() < max_length && seen.insert(next.clone()) => {
                        pending.push_back((next, [&prefix[..], &[token]].concat()));
                    }
                    _ => {}
                }
            }
        }
        found
    }

    /// Shifts `token`, or accepts on the end marker. Adds the number of moves to `work`.
    fn read(&self, stack: &mut Vec<StateId>, token: TerminalId, work: &mut usize) -> Option<()> {
        for _ in 0..MAX_MOVES_PER_TOKEN + stack.len() {
            *work += 1;
            match self.table.action(*stack.last()?, token) {
                Action::Shift(target) => {
                    stack.push(target);
                    if token != TerminalId::END {
                        return Some(());
                    }
                }
                Action::Reduce(rule) => {
                    let rule = &self.table.grammar()[rule];
                    stack.truncate(stack.len() - rule.rhs().len());
                    stack.push(self.table.goto(*stack.last()?, rule.lhs())?);
                }
                Action::Accept => return Some(()),
                Action::Error => break,
            }
        }
        None
    }
}
