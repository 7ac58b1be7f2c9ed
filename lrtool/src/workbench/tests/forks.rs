//! The trace of a fork, which runs on the plain table, against the driver.

use crate::workbench::lr::ForkTrace;
use lrcore::sets::cycle;
use lrcore::table::{Action, Table};
use tests::{ALGORITHMS, Rng, Shape, describe, random_grammar, random_inputs, seeds};

#[test]
fn the_trace_ends_as_the_driver_does_whatever_precedence_says() {
    let (mut compared, mut split) = (0, 0);
    for seed in seeds(400) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape { precedence: seed % 2 == 0, ..Shape::PLAIN });
        if cycle(&grammar).is_some() {
            continue;
        }
        let table = Table::new(&grammar, rng.pick(&ALGORITHMS)).unwrap();
        let parser = table.forking_parser().unwrap();
        for input in random_inputs(&mut rng, &grammar, grammar.starts()[0], 6) {
            let trace = ForkTrace::new(&table, true, table.start_states()[0], &input);
            if trace.is_cut {
                continue;
            }
            compared += 1;
            split += usize::from(trace.steps.iter().any(|step| step.split_from.is_some()));
            let is_accepted = trace.steps.iter().any(|step| step.action == Action::Accept);
            let case = format!("{}: {} on {input:?}", table.algorithm(), describe(&grammar));
            assert_eq!(is_accepted, parser.forest(input).is_ok(), "{case}");
        }
    }
    assert!(compared > 1000 && split > 200, "{compared} {split}");
}
