//! Tables accept the language of their grammar.

use crate::{build, random_grammars};
use lrcore::table::Table;
use tests::{
    ALGORITHMS, Ending, ReferenceParser, Shape, count_trees, describe, earley, grammar, random_inputs, tokens,
};

fn is_deterministic(table: &Table) -> bool {
    table.conflicts().is_empty() && table.resolutions().is_empty()
}

#[test]
fn a_table_without_conflicts_does_just_what_earley_does() {
    let mut tables_tried = [0; ALGORITHMS.len()];
    for (grammar, mut rng) in random_grammars(500, &[Shape::PLAIN, Shape { starts: 3, ..Shape::WITH_PRECEDENCE }]) {
        let tables = ALGORITHMS.map(|algorithm| build(&grammar, algorithm));
        if grammar.terminals().all(|terminal| grammar[terminal].precedence().is_none()) {
            assert!(tables.iter().map(is_deterministic).is_sorted(), "{}", describe(&grammar));
        }
        if !tables.iter().any(is_deterministic) {
            continue;
        }
        for (start, &symbol) in grammar.starts().iter().enumerate() {
            for input in random_inputs(&mut rng, &grammar, symbol, 8) {
                let expected = earley(&grammar, symbol, &input).map_or_else(Ending::Rejected, |()| Ending::Accepted);
                for (table, tried) in tables.iter().zip(&mut tables_tried).filter(|(table, _)| is_deterministic(table))
                {
                    let ending = ReferenceParser::new(table, start).eager().run(&input).ending;
                    assert_eq!(ending, expected, "{}: {input:?} in {}", table.algorithm(), describe(&grammar));
                    *tried += 1;
                }
            }
        }
    }
    assert!(tables_tried.iter().all(|&tried| tried > 500), "{tables_tried:?}");
}

#[test]
fn settling_conflicts_never_adds_a_sentence() {
    let mut accepted = 0;
    for (grammar, mut rng) in random_grammars(120, &[Shape::WITH_PRECEDENCE]) {
        let tables = ALGORITHMS.map(|algorithm| build(&grammar, algorithm));
        for input in random_inputs(&mut rng, &grammar, grammar.starts()[0], 6) {
            if tables.iter().any(|table| ReferenceParser::new(table, 0).eager().run(&input).ending == Ending::Accepted)
            {
                assert_eq!(
                    earley(&grammar, grammar.starts()[0], &input),
                    Ok(()),
                    "{input:?} in {}",
                    describe(&grammar)
                );
                accepted += 1;
            }
        }
    }
    assert!(accepted > 200, "{accepted}");
}

#[test]
fn the_judges_agree_with_each_other() {
    for (grammar, mut rng) in random_grammars(60, &[Shape::PLAIN]) {
        let (start, table) = (grammar.starts()[0], build(&grammar, Default::default()));
        for input in random_inputs(&mut rng, &grammar, start, 4).iter().filter(|input| input.len() < 8) {
            let trees = count_trees(&grammar, start, input);
            assert_eq!(trees > 0, earley(&grammar, start, input).is_ok(), "{input:?} in {}", describe(&grammar));
            assert!(trees < 2 || !is_deterministic(&table), "{input:?} in {}", describe(&grammar));
        }
    }
}

#[test]
fn trees_are_counted_up_to_two() {
    let cases = [
        ("e: e + e | n;", "n +", 0),
        ("e: e + e | n;", "n + n", 1),
        ("e: e + e | n;", "n + n + n", 2),
        ("s: s | x;", "x", 2),
        ("s: o o; o: x | ;", "", 1),
        ("s: o o; o: x | ;", "x", 2),
    ];
    for (text, sentence, trees) in cases {
        let grammar = grammar(text);
        assert_eq!(
            count_trees(&grammar, grammar.starts()[0], &tokens(&grammar, sentence)),
            trees,
            "{sentence} in {text}"
        );
    }
}
