//! An LR parse on a plain table, a step at a time. Unlike the driver, it looks ahead before every reduction,
//! and takes the recovery symbol as a token like any other.

use super::stack::{Moves, Stack};
use lrcore::grammar::TerminalId;
use lrcore::sets::TerminalSet;
use lrcore::table::{Action, StateId, Table};
use lrcore::tree::{Tree, TreeStack};

/// A parse in progress. On a table with an [endless loop](Table::endless_loop) it may never end.
#[derive(Debug, Clone)]
pub struct Trace<'a, T = &'a Table> {
    pub table: T,
    pub sentence: &'a [TerminalId],
    stack: Stack<'a, T>,
    position: usize,
    /// What is left of the moves to make in place of the table's own.
    script: Option<&'a [Action]>,
}

impl<'a, T: Moves> Trace<'a, T> {
    pub fn new(table: T, start: StateId, sentence: &'a [TerminalId]) -> Self {
        Self { table, sentence, stack: Stack::new(table, start), position: 0, script: None }
    }

    /// Makes the moves of one stack of a fork, and fails when they run out.
    pub fn following(self, script: &'a [Action]) -> Self {
        Self { script: Some(script), ..self }
    }

    /// The states, from the bottom up. Each stands for its [accessing symbol](Table::accessing_symbol).
    pub fn stack(&self) -> &[StateId] {
        self.stack.own_states()
    }

    pub fn top(&self) -> StateId {
        self.stack.top()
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
        match self.script {
            Some(script) => script.first().copied().unwrap_or(Action::Error),
            None => self.table.action_before(self.top(), &self.sentence[self.position..]),
        }
    }

    /// Takes a step, and tells whether the parse goes on.
    pub fn step(&mut self) -> bool {
        self.perform(self.action())
    }

    /// The same, with any action.
    pub fn perform(&mut self, action: Action) -> bool {
        self.stack.perform(action);
        self.script = self.script.map(|script| script.get(1..).unwrap_or_default());
        // A rule may shift the end marker, which is still next after that.
        if matches!(action, Action::Shift(_)) && self.position < self.sentence.len() {
            self.position += 1;
        }
        !matches!(action, Action::Accept | Action::Error)
    }

    /// Runs from the start to the end. The error is the position of the token that does not fit.
    pub fn into_tree(self) -> Result<Tree, usize> {
        let (table, mut trees) = (self.table, TreeStack::default());
        for (action, lookahead, position) in self.moments(|now| (now.action(), now.lookahead(), now.position)) {
            match action {
                Action::Shift(_) => trees.shift(lookahead),
                Action::Reduce(rule) => trees.reduce(table.base().grammar(), rule),
                Action::Accept => {}
                Action::Error => return Err(position),
            }
        }
        Ok(trees.pop())
    }

    /// Each moment of the parse from here on, as `view` sees it. The last is the one that accepts or fails.
    pub fn moments<V>(mut self, mut view: impl FnMut(&Self) -> V) -> impl Iterator<Item = V> {
        let mut goes_on = true;
        std::iter::from_fn(move || {
            let moment = goes_on.then(|| view(&self))?;
            goes_on = self.step();
            Some(moment)
        })
    }

    /// The state that the next step leaves on top of the stack, unless the parse ends with it.
    pub fn next_state(&self) -> Option<StateId> {
        self.stack.effect(self.action()).map(|(_, pushed)| pushed)
    }
}

impl Trace<'_> {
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

        let mut branches = vec![(Stack::on_top_of(self.table, self.stack()), lookaheads)];
        while let Some((stack, lookaheads)) = branches.pop() {
            let state = stack.top();
            let shifted = self.table.shifts(state).iter().map(|&(terminal, _)| terminal);
            for terminal in shifted.chain(self.table.accepts(state).then_some(TerminalId::END)) {
                if lookaheads.contains(terminal) {
                    expected.insert(terminal);
                }
            }
            for (rule, cells) in self.table.reductions(state).filter(|(_, cells)| cells.intersects(&lookaheads)) {
                let (mut stack, mut lookaheads) = (stack.clone(), lookaheads.clone());
                stack.perform(Action::Reduce(rule));
                lookaheads.intersect_with(cells);
                branches.push((stack, lookaheads));
            }
        }
        expected
    }
}
