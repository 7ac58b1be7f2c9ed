//! A parse with k tokens of lookahead, a step at a time.

use super::strings::Lookahead;
use super::table::StringTable;
use crate::workbench::lr::{Moves, Trace};
use lrcore::grammar::{NonterminalId, Symbol, TerminalId};
use lrcore::table::{Action, StateId, Table};
use lrcore::tree::Tree;

/// A parse that takes more steps is given up. The longest argument needs far fewer, unless the parser loops.
pub const MAX_STEPS: usize = 4_000_000;

pub type StringTrace<'a> = Trace<'a, &'a StringTable>;

impl Moves for &StringTable {
    fn base(&self) -> &Table {
        &self.base
    }

    fn action_before(self, state: StateId, unread: &[TerminalId]) -> Action {
        self.state(state).action(Lookahead::new(unread.iter().copied().chain([TerminalId::END]), self.k))
    }

    fn state_after(self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.state(state).transitions.get(&Symbol::from(nonterminal)).copied()
    }

    fn symbol_of(self, state: StateId) -> Option<Symbol> {
        self.base.accessing_symbol(self.state(state).base)
    }
}

impl StringTrace<'_> {
    /// As [`into_tree`](Self::into_tree), but `None` past [`MAX_STEPS`].
    pub fn finish(&self) -> Option<Result<Tree, usize>> {
        self.clone().moments(|_| ()).nth(MAX_STEPS).is_none().then(|| self.clone().into_tree())
    }
}
