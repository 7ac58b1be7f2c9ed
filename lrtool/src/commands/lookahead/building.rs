//! Builds what `--lookahead` asks for, within the user's limit.

use crate::commands::soundness::Soundness;
use crate::exit::{Failure, Status};
use crate::input::Subject;
use crate::print::{progress::Progress, wording::conflicts};
use crate::workbench::lrk::{Limits, StringTable, TooLarge, class_name};
use lrcore::diagnostic::Diagnostic;
use lrcore::table::{Algorithm, ConflictCounts};

pub fn string_table(subject: &Subject) -> Result<StringTable, Failure> {
    let name = format!("the {} table", class_name(subject.algorithm, subject.lookahead));
    let algorithm = if subject.algorithm == Algorithm::Ielr { Algorithm::Lr1 } else { subject.algorithm };
    let base = subject.build(&subject.grammar, algorithm).map_err(|error| {
        too_large(subject, format!("{name} is too large to write out")).note(error.diagnostic().message)
    })?;
    let _progress = Progress::during(format_args!("building {name}"));
    let table = StringTable::new(base, subject.lookahead, &mut Limits::new(subject.max_states));
    Ok(table.map_err(|limit| past_limit(subject, &name, limit))?)
}

/// The error for writing out `what`.
pub fn past_limit(subject: &Subject, what: &str, limit: TooLarge) -> Diagnostic {
    let cause = match limit {
        TooLarge::States(limit) => format!("needs more than the limit of {limit} states"),
        TooLarge::Work => "takes more work than goes with the limit on states".to_owned(),
    };
    too_large(subject, format!("writing out {what} {cause}"))
}

fn too_large(subject: &Subject, message: String) -> Diagnostic {
    let other_way = match subject.has_own_lookahead {
        true => {
            "`--lookahead 1` shows the table that the parser runs on, and `parse --glr --trace` its steps".to_owned()
        }
        false => format!("`lrtool check --lookahead {}` judges the grammar without it", subject.lookahead),
    };
    Diagnostic::error(message).help(format!("`--max-states N` raises the limit; {other_way}"))
}

/// Tells of the conflicts of a table that a command shows, and gives the status to exit with.
pub fn remark_on(subject: &Subject, table: &StringTable) -> Status {
    let (found, none) = (table.conflict_counts(), ConflictCounts::default());
    // A declaration counts the cells of the one-token table, and each of those is many here.
    let needs_judging = subject.rust.is_some() || subject.expected_conflicts != none || subject.may_fork();
    let one_token = needs_judging.then(|| subject.table().ok()).flatten();
    let is_declared = |table| Soundness::of(subject, table).is_as_declared();
    let is_fine = found == none || one_token.iter().any(is_declared);
    if !is_fine {
        let warning = Diagnostic::warning(format!("the {} table has {}", table.name(), conflicts(found)));
        let help = format!("`lrtool check --lookahead {}` explains conflicts", table.k);
        subject.tell(&[warning.note("as in Yacc, the shift wins, or else the earliest rule").help(help)]);
    }
    let cycle = one_token.filter(|_| subject.rust.is_some()).and_then(|table| subject.forbidden_cycle(&table));
    subject.tell(cycle.as_slice());
    Status::fine_if(is_fine && cycle.is_none())
}
