//! Says where a `#[conflict(..)]` would settle a conflict, which way, and at what cost.

use super::rivals::Rivals;
use super::wording::{as_written, cost, definition};
use crate::explain::audit::Auditor;
use crate::explain::causes::Cause;
use crate::explain::contest::{Contest, Side};
use crate::explain::examples::Evidence;
use crate::grammar::{Grammar, Mark, Notation, RuleId};
use crate::sets::cycle;
use crate::table::Table;

/// Where the marks for one cause would go.
pub(super) struct Site<'s> {
    table: &'s Table,
    cause: &'s Cause,
    contest: Contest,
    /// The alternative that the user wrote, in which the first side ends.
    host: RuleId,
    /// Those with the cause's other endings, which a mark on `host` would not reach.
    others: Vec<RuleId>,
    /// A mark reaches all that ends in its alternative, so it cannot choose between two such endings.
    is_on_both_sides: bool,
}

impl<'s> Site<'s> {
    /// `None` outside a `grammar!`.
    pub(super) fn find(
        table: &'s Table,
        rivals: &Rivals<'_>,
        cause: &'s Cause,
        contest: Contest,
        evidence: Option<&Evidence>,
    ) -> Option<Self> {
        let grammar = Some(table.grammar()).filter(|grammar| grammar.notation() == Notation::Macro)?;
        let host = rivals.host_of(contest, contest.rule, evidence, 0);
        let is_host = |other: RuleId| is_same_place(grammar, host, other);
        let is_on_both_sides =
            matches!(contest.rival, Side::Reduce(rival) if is_host(rivals.host_of(contest, rival, evidence, 1)));
        let endings = cause.contests.iter().filter(|other| other.rule != contest.rule);
        let mut others: Vec<_> =
            endings.map(|&it| rivals.host_of(it, it.rule, None, 0)).filter(|&it| !is_host(it)).collect();
        others.sort_unstable();
        others.dedup();
        Some(Self { table, cause, contest, host, others, is_on_both_sides })
    }

    /// How to make one side win. `None` if no mark can part the two, or each might make the parser loop.
    pub(super) fn settling(&self, auditor: &mut Auditor) -> Option<String> {
        let grammar = self.table.grammar();
        if self.is_on_both_sides || grammar[grammar[self.host].lhs()].is_helper() {
            return None;
        }
        let (opening, alternative) = ("Or, if one choice is always right", self.place());
        if let Some(mark) = grammar[self.contest.rule].mark().filter(|&mark| mark != Mark::Fork) {
            let (chosen, mark) = (if mark == Mark::Win { 2 } else { 1 }, mark.attribute());
            let cost = cost(grammar, "Then", &auditor.marking(self.cause, &self.rules(&[]), None)?);
            return Some(format!(
                "{opening}, mark only one side: both have `{mark}`.\nTaking it off {alternative} chooses {chosen}.{cost}"
            ));
        }
        let (win, lose) = (Mark::Win.attribute(), Mark::Lose.attribute());
        let losing =
            if self.contest.further_rules(self.table).next().is_none() { "chooses 2" } else { "leaves the others" };
        let others = if self.others.is_empty() {
            ""
        } else {
            "\nThe other alternatives that end in these conflicts need a mark too."
        };
        let rules = self.rules(&self.others);
        let (opening, effect, costs) =
            match [Mark::Win, Mark::Lose].map(|mark| auditor.marking(self.cause, &rules, Some(mark))) {
                [Some(won), Some(lost)] => {
                    let costs = match won == lost {
                        true => cost(grammar, "With either,", &won),
                        false => cost(grammar, "With `win`,", &won) + &cost(grammar, "With `lose`,", &lost),
                    };
                    (opening, format!("`{win}` chooses 1, and `{lose}` {losing}"), costs)
                }
                [Some(won), None] => {
                    ("Or, if 1 is always right", format!("`{win}` chooses 1"), cost(grammar, "Then", &won))
                }
                [None, Some(lost)] => {
                    ("Or, if 1 is never right", format!("`{lose}` {losing}"), cost(grammar, "Then", &lost))
                }
                [None, None] => return None,
            };
        Some(format!("{opening}, mark {alternative}:\n{effect}.{others}{costs}"))
    }

    /// How to try both sides. Of two readings of one input, something must then pick one.
    pub(super) fn forking(&self, is_ambiguous: bool) -> Option<String> {
        let others = if self.others.is_empty() { "" } else { ", and on the others that end here" };
        let step = format!("put `{}` on {}{others}", Mark::Fork.attribute(), self.place());
        if !is_ambiguous {
            return Some(format!("Or let the parser try both: {step}."));
        }
        (self.is_on_both_sides && cycle(self.table.grammar()).is_none()).then(|| {
            format!("Or let the earlier part match all that it can: {step}, and `#[ambiguous(first)]` on the rule.")
        })
    }

    /// The rules that were written as the host, or as one of `others`.
    fn rules(&self, others: &[RuleId]) -> Vec<RuleId> {
        let grammar = self.table.grammar();
        let siblings = |&host: &RuleId| {
            grammar[grammar[host].lhs()].rules().iter().copied().filter(move |&it| is_same_place(grammar, host, it))
        };
        [self.host].iter().chain(others).flat_map(siblings).collect()
    }

    fn place(&self) -> String {
        let grammar = self.table.grammar();
        let (rule, lhs) = (&grammar[self.host], grammar[self.host].lhs());
        let owner = definition(grammar, lhs);
        if grammar[lhs].is_helper() {
            format!("the alternative that has `{}`", grammar.name(lhs))
        } else if rule.rhs().is_empty() && rule.written().is_none() {
            format!("the empty alternative of `rule {owner}`")
        } else {
            format!("the alternative `{}` of `rule {owner}`", as_written(grammar, self.host))
        }
    }
}

/// Whether two rules were written as one alternative.
fn is_same_place(grammar: &Grammar, one: RuleId, other: RuleId) -> bool {
    grammar[one].location().ok_or(one) == grammar[other].location().ok_or(other)
}
