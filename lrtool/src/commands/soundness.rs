//! Whether a table is fit for use: it has just the conflicts that its file declares, and cannot loop.

use crate::exit::Status;
use crate::input::{Forks, Subject};
use crate::print::wording::{conflicts, count};
use crate::workbench::PredictiveTable;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::Notation;
use lrcore::table::{Conflict, ConflictCounts, Table};

pub struct Soundness {
    /// Without those that a `grammar!` or `--glr` forks.
    pub found: ConflictCounts,
    pub expected: ConflictCounts,
    /// The number of conflicted cells that fork.
    pub forks: usize,
    /// If the parser forks, a cycle in the grammar is one too.
    pub endless_loop: Option<Diagnostic>,
}

impl Soundness {
    pub fn of(subject: &Subject, table: &Table) -> Self {
        let forks = table.conflicts().iter().filter(|cell| subject.forks.include(table, cell)).count();
        let endless_loop = match subject.forks {
            Forks::Marked | Forks::All if !table.forks(subject.forks.is_all()).is_empty() => {
                subject.forking_parser(table, subject.grammar.starts()[0]).err()
            }
            _ => table.endless_loop().map(|found| found.diagnostic(table.grammar())),
        };
        let found = counts(table.conflicts().iter().filter(|conflict| !subject.forks.excuses(table, conflict)));
        // `--glr` overrides what the file declares.
        let expected = if subject.forks == Forks::All { found } else { subject.expected_conflicts };
        Self { found, expected, forks, endless_loop }
    }

    pub fn is_as_declared(&self) -> bool {
        self.found == self.expected
    }

    pub fn status(&self) -> Status {
        Status::fine_if(self.is_as_declared() && self.endless_loop.is_none())
    }

    /// Such as `1 shift/reduce conflict, as declared`.
    pub fn summary(&self) -> String {
        let declared = if self.is_as_declared() && self.declares_any() { ", as declared" } else { "" };
        let looping = if self.endless_loop.is_some() { ", but the parser could loop" } else { "" };
        let forks = format!("{} fork{}", count(self.forks, "cell"), if self.forks == 1 { "s" } else { "" });
        match self.forks {
            0 => format!("{}{declared}{looping}", conflicts(self.found)),
            _ => format!("{}{declared}; {forks}{looping}", conflicts(self.found)),
        }
    }

    /// The error for a declaration with the wrong counts.
    pub fn miscount(&self, subject: &Subject) -> Option<Diagnostic> {
        if self.is_as_declared() || !self.declares_any() {
            return None;
        }
        let (found, expected) = (conflicts(self.found), conflicts(self.expected));
        let error = Diagnostic::error(format!("the grammar has {found}, but it is declared to expect {expected}"));
        let ConflictCounts { shift_reduce, reduce_reduce, .. } = self.found;
        let declaration = match subject.grammar.notation() {
            _ if self.found == ConflictCounts::default() => return Some(error.help("remove the declaration")),
            Notation::Macro => {
                format!("`#[expect_conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]`")
            }
            _ if reduce_reduce + self.expected.reduce_reduce == 0 => format!("`%expect {shift_reduce}`"),
            _ => format!("`%expect {shift_reduce}` and `%expect-rr {reduce_reduce}`"),
        };
        Some(error.help(format!("if the conflicts are all intended, write {declaration}")))
    }

    /// What is wrong, in brief, for a command that has something else to show.
    pub fn remarks(&self, subject: &Subject) -> Vec<Diagnostic> {
        let unexpected = (self.found != ConflictCounts::default() && !self.is_as_declared()).then(|| {
            Diagnostic::warning(format!("the {} table has {}", subject.algorithm, conflicts(self.found)))
                .note(match subject.forks {
                    Forks::AllCounted => "a GLR parser tries every action in them",
                    Forks::Marked | Forks::All => "as in Yacc, the shift wins, or else the earliest rule",
                })
                .help("`lrtool check` explains conflicts")
        });
        let miscount = self.miscount(subject).map(|error| Diagnostic::warning(error.message));
        unexpected.into_iter().chain(miscount).chain(self.endless_loop.clone()).collect()
    }

    fn declares_any(&self) -> bool {
        self.expected != ConflictCounts::default()
    }
}

/// As Bison counts them.
pub fn counts<'c>(conflicts: impl Iterator<Item = &'c Conflict>) -> ConflictCounts {
    conflicts.fold(ConflictCounts::default(), |sum, conflict| {
        let shift_reduce = sum.shift_reduce + usize::from(conflict.has_shift());
        ConflictCounts::new(shift_reduce, sum.reduce_reduce + conflict.rules().len() - 1)
    })
}

/// Tells what is wrong with an LR table that a command shows, and gives the status to exit with.
pub fn remark_on(subject: &Subject, table: &Table) -> Status {
    let soundness = Soundness::of(subject, table);
    subject.tell(&soundness.remarks(subject));
    soundness.status()
}

/// The same for a predictive table.
pub fn remark_on_predictive(subject: &Subject, table: &PredictiveTable) -> Status {
    if !table.is_ll1() {
        let warning = Diagnostic::warning(format!("the LL(1) table has {}", predictive_summary(table)));
        let warning = warning.note("in such a cell a rule that starts with the token wins, or else the earliest");
        subject.tell(&[warning.help("`lrtool check --algorithm ll1` explains conflicts")]);
    }
    Status::fine_if(table.is_ll1())
}

/// Such as `no conflicts` or `conflicts in 2 cells`.
pub fn predictive_summary(table: &PredictiveTable) -> String {
    match table.conflicts().count() {
        0 => "no conflicts".to_owned(),
        1 => "a conflict in 1 cell".to_owned(),
        cells => format!("conflicts in {}", count(cells, "cell")),
    }
}
