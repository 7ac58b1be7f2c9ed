//! The compact JSON of the report. It holds all that the page shows, so that the script only looks things up.
//!
//! | Thing | Is |
//! |---|---|
//! | symbol | Its place among a table's columns: the terminals, the end marker, the nonterminals. |
//! | rule, state | Its index. |
//! | row | A list of symbols and marks, the marks as strings. |
//! | action | `[code, state, rule]`, with the one that it links to. |
//! | set, item, closure | An index into a list of all the different ones. |

use crate::commands::listing::{mark_word, outcome_word};
use crate::commands::soundness::Standing;
use crate::print::json::Object;
use crate::print::names::end_last;
use crate::print::pieces::{self, Piece, WINDOW};
use crate::print::wording::action_code;
use crate::workbench::PredictiveTable;
use crate::workbench::lr::{ItemSet, Prefixes};
use indexmap::{IndexMap, IndexSet};
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::sets::TerminalSet;
use lrcore::table::{Action, Conflict, Item, Resolution, StateId, Table};
use lrcore::tree::Tree;
use serde_json::{Value, json};
use std::io;

pub struct Encoder<'g> {
    grammar: &'g Grammar,
    /// By their bits.
    sets: IndexMap<Vec<u64>, TerminalSet>,
    items: IndexSet<Item>,
    /// The items that a closure adds for a nonterminal.
    closures: IndexMap<NonterminalId, Vec<usize>>,
}

impl<'g> Encoder<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, sets: IndexMap::new(), items: IndexSet::new(), closures: IndexMap::new() }
    }

    /// Writes the lists that have been referred to. A set is its [`runs`], and an item is `[rule, row]`.
    pub fn finish(self, object: &mut Object) -> io::Result<()> {
        let set = |set: &TerminalSet| runs(end_last(set.iter()).map(|terminal| self.symbol(terminal)));
        let item = |&item: &Item| json!([item.rule.index(), self.row(pieces::item(self.grammar, item))]);
        object.list("sets", self.sets.values().map(set))?;
        object.list("items", self.items.iter().map(item))?;
        object.list("closures", self.closures.into_values().map(Value::from))
    }

    /// In the order of their numbers.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        let grammar = self.grammar;
        let nonterminals = grammar.nonterminals().chain(grammar.start_rules().map(|rule| grammar[rule].lhs()));
        end_last(grammar.terminals()).map(Symbol::from).chain(nonterminals.map(Symbol::from))
    }

    pub fn symbol(&self, symbol: impl Into<Symbol>) -> usize {
        let terminals = self.grammar.terminals().len();
        match symbol.into() {
            Symbol::Terminal(TerminalId::END) => terminals - 1,
            Symbol::Terminal(id) => id.index() - 1,
            Symbol::Nonterminal(id) => terminals + id.index(),
        }
    }

    /// Its `symbols` are for searching, as the row of a long rule lacks some.
    pub fn rule(&self, id: RuleId) -> Value {
        let rule = &self.grammar[id];
        let symbols = [rule.lhs().into()].into_iter().chain(rule.rhs().iter().copied());
        json!({
            "number": rule.number(),
            "row": self.row(pieces::rule(self.grammar, id)),
            "symbols": symbols.map(|symbol| self.symbol(symbol)).collect::<Value>(),
            "useful": rule.is_useful(),
        })
    }

    /// `[nonterminal, nullable, FIRST, FOLLOW]`
    pub fn nonterminal(&mut self, table: &PredictiveTable, id: NonterminalId) -> Value {
        let sets = table.sets();
        json!([self.symbol(id), sets.is_nullable(id), self.set(sets.first(id)), self.set(sets.follow(id))])
    }

    /// `[nonterminal, [[terminal, rules], ..]]`
    pub fn predictive_row(&self, table: &PredictiveTable, id: NonterminalId) -> Value {
        let indices = |rules: &[RuleId]| rules.iter().map(|rule| rule.index()).collect::<Value>();
        let cells: Value =
            table.row(id).map(|(terminal, rules)| json!([self.symbol(terminal), indices(rules)])).collect();
        json!([self.symbol(id), cells])
    }

    /// A transition is its target alone, since each state has the `symbol` and the `code` of those that lead to it.
    pub fn state(
        &mut self,
        table: &Table,
        prefixes: &Prefixes,
        state: StateId,
        standing: impl Fn(&Conflict) -> Standing,
    ) -> Value {
        let items = ItemSet::new(table, state);
        let mut targets: Vec<usize> = table.transitions(state).map(|(_, target)| target.index()).collect();
        targets.sort_unstable();
        let kernel = items.kernel.iter().map(|&(item, set)| json!([self.item(item), set.map(|set| self.set(set))]));
        let kernel: Value = kernel.collect();
        let closure =
            items.closure.iter().map(|&(id, set)| json!([self.closure(&items, id), set.map(|set| self.set(set))]));
        let closure: Value = closure.collect();
        let reductions: Value = table.reductions(state).map(|(rule, on)| json!([rule.index(), self.set(on)])).collect();
        let cells = self.cells(table, state, &items);
        // Each cell with several actions is `[terminal, actions]`. One that more tokens settle also has their number.
        let (mut conflicts, mut forks, mut further) = (Vec::new(), Vec::new(), Vec::new());
        for cell in items.conflicts {
            let (on, actions) = (self.symbol(cell.terminal()), self.actions(table.actions(state, cell.terminal())));
            match standing(cell) {
                Standing::Open => conflicts.push(json!([on, actions])),
                Standing::Forks => forks.push(json!([on, actions])),
                Standing::Settled(tokens) => further.push(json!([on, actions, tokens])),
            }
        }
        let settled =
            |it: &Resolution| json!([self.symbol(it.terminal), self.action(Action::Reduce(it.rule)), outcome_word(it)]);
        let marks = items.marks().map(|(on, rule, mark)| json!([self.symbol(on), rule.index(), mark_word(mark)]));
        let symbol = table.accessing_symbol(state);
        json!({
            "symbol": symbol.map(|symbol| self.symbol(symbol)),
            "code": match symbol {
                Some(Symbol::Terminal(_)) => action_code(self.grammar, Action::Shift(state)),
                _ => state.index().to_string(),
            },
            "prefix": self.row(pieces::ending(&prefixes.ending(state, WINDOW), prefixes.length(state))),
            "depth": prefixes.length(state),
            "kernel": kernel,
            "closure": closure,
            "targets": runs(targets),
            "cells": cells,
            "reductions": reductions,
            "accepts": table.accepts(state),
            "conflicts": conflicts,
            "forks": forks,
            "further": further,
            "settled": items.resolutions.iter().map(settled).collect::<Value>(),
            "marks": marks.collect::<Value>(),
        })
    }

    /// `[set, actions]` for the cells that hold something other than one transition.
    fn cells(&mut self, table: &Table, state: StateId, items: &ItemSet) -> Value {
        let mut cells = IndexMap::new();
        for terminal in items.terminals() {
            let actions: Vec<Action> = table.actions(state, terminal).collect();
            if !matches!(actions[..], [Action::Shift(_)]) {
                cells.entry(actions).or_insert_with(|| TerminalSet::new(self.grammar)).insert(terminal);
            }
        }
        cells.into_iter().map(|(actions, on)| json!([self.set(&on), self.actions(actions)])).collect()
    }

    /// `[symbol, children]` for each node, the root first. Children are indices, and a leaf has no list of them.
    pub fn tree(&self, tree: &Tree) -> Value {
        let (mut entries, mut nodes) = (Vec::new(), vec![tree.root()]);
        while let Some(&node) = nodes.get(entries.len()) {
            let first_child = nodes.len();
            nodes.extend(node.children());
            let children = node.rule().map(|_| Vec::from_iter(first_child..nodes.len()));
            entries.push(json!([self.symbol(node.symbol()), children]));
        }
        entries.into()
    }

    fn row(&self, pieces: impl Iterator<Item = Piece>) -> Value {
        let encoded = |piece| match piece {
            Piece::Symbol(symbol) => Value::from(self.symbol(symbol)),
            Piece::Arrow => "→".into(),
            Piece::Mark(mark) => mark.into(),
        };
        pieces.map(encoded).collect()
    }

    fn action(&self, action: Action) -> Value {
        let code = action_code(self.grammar, action);
        match action {
            Action::Shift(target) => json!([code, target.index()]),
            Action::Reduce(rule) => json!([code, null, rule.index()]),
            Action::Accept | Action::Error => json!([code]),
        }
    }

    fn actions(&self, actions: impl IntoIterator<Item = Action>) -> Value {
        actions.into_iter().map(|action| self.action(action)).collect()
    }

    fn item(&mut self, item: Item) -> usize {
        self.items.insert_full(item).0
    }

    fn closure(&mut self, items: &ItemSet, nonterminal: NonterminalId) -> usize {
        self.closures.get_index_of(&nonterminal).unwrap_or_else(|| {
            let added = items.items_of(nonterminal).map(|item| self.item(item)).collect();
            self.closures.insert_full(nonterminal, added).0
        })
    }

    fn set(&mut self, set: &TerminalSet) -> usize {
        self.sets
            .get_index_of(set.words())
            .unwrap_or_else(|| self.sets.insert_full(set.words().to_vec(), set.clone()).0)
    }
}

/// Ascending numbers as `[first, length, first, length, ..]`. A grammar's keywords tend to make long runs.
fn runs(numbers: impl IntoIterator<Item = usize>) -> Value {
    let numbers: Vec<usize> = numbers.into_iter().collect();
    numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| [run[0], run.len()]).collect()
}
