//! States and lookaheads against Knuth's construction, done the slow way.

use crate::{build, random_grammars};
use lrcore::grammar::{Grammar, Symbol, TerminalId};
use lrcore::sets::Sets;
use lrcore::table::{Action, Algorithm, Item, StateId, Table};
use std::collections::{BTreeMap, BTreeSet};
use tests::{ALGORITHMS, Shape, describe};

const SHAPES: [Shape; 2] = [Shape::PLAIN, Shape { starts: 2, error: true, ..Shape::PLAIN }];

pub type ItemSet = BTreeSet<(Item, TerminalId)>;

fn closure(grammar: &Grammar, sets: &Sets, mut pending: Vec<(Item, TerminalId)>) -> ItemSet {
    let mut items = ItemSet::new();
    while let Some((item, lookahead)) = pending.pop() {
        let (true, Some(Symbol::Nonterminal(next))) = (items.insert((item, lookahead)), item.next_symbol(grammar))
        else {
            continue;
        };
        let mut first = BTreeSet::from([lookahead]);
        for &symbol in grammar[item.rule].rhs()[item.dot + 1..].iter().rev() {
            match symbol {
                Symbol::Terminal(terminal) => first = [terminal].into(),
                Symbol::Nonterminal(used) if sets.is_nullable(used) => first.extend(sets.first(used).iter()),
                Symbol::Nonterminal(used) => first = sets.first(used).iter().collect(),
            }
        }
        for &rule in grammar[next].rules() {
            pending.extend(first.iter().map(|&terminal| (Item { rule, dot: 0 }, terminal)));
        }
    }
    items
}

/// Each of Knuth's item sets, with each state of `table` that a path to it leads to.
///
/// Only a shift that loses its cell may be missing from the table.
pub fn knuth_states(table: &Table) -> BTreeSet<(StateId, ItemSet)> {
    let (grammar, sets) = (table.grammar(), Sets::new(table.grammar()));
    let starts = grammar.start_rules().map(|rule| vec![(Item { rule, dot: 0 }, TerminalId::END)]);
    let mut pending: Vec<_> = table.start_states().iter().copied().zip(starts).collect();
    let (mut kernels, mut found) = (BTreeSet::new(), BTreeSet::new());
    while let Some((state, kernel)) = pending.pop() {
        if !kernels.insert((state, kernel.clone())) {
            continue;
        }
        let items = closure(grammar, &sets, kernel);
        let mut successors = BTreeMap::<_, Vec<_>>::new();
        for &(item, lookahead) in &items {
            if let Some(symbol) = item.next_symbol(grammar) {
                successors.entry(symbol).or_default().push((Item { dot: item.dot + 1, ..item }, lookahead));
            }
        }
        successors
            .retain(|symbol, _| !matches!(*symbol, Symbol::Terminal(terminal) if has_lost(table, state, terminal)));
        let targets: BTreeMap<_, _> = table.transitions(state).collect();
        assert!(targets.keys().eq(successors.keys()), "{}", describe(grammar));
        pending.extend(targets.into_values().zip(successors.into_values()));
        found.insert((state, items));
    }
    found
}

fn has_lost(table: &Table, state: StateId, shifted: TerminalId) -> bool {
    let by_precedence = table.resolutions().iter().map(|resolution| (resolution.state, resolution.terminal));
    let by_marks = table.settled_by_marks().iter().map(|cell| (cell.state(), cell.terminal()));
    let is_settled = by_precedence.chain(by_marks).any(|cell| cell == (state, shifted));
    is_settled && !matches!(table.action(state, shifted), Action::Shift(_))
}

fn item_set(table: &Table, state: StateId) -> ItemSet {
    let items = table.item_lookaheads().expect("the algorithm has lookaheads").of(state);
    for &(item, lookaheads) in &items {
        let is_reduced = item.next_symbol(table.grammar()).is_none() && !table.grammar()[item.rule].is_start();
        assert!(!is_reduced || table.lookaheads(state, item.rule) == Some(lookaheads));
    }
    items.into_iter().flat_map(|(item, lookaheads)| lookaheads.iter().map(move |terminal| (item, terminal))).collect()
}

#[test]
fn canonical_states_are_knuths() {
    for (grammar, _) in random_grammars(100, &SHAPES) {
        let table = build(&grammar, Algorithm::Lr1);
        let ours: BTreeSet<_> = table.states().map(|state| (state, item_set(&table, state))).collect();
        assert_eq!(ours, knuth_states(&table), "{}", describe(&grammar));
        let distinct: BTreeSet<_> = ours.iter().map(|(_, items)| items).collect();
        assert_eq!(distinct.len(), ours.len(), "{}", describe(&grammar));
    }
}

#[test]
fn lalr_and_ielr_lookaheads_are_the_merged_canonical_ones() {
    for (grammar, _) in random_grammars(80, &SHAPES) {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let table = build(&grammar, algorithm);
            let mut merged = vec![ItemSet::new(); table.states().len()];
            for (state, items) in knuth_states(&table) {
                merged[state.index()].extend(items);
            }
            let ours: Vec<_> = table.states().map(|state| item_set(&table, state)).collect();
            assert_eq!(ours, merged, "{algorithm}: {}", describe(&grammar));
        }
        let lalr = build(&grammar, Algorithm::Lalr);
        let kernels: BTreeSet<_> = lalr.states().map(|state| lalr.kernel(state)).collect();
        assert_eq!(kernels.len(), lalr.states().len(), "{}", describe(&grammar));
    }
}

#[test]
fn states_are_numbered_as_found() {
    for (grammar, _) in random_grammars(100, &[Shape { starts: 2, ..Shape::WITH_PRECEDENCE }]) {
        for table in ALGORITHMS.map(|algorithm| build(&grammar, algorithm)) {
            let mut found = table.start_states().len();
            for state in table.states() {
                assert!(state.index() < found, "{}", describe(&grammar));
                let targets: BTreeMap<_, _> = table.transitions(state).collect();
                for target in table.items(state).iter().filter_map(|item| targets.get(&item.next_symbol(&grammar)?)) {
                    assert!(target.index() <= found, "{}", describe(&grammar));
                    found = found.max(target.index() + 1);
                }
            }
        }
    }
}
