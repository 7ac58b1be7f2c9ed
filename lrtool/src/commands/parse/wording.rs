//! What to say of a rejected sentence.

use super::run::{Engine, Rejection, Run};
use crate::input::Subject;
use crate::print::wording::{harmless, list};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::TerminalId;
use lrcore::pack::{Role, Semantics};
use lrcore::table::{Conflict, Table};
use lrcore::{ParseError, SyntaxError};
use std::collections::HashSet;

/// An error whose place is in the text of the sentence.
pub fn rejection(subject: &Subject, run: &Run, rejection: &Rejection) -> Diagnostic {
    let mention = |terminal| match terminal {
        TerminalId::END => "end of input".to_owned(),
        _ => format!("`{}`", subject.names.word(terminal)),
    };
    let found = mention(run.sentence.terminals.get(rejection.at).copied().unwrap_or(TerminalId::END));
    let plain = match &rejection.expected[..] {
        [] => format!("nothing can come here, found {found}"),
        expected => format!("expected {}, found {found}", list(expected.iter().copied().map(mention), "or")),
    };
    let error = match as_generated(subject, run, rejection) {
        // A sentence is written in terminals, so the reader still needs those.
        Some(message) => Diagnostic::error(harmless(&message)).note(format!("in terminals: {plain}")),
        None => Diagnostic::error(plain),
    };
    error.at(run.sentence.place(rejection.at), "")
}

/// What the parser of a `grammar!` says, if a `#[name]` or a `#[message]` has a part in that.
fn as_generated(subject: &Subject, run: &Run, rejection: &Rejection) -> Option<String> {
    let worded = &subject.rust.as_ref()?.semantics;
    let built;
    let (table, cells) = match &run.engine {
        Engine::BottomUp(trace) => (trace.table, Vec::new()),
        Engine::Forking(forking) => (forking.table, subject.forking_cells(forking.table)),
        Engine::FurtherAhead(_) | Engine::TopDown(_) => {
            built = subject.build(&subject.grammar, subject.algorithm).ok()?;
            (&built, built.forks(true))
        }
    };
    let error = syntax_error(table, &cells, worded.clone(), run)?;
    let unworded = syntax_error(table, &cells, Semantics::new(&subject.grammar), run)?;
    // Another engine may have settled a conflict otherwise, and the driver takes no `error` as a token.
    let expected: HashSet<_> = unworded.expected().iter().filter_map(|name| name.id()).collect();
    let is_the_same = error.span().start == rejection.at && expected == rejection.expected.iter().copied().collect();
    Some(error.to_string()).filter(|message| is_the_same && *message != unworded.to_string())
}

fn syntax_error(table: &Table, cells: &[Conflict], mut semantics: Semantics, run: &Run) -> Option<SyntaxError> {
    semantics.forking = None;
    if !cells.is_empty() {
        // An ambiguity before the error must not hide it.
        semantics.fork(table, cells.to_vec()).preferences.iter_mut().for_each(|rule| rule.role = Role::Lenient);
    }
    match table.parser_with(&semantics, run.start).ok()?.parse(run.sentence.terminals.iter().copied()) {
        Err(ParseError::Syntax(error)) => Some(error),
        _ => None,
    }
}
