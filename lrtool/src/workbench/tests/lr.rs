//! Traces, derivations, classes and viable prefixes.

use crate::workbench::lr::{Classes, Derivation, Direction, ItemSet, Prefixes, Trace};
use lrcore::grammar::{Grammar, Symbol, TerminalId};
use lrcore::table::{Algorithm, Table};
use lrcore::tree::Tree;
use tests::{ALGORITHMS, Rng, Shape, describe, random_grammar, random_inputs, seeds};

#[test]
fn the_trace_agrees_with_the_driver() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in seeds(300) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape { error: seed % 3 == 0, ..Shape::WITH_PRECEDENCE });
        let table = Table::new(&grammar, rng.pick(&ALGORITHMS)).unwrap();
        let Ok(mut parser) = table.parser() else { continue };
        for mut input in random_inputs(&mut rng, &grammar, grammar.starts()[0], 8) {
            input.retain(|&terminal| Some(terminal) != grammar.error_terminal());
            let trace = Trace::new(&table, table.start_states()[0], &input);
            match (trace.clone().into_tree(), parser.parse(input.iter().copied())) {
                (Ok(ours), Ok(theirs)) => {
                    assert_eq!(ours, theirs, "seed {seed}");
                    assert_derives(&grammar, &ours, Direction::Leftmost, &input);
                    assert_derives(&grammar, &ours, Direction::Rightmost, &input);
                    accepted += 1;
                }
                (Err(at), Err(error)) => {
                    let name =
                        |terminal| if terminal == TerminalId::END { "end of input" } else { grammar.name(terminal) };
                    let mut ours: Vec<_> = trace.expected_at(at).iter().map(name).collect();
                    let mut theirs: Vec<_> = error.expected().iter().map(|terminal| terminal.name()).collect();
                    ours.sort_unstable();
                    theirs.sort_unstable();
                    assert_eq!((at, ours), (error.span().unwrap().start, theirs), "seed {seed}");
                    rejected += 1;
                }
                verdicts => panic!("seed {seed}: {verdicts:?}\n{}", describe(&grammar)),
            }
        }
    }
    assert!(accepted > 200 && rejected > 200, "{accepted} accepted, {rejected} rejected");
}

/// Each step replaces the outermost nonterminal by a rule of it, and the last form is the sentence.
fn assert_derives(grammar: &Grammar, tree: &Tree, direction: Direction, sentence: &[TerminalId]) {
    let mut derivation = Derivation::new(tree, direction);
    let mut form = vec![tree.root().symbol()];
    while let Some((rule, place)) = derivation.step() {
        let mut nonterminals = (0..form.len()).filter(|&at| matches!(form[at], Symbol::Nonterminal(_)));
        let at = if direction == Direction::Leftmost { nonterminals.next() } else { nonterminals.next_back() }.unwrap();
        let rhs = grammar[rule].rhs();
        assert_eq!((form[at], place), (grammar[rule].lhs().into(), at..at + rhs.len()));
        form.splice(at..=at, rhs.iter().copied());
        assert_eq!((0..derivation.length()).map(|at| derivation.symbol(at)).collect::<Vec<_>>(), form);
    }
    assert!(form.into_iter().eq(sentence.iter().map(|&terminal| Symbol::from(terminal))));
}

#[test]
fn the_classes_are_those_of_the_four_tables() {
    let mut members = [0; 4];
    for seed in seeds(400) {
        let grammar = random_grammar(&mut Rng::new(seed), Shape::PLAIN);
        let Classes { lr0, slr, lalr, lr1 } = Classes::new(&grammar, Table::new).unwrap();
        let verdicts = [(lr0, Algorithm::Lr0), (slr, Algorithm::Slr), (lalr, Algorithm::Lalr), (lr1, Algorithm::Lr1)];
        for ((verdict, algorithm), members) in verdicts.into_iter().zip(&mut members) {
            assert_eq!(verdict.is_ok(), Table::new(&grammar, algorithm).unwrap().conflicts().is_empty(), "seed {seed}");
            match verdict {
                Ok(()) => *members += 1,
                Err(obstacle) => assert!(obstacle.rivals().len() >= 2, "seed {seed}"),
            }
        }
    }
    assert!(members[0] > 0 && members[0] < members[3] && members[3] < seeds(400).end, "{members:?}");
}

#[test]
fn each_prefix_is_a_shortest_way_to_its_state() {
    for seed in seeds(100) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape { starts: 2, ..Shape::WITH_PRECEDENCE });
        let table = Table::new(&grammar, rng.pick(&ALGORITHMS)).unwrap();
        let prefixes = Prefixes::new(&table);
        let follow = |state, &symbol: &Symbol| Some(table.transitions(state).find(|&(on, _)| on == symbol)?.1);
        for state in table.states() {
            let prefix = prefixes.ending(state, usize::MAX);
            assert!(table.start_states().iter().any(|&start| prefix.iter().try_fold(start, follow) == Some(state)));
            assert_eq!(prefixes.length(state), prefix.len());
            assert!(table.transitions(state).all(|(_, target)| prefixes.length(target) <= prefix.len() + 1));
            assert!(ItemSet::new(&table, state).items().map(|(item, _)| item).eq(table.items(state)), "seed {seed}");
        }
    }
}
