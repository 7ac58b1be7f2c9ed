//! The shortest sentence that each symbol derives, by Knuth's generalisation of Dijkstra's algorithm (1977).

use super::script::Step;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The size of a tree: tokens count most, and nodes break ties. Sums saturate, as trees can be exponential.
pub(super) type Weight = u64;

const NODE: Weight = 1;
const TOKEN: Weight = 1 << 8;
/// `error` and the end marker, which nobody can type, are used only where nothing else will do.
pub(super) const UNTYPABLE: Weight = 1 << 24;

/// The most tokens and nodes in a whole example.
pub(super) const MAX_STEPS: usize = 200_000;

pub(super) struct Shortest<'g> {
    grammar: &'g Grammar,
    /// For each useful nonterminal, its lightest tree's weight and top rule.
    best: Vec<Option<(Weight, RuleId)>>,
}

impl<'g> Shortest<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let mut shortest = Self { grammar, best: vec![None; grammar.nonterminal_bound()] };
        let mut uses = vec![Vec::new(); grammar.nonterminal_bound()];
        let mut unweighed = vec![0_usize; grammar.rule_bound()];
        let mut ready = BinaryHeap::new();
        for rule in grammar.rules().filter(|&rule| grammar[rule].is_useful()) {
            for symbol in grammar[rule].rhs() {
                if let Symbol::Nonterminal(used) = symbol {
                    uses[used.index()].push(rule);
                    unweighed[rule.index()] += 1;
                }
            }
            if unweighed[rule.index()] == 0 {
                ready.push(Reverse((shortest.weight_of(grammar[rule].rhs()), rule)));
            }
        }
        while let Some(Reverse((weight, rule))) = ready.pop() {
            let lhs = grammar[rule].lhs().index();
            shortest.best[lhs].get_or_insert((weight, rule));
            for user in std::mem::take(&mut uses[lhs]) {
                unweighed[user.index()] -= 1;
                if unweighed[user.index()] == 0 {
                    ready.push(Reverse((shortest.weight_of(grammar[user].rhs()), user)));
                }
            }
        }
        shortest
    }

    pub(super) fn weight(&self, symbol: Symbol) -> Weight {
        match symbol {
            Symbol::Terminal(id) if id == TerminalId::END || Some(id) == self.grammar.error_terminal() => UNTYPABLE,
            Symbol::Terminal(_) => TOKEN,
            Symbol::Nonterminal(id) => self.best[id.index()].map_or(Weight::MAX, |(weight, _)| weight),
        }
    }

    /// The weight of one node over the lightest trees of `symbols`.
    pub(super) fn weight_of(&self, symbols: &[Symbol]) -> Weight {
        symbols.iter().fold(NODE, |sum, &symbol| sum.saturating_add(self.weight(symbol)))
    }

    /// `script` with each chosen nonterminal leaf grown into its lightest tree, unless that is too large.
    pub(super) fn expand(&self, script: &[Step], is_chosen: impl Fn(NonterminalId) -> bool) -> Option<Vec<Step>> {
        let mut pending: Vec<Step> = script.iter().rev().copied().collect();
        let mut expanded = Vec::new();
        while let Some(step) = pending.pop() {
            if let Step::Shift(Symbol::Nonterminal(leaf)) = step
                && is_chosen(leaf)
            {
                let (_, rule) = self.best[leaf.index()]?;
                pending.push(Step::Reduce(rule));
                pending.extend(self.grammar[rule].rhs().iter().rev().map(|&symbol| Step::Shift(symbol)));
            } else {
                expanded.push(step);
            }
            if expanded.len() + pending.len() > MAX_STEPS {
                return None;
            }
        }
        Some(expanded)
    }
}
