//! Why the cells of a forking parser fork, and whether the readings that they start can both live to the end.

use super::causes::{self, Cause};
use super::contest::{Contest, Side};
use super::effort::Effort;
use super::examples::{Evidence, Examples, Finder};
use super::message::Writer;
use crate::diagnostic::Diagnostic;
use crate::grammar::{NonterminalId, Symbol, TerminalId};
use crate::lookahead::{Class, MAX_TOKENS, Prover, Verdict};
use crate::sets::Sets;
use crate::table::{Action, Conflict, Table};
use std::collections::HashSet;

/// In each round, what a contest's budget is divided by. Most ambiguities take few pairs of stacks, so every contest
/// gets a glance before any gets a long look.
const ROUNDS: [usize; 3] = [400, 20, 1];
/// Parsing one token of an example takes about as long as so many pairs.
const PAIRS_PER_TOKEN: usize = 4;

/// The forks that have one cause, and one outcome.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ForkCause {
    /// Indices into [`Table::conflicts`], ascending.
    pub conflicts: Vec<usize>,
    /// The choice and where it is written. Only for [`ForkOutcome::Unsettled`] is it a whole warning.
    pub diagnostic: Diagnostic,
    /// What is known about them.
    pub outcome: ForkOutcome,
}

/// The worst comes first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ForkOutcome {
    /// The parser fails on this ambiguous sentence.
    Unsettled(Witness),
    /// The sentence is ambiguous, but the parser prefers one reading, as it does of all others that were found.
    Preferred(Witness),
    /// No ambiguity was found, and no lookahead that settles them.
    Unknown,
    /// So many tokens leave at most one reading.
    Lookahead(usize),
}

/// A sentence with two trees.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    /// The start symbol.
    pub start: NonterminalId,
    /// Without the end marker, unless a rule asks for it.
    pub sentence: Vec<TerminalId>,
}

/// What the grammar's own parser does with a [`Witness`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ruling {
    /// It takes one reading.
    Prefers,
    /// With what its error says of the rule and the alternatives.
    Ambiguous(String),
    /// For another reason: no lexer gives `error`, say.
    Fails,
}

/// Sorts the conflicts of `table` that `is_fork` picks by cause. `judge` runs the parser, which knows the ranks.
pub fn forks(
    table: &Table,
    is_fork: &dyn Fn(&Conflict) -> bool,
    effort: Effort,
    judge: &mut dyn FnMut(&Witness) -> Ruling,
) -> Vec<ForkCause> {
    let (sets, budget) = (Sets::new(table.grammar()), effort.budget());
    let mut prover = Prover::new(table, &sets, Class::Lr, budget.proof_steps);
    let verdicts: Vec<_> =
        table.conflicts().iter().map(|cell| is_fork(cell).then(|| prover.judge(cell, MAX_TOKENS))).collect();
    let tokens = |index: usize| verdicts[index].as_ref().and_then(Verdict::tokens);
    let causes_where = |is_settled: bool| {
        let is_taken = |index: usize| verdicts[index].is_some() && tokens(index).is_some() == is_settled;
        let cell = |(index, cell)| is_taken(index).then(|| (index, Some(Contest::new(cell))));
        let cells: Vec<_> = table.conflicts().iter().enumerate().filter_map(cell).collect();
        causes::group(table, &sets, &cells).into_iter()
    };

    let (finder, writer) = (Finder::new(table, &sets), Writer::new(table, &sets));
    let mut hunts: Vec<_> = causes_where(false).map(|cause| Hunt::new(table, cause)).collect();
    for divisor in ROUNDS {
        let (per_contest, mut pairs_left) = (budget.pairs_per_cause / divisor, budget.pairs / 4);
        // Those with few contests go first, and leave the rest of their shares to the others.
        let mut open: Vec<_> = hunts.iter_mut().filter(|hunt| !hunt.is_over()).collect();
        open.sort_by_key(|hunt| hunt.contests.len());
        for (still_to_go, hunt) in (1..=open.len()).rev().zip(open) {
            pairs_left -= hunt.round(&finder, judge, per_contest, pairs_left / still_to_go);
        }
    }

    let settled = causes_where(true).map(|cause| ForkCause {
        diagnostic: writer.fork(&cause, cause.contests[0], None),
        outcome: ForkOutcome::Lookahead(cause.conflicts.iter().filter_map(|&index| tokens(index)).fold(1, usize::max)),
        conflicts: cause.conflicts,
    });
    let mut found: Vec<_> = hunts.into_iter().map(|hunt| hunt.finish(&writer)).chain(settled).collect();
    found.sort_by_key(|cause| match cause.outcome {
        ForkOutcome::Unsettled(_) => 0,
        ForkOutcome::Preferred(_) => 1,
        ForkOutcome::Unknown => 2,
        ForkOutcome::Lookahead(_) => 3,
    });
    found
}

/// The search among the forks of one cause for a sentence that the parser cannot decide.
struct Hunt {
    cause: Cause,
    /// Those whose search has not yet run to its end.
    contests: Vec<Contest>,
    worst: Option<Catch>,
}

struct Catch {
    contest: Contest,
    evidence: Evidence,
    witness: Witness,
    ruling: Ruling,
}

impl Hunt {
    fn new(table: &Table, cause: Cause) -> Self {
        let all = cause.contests.iter().flat_map(|&contest| every_pair(table, contest));
        // The same two rules mostly behave alike in other states and before other tokens, so those come last.
        let mut seen = HashSet::new();
        let (mut contests, repeats): (Vec<_>, Vec<_>) = all.partition(|it| seen.insert((it.rule, it.rival)));
        contests.extend(repeats);
        Self { cause, contests, worst: None }
    }

    fn is_over(&self) -> bool {
        self.contests.is_empty() || self.is_unsettled()
    }

    fn is_unsettled(&self) -> bool {
        self.worst.as_ref().is_some_and(|catch| catch.ruling != Ruling::Prefers)
    }

    /// Gives how much of `share` it has used.
    fn round(
        &mut self,
        finder: &Finder,
        judge: &mut dyn FnMut(&Witness) -> Ruling,
        per_contest: usize,
        share: usize,
    ) -> usize {
        let mut left = share;
        for contest in std::mem::take(&mut self.contests) {
            let allowance = if self.is_unsettled() { 0 } else { per_contest.min(left) };
            let mut budget = allowance;
            finder.ambiguities(contest, &mut budget, &mut |evidence, budget| {
                let Some(witness) = witness(&evidence) else { return false };
                *budget = budget.saturating_sub(witness.sentence.len() * PAIRS_PER_TOKEN);
                let ruling = judge(&witness);
                if matches!((&ruling, &self.worst), (Ruling::Ambiguous(_), _) | (Ruling::Prefers, None)) {
                    self.worst = Some(Catch { contest, evidence, witness, ruling });
                }
                self.is_unsettled()
            });
            left -= allowance - budget;
            self.contests.extend((budget == 0).then_some(contest));
        }
        share - left
    }

    fn finish(self, writer: &Writer) -> ForkCause {
        let (diagnostic, outcome) = match self.worst {
            Some(Catch { contest, evidence, witness, ruling: Ruling::Ambiguous(description) }) => {
                (writer.unsettled_fork(&self.cause, contest, &evidence, &description), ForkOutcome::Unsettled(witness))
            }
            Some(Catch { contest, evidence, witness, .. }) => {
                (writer.fork(&self.cause, contest, Some(&evidence)), ForkOutcome::Preferred(witness))
            }
            None => (writer.fork(&self.cause, self.cause.contests[0], None), ForkOutcome::Unknown),
        };
        ForkCause { conflicts: self.cause.conflicts, diagnostic, outcome }
    }
}

/// The contests between any two actions of a cell, as ranks may settle one pair and not the next.
fn every_pair(table: &Table, cell: Contest) -> Vec<Contest> {
    // Pairs grow as the square, and no budget would reach those of further actions.
    const MAX_ACTIONS: usize = 32;
    let (mut earlier, mut contests) = (Vec::new(), Vec::new());
    for action in table.actions(cell.state, cell.terminal).take(MAX_ACTIONS) {
        let Action::Reduce(rule) = action else {
            earlier.push(Side::Shift);
            continue;
        };
        contests.extend(earlier.iter().map(|&side| match side {
            Side::Shift => Contest { rule, rival: Side::Shift, ..cell },
            Side::Reduce(first) => Contest { rule: first, rival: Side::Reduce(rule), ..cell },
        }));
        earlier.push(Side::Reduce(rule));
    }
    contests
}

fn witness(evidence: &Evidence) -> Option<Witness> {
    let Some(Examples::Ambiguous { sentence, trees, .. }) = &evidence.examples else { return None };
    let Symbol::Nonterminal(start) = trees[0].root().symbol() else { return None };
    Some(Witness { start, sentence: sentence.clone() })
}
