//! The item NFA.

use crate::workbench::Nfa;
use lrcore::grammar::{Grammar, Symbol};
use lrcore::table::{Algorithm, Item, Table};
use std::collections::{BTreeMap, BTreeSet};
use tests::{Rng, Shape, describe, random_grammar, seeds};

type Subset = BTreeSet<Item>;
type Automaton = BTreeMap<Subset, BTreeMap<Symbol, Subset>>;

fn closure(nfa: &Nfa, mut pending: Vec<Item>) -> Subset {
    let mut subset = Subset::new();
    while let Some(item) = pending.pop() {
        if subset.insert(item) {
            pending.extend(nfa.epsilon_moves(item));
        }
    }
    subset
}

fn subset_construction(nfa: &Nfa, grammar: &Grammar) -> Automaton {
    let mut automaton = Automaton::new();
    let mut pending: Vec<Subset> =
        grammar.start_rules().map(|rule| closure(nfa, vec![Item { rule, dot: 0 }])).collect();
    while let Some(subset) = pending.pop() {
        let mut kernels: BTreeMap<Symbol, Vec<Item>> = BTreeMap::new();
        for (symbol, target) in subset.iter().filter_map(|&item| nfa.advance(item)) {
            kernels.entry(symbol).or_default().push(target);
        }
        automaton.entry(subset).or_insert_with(|| {
            let moves: BTreeMap<_, _> = kernels.into_iter().map(|(on, kernel)| (on, closure(nfa, kernel))).collect();
            pending.extend(moves.values().cloned());
            moves
        });
    }
    automaton
}

#[test]
fn subset_construction_gives_the_lr0_automaton() {
    for seed in seeds(300) {
        let grammar = random_grammar(&mut Rng::new(seed), Shape { starts: 2, ..Shape::PLAIN });
        let (nfa, table) = (Nfa::new(&grammar), Table::new(&grammar, Algorithm::Lr0).unwrap());
        let items = |state| table.items(state).into_iter().collect::<Subset>();
        let moves = |state| table.transitions(state).map(|(symbol, target)| (symbol, items(target))).collect();
        let automaton: Automaton = table.states().map(|state| (items(state), moves(state))).collect();
        assert_eq!(automaton.len(), table.states().len());
        assert_eq!(subset_construction(&nfa, &grammar), automaton, "{}", describe(&grammar));
        assert_eq!(automaton.into_keys().flatten().collect::<Subset>(), nfa.items().iter().copied().collect());
    }
}
