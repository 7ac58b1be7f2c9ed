//! The textbook's LR parser, which reads a plain table one cell at a time.

use crate::Rejection;
use lrcore::grammar::{RuleId, TerminalId};
use lrcore::table::{Action, StateId, Table};

/// What came of one lookahead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// It was shifted.
    Shifted,
    /// It was the end marker, after a sentence.
    Accepted,
    /// It met an error cell.
    Refused,
    /// The parser went on and on without reading it.
    Looped,
}

/// How a parse ended.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ending {
    /// The input is a sentence.
    Accepted,
    /// `expected` is what the table would have gone on to shift or accept, from the stack as of the last shift.
    Rejected(Rejection),
    /// The parser went on and on without reading.
    Looped,
}

/// A whole parse.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Run {
    /// In order, with those made before an error was seen.
    pub reductions: Vec<RuleId>,
    /// How it ended.
    pub ending: Ending,
}

/// A parser in the middle of an input. Clone it to try something out.
#[derive(Debug, Clone)]
pub struct ReferenceParser<'t> {
    table: &'t Table,
    is_eager: bool,
    /// The states, the start state first.
    pub stack: Vec<StateId>,
    /// The rules reduced so far.
    pub reductions: Vec<RuleId>,
}

impl<'t> ReferenceParser<'t> {
    /// A parser for the start symbol at position `start` of the grammar's starts.
    pub fn new(table: &'t Table, start: usize) -> Self {
        Self { table, is_eager: false, stack: vec![table.start_states()[start]], reductions: Vec::new() }
    }

    /// Makes it take a state's eager reduction whatever the lookahead, as the real driver does.
    #[must_use]
    pub fn eager(self) -> Self {
        Self { is_eager: true, ..self }
    }

    /// Parses `input` and then the end marker.
    pub fn run(mut self, input: &[TerminalId]) -> Run {
        let mut at = 0;
        let ending = loop {
            let before = self.stack.clone();
            match self.step(input.get(at).copied().unwrap_or(TerminalId::END)) {
                Step::Shifted => at += 1,
                Step::Accepted => break Ending::Accepted,
                Step::Looped => break Ending::Looped,
                Step::Refused => {
                    self.stack = before;
                    break Ending::Rejected(Rejection { at, expected: self.expected() });
                }
            }
        };
        Run { reductions: self.reductions, ending }
    }

    /// The terminals that it would go on to shift or accept, in order of ids, but never `error`.
    pub fn expected(&self) -> Vec<TerminalId> {
        let grammar = self.table.grammar();
        let fits = |&terminal: &TerminalId| {
            let mut trial = Self { stack: self.stack.clone(), reductions: Vec::new(), ..*self };
            Some(terminal) != grammar.error_terminal() && matches!(trial.step(terminal), Step::Shifted | Step::Accepted)
        };
        grammar.terminals().filter(fits).collect()
    }

    /// Reduces until `lookahead` is shifted or refused. The end marker is still there after a rule has shifted it.
    ///
    /// # Panics
    /// If the table calls for a goto that it does not have.
    pub fn step(&mut self, lookahead: TerminalId) -> Step {
        let (table, floor) = (self.table, self.stack.len());
        // The states that have been on top of each entry of the stack, as heights and states, since it was pushed.
        let mut tops = Vec::new();
        loop {
            let (height, top) = (self.stack.len(), self.stack[self.stack.len() - 1]);
            tops.retain(|&(earlier, _)| earlier <= height);
            // Either the same stack again, or some state was pushed on top of itself and so will be for ever.
            if tops.contains(&(height, top)) || height > floor + table.states().len() {
                return Step::Looped;
            }
            tops.push((height, top));
            let eager = if self.is_eager { table.eager_reduction(top) } else { None };
            match eager.map_or_else(|| table.action(top, lookahead), Action::Reduce) {
                Action::Shift(target) => {
                    self.stack.push(target);
                    if lookahead != TerminalId::END {
                        return Step::Shifted;
                    }
                }
                Action::Reduce(rule) => self.reduce(rule),
                Action::Accept => return Step::Accepted,
                Action::Error => return Step::Refused,
            }
        }
    }

    /// Makes the reductions that need no lookahead. The table must not loop.
    pub fn settle(&mut self) {
        while let Some(rule) = self.table.eager_reduction(self.stack[self.stack.len() - 1]) {
            self.reduce(rule);
        }
    }

    fn reduce(&mut self, rule: RuleId) {
        self.reductions.push(rule);
        let rule = &self.table.grammar()[rule];
        self.stack.truncate(self.stack.len() - rule.rhs().len());
        let target = self.table.goto(self.stack[self.stack.len() - 1], rule.lhs());
        self.stack.push(target.expect("a reduction exposes a state with its goto"));
    }
}
