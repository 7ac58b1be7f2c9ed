//! The part of `lrtool check` that lists a parser's forks by cause.

use crate::commands::soundness::{Soundness, Standing};
use crate::input::Subject;
use crate::print::{
    diagnostics,
    progress::Progress,
    wording::{count, harmless},
};
use lrcore::ParseError;
use lrcore::diagnostic::Diagnostic;
use lrcore::explain::{self, Effort, ForkCause, ForkOutcome, Ruling, Witness};
use lrcore::table::{Conflict, Table};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{self, Write};

/// Bounds the parser's work on one example.
const MAX_DEPTH: usize = 20_000;

/// Empty if no cell forks, or the parser cannot be run.
pub fn causes(subject: &Subject, table: &Table, soundness: &Soundness) -> Vec<ForkCause> {
    if soundness.forks == 0 || !soundness.is_forking || soundness.endless_loop.is_some() {
        return Vec::new();
    }
    let _progress = Progress::during("looking for ambiguities");
    let is_fork = |cell: &Conflict| {
        table.is_fork(cell, subject.forks.is_all())
            && !matches!(soundness.standing(subject, table, cell), Standing::Settled(_))
    };
    let mut parsers = HashMap::new();
    explain::forks(table, &is_fork, Effort::Thorough, &mut |&Witness { start, ref sentence }| {
        let new = || subject.choosing_parser(table, start).map(|parser| parser.max_depth(MAX_DEPTH));
        match parsers.entry(start).or_insert_with(new).as_mut().map(|parser| parser.parse(sentence.iter().copied())) {
            Some(Ok(_)) => Ruling::Prefers,
            Some(Err(ParseError::Ambiguous { description, .. })) => Ruling::Ambiguous(description.into()),
            _ => Ruling::Fails,
        }
    })
}

pub fn warnings(causes: &[ForkCause]) -> impl Iterator<Item = Diagnostic> {
    let unsettled = causes.iter().filter(|cause| matches!(cause.outcome, ForkOutcome::Unsettled(_)));
    unsettled.map(|cause| cause.diagnostic.clone())
}

/// Two lines for each cause, and an empty one at the end.
pub fn write(subject: &Subject, causes: &[ForkCause], out: &mut dyn Write) -> io::Result<()> {
    for cause in causes.iter().take(diagnostics::MAX_SHOWN) {
        let place = cause.diagnostic.labels.first().map_or(String::new(), |label| {
            let (line, column) = subject.source.position(label.location.start);
            format!(":{line}:{column}")
        });
        let sentence = |witness: &Witness| match witness.sentence[..] {
            [] => "the empty input".to_owned(),
            _ => subject.names.beginning(witness.sentence.iter().copied()),
        };
        let outcome = match &cause.outcome {
            ForkOutcome::Unsettled(witness) => format!("ambiguous, and no reading is preferred: {}", sentence(witness)),
            ForkOutcome::Preferred(witness) => {
                format!("ambiguous, but one reading is preferred: {}", sentence(witness))
            }
            ForkOutcome::Unknown => "unknown: no ambiguity was found, and no lookahead that settles it".to_owned(),
            ForkOutcome::Lookahead(tokens) => format!("settled by {}", count(*tokens, "token")),
        };
        writeln!(out, "{}{place}: {}", subject.source.name, harmless(&cause.diagnostic.message))?;
        writeln!(out, "    {}; {outcome}", count(cause.conflicts.len(), "cell"))?;
    }
    if let Some(line) = diagnostics::not_shown(causes.len().saturating_sub(diagnostics::MAX_SHOWN)) {
        writeln!(out, "{line}")?;
    }
    if causes.is_empty() { Ok(()) } else { writeln!(out) }
}

/// All keys but those of the message.
pub fn to_json(subject: &Subject, cause: &ForkCause) -> Value {
    let mut entry = json!({ "cells": cause.conflicts.len(), "ambiguous": false });
    match &cause.outcome {
        ForkOutcome::Unsettled(witness) | ForkOutcome::Preferred(witness) => {
            entry["ambiguous"] = true.into();
            entry["sentence"] = subject.names.words(&witness.sentence).into();
            entry["start"] = subject.names.bare(witness.start).into();
            entry["preferred"] = matches!(cause.outcome, ForkOutcome::Preferred(_)).into();
        }
        ForkOutcome::Lookahead(tokens) => entry["lookahead"] = (*tokens).into(),
        ForkOutcome::Unknown => {}
    }
    entry
}
