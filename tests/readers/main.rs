//! The readers of Yacc, BNF and EBNF files.

mod bnf;
mod classroom;
mod doubts;
mod ebnf;
mod encodings;
mod foreign;
mod fuzz;
mod yacc;
mod yacc_mistakes;

use lrcore::diagnostic::Diagnostic;
use lrcore::read::{GrammarFile, ReadError};

type Reading = Result<GrammarFile, ReadError>;

/// The rules, with `; ` between them.
#[track_caller]
fn rules(reading: Reading) -> String {
    let grammar = reading.unwrap().grammar;
    grammar.rules().map(|rule| grammar.rule_text(rule)).collect::<Vec<_>>().join("; ")
}

fn diagnostics(reading: &Reading) -> &[Diagnostic] {
    reading.as_ref().map_or_else(ReadError::diagnostics, |file| &file.warnings)
}

/// Checks every error and warning: the text that it points at, and a piece of its message or help.
#[track_caller]
fn assert_reports(text: &str, reading: &Reading, wanted: &[(&str, &str)]) {
    let found = diagnostics(reading);
    assert_eq!(found.len(), wanted.len(), "{text}: {found:#?}");
    for (diagnostic, (place, piece)) in found.iter().zip(wanted) {
        assert_eq!(diagnostic.labels.first().map_or("", |label| &text[label.location.clone()]), *place, "{text}");
        let said = format!("{diagnostic}: {}", diagnostic.help.as_deref().unwrap_or_default());
        assert!(said.contains(piece), "{text}: {said}");
    }
}
