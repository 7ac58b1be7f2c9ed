//! Shifts and reductions on the plain table. Traces, expected sets and the search for sentences all move this stack.

use lrcore::grammar::TerminalId;
use lrcore::table::{Action, StateId, Table};

/// The states of an LR parser. It is never empty.
#[derive(Debug, Clone)]
pub struct Stack<'a> {
    table: &'a Table,
    /// The bottom, which is borrowed so that trying a move copies little.
    shared: &'a [StateId],
    own: Vec<StateId>,
}

impl<'a> Stack<'a> {
    pub fn new(table: &'a Table, start: StateId) -> Self {
        Self { table, shared: &[], own: vec![start] }
    }

    /// A stack that starts as `shared`, and leaves it as it is.
    pub fn on_top_of(table: &'a Table, shared: &'a [StateId]) -> Self {
        Self { table, shared, own: Vec::new() }
    }

    /// From the bottom up, without those that are shared.
    pub fn own_states(&self) -> &[StateId] {
        &self.own
    }

    pub fn top(&self) -> StateId {
        self.exposed_by_popping(0)
    }

    /// Takes the table's action on `lookahead`, and gives it.
    pub fn step(&mut self, lookahead: TerminalId) -> Action {
        let action = self.table.action(self.top(), lookahead);
        self.perform(action);
        action
    }

    /// To accept or to fail changes nothing.
    pub fn perform(&mut self, action: Action) {
        let Some((popped, pushed)) = self.effect(action) else { return };
        self.shared = &self.shared[..self.shared.len() - popped.saturating_sub(self.own.len())];
        self.own.truncate(self.own.len().saturating_sub(popped));
        self.own.push(pushed);
    }

    /// How many states `action` pops, and which it then pushes, unless the parse ends with it.
    pub fn effect(&self, action: Action) -> Option<(usize, StateId)> {
        match action {
            Action::Shift(target) => Some((0, target)),
            Action::Reduce(rule) => {
                let rule = &self.table.grammar()[rule];
                let target = self.table.goto(self.exposed_by_popping(rule.rhs().len()), rule.lhs());
                Some((rule.rhs().len(), target.expect("a reduction exposes a state that has its goto")))
            }
            Action::Accept | Action::Error => None,
        }
    }

    fn exposed_by_popping(&self, count: usize) -> StateId {
        *self.shared.iter().chain(&self.own).nth_back(count).expect("no reduction pops the start state")
    }
}
