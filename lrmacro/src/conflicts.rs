//! Holds a table's conflicts against those that the grammar declares.

use lrcore::diagnostic::Diagnostic;
use lrcore::explain::{self, Effort, Explanation};
use lrcore::lookahead;
use lrcore::table::{ConflictCounts, Table};
use lrdsl::syntax::Conflicts;
use lrdsl::{Built, Program, Report};

/// More messages than this would bury the first.
const MAX_MESSAGES: usize = 10;

pub fn check(program: &Program, report: &mut Report) {
    let Some(Built { table, .. }) = &program.built else { return };
    let header = &program.syntax.header;
    let found = table.unforked_counts();
    let (expected, place) = match &header.conflicts {
        Conflicts::Expected(expected, place) => (expected, place),
        Conflicts::Refused => {
            return explanations(table).into_iter().for_each(|error| report.add(error.at(header.place.clone(), "")));
        }
        Conflicts::Forked => return,
        Conflicts::Lookahead(tokens, place) => {
            let failures = match lookahead::prove(table, *tokens, &|conflict| table.is_marked_to_fork(conflict)) {
                Ok(proof) => first_few(explain::lookahead_failures(table, &proof, Effort::Quick)),
                Err(error) => vec![error],
            };
            return failures.into_iter().for_each(|error| report.add(error.at(place.clone(), "")));
        }
    };
    if found == *expected {
        return;
    }

    let message = format!("the grammar has {}, but this expects {}", describe(found), describe(*expected));
    let mut error = Diagnostic::error(message).at(place.clone(), "");
    if found.shift_reduce > expected.shift_reduce || found.reduce_reduce > expected.reduce_reduce {
        for conflict in explanations(table) {
            error.notes.push(conflict.message);
            error.notes.extend(conflict.notes);
        }
    }
    report.add(error.help(if found == ConflictCounts::default() {
        "remove the attribute".to_owned()
    } else {
        format!("if the conflicts are all intended, write `#[expect_conflicts({})]`", arguments(found))
    }));
}

fn explanations(table: &Table) -> Vec<Diagnostic> {
    first_few(explain::unforked_conflicts(table, Effort::Quick))
}

fn first_few(explanations: Vec<Explanation>) -> Vec<Diagnostic> {
    let mut all: Vec<_> = explanations.into_iter().map(|explained| explained.diagnostic).collect();
    if all.len() > MAX_MESSAGES {
        let left_out = all.split_off(MAX_MESSAGES).len();
        all[MAX_MESSAGES - 1]
            .notes
            .push(format!("{left_out} more of these are not shown; `lrtool check` explains them all"));
    }
    all
}

fn kinds(counts: ConflictCounts) -> impl Iterator<Item = (usize, &'static str)> {
    [(counts.shift_reduce, "shift_reduce"), (counts.reduce_reduce, "reduce_reduce")]
        .into_iter()
        .filter(|&(count, _)| count > 0)
}

fn describe(counts: ConflictCounts) -> String {
    let parts: Vec<_> = kinds(counts).map(|(count, kind)| format!("{count} {}", kind.replace('_', "/"))).collect();
    match counts.shift_reduce.saturating_add(counts.reduce_reduce) {
        0 => "no conflicts".to_owned(),
        1 => format!("{} conflict", parts[0]),
        _ => format!("{} conflicts", parts.join(" and ")),
    }
}

fn arguments(counts: ConflictCounts) -> String {
    kinds(counts).map(|(count, kind)| format!("{kind} = {count}")).collect::<Vec<_>>().join(", ")
}
