//! `lrcore::explain`.

use lrcore::diagnostic::{Diagnostic, Severity};
use lrcore::explain::{self, Effort, Examples, Explanation};
use lrcore::grammar::{Symbol, TerminalId};
use lrcore::table::{Algorithm, Table};
use lrcore::tree::Tree;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

fn table(text: &str) -> Table {
    Table::new(&lrcore::read::bnf(text).unwrap().grammar, Algorithm::Ielr).unwrap()
}

fn plain_data<T: Debug + Clone + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(value: T) -> T {
    value
}

#[test]
fn an_ambiguity() {
    let table = table("E -> E + E | n");
    for effort in [Effort::Quick, Effort::Thorough] {
        let explanations: Vec<Explanation> = explain::conflicts(&table, plain_data(effort));
        assert_eq!(explanations, explain::conflicts(&table, effort));
        let Explanation { diagnostic, conflicts, examples, .. } = plain_data(explanations[0].clone());
        let (diagnostic, conflicts): (Diagnostic, Vec<usize>) = (diagnostic, conflicts);
        assert_eq!((diagnostic.severity, conflicts), (Severity::Error, vec![0]));

        let Some(Examples::Ambiguous { sentence, trees, .. }) = plain_data(examples) else { panic!() };
        let (sentence, trees): (Vec<TerminalId>, [Tree; 2]) = (sentence, trees);
        assert!(trees.iter().all(|tree| tree.leaves().eq(sentence.iter().copied().map(Symbol::from))));
        assert_ne!(trees[0], trees[1]);
    }
}

#[test]
fn a_choice_that_comes_too_early() {
    let table = table("S -> A : x | B : y\nA -> n\nB -> n");
    let examples = explain::conflicts(&table, Effort::Quick).remove(0).examples;
    let Some(Examples::Diverging { trees, shared, .. }) = examples else { panic!() };
    let at_conflict = trees.map(|tree: Tree| tree.leaves().nth(shared).unwrap());
    assert_eq!(at_conflict, [table.conflicts()[0].terminal().into(); 2]);
}

#[test]
fn nothing_to_show() {
    assert_eq!(explain::conflicts(&table("E -> E + E | n"), Effort::None)[0].examples, None);
    assert_eq!(explain::conflicts(&table("E -> n"), Effort::Thorough), []);
}
