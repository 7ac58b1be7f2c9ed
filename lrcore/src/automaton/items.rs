//! Items, and the grammar laid out flat so that moving the dot is adding one.

use crate::collections::Lists;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::sets::nullable;

/// A rule with a dot in it, which marks how much of the rule has been read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The rule.
    pub rule: RuleId,
    /// The number of symbols before the dot.
    pub dot: usize,
}

impl Item {
    /// The symbol after the dot. A finished item has none.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        grammar[self.rule].rhs().get(self.dot).copied()
    }
}

/// An item's position in [`Items`].
pub(super) type ItemIndex = u32;

/// A terminal's index, or a nonterminal's after those of all terminals.
pub(super) type SymbolCode = u32;

/// What follows the dot of a finished item, and what leads to a start state.
pub(super) const NO_SYMBOL: SymbolCode = u32::MAX;

/// Every item of every useful rule: the start rules first, then the others in order.
#[derive(Debug, Clone)]
pub(super) struct Items {
    pub(super) items: Box<[Item]>,
    pub(super) next: Box<[SymbolCode]>,
    /// For each item, whether all that follows the dot is nullable.
    pub(super) rest_is_nullable: Box<[bool]>,
    /// For each nonterminal, the first item of each of its rules.
    pub(super) initial: Lists<ItemIndex>,
    pub(super) nullable: Box<[bool]>,
    pub(super) terminals: u32,
}

impl Items {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let (terminals, nullable) = (grammar.terminals().len() as u32, nullable(grammar));
        let (mut items, mut next, mut rest_is_nullable) = (Vec::new(), Vec::new(), Vec::new());
        let mut initial = Vec::new();
        for rule in grammar.start_rules().chain(grammar.rules()).filter(|&rule| grammar[rule].is_useful) {
            let rhs = grammar[rule].rhs();
            initial.push((grammar[rule].lhs.0, items.len() as ItemIndex));
            let is_solid = |symbol: &Symbol| !matches!(symbol, Symbol::Nonterminal(used) if nullable[used.index()]);
            let nullable_from = rhs.iter().rposition(is_solid).map_or(0, |last| last + 1);
            for dot in 0..rhs.len() + 1 {
                items.push(Item { rule, dot });
                rest_is_nullable.push(dot >= nullable_from);
                next.push(match rhs.get(dot) {
                    Some(Symbol::Terminal(terminal)) => terminal.0,
                    Some(Symbol::Nonterminal(nonterminal)) => terminals + nonterminal.0,
                    None => NO_SYMBOL,
                });
            }
        }
        Self {
            items: items.into(),
            next: next.into(),
            rest_is_nullable: rest_is_nullable.into(),
            initial: Lists::grouped(grammar.nonterminal_bound(), &initial),
            nullable: nullable.into(),
            terminals,
        }
    }

    /// One more than the largest symbol code.
    pub(super) fn symbol_bound(&self) -> usize {
        self.terminals as usize + self.initial.len()
    }

    #[inline(always)]
    pub(super) fn symbol(&self, code: SymbolCode) -> Option<Symbol> {
        match code {
            NO_SYMBOL => None,
            _ if code < self.terminals => Some(Symbol::Terminal(TerminalId(code))),
            _ => Some(Symbol::Nonterminal(NonterminalId(code - self.terminals))),
        }
    }
}
