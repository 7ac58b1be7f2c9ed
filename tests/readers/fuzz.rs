//! Mutated files must give a grammar or an error, never a panic, and so must all that follows the readers.
//!
//! `PROPERTY_SCALE` multiplies the number of rounds.

use lrcore::explain::{self, Effort};
use lrcore::grammar::Grammar;
use lrcore::table::Table;
use tests::{ALGORITHMS, Mutants, Rng, check_places};

#[test]
fn yacc() {
    Mutants::YACC.fuzz(pipeline);
}

#[test]
fn bnf() {
    Mutants::BNF.fuzz(pipeline);
}

#[test]
fn bnf_characters() {
    Mutants::BNF_CHARACTERS.fuzz(pipeline);
}

fn pipeline(text: &str, grammar: &Grammar, seed: u64) {
    let table = Table::new(grammar, Rng::new(seed).pick(&ALGORITHMS)).unwrap();
    check_places(text, &explain::warnings(&table));
    // The search for examples costs more than all the rest.
    let effort = if seed.is_multiple_of(16) { Effort::Quick } else { Effort::None };
    let explanations = explain::conflicts(&table, effort).into_iter().map(|explanation| explanation.diagnostic);
    check_places(text, &explanations.collect::<Vec<_>>());
}
