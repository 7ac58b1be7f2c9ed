//! Shifts and reductions on a plain table. Traces, expected sets and the search for sentences all move this stack.

use lrcore::grammar::{NonterminalId, Symbol, TerminalId};
use lrcore::table::{Action, StateId, Table};

/// A reference to a table, whether its lookaheads are terminals or strings.
pub trait Moves: Copy {
    /// The table of one token, which has the same grammar and start states.
    fn base(&self) -> &Table;

    /// The end marker follows `unread`.
    fn action_before(self, state: StateId, unread: &[TerminalId]) -> Action;

    fn state_after(self, state: StateId, nonterminal: NonterminalId) -> Option<StateId>;

    fn symbol_of(self, state: StateId) -> Option<Symbol>;
}

impl Moves for &Table {
    fn base(&self) -> &Table {
        self
    }

    fn action_before(self, state: StateId, unread: &[TerminalId]) -> Action {
        self.action(state, unread.first().copied().unwrap_or(TerminalId::END))
    }

    fn state_after(self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.goto(state, nonterminal)
    }

    fn symbol_of(self, state: StateId) -> Option<Symbol> {
        self.accessing_symbol(state)
    }
}

/// The states of an LR parser. It is never empty.
#[derive(Debug, Clone)]
pub struct Stack<'a, T = &'a Table> {
    table: T,
    /// The bottom, which is borrowed so that trying a move copies little.
    shared: &'a [StateId],
    own: Vec<StateId>,
}

impl<'a, T: Moves> Stack<'a, T> {
    pub fn new(table: T, start: StateId) -> Self {
        Self { table, shared: &[], own: vec![start] }
    }

    /// A stack that starts as `shared`, and leaves it as it is.
    pub fn on_top_of(table: T, shared: &'a [StateId]) -> Self {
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
        let action = self.table.action_before(self.top(), &[lookahead]);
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
                let rule = &self.table.base().grammar()[rule];
                let target = self.table.state_after(self.exposed_by_popping(rule.rhs().len()), rule.lhs());
                Some((rule.rhs().len(), target.expect("a reduction exposes a state that has its goto")))
            }
            Action::Accept | Action::Error => None,
        }
    }

    fn exposed_by_popping(&self, count: usize) -> StateId {
        *self.shared.iter().chain(&self.own).nth_back(count).expect("no reduction pops the start state")
    }
}
