//! `lrtool check --lookahead K`: which conflicts of the one-token table are left. It builds no table of strings.

use crate::cli::Check;
use crate::commands::check::{Findings, drop_forks, lr_json, show, sizes, warnings};
use crate::commands::soundness::{Soundness, counts};
use crate::exit::Outcome;
use crate::input::Subject;
use crate::print::{progress::Progress, wording::count};
use crate::workbench::lrk::class_name;
use lrcore::diagnostic::Severity;
use lrcore::explain::{self, Effort};
use lrcore::lookahead::{self, Proof, Verdict};
use lrcore::table::Table;
use std::io::Write;

pub fn run(subject: &Subject, options: &Check, out: &mut dyn Write) -> Outcome {
    let table = subject.table()?;
    let progress = Progress::during("looking further ahead");
    let proof = lookahead::prove(&table, subject.lookahead, &|conflict| table.is_marked_to_fork(conflict))?;
    let findings = findings(subject, options, &table, &proof);
    drop(progress);
    let Findings { soundness, warnings, explanations, errors } = &findings;

    let unexpected = if soundness.is_as_declared() { &[][..] } else { explanations };
    show(subject, options, out, warnings)?;
    show(subject, options, out, unexpected.iter().map(|explanation| &explanation.diagnostic))?;
    show(subject, options, out, errors)?;
    let verdicts = || proof.verdicts.iter().flatten();
    let settled = verdicts().filter(|verdict| matches!(verdict, Verdict::Settled(_))).count();
    let undecided = verdicts().filter(|&verdict| *verdict == Verdict::OutOfBudget).count();
    if options.json {
        let counts = [("lookahead", proof.tokens), ("settled", settled), ("out_of_budget", undecided)];
        lr_json(subject, &table, &findings, &counts, out)?;
        return Ok(soundness.status());
    }
    let (name, sizes) = (&subject.source.name, sizes(&subject.grammar).join(", "));
    let states = count(table.states().len(), &format!("{} state", table.algorithm()));
    let class = class_name(table.algorithm(), proof.tokens);
    write!(
        out,
        "{name}: {sizes}, {states}; {class} settles {} and leaves {}",
        count(settled, "cell"),
        soundness.summary()
    )?;
    if undecided > 0 {
        write!(out, "; the proof ran out of budget for {}", count(undecided, "cell"))?;
    }
    writeln!(out)?;
    Ok(soundness.status())
}

fn findings(subject: &Subject, options: &Check, table: &Table, proof: &Proof) -> Findings {
    let failures = || proof.failures().map(|index| &table.conflicts()[index]);
    let left = counts(failures().filter(|conflict| !subject.forks.excuses(table, conflict)));
    let marked = table.conflicts().iter().filter(|conflict| table.is_marked_to_fork(conflict));
    let forks = marked.chain(failures()).filter(|cell| subject.forks.include(table, cell)).count();
    let one_token = Soundness::of(subject, table);
    // What declares all the conflicts of one token has declared those that are left.
    let expected = if one_token.is_as_declared() { left } else { one_token.expected };
    let soundness = Soundness { found: left, expected, forks, ..one_token };

    let is_counted = !options.json && soundness.is_as_declared();
    let effort = if options.no_examples || is_counted { Effort::None } else { Effort::Thorough };
    let mut explanations = explain::lookahead_failures(table, proof, effort);
    drop_forks(subject, table, &mut explanations);
    if soundness.is_as_declared() {
        explanations.iter_mut().for_each(|explanation| explanation.diagnostic.severity = Severity::Warning);
    }
    let errors = soundness.miscount(subject).into_iter().chain(soundness.endless_loop.clone()).collect();
    Findings { soundness, warnings: warnings(subject, || explain::warnings(table)), explanations, errors }
}
