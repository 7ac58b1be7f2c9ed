//! The automaton of single items, from which subset construction gives the LR(0) automaton.

use lrcore::grammar::{Grammar, Symbol};
use lrcore::table::Item;

/// Its states are the items of the useful rules.
#[derive(Debug, Clone)]
pub struct Nfa {
    grammar: Grammar,
    items: Vec<Item>,
}

impl Nfa {
    pub fn new(grammar: &Grammar) -> Self {
        let rules = grammar.start_rules().chain(grammar.rules().filter(|&rule| grammar[rule].is_useful()));
        let items = rules.flat_map(|rule| (0..=grammar[rule].rhs().len()).map(move |dot| Item { rule, dot }));
        Self { grammar: grammar.clone(), items: items.collect() }
    }

    /// Rule by rule, the added start rules first.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The move over the symbol after the dot.
    pub fn advance(&self, item: Item) -> Option<(Symbol, Item)> {
        Some((item.next_symbol(&self.grammar)?, Item { dot: item.dot + 1, ..item }))
    }

    /// The moves to the start of each rule of the nonterminal after the dot.
    pub fn epsilon_moves(&self, item: Item) -> impl Iterator<Item = Item> {
        let rules = match item.next_symbol(&self.grammar) {
            Some(Symbol::Nonterminal(nonterminal)) => self.grammar[nonterminal].rules(),
            _ => &[],
        };
        rules.iter().map(|&rule| Item { rule, dot: 0 })
    }
}
