//! Many errors on a deep stack. A dry run that walked the whole stack for each would take hours here.

use lrcore::table::{Algorithm, Table};
use tests::{grammar, tokens};

const ERRORS: usize = 30_000;

#[test]
fn errors_under_a_long_right_recursive_list() {
    let grammar = grammar("all: list; list: | item list | ( list ) list; item: a b c | error c;");
    let mut parser = Table::new(&grammar, Algorithm::Lalr).unwrap().parser().unwrap();
    let input = tokens(&grammar, &"a b c ) c ".repeat(ERRORS));

    let outcome = parser.repair(input.iter().copied());
    assert_eq!((outcome.value.is_some(), outcome.errors.len()), (true, ERRORS));
    let expected: Vec<&str> = outcome.errors[ERRORS - 1].expected().iter().map(|terminal| terminal.name()).collect();
    assert_eq!(expected, ["(", "a", "end of input"]);
}

#[test]
fn what_is_remembered_of_a_deep_stack_is_forgotten_when_it_changes() {
    let grammar = grammar("all: ( list ) | [ list ] | all ( list ) | all [ list ]; list: | a list;");
    let mut parser = Table::new(&grammar, Algorithm::Lalr).unwrap().parser().unwrap();
    for (open, close) in [("(", ")"), ("[", "]"), ("(", ")")] {
        parser.push(grammar.find_terminal(open).unwrap()).unwrap();
        for token in tokens(&grammar, &"a ".repeat(ERRORS)) {
            parser.push(token).unwrap();
            assert!(parser.expected().iter().map(|terminal| terminal.name()).eq([close, "a"]));
        }
        parser.push(grammar.find_terminal(close).unwrap()).unwrap();
    }
    assert!(parser.finish().is_ok());
}

#[test]
fn errors_in_a_fork_that_stays_open_and_never_takes_error() {
    let rules =
        "all: tuple ! | pattern ? | % error; tuple: ( x , tuple ) | x; pattern: ( y , pattern ) | y; x: a; y: a;";
    let grammar = grammar(rules);
    let mut parser = Table::new(&grammar, Algorithm::Lalr).unwrap().forking_parser().unwrap();
    let input = tokens(&grammar, &format!("{} a {} ?", "( a , ( a , , ".repeat(ERRORS), ") ) ".repeat(ERRORS)));
    let outcome = parser.repair(input);
    assert_eq!((outcome.value.is_some(), outcome.errors.len()), (true, ERRORS));
}
