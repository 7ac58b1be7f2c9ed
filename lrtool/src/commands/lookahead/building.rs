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

/// Tells what is wrong with a table that a command shows, and gives the status to exit with.
pub fn remark_on(subject: &Subject, table: &StringTable) -> Result<Status, Failure> {
    Ok(remark_with(subject, table, &Soundness::of(subject, &subject.table()?)))
}

/// `soundness` is that of the one-token table, whose cells are those that a declaration counts.
pub fn remark_with(subject: &Subject, table: &StringTable, soundness: &Soundness) -> Status {
    let found = table.conflict_counts();
    let is_fine = found == ConflictCounts::default() || soundness.is_as_declared();
    if !is_fine {
        let warning = Diagnostic::warning(format!("the {} table has {}", table.name(), conflicts(found)));
        let help = format!("`lrtool check --lookahead {}` explains conflicts", table.k);
        subject.tell(&[warning.note("as in Yacc, the shift wins, or else the earliest rule").help(help)]);
    }
    subject.tell(&soundness.other_remarks(subject));
    Status::fine_if(is_fine && soundness.miscount(subject).is_none() && soundness.endless_loop.is_none())
}
