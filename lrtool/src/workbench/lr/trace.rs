//! An LR parse on the plain table, a step at a time. Unlike the driver, it looks ahead before every reduction,
//! and takes the recovery symbol as a token like any other.

use lrcore::grammar::{RuleId, TerminalId};
use lrcore::sets::TerminalSet;
use lrcore::table::{Action, StateId, Table};
use lrcore::tree::{Tree, TreeStack};

/// A parse in progress. The table must have no [endless loop](Table::endless_loop).
#[derive(Debug, Clone)]
pub struct Trace<'a> {
    table: &'a Table,
    sentence: &'a [TerminalId],
    /// Never empty.
    stack: Vec<StateId>,
    position: usize,
}

/// Where some lookaheads would take the parser: `kept` states of the real stack, and then `pushed`.
#[derive(Clone)]
struct Branch {
    lookaheads: TerminalSet,
    kept: usize,
    pushed: Vec<StateId>,
}

impl<'a> Trace<'a> {
    pub fn new(table: &'a Table, start: StateId, sentence: &'a [TerminalId]) -> Self {
        Self { table, sentence, stack: vec![start], position: 0 }
    }

    /// The states, from the bottom up. Each stands for its [accessing symbol](Table::accessing_symbol).
    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    fn state(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    /// The number of tokens that have been shifted.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn lookahead(&self) -> TerminalId {
        self.sentence.get(self.position).copied().unwrap_or(TerminalId::END)
    }

    /// What the next step does.
    pub fn action(&self) -> Action {
        self.table.action(self.state(), self.lookahead())
    }

    /// Takes a step, and tells whether the parse goes on.
    fn step(&mut self) -> bool {
        let Some(next) = self.next_state() else { return false };
        match self.action() {
            Action::Reduce(rule) => self.stack.truncate(self.stack.len() - self.table.grammar()[rule].rhs().len()),
            // A rule may shift the end marker, which is still next after that.
            _ => self.position = self.sentence.len().min(self.position + 1),
        }
        self.stack.push(next);
        true
    }

    /// Runs from the start to the end. The error is the position of the token that does not fit.
    pub fn into_tree(mut self) -> Result<Tree, usize> {
        let mut trees = TreeStack::default();
        loop {
            match self.action() {
                Action::Shift(_) => trees.shift(self.lookahead()),
                Action::Reduce(rule) => trees.reduce(self.table.grammar(), rule),
                Action::Accept => return Ok(trees.pop()),
                Action::Error => return Err(self.position),
            }
            self.step();
        }
    }

    /// Each moment of the parse from here on, as `view` sees it. The last is the one that accepts or fails.
    pub fn moments<T>(mut self, mut view: impl FnMut(&Self) -> T) -> impl Iterator<Item = T> {
        let mut goes_on = true;
        std::iter::from_fn(move || {
            let moment = goes_on.then(|| view(&self))?;
            goes_on = self.step();
            Some(moment)
        })
    }

    /// The state that the next step leaves on top of the stack, unless the parse ends with it.
    pub fn next_state(&self) -> Option<StateId> {
        match self.action() {
            Action::Shift(target) => Some(target),
            Action::Reduce(rule) => {
                let exposed = self.stack[self.stack.len() - 1 - self.table.grammar()[rule].rhs().len()];
                Some(self.after_reducing(exposed, rule))
            }
            Action::Accept | Action::Error => None,
        }
    }

    /// The terminals that the parser would go on to shift or accept after the first `position` tokens.
    ///
    /// All lookaheads are followed together, and part only where the table tells them apart.
    pub fn expected_at(mut self, position: usize) -> TerminalSet {
        while self.position < position && self.step() {}
        let grammar = self.table.grammar();
        let mut expected = TerminalSet::new(grammar);
        let mut lookaheads = expected.clone();
        for terminal in grammar.terminals().filter(|&terminal| Some(terminal) != grammar.error_terminal()) {
            lookaheads.insert(terminal);
        }

        let mut branches = vec![Branch { lookaheads, kept: self.stack.len(), pushed: Vec::new() }];
        while let Some(branch) = branches.pop() {
            let state = self.top_of(&branch);
            let shifted = self.table.shifts(state).iter().map(|&(terminal, _)| terminal);
            for terminal in shifted.chain(self.table.accepts(state).then_some(TerminalId::END)) {
                if branch.lookaheads.contains(terminal) {
                    expected.insert(terminal);
                }
            }
            let reductions = self.table.reductions(state).filter(|(_, cells)| cells.intersects(&branch.lookaheads));
            branches.extend(reductions.map(|(rule, cells)| self.reduce(branch.clone(), rule, cells)));
        }
        expected
    }

    fn reduce(&self, mut branch: Branch, rule: RuleId, cells: &TerminalSet) -> Branch {
        let length = self.table.grammar()[rule].rhs().len();
        branch.lookaheads.intersect_with(cells);
        branch.kept -= length.saturating_sub(branch.pushed.len());
        branch.pushed.truncate(branch.pushed.len().saturating_sub(length));
        branch.pushed.push(self.after_reducing(self.top_of(&branch), rule));
        branch
    }

    fn top_of(&self, branch: &Branch) -> StateId {
        branch.pushed.last().copied().unwrap_or(self.stack[branch.kept - 1])
    }

    fn after_reducing(&self, exposed: StateId, rule: RuleId) -> StateId {
        let lhs = self.table.grammar()[rule].lhs();
        self.table.goto(exposed, lhs).expect("a reduction exposes a state that has its goto")
    }
}
