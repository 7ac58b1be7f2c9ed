//! Says where a `#[conflict(..)]` would settle a conflict, and which way.

use super::rivals::Rivals;
use super::wording::{as_written, definition};
use crate::explain::causes::Cause;
use crate::explain::contest::{Contest, Side};
use crate::explain::examples::Evidence;
use crate::grammar::{Grammar, Mark, Notation, RuleId};
use crate::table::Table;

/// `None` outside a `grammar!`, and where no mark can part the two sides.
pub(super) fn advice(
    table: &Table,
    rivals: &Rivals<'_>,
    cause: &Cause,
    contest: Contest,
    evidence: Option<&Evidence>,
) -> Option<String> {
    let grammar = table.grammar();
    if grammar.notation() != Notation::Macro {
        return None;
    }
    let host = rivals.host_of(contest, contest.rule, evidence, 0);
    let is_host = |other: RuleId| is_same_place(grammar, host, other);
    // A mark reaches all that ends in its alternative, so it cannot choose between two such endings.
    let is_on_both_sides =
        matches!(contest.rival, Side::Reduce(rival) if is_host(rivals.host_of(contest, rival, evidence, 1)));
    if is_on_both_sides || grammar[grammar[host].lhs()].is_helper() {
        return None;
    }

    let (opening, alternative) = ("Or, if one choice is always right", describe(grammar, host));
    let (win, lose) = (Mark::Win.attribute(), Mark::Lose.attribute());
    if let Some(mark) = grammar[contest.rule].mark().filter(|&mark| mark != Mark::Fork) {
        let chosen = if mark == Mark::Win { 2 } else { 1 };
        let mark = mark.attribute();
        return Some(format!(
            "{opening}, mark only one side: both have `{mark}`.\nTaking it off {alternative} chooses {chosen}."
        ));
    }
    let losing = if contest.further_rules(table).next().is_none() { "chooses 2" } else { "leaves the others" };
    let others = match ends_elsewhere(grammar, rivals, cause, contest, host) {
        true => "\nThe other alternatives that end in these conflicts need a mark too.",
        false => "",
    };
    Some(format!("{opening}, mark {alternative}:\n`{win}` chooses 1, and `{lose}` {losing}.{others}"))
}

/// Where a `#[conflict(fork)]` would go. `None` outside a `grammar!`.
pub(super) fn forking(
    table: &Table,
    rivals: &Rivals<'_>,
    cause: &Cause,
    contest: Contest,
    evidence: Option<&Evidence>,
) -> Option<String> {
    let grammar = table.grammar();
    if grammar.notation() != Notation::Macro {
        return None;
    }
    let host = rivals.host_of(contest, contest.rule, evidence, 0);
    let place = match grammar[grammar[host].lhs()].is_helper() {
        true => format!("the alternative that has `{}`", grammar.name(grammar[host].lhs())),
        false => describe(grammar, host),
    };
    let others =
        if ends_elsewhere(grammar, rivals, cause, contest, host) { ", and on the others that end here" } else { "" };
    Some(format!("Or let the parser try both: put `#[conflict(fork)]` on {place}{others}."))
}

/// Whether the cause also has endings that a mark on `host` would not reach.
fn ends_elsewhere(grammar: &Grammar, rivals: &Rivals<'_>, cause: &Cause, contest: Contest, host: RuleId) -> bool {
    cause.contests.iter().any(|other| {
        other.rule != contest.rule && !is_same_place(grammar, host, rivals.host_of(*other, other.rule, None, 0))
    })
}

/// Whether two rules were written as one alternative.
fn is_same_place(grammar: &Grammar, one: RuleId, other: RuleId) -> bool {
    grammar[one].location().ok_or(one) == grammar[other].location().ok_or(other)
}

fn describe(grammar: &Grammar, rule: RuleId) -> String {
    let owner = definition(grammar, grammar[rule].lhs());
    if grammar[rule].rhs().is_empty() && grammar[rule].written().is_none() {
        return format!("the empty alternative of `rule {owner}`");
    }
    format!("the alternative `{}` of `rule {owner}`", as_written(grammar, rule))
}
