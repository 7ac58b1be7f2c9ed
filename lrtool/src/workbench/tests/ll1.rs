//! The predictive table and its parser.

use super::bnf;
use crate::workbench::{Ending, PredictiveTable, left_factor, remove_left_recursion};
use lrcore::table::{Algorithm, Table};
use tests::{Rejection, Rng, Shape, describe, earley, random_grammar, random_inputs, seeds, tokens};

#[test]
fn the_predictive_and_the_lr_parser_give_the_same_tree_and_errors_are_exact() {
    let mut trees = 0;
    for seed in seeds(800) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape { nonterminals: 3, ..Shape::PLAIN });
        let grammar = left_factor(&remove_left_recursion(&grammar).unwrap()).unwrap();
        let (table, start) = (PredictiveTable::new(&grammar), grammar.starts()[0]);
        if !table.is_ll1() {
            continue;
        }
        let mut parser = Table::new(&grammar, Algorithm::Ielr).unwrap().parser().unwrap();
        for input in random_inputs(&mut rng, &grammar, start, 8) {
            let wanted = match earley(&grammar, start, &input) {
                Ok(()) => Ending::Accepted(parser.parse(input.clone()).unwrap()),
                Err(Rejection { at, expected }) => Ending::Rejected { at, expected },
            };
            trees += usize::from(matches!(wanted, Ending::Accepted(_)) && input.len() > 2);
            assert_eq!(table.parse(start, &input).ending, wanted, "{} on {input:?}", describe(&grammar));
        }
    }
    assert!(trees > 200, "{trees}");
}

#[test]
fn with_conflicts_the_parser_ends_and_accepts_only_sentences() {
    for seed in seeds(400) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape::PLAIN);
        let (table, start) = (PredictiveTable::new(&grammar), grammar.starts()[0]);
        assert_eq!(table.explain_conflicts().is_empty(), table.is_ll1());
        for input in random_inputs(&mut rng, &grammar, start, 6) {
            let prediction = table.parse(start, &input);
            assert!(prediction.moves.len() < 10_000, "{}", describe(&grammar));
            if let Ending::Accepted(_) = prediction.ending {
                assert!(earley(&grammar, start, &input).is_ok(), "{}", describe(&grammar));
            }
        }
    }
}

#[test]
fn the_trace_is_a_leftmost_derivation_and_else_goes_to_the_nearest_if() {
    let grammar = bnf("S -> if S X | x\nX -> ε | else S");
    let prediction = PredictiveTable::new(&grammar).parse(grammar.starts()[0], &tokens(&grammar, "if x else x"));
    assert_eq!(prediction.expansions().map(|rule| grammar[rule].number()).collect::<Vec<_>>(), [1, 2, 4, 2]);
    let rows = prediction.moments(&grammar, |step| {
        format!("{}:{}", step.at, step.stack.iter().rev().map(|&symbol| grammar.name(symbol)).collect::<String>())
    });
    assert_eq!(rows.collect::<Vec<_>>().join(" "), "0:S 0:ifSX 1:SX 1:xX 2:X 2:elseS 3:S 3:x 4:");
}

#[test]
fn left_recursion_stops_the_parser() {
    let grammar = bnf("S -> a A\nA -> A b | c");
    let ending = PredictiveTable::new(&grammar).parse(grammar.starts()[0], &tokens(&grammar, "a c")).ending;
    assert!(matches!(ending, Ending::Endless { at: 1, rule } if grammar[rule].number() == 2));
}

#[test]
fn each_cause_of_conflicts_has_one_message() {
    for (text, message, note) in [
        ("E -> E + a | E - a | a | b", "left recursion: `E` can start with itself", "`a`, `b`"),
        ("S -> A a | b\nA -> S c | d", "left recursion: `S` can start with itself", "`b`, `d`"),
        ("S -> N S a | b\nN -> ε", "left recursion: `S` can start with itself", "hidden behind `N`"),
        ("S -> a b c | a b d | a b", "alternatives of `S` have the common prefix `a b`", "`a`"),
        ("S -> A | a\nA -> a b", "(FIRST against FIRST)", "`a`"),
        ("S -> B a\nB -> b A\nA -> ε | a", "(FIRST against FOLLOW)", "because of `S -> B a`"),
        ("S -> A | ε\nA -> ε", "several alternatives of `S` can be empty", "the end of input"),
    ] {
        let found = PredictiveTable::new(&bnf(text)).explain_conflicts();
        assert_eq!(found.len(), 1, "{found:#?}");
        assert!(found[0].message.contains(message) && found[0].notes.concat().contains(note), "{found:#?}");
    }
}
