//! Explains the conflicts that a declared lookahead leaves.

use super::causes::{self, Cause};
use super::contest::{Contest, Side};
use super::message::Shortfall;
use crate::lookahead::{Class, Proof, Prover, Verdict};
use crate::sets::Sets;
use crate::table::{Action, Table};

/// The failures of `proof` by cause. Each contest is between two actions that the tokens fit.
pub(super) fn causes(table: &Table, sets: &Sets, proof: &Proof) -> Vec<Cause> {
    let contest = |index: usize| {
        let usual = Contest::new(&table.conflicts()[index]);
        match proof.verdicts[index] {
            Some(Verdict::Unsettled { actions: [Action::Reduce(rule), Action::Reduce(rival)], .. }) => {
                Contest { rule, rival: Side::Reduce(rival), ..usual }
            }
            Some(Verdict::Unsettled { actions: [_, Action::Reduce(rule)], .. }) => Contest { rule, ..usual },
            _ => usual,
        }
    };
    causes::group(table, sets, &proof.failures().map(|index| (index, Some(contest(index)))).collect::<Vec<_>>())
}

/// Finds out why the lookahead is not enough for a cause.
pub(super) struct Examiner<'t> {
    table: &'t Table,
    proof: &'t Proof,
    /// Judges by LR(k), if the proof went by a weaker class.
    stronger: Option<Prover<'t>>,
}

impl<'t> Examiner<'t> {
    pub(super) fn new(table: &'t Table, sets: &Sets, proof: &'t Proof, steps: usize) -> Self {
        let is_weak = Class::of(table.algorithm()) != Ok(Class::Lr);
        Self { table, proof, stronger: is_weak.then(|| Prover::new(table, sets, Class::Lr, steps)) }
    }

    /// Whether the proof has tokens that fit both sides of `contest`.
    pub(super) fn has_tokens(&self, contest: Contest) -> bool {
        matches!(self.verdict(contest), Some(Verdict::Unsettled { .. }))
    }

    pub(super) fn shortfall(&mut self, cause: &Cause, contest: Contest) -> Shortfall {
        let (conflicts, limit) = (self.table.conflicts(), self.proof.tokens);
        let tokens = match self.verdict(contest) {
            Some(Verdict::Unsettled { tokens, .. }) => Some(tokens.clone()),
            _ => None,
        };
        let is_algorithm_weak = self.stronger.as_mut().is_some_and(|prover| {
            cause.conflicts.iter().all(|&index| matches!(prover.judge(&conflicts[index], limit), Verdict::Settled(_)))
        });
        Shortfall { limit, is_algorithm_weak: is_algorithm_weak && tokens.is_some(), tokens }
    }

    fn verdict(&self, contest: Contest) -> Option<&'t Verdict> {
        self.proof.verdicts[self.table.conflict_index(contest.state, contest.terminal)?].as_ref()
    }
}
