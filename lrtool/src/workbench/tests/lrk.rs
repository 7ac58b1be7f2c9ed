//! The literal constructions against a chart parser, and `lrcore`'s proof against them.

use crate::workbench::lrk::{Limits, StringTable, StringTrace, first_misfit};
use lrcore::grammar::{Grammar, TerminalId};
use lrcore::lookahead::{self, Class, Least, MAX_TOKENS, Verdict};
use lrcore::table::{Action, Algorithm, ConflictCounts, Table};
use tests::{Rng, Shape, describe, earley, random_grammar, random_inputs, seeds};

const CLASSES: [Algorithm; 3] = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1];
const SMALL: Shape = Shape { terminals: 3, nonterminals: 4, ..Shape::PLAIN };

fn literal(base: &Table, k: usize) -> StringTable {
    StringTable::new(base.clone(), k, &mut Limits::new(10_000_000)).unwrap()
}

/// Few random grammars need several tokens, so every other one is made of alternatives that begin alike and part late.
fn grammar_for(rng: &mut Rng, shape: Shape) -> Grammar {
    if rng.chance(50) {
        return random_grammar(rng, shape);
    }
    let some = |rng: &mut Rng, words: &[&str], most| {
        (0..rng.between(0, most)).map(|_| rng.pick(words)).collect::<Vec<_>>().join(" ")
    };
    let alternatives: Vec<_> = (0..rng.between(2, 4))
        .map(|_| {
            let (before, rival) = (some(rng, &["p", "q"], 1), rng.pick(&["X", "Y", "x", "Z"]));
            format!("{before} {rival} {} {}", some(rng, &["a", "a", "N"], 3), some(rng, &["b", "c", "S"], 2))
        })
        .collect();
    let (last, optional) = (some(rng, &["a", "b", "N"], 2), rng.pick(&["a", "b", "a a", "N c"]));
    tests::grammar(&format!("S: {} | e ; X: x ; Y: x ; Z: X {last} ; N: | {optional} ;", alternatives.join(" | ")))
}

#[test]
fn the_proof_gives_each_cell_the_verdict_of_the_literal_tables() {
    let rich = Shape { precedence: true, marks: true, starts: 2, error: true, end_marker: true, ..SMALL };
    let (mut settled_by, mut unsettled, mut classes_differ) = ([0; MAX_TOKENS + 1], 0, [0; 2]);
    for seed in seeds(500) {
        let grammar = grammar_for(&mut Rng::new(seed), if seed % 3 == 0 { rich } else { SMALL });
        let limit = if seed % 4 == 0 { MAX_TOKENS } else { 3 };
        let least = CLASSES.map(|algorithm| {
            let base = Table::new(&grammar, algorithm).unwrap();
            let proof = lookahead::prove(&base, limit, &|_| false).unwrap();
            let tables: Vec<_> = (2..=limit).map(|k| literal(&base, k)).collect();
            for (conflict, verdict) in base.conflicts().iter().zip(&proof.verdicts) {
                let clashes = |table: &StringTable| -> Vec<(Vec<TerminalId>, Vec<Action>)> {
                    let copies = table.states().iter().filter(|state| state.base == conflict.state());
                    let cells = copies.flat_map(|state| state.cells()).filter(|(_, actions)| actions.len() > 1);
                    let cells = cells.map(|(string, actions)| (string.terminals().collect(), actions.collect()));
                    cells.filter(|(string, _): &(Vec<_>, _)| string[0] == conflict.terminal()).collect()
                };
                let wanted = tables.iter().find(|table| clashes(table).is_empty()).map(|table| table.k);
                let case = || format!("seed {seed}, {algorithm}, {conflict:?}: {verdict:?}\n{}", describe(&grammar));
                match verdict.as_ref().unwrap() {
                    &Verdict::Settled(k) => {
                        assert_eq!(Some(k), wanted, "{}", case());
                        settled_by[k] += 1;
                    }
                    Verdict::Unsettled { tokens, actions } => {
                        // The copies of a state shift to states of their own.
                        let has = |cell: &[Action], action: &Action| match action {
                            Action::Shift(_) => matches!(cell[0], Action::Shift(_)),
                            _ => cell.contains(action),
                        };
                        let mut cells = clashes(&tables[limit - 2]).into_iter().filter(|(string, _)| string == tokens);
                        assert!(cells.any(|(_, cell)| actions.iter().all(|action| has(&cell, action))), "{}", case());
                        assert_ne!(actions[0], actions[1]);
                        unsettled += 1;
                    }
                    Verdict::OutOfBudget => panic!("{}", case()),
                }
            }
            proof.least_tokens()
        });
        let ielr = lookahead::prove(&Table::new(&grammar, Algorithm::Ielr).unwrap(), limit, &|_| false).unwrap();
        assert_eq!(ielr.least_tokens(), least[2], "seed {seed}\n{}", describe(&grammar));
        if seed % 3 != 0 && least[2] != Some(1) {
            let on_lalr = lookahead::least_tokens(&Table::new(&grammar, Algorithm::Lalr).unwrap(), Class::Lr, limit);
            assert_eq!(on_lalr, least[2].map_or(Least::TooFew, Least::Tokens), "seed {seed}");
        }
        for (count, pair) in classes_differ.iter_mut().zip(least.windows(2)) {
            *count += usize::from(pair[0] != pair[1] && pair[1] > Some(1));
        }
    }
    assert!(settled_by[2..].iter().all(|&count| count > 5) && unsettled > 500, "{settled_by:?} {unsettled}");
    assert!(classes_differ[0] > 0, "{classes_differ:?}");
}

#[test]
fn one_token_gives_the_base_again() {
    for seed in seeds(200) {
        let grammar = random_grammar(&mut Rng::new(seed), Shape { marks: true, starts: 2, ..Shape::WITH_PRECEDENCE });
        for algorithm in [Algorithm::Slr, Algorithm::Lr1] {
            let base = Table::new(&grammar, algorithm).unwrap();
            let table = literal(&base, 1);
            assert_eq!((table.states().len(), table.conflict_counts()), (base.states().len(), base.conflict_counts()));
            for state in base.states() {
                let ours = table.state(state).cells().map(|(on, all)| (on.terminals().next().unwrap(), all.collect()));
                let theirs = grammar.terminals().skip(1).chain([TerminalId::END]);
                let theirs = theirs.map(|terminal| (terminal, base.actions(state, terminal).collect::<Vec<_>>()));
                assert!(ours.eq(theirs.filter(|(_, actions)| !actions.is_empty())), "seed {seed}, {algorithm}");
            }
        }
    }
}

#[test]
fn a_table_without_conflicts_parses_as_a_chart_parser_does() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in seeds(900) {
        let mut rng = Rng::new(seed);
        let grammar = grammar_for(&mut rng, SMALL);
        let table = literal(&Table::new(&grammar, rng.pick(&CLASSES)).unwrap(), rng.between(2, 3));
        if table.conflict_counts() != ConflictCounts::default() {
            continue;
        }
        for input in random_inputs(&mut rng, &grammar, grammar.starts()[0], 12) {
            let trace = StringTrace::new(&table, table.base.start_states()[0], &input);
            let case = || format!("seed {seed}, {}, {input:?}\n{}", table.name(), describe(&grammar));
            match (trace.finish().unwrap(), earley(&grammar, grammar.starts()[0], &input)) {
                (Ok(tree), Ok(())) => {
                    assert!(tree.leaves().eq(input.iter().map(|&token| token.into())), "{}", case());
                    accepted += 1;
                }
                (Err(shifted), Err(wanted)) => {
                    let (at, expected) = first_misfit(&trace, shifted);
                    assert_eq!((at, expected.iter().collect()), (wanted.at, wanted.expected), "{}", case());
                    rejected += 1;
                }
                _ => panic!("{}", case()),
            }
        }
    }
    assert!(accepted > 500 && rejected > 500, "{accepted} {rejected}");
}
