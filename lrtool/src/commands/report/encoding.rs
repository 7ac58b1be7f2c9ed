//! The compact JSON of the report. A symbol is a terminal's index, or a nonterminal's after those of all terminals.
//! A rule is its index. A set of terminals is an index into one list of all the different sets.

use crate::commands::states::outcome_word;
use crate::print::wording::action_code;
use crate::workbench::PredictiveTable;
use crate::workbench::lr::{ItemSet, Prefixes};
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use lrcore::sets::TerminalSet;
use lrcore::table::{Conflict, StateId, Table};
use lrcore::tree::Tree;
use serde_json::{Value, json};
use std::collections::HashMap;

pub struct Encoder<'g> {
    grammar: &'g Grammar,
    sets: Vec<Value>,
    set_indices: HashMap<Vec<u64>, usize>,
}

impl<'g> Encoder<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, sets: Vec::new(), set_indices: HashMap::new() }
    }

    /// The sets that have been used, each as [`runs`].
    pub fn into_sets(self) -> Vec<Value> {
        self.sets
    }

    pub fn symbol(&self, symbol: impl Into<Symbol>) -> usize {
        match symbol.into() {
            Symbol::Terminal(id) => id.index(),
            Symbol::Nonterminal(id) => self.grammar.terminals().len() + id.index(),
        }
    }

    pub fn rule(&self, rule: RuleId) -> Value {
        let rule = &self.grammar[rule];
        let rhs: Value = rule.rhs().iter().map(|&symbol| self.symbol(symbol)).collect();
        json!({ "number": rule.number(), "lhs": self.symbol(rule.lhs()), "rhs": rhs, "useful": rule.is_useful() })
    }

    /// `[nonterminal, nullable, FIRST, FOLLOW]`
    pub fn nonterminal(&mut self, table: &PredictiveTable, id: NonterminalId) -> Value {
        let sets = table.sets();
        json!([self.symbol(id), sets.is_nullable(id), self.set(sets.first(id)), self.set(sets.follow(id))])
    }

    /// `[nonterminal, [[terminal, rules], ..]]`
    pub fn predictive_row(&self, table: &PredictiveTable, id: NonterminalId) -> Value {
        let indices = |rules: &[RuleId]| rules.iter().map(|rule| rule.index()).collect::<Value>();
        let cells: Value = table.row(id).map(|(terminal, rules)| json!([terminal.index(), indices(rules)])).collect();
        json!([self.symbol(id), cells])
    }

    /// A transition is its target alone, since each state has the `symbol` that leads to it.
    pub fn state(&mut self, table: &Table, prefixes: &Prefixes, state: StateId) -> Value {
        let items = ItemSet::new(table, state);
        let mut targets: Vec<usize> = table.transitions(state).map(|(_, target)| target.index()).collect();
        targets.sort_unstable();
        let kernel =
            items.kernel.iter().map(|(item, set)| json!([item.rule.index(), item.dot, set.map(|set| self.set(set))]));
        let kernel: Value = kernel.collect();
        let closure = items.closure.iter().map(|&(id, set)| json!([self.symbol(id), set.map(|set| self.set(set))]));
        let closure: Value = closure.collect();
        let reductions: Value = table.reductions(state).map(|(rule, on)| json!([rule.index(), self.set(on)])).collect();
        let conflict = |conflict: &Conflict| {
            let codes = table.actions(state, conflict.terminal()).map(|action| action_code(self.grammar, action));
            json!([conflict.terminal().index(), codes.collect::<Value>()])
        };
        let settled =
            items.resolutions.iter().map(|it| json!([it.terminal.index(), it.rule.index(), outcome_word(it)]));
        json!({
            "symbol": table.accessing_symbol(state).map(|symbol| self.symbol(symbol)),
            "parent": prefixes.parent(state).map(StateId::index),
            "depth": prefixes.length(state),
            "kernel": kernel,
            "closure": closure,
            "targets": runs(targets),
            "reductions": reductions,
            "accepts": table.accepts(state),
            "conflicts": items.conflicts.iter().map(conflict).collect::<Value>(),
            "settled": settled.collect::<Value>(),
        })
    }

    /// The nodes in postorder: `[symbol]` for a leaf, and `[symbol, number of children]` for the others.
    pub fn tree(&self, tree: &Tree) -> Value {
        let (mut entries, mut pending) = (Vec::new(), vec![tree.root()]);
        while let Some(node) = pending.pop() {
            let (symbol, children) = (self.symbol(node.symbol()), node.children());
            entries.push(if node.rule().is_some() { json!([symbol, children.len()]) } else { json!([symbol]) });
            pending.extend(children);
        }
        entries.into_iter().rev().collect()
    }

    fn set(&mut self, set: &TerminalSet) -> usize {
        *self.set_indices.entry(set.words().to_vec()).or_insert_with(|| {
            self.sets.push(runs(set.iter().map(|terminal| terminal.index())));
            self.sets.len() - 1
        })
    }
}

/// Ascending numbers as `[first, length, first, length, ..]`. A grammar's keywords tend to make long runs.
fn runs(numbers: impl IntoIterator<Item = usize>) -> Value {
    let numbers: Vec<usize> = numbers.into_iter().collect();
    numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| [run[0], run.len()]).collect()
}
