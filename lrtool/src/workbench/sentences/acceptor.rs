//! Which sentences a table's parser accepts, within limits on work.

use crate::workbench::lr::Stack;
use lrcore::grammar::TerminalId;
use lrcore::table::{Action, StateId, Table};
use lrcore::{Interpreter, Parser, tree::Tree};
use std::collections::{HashSet, VecDeque};
use std::iter;

/// A few rules can derive the empty string by a tree of exponential size.
const MAX_MOVES_PER_TOKEN: usize = 200_000;
/// Stack entries and tokens that a search may copy.
const MAX_SEARCH_WORK: usize = 5_000_000;
/// A sentence whose forest is larger than this allows is passed over for a shorter one.
const MAX_FORK_DEPTH: usize = 30_000;
const MAX_FOUND: usize = 100;

pub(super) struct Acceptor<'t> {
    table: &'t Table,
    forking: Option<Parser<Interpreter, Tree>>,
    /// Whether the table's own choices could make it reduce for ever.
    may_loop: bool,
    start: StateId,
}

impl<'t> Acceptor<'t> {
    pub(super) fn new(table: &'t Table, forking: Option<Parser<Interpreter, Tree>>, start: StateId) -> Self {
        let may_loop = forking.is_some() && table.endless_loop().is_some();
        Self { table, forking: forking.map(|parser| parser.max_depth(MAX_FORK_DEPTH)), may_loop, start }
    }

    /// The table's own choices are those of one stack of a fork. They come first, as they take only linear time.
    pub(super) fn accepts(&self, sentence: &[TerminalId]) -> bool {
        let mut stack = Stack::new(self.table, self.start);
        (!self.may_loop && sentence.iter().chain(&[TerminalId::END]).all(|&token| read(&mut stack, token, &mut 0)))
            || self.forking.as_ref().is_some_and(|parser| parser.forest(sentence.iter().copied()).is_ok())
    }

    /// The shortest sentences that the parser accepts, found breadth first over its stacks.
    pub(super) fn search(&self, max_length: usize) -> Vec<Vec<TerminalId>> {
        let grammar = self.table.grammar();
        let (mut found, mut seen, mut work) = (Vec::new(), HashSet::new(), 0);
        let mut pending = VecDeque::from([(Stack::new(self.table, self.start), Vec::new())]);
        while let Some((stack, prefix)) = pending.pop_front() {
            for token in grammar.terminals().filter(|&token| Some(token) != grammar.error_terminal()) {
                work += stack.own_states().len() + prefix.len();
                if work > MAX_SEARCH_WORK || found.len() == MAX_FOUND {
                    return found;
                }
                let mut next = stack.clone();
                match read(&mut next, token, &mut work) {
                    true if token == TerminalId::END => found.push(prefix.clone()),
                    true if prefix.len() < max_length && seen.insert(next.own_states().to_vec()) => {
                        pending.push_back((next, [&prefix[..], &[token]].concat()));
                    }
                    _ => {}
                }
            }
        }
        found
    }
}

/// Tells whether `token` is shifted, or the end marker accepted. Adds the number of moves to `work`.
fn read(stack: &mut Stack, token: TerminalId, work: &mut usize) -> bool {
    let limit = MAX_MOVES_PER_TOKEN + stack.own_states().len();
    let mut moves = iter::repeat_with(|| stack.step(token)).take(limit).inspect(|_| *work += 1);
    let verdict = moves.find_map(|action| match action {
        Action::Shift(_) => (token != TerminalId::END).then_some(true),
        Action::Reduce(_) => None,
        Action::Accept => Some(true),
        Action::Error => Some(false),
    });
    verdict.unwrap_or(false)
}
