//! Whatever grammar a reader makes of a mutated file, the workbench does not panic.

use crate::workbench::{PredictiveTable, Sentences, left_factor, remove_left_recursion};
use lrcore::grammar::Grammar;
use lrcore::table::Table;
use tests::{ALGORITHMS, Mutants, Rng, check_places};

#[test]
fn mutated_files_go_through_every_tool() {
    for mutants in [Mutants::YACC, Mutants::BNF, Mutants::BNF_CHARACTERS] {
        mutants.fuzz(use_every_tool);
    }
}

fn use_every_tool(text: &str, grammar: &Grammar, seed: u64) {
    let predictive = PredictiveTable::new(grammar);
    check_places(text, &predictive.explain_conflicts());
    remove_left_recursion(grammar).and_then(|grammar| left_factor(&grammar)).unwrap();
    let table = Table::new(grammar, Rng::new(seed).pick(&ALGORITHMS)).unwrap();
    if let Ok(sentence) = Sentences::new(&table, None, 0, seed, 12).and_then(|mut sentences| sentences.generate()) {
        predictive.parse(grammar.starts()[0], &sentence);
        assert!(table.parser().unwrap().parse(sentence).is_ok());
    }
}
