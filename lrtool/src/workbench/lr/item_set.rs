//! All that a table knows about one state.

use lrcore::grammar::{Mark, NonterminalId, RuleId, TerminalId};
use lrcore::sets::TerminalSet;
use lrcore::table::{Conflict, Item, Resolution, StateId, Table};

/// A state's items. They have lookaheads unless the algorithm is LR(0) or SLR(1).
#[derive(Debug, Clone)]
pub struct ItemSet<'t> {
    table: &'t Table,
    state: StateId,
    pub kernel: Vec<(Item, Option<&'t TerminalSet>)>,
    /// The closure adds all the rules of a nonterminal together, with the same lookaheads.
    pub closure: Vec<(NonterminalId, Option<&'t TerminalSet>)>,
    pub conflicts: &'t [Conflict],
    pub resolutions: &'t [Resolution],
}

impl<'t> ItemSet<'t> {
    pub fn new(table: &'t Table, state: StateId) -> Self {
        let mut kernel: Vec<_> = match table.item_lookaheads() {
            Some(lookaheads) => lookaheads.of(state).into_iter().map(|(item, set)| (item, Some(set))).collect(),
            None => table.items(state).into_iter().map(|item| (item, None)).collect(),
        };
        let added = kernel.split_off(table.kernel(state).len());
        let mut closure: Vec<_> =
            added.into_iter().map(|(item, set)| (table.grammar()[item.rule].lhs(), set)).collect();
        closure.dedup_by_key(|&mut (nonterminal, _)| nonterminal);
        let conflicts = of_state(table.conflicts(), state, Conflict::state);
        let resolutions = of_state(table.resolutions(), state, |resolution| resolution.state);
        Self { table, state, kernel, closure, conflicts, resolutions }
    }

    /// The items that the closure adds for `nonterminal`.
    pub fn items_of(&self, nonterminal: NonterminalId) -> impl Iterator<Item = Item> + use<'t> {
        self.table.grammar()[nonterminal].rules().iter().map(|&rule| Item { rule, dot: 0 })
    }

    /// The kernel, and then the closure.
    pub fn items(&self) -> impl Iterator<Item = (Item, Option<&'t TerminalSet>)> {
        let added = self.closure.iter().flat_map(|&(id, set)| self.items_of(id).map(move |item| (item, set)));
        self.kernel.iter().copied().chain(added)
    }

    /// Each marked rule of each cell that marks have settled, with the cell's terminal.
    pub fn marks(&self) -> impl Iterator<Item = (TerminalId, RuleId, Mark)> + use<'t> {
        let grammar = self.table.grammar();
        of_state(self.table.settled_by_marks(), self.state, Conflict::state).iter().flat_map(move |cell| {
            cell.rules().iter().filter_map(move |&rule| Some((cell.terminal(), rule, grammar[rule].mark()?)))
        })
    }

    /// The terminals whose cells hold anything, ascending.
    pub fn terminals(&self) -> Vec<TerminalId> {
        let (table, state) = (self.table, self.state);
        let mut terminals: Vec<_> = table.shifts(state).iter().map(|&(terminal, _)| terminal).collect();
        terminals.extend(table.accepts(state).then_some(TerminalId::END));
        terminals.extend(table.reductions(state).flat_map(|(_, cells)| cells.iter()));
        terminals.extend(self.conflicts.iter().map(Conflict::terminal));
        terminals.sort();
        terminals.dedup();
        terminals
    }
}

fn of_state<T>(sorted: &[T], state: StateId, state_of: impl Fn(&T) -> StateId) -> &[T] {
    let rest = &sorted[sorted.partition_point(|entry| state_of(entry) < state)..];
    &rest[..rest.partition_point(|entry| state_of(entry) == state)]
}
