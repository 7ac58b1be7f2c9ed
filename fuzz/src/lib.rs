//! What the targets hold a reader to: no panic, no hang, and no message that points outside the text.

use lrcore::diagnostic::{Diagnostic, Severity};
use lrcore::explain::{self, Effort};
use lrcore::grammar::Grammar;
use lrcore::read::{self, GrammarFile, ReadError};
use lrcore::table::Table;

/// Larger tables would take the time that is meant for the readers.
const MAX_STATES: usize = 300;

/// Decodes and reads a file, and uses its grammar if it has one.
pub fn check_reader(bytes: &[u8], reader: fn(&str) -> Result<GrammarFile, ReadError>) {
    let Ok(text) = read::decode(bytes) else { return };
    match reader(&text) {
        Ok(file) => check_grammar(&text, &file.grammar, &file.warnings),
        Err(error) => check_refusal(&text, error.diagnostics()),
    }
}

/// A refusal opens with an error.
pub fn check_refusal(text: &str, diagnostics: &[Diagnostic]) {
    assert_eq!(diagnostics[0].severity, Severity::Error);
    check_places(text, diagnostics);
}

/// A grammar comes with warnings only, and its table can be explained.
pub fn check_grammar(text: &str, grammar: &Grammar, warnings: &[Diagnostic]) {
    assert!(warnings.iter().all(|warning| warning.severity == Severity::Warning));
    check_places(text, warnings);
    let Ok(table) = Table::builder(grammar).max_states(MAX_STATES).build() else { return };
    check_places(text, &explain::warnings(&table));
    // The searches cost far more than all the rest.
    let effort = if text.len().is_multiple_of(256) { Effort::Quick } else { Effort::None };
    for explanation in explain::conflicts(&table, effort) {
        check_places(text, &[explanation.diagnostic]);
    }
}

fn check_places(text: &str, diagnostics: &[Diagnostic]) {
    for label in diagnostics.iter().flat_map(|diagnostic| &diagnostic.labels) {
        assert!(text.get(label.location.clone()).is_some(), "{label:?} is outside the text");
    }
}
