//! Explains a table's conflicts: a message for each cause, with inputs that show it.
//!
//! ```
//! use lrcore::explain::{self, Effort, Examples};
//! use lrcore::{grammar::Grammar, table::{Algorithm, Table}};
//!
//! let mut builder = Grammar::builder();
//! let (sum, plus, num) = (builder.nonterminal("sum"), builder.literal("+"), builder.terminal("num"));
//! builder.rule(sum, [sum.into(), plus.into(), sum.into()]);
//! builder.rule(sum, [num.into()]);
//! let table = Table::new(&builder.build()?, Algorithm::Ielr)?;
//!
//! let explanation = &explain::conflicts(&table, Effort::Quick)[0];
//! assert_eq!(table.conflicts()[explanation.conflicts[0]].terminal(), plus);
//! println!("{}", explanation.diagnostic);
//!
//! let Some(Examples::Ambiguous { sentence, trees, .. }) = &explanation.examples else { panic!() };
//! assert_eq!(*sentence, [num, plus, num, plus, num]);
//! assert_ne!(trees[0], trees[1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The passes are: sift out the conflicts of a weak algorithm, group the rest by cause, and for each cause look for
// examples, try a fix, see what the advice would cost, and write the message.

mod audit;
mod causes;
mod contest;
mod effort;
mod examples;
mod fix;
mod forks;
mod hollow;
mod idle;
mod inquiry;
mod message;
mod spurious;
mod unsettled;
mod useless;
mod workshop;

pub use effort::Effort;
pub use examples::Examples;

#[doc(hidden)]
pub use {
    fix::{Edit, Fix, Level},
    forks::{ForkCause, ForkOutcome, Ruling, Witness, forks},
    idle::{IdlePrecedence, idle_precedence},
    message::{EMPTY_REPETITION, wording::mention},
    useless::warnings as useless_rules,
};

use crate::diagnostic::Diagnostic;
use crate::lookahead::{Class, MAX_TOKENS, Proof, Prover, most_tokens};
use crate::sets::Sets;
use crate::table::{Algorithm, Conflict, Table};
use audit::Auditor;
use causes::{Cause, Shape};
use contest::Contest;
use examples::{Finder, Loss};
use inquiry::Inquiry;
use message::{Findings, Writer};
use spurious::Sifted;
use unsettled::Examiner;
use workshop::Workshop;

/// The conflicts that have one cause.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// An error that says it all, with or without its labels. Its wording may change from one version to the next.
    pub diagnostic: Diagnostic,
    /// Indices into [`Table::conflicts`], ascending. Each conflict is in exactly one explanation.
    pub conflicts: Vec<usize>,
    /// The examples of one of these conflicts. They prove nothing about the others.
    ///
    /// `None` if the search found none, or if only a weak [`Algorithm`] has these conflicts.
    pub examples: Option<Examples>,
}

/// One explanation for each cause of conflicts, in the order of the rules. A table without conflicts has none.
///
/// The [module](self) shows an example.
pub fn conflicts(table: &Table, effort: Effort) -> Vec<Explanation> {
    explain(table, &|_| true, effort).into_iter().map(|(explanation, _)| explanation).collect()
}

/// The same for the conflicts that no mark forks.
#[doc(hidden)]
pub fn unforked_conflicts(table: &Table, effort: Effort) -> Vec<Explanation> {
    explain(table, &|cell| !table.is_marked_to_fork(cell), effort)
        .into_iter()
        .map(|(explanation, _)| explanation)
        .collect()
}

/// As [`conflicts`], each with what its help proposes unless that is general advice, so that a test can follow it.
#[doc(hidden)]
pub fn with_fixes(table: &Table, effort: Effort) -> Vec<(Explanation, Option<Fix>)> {
    explain(table, &|_| true, effort)
}

fn explain(table: &Table, is_wanted: &dyn Fn(&Conflict) -> bool, effort: Effort) -> Vec<(Explanation, Option<Fix>)> {
    if !table.conflicts().iter().any(is_wanted) {
        return Vec::new();
    }
    let (sets, budget) = (Sets::new(table.grammar()), effort.budget());
    let mut workshop = Workshop::new(table, budget.states);
    let Sifted { genuine, cure } = spurious::sift(table, &mut workshop);
    let finder = (effort != Effort::None).then(|| Finder::new(table, &sets));
    let mut inquiry = Inquiry::new(table, effort, finder.as_ref(), workshop, cure);
    let writer = Writer::new(table, &sets);
    let class = Class::of(table.algorithm()).ok().filter(|_| effort != Effort::None);
    let mut prover = None;
    let explain = |cause: Cause| {
        let mut findings = inquiry.look_into(&cause);
        if let Some(class) = class.filter(|_| cause.shape != Shape::Spurious && !findings.is_ambiguous()) {
            let prover = prover.get_or_insert_with(|| Prover::new(table, &sets, class, budget.proof_steps));
            findings.enough_tokens = enough_tokens(table, prover, &cause);
        }
        explanation(&writer, cause, findings, &mut inquiry.auditor)
    };
    let cells: Vec<_> = genuine.into_iter().enumerate().filter(|cell| is_wanted(&table.conflicts()[cell.0])).collect();
    causes::group(table, &sets, &cells).into_iter().map(explain).collect()
}

/// One explanation for each cause of the [failures](Proof::failures) of a proof about `table`.
#[doc(hidden)]
pub fn lookahead_failures(table: &Table, proof: &Proof, effort: Effort) -> Vec<Explanation> {
    if proof.failures().next().is_none() {
        return Vec::new();
    }
    let (sets, budget) = (Sets::new(table.grammar()), effort.budget());
    let finder = (effort != Effort::None).then(|| Finder::new(table, &sets));
    let workshop = Workshop::new(table, budget.states);
    let mut inquiry = Inquiry::new(table, effort, finder.as_ref(), workshop, None);
    let class = Class::of(table.algorithm()).ok().filter(|_| proof.tokens < MAX_TOKENS);
    let mut prover = class.map(|class| Prover::new(table, &sets, class, budget.proof_steps));
    let mut examiner = Examiner::new(table, &sets, proof, budget.proof_steps);
    let writer = Writer::new(table, &sets);
    let explain = |cause: Cause| {
        let mut findings = inquiry.look_into(&cause);
        if !findings.is_ambiguous() {
            // Examples that part after one token would not show why several are too few.
            findings.evidence = None;
            let shown = cause.contests.iter().copied().find(|&contest| examiner.has_tokens(contest));
            findings.contest = shown.unwrap_or(cause.contests[0]);
        }
        let shortfall = examiner.shortfall(&cause, findings.contest);
        if shortfall.is_algorithm_weak {
            (findings.fix, findings.was_cut_short) = (Some(Fix::Algorithm(Algorithm::Ielr)), false);
            findings.loss = Loss::NoneFound;
        }
        if !findings.is_ambiguous() && !shortfall.is_algorithm_weak && shortfall.tokens.is_some() {
            findings.enough_tokens = prover.as_mut().and_then(|prover| enough_tokens(table, prover, &cause));
        }
        // An ambiguity answers what the proof left open.
        findings.shortfall = (shortfall.tokens.is_some() || !findings.is_ambiguous()).then_some(shortfall);
        explanation(&writer, cause, findings, &mut inquiry.auditor).0
    };
    unsettled::causes(table, &sets, proof).into_iter().map(explain).collect()
}

/// The least lookahead that is proven to settle all the conflicts of `cause`.
fn enough_tokens(table: &Table, prover: &mut Prover, cause: &Cause) -> Option<usize> {
    most_tokens(cause.conflicts.iter().map(|&index| prover.judge(&table.conflicts()[index], MAX_TOKENS).tokens()))
}

fn explanation(writer: &Writer, cause: Cause, findings: Findings, auditor: &mut Auditor) -> (Explanation, Option<Fix>) {
    let explanation = Explanation {
        diagnostic: writer.write(&cause, &findings, auditor),
        conflicts: cause.conflicts,
        examples: findings.evidence.and_then(|evidence| evidence.examples),
    };
    (explanation, findings.fix)
}

/// The examples of one conflict on its own, whatever else has the same cause.
#[doc(hidden)]
pub fn examples(table: &Table, conflict: &Conflict, effort: Effort) -> Option<Examples> {
    let sets = Sets::new(table.grammar());
    Finder::new(table, &sets).find(Contest::new(conflict), &mut effort.budget().pairs_per_cause)?.examples
}

/// Warnings about rules that never finish, rules that nothing uses, and precedence and marks that settle nothing.
#[doc(hidden)]
pub fn warnings(table: &Table) -> Vec<Diagnostic> {
    let mut warnings = useless::warnings(table.grammar());
    warnings.extend(idle::warnings(table));
    warnings
}
