//! The LR(0) item sets. Every state of every construction is a copy of one of them, its core.
//!
//! A core has a *slot* for each lookahead set that a copy of it needs: one for each kernel item, and then one for
//! each nonterminal after a dot, which all the closure items of that nonterminal share. A core also records how
//! lookaheads flow between slots, so no later step has to compute a closure.

use super::items::{Item, ItemIndex, Items};
use crate::collections::Lists;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId, id_type};
use crate::sets::TerminalSet;

id_type! {
    /// Identifies an LR(0) item set.
    CoreId
}

/// A slot's position among those of its core.
pub(crate) type Slot = u32;

/// A finished item, other than that of a start rule.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Finished {
    pub(crate) rule: RuleId,
    pub(crate) slot: Slot,
}

/// The LR(0) automaton. The start states come first. Unless a field says otherwise, it has an entry for each core.
#[derive(Debug, Clone)]
pub(crate) struct Cores {
    pub(super) items: Items,
    pub(super) starts: usize,
    /// Sorted.
    pub(super) kernels: Lists<ItemIndex>,
    /// The symbol of the transitions into the core.
    pub(super) symbols: Vec<Option<Symbol>>,
    pub(super) accepts: Vec<bool>,
    /// In rule order.
    pub(super) finished: Lists<Finished>,
    /// The targets of the transitions, in the order in which their symbols first appear in the items.
    pub(super) targets: Lists<CoreId>,
    /// The targets on nonterminals alone, in the same order, which is also that of their slots.
    pub(super) gotos: Lists<CoreId>,
    /// For each target in turn and each of its kernel items, the slot of the item that it advances.
    pub(super) sources: Lists<Slot>,
    /// The number of slots in all earlier cores. It has one more entry, for the total.
    pub(super) first_slots: Vec<usize>,
    /// For each slot of each core, the slots of the same core whose lookaheads it takes in: that of `B` takes in
    /// that of `A -> α . B γ` if `γ` is nullable.
    pub(super) inner_flow: Lists<Slot>,
}

impl Cores {
    pub(crate) fn len(&self) -> usize {
        self.symbols.len()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = CoreId> + use<> {
        (0..self.len() as u32).map(CoreId)
    }

    /// For each core, the symbol of the transitions into it.
    pub(crate) fn symbols(&self) -> &[Option<Symbol>] {
        &self.symbols
    }

    pub(crate) fn targets(&self, core: CoreId) -> &[CoreId] {
        self.targets.get(core.index())
    }

    pub(crate) fn finished(&self, core: CoreId) -> &[Finished] {
        self.finished.get(core.index())
    }

    /// Whether it holds `S' -> S .`
    pub(crate) fn accepts(&self, core: CoreId) -> bool {
        self.accepts[core.index()]
    }

    #[inline(always)]
    pub(super) fn kernel_len(&self, core: CoreId) -> usize {
        let bounds = self.kernels.bounds();
        bounds[core.index() + 1] - bounds[core.index()]
    }

    pub(super) fn slot_count(&self, core: CoreId) -> usize {
        self.first_slots[core.index() + 1] - self.first_slots[core.index()]
    }

    pub(crate) fn kernel(&self, core: CoreId) -> impl Iterator<Item = Item> {
        self.kernels.get(core.index()).iter().map(|&item| self.items.items[item as usize])
    }

    /// The kernel and then the closure, each item with its slot.
    pub(crate) fn items(&self, core: CoreId, grammar: &Grammar) -> Vec<(Item, Slot)> {
        let mut items: Vec<_> = self.kernel(core).zip(0..).collect();
        for (target, slot) in self.gotos.get(core.index()).iter().zip(items.len() as Slot..) {
            if let Some(Symbol::Nonterminal(expanded)) = self.symbols[target.index()] {
                items.extend(grammar[expanded].rules().iter().map(|&rule| (Item { rule, dot: 0 }, slot)));
            }
        }
        items
    }

    /// Sets `shiftable` to the terminals that the core shifts or accepts on.
    pub(crate) fn find_shiftable(&self, core: CoreId, shiftable: &mut TerminalSet) {
        shiftable.clear();
        let (symbols, mut targets) = (self.symbols(), self.targets(core));
        while let [target, rest @ ..] = targets {
            if let Some(Symbol::Terminal(terminal)) = symbols[target.index()] {
                shiftable.insert(terminal);
            }
            targets = rest;
        }
        if self.accepts(core) {
            shiftable.insert(TerminalId::END);
        }
    }
}
