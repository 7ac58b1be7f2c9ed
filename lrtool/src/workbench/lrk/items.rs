//! The lookaheads of the items of one state.

use super::limits::{Limits, TooLarge};
use super::sets::StringSets;
use super::strings::Strings;
use indexmap::IndexMap;
use lrcore::grammar::{Grammar, NonterminalId, Symbol};
use lrcore::table::{Item, StateId, Table};

/// The items of a state of a one-token table, with strings as their lookaheads.
#[derive(Debug, Clone)]
pub struct Closure {
    pub kernel: IndexMap<Item, Strings>,
    /// The closure adds all the rules of a nonterminal together, with the same lookaheads.
    pub added: IndexMap<NonterminalId, Strings>,
}

impl Closure {
    /// With no lookaheads yet.
    pub fn bare(table: &Table, state: StateId, limits: &mut Limits) -> Result<Self, TooLarge> {
        let (kernel, items) = (table.kernel(state), table.items(state));
        limits.charge(4 * items.len())?;
        let added = items[kernel.len()..].iter().map(|item| (table.grammar()[item.rule].lhs(), Strings::default()));
        Ok(Self { added: added.collect(), kernel: kernel.into_iter().map(|item| (item, Strings::default())).collect() })
    }

    /// Gives the added items the lookaheads that follow from the kernel's.
    pub fn close(&mut self, sets: &StringSets, limits: &mut Limits) -> Result<(), TooLarge> {
        let grammar = &sets.grammar;
        let mut stale: Vec<Item> = self.kernel.keys().copied().collect();
        while !stale.is_empty() {
            limits.charge(stale.len())?;
            let mut grown = Vec::new();
            for item in stale {
                let Some(Symbol::Nonterminal(next)) = item.next_symbol(grammar) else { continue };
                let strings = sets.ahead_of(Item { dot: item.dot + 1, ..item }, self.of(grammar, item), limits)?;
                if self.added[&next].add(&strings, limits)? {
                    grown.push(next);
                }
            }
            grown.sort();
            grown.dedup();
            stale = grown.into_iter().flat_map(|nonterminal| Self::items_of(grammar, nonterminal)).collect();
        }
        Ok(())
    }

    /// The lookaheads of one of its items.
    pub fn of(&self, grammar: &Grammar, item: Item) -> &Strings {
        self.kernel.get(&item).unwrap_or_else(|| &self.added[&grammar[item.rule].lhs()])
    }

    /// The kernel, and then the added items.
    pub fn items(&self, grammar: &Grammar) -> impl Iterator<Item = Item> {
        self.kernel.keys().copied().chain(self.added.keys().flat_map(|&id| Self::items_of(grammar, id)))
    }

    /// The items that the closure adds for `nonterminal`.
    pub fn items_of(grammar: &Grammar, nonterminal: NonterminalId) -> impl Iterator<Item = Item> {
        grammar[nonterminal].rules().iter().map(|&rule| Item { rule, dot: 0 })
    }
}
