//! Looks into one cause after another: its examples, its fix, and what that fix costs.

use super::audit::Auditor;
use super::causes::{Cause, Shape};
use super::contest::Contest;
use super::effort::Effort;
use super::examples::{Evidence, Finder, Loss};
use super::fix::{self, Fix};
use super::message::Findings;
use super::workshop::Workshop;
use crate::table::{Algorithm, Table};

/// Shares the budget out among the causes.
pub(super) struct Inquiry<'t> {
    table: &'t Table,
    effort: Effort,
    finder: Option<&'t Finder<'t>>,
    workshop: Workshop,
    pub(super) auditor: Auditor<'t>,
    cure: Option<Algorithm>,
    pairs_left: usize,
}

impl<'t> Inquiry<'t> {
    pub(super) fn new(
        table: &'t Table,
        effort: Effort,
        finder: Option<&'t Finder<'t>>,
        workshop: Workshop,
        cure: Option<Algorithm>,
    ) -> Self {
        let budget = effort.budget();
        Self {
            table,
            effort,
            finder,
            workshop,
            auditor: Auditor::new(table, finder, &budget),
            cure,
            pairs_left: budget.pairs,
        }
    }

    pub(super) fn look_into(&mut self, cause: &Cause) -> Findings {
        let contest = cause.contests[0];
        let fix = self.cure.filter(|_| cause.shape == Shape::Spurious).map(Fix::Algorithm);
        let mut findings = Findings {
            contest,
            evidence: None,
            merged: None,
            fix,
            loss: Loss::NoneFound,
            was_cut_short: false,
            shortfall: None,
            enough_tokens: None,
        };
        let Some(finder) = self.finder else { return findings };

        // A cause gets at most half of what is left, so a hopeless one cannot starve those after it.
        let mut allowance = self.effort.budget().pairs_per_cause.min(self.pairs_left / 2);
        self.pairs_left -= allowance;
        if cause.shape != Shape::Spurious {
            (findings.contest, findings.evidence) = best_evidence(finder, cause, &mut allowance);
            let is_ambiguous = findings.is_ambiguous();
            if let Some((edit, changed)) = fix::find(self.table, cause, is_ambiguous, &mut self.workshop) {
                if !edit.levels.is_empty() {
                    findings.loss = self.auditor.change(cause, &changed);
                }
                findings.fix = Some(Fix::Edit(edit));
            }
            let may_have_fix = !is_ambiguous || cause.shape != Shape::Other;
            let is_spent = (allowance == 0 && !is_ambiguous) || (!self.workshop.is_open() && may_have_fix);
            findings.was_cut_short = self.effort == Effort::Quick && is_spent && findings.fix.is_none();
        } else if self.table.algorithm() == Algorithm::Lalr {
            findings.merged = finder.beginnings(contest, &mut allowance);
        }
        self.pairs_left += allowance;
        findings
    }
}

/// Tries the conflicts of `cause` in turn, until one is proven ambiguous.
fn best_evidence(finder: &Finder, cause: &Cause, allowance: &mut usize) -> (Contest, Option<Evidence>) {
    let mut best = (cause.contests[0], None);
    for &contest in &cause.contests {
        if *allowance == 0 {
            break;
        }
        match finder.find(contest, allowance) {
            Some(evidence) if evidence.is_ambiguous => return (contest, Some(evidence)),
            Some(evidence) if best.1.is_none() => best = (contest, Some(evidence)),
            _ => {}
        }
    }
    best
}
