//! The predictive parser.
//!
//! Its choice depends only on the nonterminal and the next token. So it goes on for ever exactly when, with no token
//! read in between, it expands a nonterminal inside an unfinished expansion of the same one.

use super::PredictiveTable;
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::tree::{Tree, TreeStack};
use std::collections::HashSet;

/// A few rules can derive the empty string by a tree of exponential size.
const MAX_EXPANSIONS_PER_TOKEN: usize = 1_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Expand(RuleId),
    Match(TerminalId),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ending {
    Accepted(Tree),
    /// `expected` is what the parser would have gone on to match in place of the token `at`, but never `error`.
    Rejected {
        at: usize,
        expected: Vec<TerminalId>,
    },
    /// From `rule` on it would expand for ever, or over a million times, without reading the token `at`.
    Endless {
        at: usize,
        rule: RuleId,
    },
}

/// A whole predictive parse.
#[derive(Debug, Clone)]
pub struct Prediction {
    pub moves: Vec<Move>,
    pub ending: Ending,
    start: NonterminalId,
}

/// A row of the trace. The tokens before `at`, and then the stack from its top, are a leftmost sentential form.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    /// The top is last.
    pub stack: Vec<Symbol>,
    /// How many tokens have been matched.
    pub at: usize,
    /// The last row has none.
    pub next: Option<Move>,
}

impl Prediction {
    /// The rules of the leftmost derivation.
    pub fn expansions(&self) -> impl Iterator<Item = RuleId> {
        self.moves.iter().filter_map(|made| match made {
            Move::Expand(rule) => Some(*rule),
            Move::Match(_) => None,
        })
    }

    /// Each row of the trace, as `view` sees it.
    pub fn moments<T>(&self, grammar: &Grammar, mut view: impl FnMut(&Step) -> T) -> impl Iterator<Item = T> {
        let mut step = Step { stack: vec![self.start.into()], at: 0, next: None };
        self.moves.iter().copied().map(Some).chain([None]).map(move |next| {
            step.next = next;
            let moment = view(&step);
            step.stack.pop();
            match next {
                Some(Move::Expand(rule)) => step.stack.extend(grammar[rule].rhs().iter().rev()),
                Some(Move::Match(terminal)) => step.at += usize::from(terminal != TerminalId::END),
                None => {}
            }
            moment
        })
    }
}

impl PredictiveTable {
    /// Parses `input`. Conflicts are settled for the rule that reads the token, or else for the earliest.
    pub fn parse(&self, start: NonterminalId, input: &[TerminalId]) -> Prediction {
        let mut machine = Machine::new(self, vec![Task::Derive(start.into())]);
        let ending = match machine.read_all(input.iter().copied().chain([TerminalId::END])) {
            Ok(()) => Ending::Accepted(machine.tree.pop()),
            Err((at, Stop::Refused)) => Ending::Rejected { at, expected: self.expected(start, &input[..at]) },
            Err((at, Stop::Endless(rule))) => Ending::Endless { at, rule },
        };
        Prediction { moves: machine.moves, ending, start }
    }

    /// The prefix is parsed again, since the token that was refused may have caused expansions.
    fn expected(&self, start: NonterminalId, prefix: &[TerminalId]) -> Vec<TerminalId> {
        let mut machine = Machine::new(self, vec![Task::Derive(start.into())]);
        if machine.read_all(prefix.iter().copied()).is_err() {
            return Vec::new();
        }
        let terminals = self.grammar().terminals().filter(|&it| Some(it) != self.grammar().error_terminal());
        let symbols: Vec<Task> = machine.stack.into_iter().filter(|task| matches!(task, Task::Derive(_))).collect();
        terminals.filter(|&terminal| Machine::new(self, symbols.clone()).read(terminal).is_ok()).collect()
    }
}

#[derive(Debug, Clone, Copy)]
enum Task {
    Derive(Symbol),
    Finish(RuleId),
}

enum Stop {
    Refused,
    Endless(RuleId),
}

struct Machine<'t> {
    table: &'t PredictiveTable,
    stack: Vec<Task>,
    moves: Vec<Move>,
    tree: TreeStack,
}

impl<'t> Machine<'t> {
    fn new(table: &'t PredictiveTable, stack: Vec<Task>) -> Self {
        Self { table, stack, moves: Vec::new(), tree: TreeStack::default() }
    }

    fn read_all(&mut self, tokens: impl Iterator<Item = TerminalId>) -> Result<(), (usize, Stop)> {
        tokens.enumerate().try_for_each(|(at, token)| self.read(token).map_err(|stop| (at, stop)))
    }

    /// Expands until `token` is matched. The end marker is still there after a rule has matched it.
    fn read(&mut self, token: TerminalId) -> Result<(), Stop> {
        let (grammar, earlier_moves) = (self.table.grammar(), self.moves.len());
        let mut unfinished = HashSet::new();
        while let Some(task) = self.stack.pop() {
            match task {
                Task::Finish(rule) => {
                    unfinished.remove(&grammar[rule].lhs());
                    self.tree.reduce(grammar, rule);
                }
                Task::Derive(Symbol::Terminal(terminal)) if terminal != token => return Err(Stop::Refused),
                Task::Derive(Symbol::Terminal(terminal)) => {
                    self.moves.push(Move::Match(terminal));
                    self.tree.shift(terminal);
                    if token != TerminalId::END {
                        return Ok(());
                    }
                }
                Task::Derive(Symbol::Nonterminal(nonterminal)) => {
                    let rule = self.table.choice(nonterminal, token).ok_or(Stop::Refused)?;
                    if !unfinished.insert(nonterminal) || self.moves.len() - earlier_moves > MAX_EXPANSIONS_PER_TOKEN {
                        return Err(Stop::Endless(rule));
                    }
                    self.moves.push(Move::Expand(rule));
                    self.stack.push(Task::Finish(rule));
                    self.stack.extend(grammar[rule].rhs().iter().rev().map(|&symbol| Task::Derive(symbol)));
                }
            }
        }
        if token == TerminalId::END { Ok(()) } else { Err(Stop::Refused) }
    }
}
