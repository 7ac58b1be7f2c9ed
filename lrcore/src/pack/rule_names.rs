//! Packs, for each state, the outermost named rules that could start there, and the terminals that start each.

use super::sections::Sections;
use super::semantics::{NamedStretch, Semantics};
use crate::driver::tables::{Count, Section};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::sets::{Sets, TerminalSet};
use crate::table::{StateId, Table};
use indexmap::IndexMap;
use std::collections::HashMap;

/// What is due after a dot.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Due {
    Named(RuleId, usize),
    Unnamed(NonterminalId),
}

pub(super) fn pack(table: &Table, states: &[StateId], semantics: &Semantics, sections: &mut Sections) {
    if semantics.named.is_empty() {
        return;
    }
    let finder = Finder { grammar: table.grammar(), sets: Sets::new(table.grammar()), named: &semantics.named };
    let mut cells = vec![0; states.len()];
    let (mut lists, mut sets) = (HashMap::new(), HashMap::new());
    for (index, &state) in states.iter().enumerate() {
        let due: Vec<Due> = table.kernel(state).iter().filter_map(|item| finder.due(item.rule, item.dot)).collect();
        cells[index] = *lists.entry(due).or_insert_with_key(|due| {
            let mut list = vec![0];
            for (name, first) in finder.outermost(due.clone()) {
                let start =
                    *sets.entry(bits(&first, finder.grammar)).or_insert_with_key(|bits| append(&mut cells, bits));
                list[0] += 1;
                list.extend([name, start]);
            }
            append(&mut cells, &list)
        });
    }
    sections.count(Count::HasRuleNames, 1);
    sections.add(Section::RuleNames, &cells);
}

fn append(cells: &mut Vec<u32>, more: &[u32]) -> u32 {
    cells.extend_from_slice(more);
    (cells.len() - more.len()) as u32
}

fn bits(set: &TerminalSet, grammar: &Grammar) -> Vec<u32> {
    let mut bits = vec![0; grammar.terminals().len().div_ceil(8)];
    set.iter().for_each(|terminal| bits[terminal.index() / 8] |= 1 << (terminal.index() % 8));
    bits
}

struct Finder<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    named: &'a HashMap<(RuleId, usize), NamedStretch>,
}

impl Finder<'_> {
    fn due(&self, rule: RuleId, dot: usize) -> Option<Due> {
        match self.grammar[rule].rhs().get(dot)? {
            _ if self.named.contains_key(&(rule, dot)) => Some(Due::Named(rule, dot)),
            Symbol::Nonterminal(next) => Some(Due::Unnamed(*next)),
            Symbol::Terminal(_) => None,
        }
    }

    /// The closure of a state, which stops at whatever has a name.
    fn outermost(&self, mut pending: Vec<Due>) -> IndexMap<u32, TerminalSet> {
        let (mut found, mut is_seen) = (IndexMap::new(), vec![false; self.grammar.nonterminal_bound()]);
        while let Some(due) = pending.pop() {
            match due {
                Due::Named(rule, dot) => {
                    let NamedStretch { name, length } = self.named[&(rule, dot)];
                    let first = found.entry(name).or_insert_with(|| TerminalSet::new(self.grammar));
                    self.add_first(&self.grammar[rule].rhs()[dot..dot + length], first);
                }
                Due::Unnamed(next) if !std::mem::replace(&mut is_seen[next.index()], true) => {
                    pending.extend(self.grammar[next].rules().iter().filter_map(|&rule| self.due(rule, 0)));
                }
                Due::Unnamed(_) => {}
            }
        }
        found
    }

    fn add_first(&self, symbols: &[Symbol], first: &mut TerminalSet) {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => _ = first.insert(terminal),
                Symbol::Nonterminal(nonterminal) => _ = first.union_with(self.sets.first(nonterminal)),
            }
            if !matches!(symbol, Symbol::Nonterminal(nonterminal) if self.sets.is_nullable(nonterminal)) {
                break;
            }
        }
    }
}
