//! Whether a table is fit for use: it has just the conflicts that its file declares, and cannot loop.

use crate::exit::Status;
use crate::input::{Forks, Subject};
use crate::print::progress::Progress;
use crate::print::wording::{conflicts, count};
use crate::workbench::{PredictiveTable, lrk::class_name};
use lrcore::diagnostic::{Diagnostic, Severity};
use lrcore::grammar::Notation;
use lrcore::lookahead::{self, Proof, Verdict};
use lrcore::table::{Algorithm, Conflict, ConflictCounts, Table};

pub struct Soundness {
    /// Those that are [open](Standing::Open).
    pub found: ConflictCounts,
    pub expected: ConflictCounts,
    /// The number of conflicted cells that fork, other than to look ahead.
    pub forks: usize,
    /// Whether the parser to run is the one that forks.
    pub is_forking: bool,
    /// If a `grammar!` forks, a cycle in it is one too.
    pub endless_loop: Option<Diagnostic>,
    /// A warning of a cycle in a `%glr-parser`. Bison takes that, so the table is fit, but it cannot fork.
    pub cycle: Option<Diagnostic>,
    /// With more than one token of lookahead.
    pub proof: Option<Proof>,
    algorithm: Algorithm,
}

/// What becomes of a cell with several actions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// It counts as a conflict.
    Open,
    Forks,
    /// By so many tokens.
    Settled(usize),
}

impl Standing {
    fn of(subject: &Subject, table: &Table, proof: Option<&Proof>, cell: &Conflict) -> Self {
        let index = || table.conflict_index(cell.state(), cell.terminal());
        match proof.and_then(|proof| proof.verdicts[index()?].as_ref()) {
            Some(&Verdict::Settled(tokens)) => Self::Settled(tokens),
            _ if subject.forks.excuses(table, cell) => Self::Forks,
            _ => Self::Open,
        }
    }
}

impl Soundness {
    pub fn of(subject: &Subject, table: &Table) -> Self {
        let proof = (subject.lookahead > 1).then(|| {
            let _progress = Progress::during("looking further ahead");
            lookahead::prove(table, subject.lookahead, &|cell| table.is_marked_to_fork(cell))
                .expect("the subject's lookahead fits its algorithm")
        });
        let standing = |proof, cell| Standing::of(subject, table, proof, cell);
        let open =
            |proof| ConflictCounts::of(table.conflicts().iter().filter(|cell| standing(proof, cell) == Standing::Open));
        let found = open(proof.as_ref());
        // `--glr` overrides what the file declares. What declares the conflicts of one token covers those that are left.
        let is_covered = subject.forks == Forks::All || open(None) == subject.expected_conflicts;
        let expected = if is_covered { found } else { subject.expected_conflicts };
        let unsettled =
            table.conflicts().iter().filter(|cell| !matches!(standing(proof.as_ref(), cell), Standing::Settled(_)));
        let forks = unsettled.filter(|cell| table.is_fork(cell, subject.forks.is_all())).count();

        let mut cycle = subject.forbidden_cycle(table);
        let is_forking = cycle.is_none() && !subject.forking_cells(table).is_empty();
        let endless_loop = match cycle.take_if(|_| subject.forks != Forks::AllCounted) {
            Some(error) => Some(error),
            None if is_forking => subject.forking_parser(table, subject.grammar.starts()[0]).err(),
            None => table.endless_loop().map(|found| found.diagnostic(table.grammar())),
        };
        let cycle = cycle.map(|mut warning| {
            warning.severity = Severity::Warning;
            warning.note("`lrtool parse` refuses this grammar, and other commands settle its conflicts as Yacc does")
        });
        Self { found, expected, forks, is_forking, endless_loop, cycle, proof, algorithm: table.algorithm() }
    }

    /// `cell` is one of the conflicts of the `table` that was judged.
    pub fn standing(&self, subject: &Subject, table: &Table, cell: &Conflict) -> Standing {
        Standing::of(subject, table, self.proof.as_ref(), cell)
    }

    /// The numbers of cells that more tokens settle, and of those for which the proof ran out of budget.
    pub fn settled_and_undecided(&self) -> (usize, usize) {
        let verdicts = || self.proof.iter().flat_map(|proof| &proof.verdicts).flatten();
        let settled = verdicts().filter(|verdict| matches!(verdict, Verdict::Settled(_))).count();
        (settled, verdicts().filter(|&verdict| *verdict == Verdict::OutOfBudget).count())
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
        let left = match self.forks {
            0 => format!("{}{declared}{looping}", conflicts(self.found)),
            _ => format!("{}{declared}; {forks}{looping}", conflicts(self.found)),
        };
        let Some(proof) = &self.proof else { return left };
        let (class, (settled, undecided)) = (class_name(self.algorithm, proof.tokens), self.settled_and_undecided());
        let summary = format!("{class} settles {} and leaves {left}", count(settled, "cell"));
        match undecided {
            0 => summary,
            _ => format!("{summary}; the proof ran out of budget for {}", count(undecided, "cell")),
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
            let found = conflicts(self.found);
            Diagnostic::warning(match &self.proof {
                Some(proof) => format!("{} leaves {found}", class_name(self.algorithm, proof.tokens)),
                None => format!("the {} table has {found}", self.algorithm),
            })
            .note(match subject.forks {
                Forks::AllCounted if self.is_forking => "a GLR parser tries every action in them",
                _ if subject.has_own_lookahead => "the macro refuses such a grammar; here every action is tried",
                _ => "as in Yacc, the shift wins, or else the earliest rule",
            })
            .help("`lrtool check` explains conflicts")
        });
        unexpected.into_iter().chain(self.other_remarks(subject)).collect()
    }

    /// Those that are not about the conflicts themselves.
    pub fn other_remarks(&self, subject: &Subject) -> Vec<Diagnostic> {
        let miscount = self.miscount(subject).map(|error| Diagnostic::warning(error.message));
        miscount.into_iter().chain(self.cycle.clone()).chain(self.endless_loop.clone()).collect()
    }

    fn declares_any(&self) -> bool {
        self.expected != ConflictCounts::default()
    }
}

/// Tells what is wrong with an LR table that a command shows.
pub fn remark_on(subject: &Subject, table: &Table) -> Soundness {
    let soundness = Soundness::of(subject, table);
    subject.tell(&soundness.remarks(subject));
    soundness
}

/// The same for a predictive table. Gives the status to exit with.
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
