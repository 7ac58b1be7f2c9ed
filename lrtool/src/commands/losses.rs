//! Warns of what a translation drops without ever seeing it: that is in the file, or gone with a rewrite.

use crate::input::Subject;
use crate::print::wording::list;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, RuleId};
use lrcore::pack::{Preference, Role};
use lrcore::table::Table;
use std::ops::Range;

pub fn of_rewriting(grammar: &Grammar) -> Vec<Diagnostic> {
    let precedence = grammar.rules().any(|rule| grammar[rule].precedence().is_some()).then(|| {
        Diagnostic::warning("precedence is left out, as it would not fit the new rules")
            .note("the conflicts that it settled are back")
    });
    let marks = grammar.rules().any(|rule| grammar[rule].mark().is_some()).then(|| {
        Diagnostic::warning("`#[conflict]` marks are left out, as they would not fit the new rules")
            .note("the conflicts that they settled are back")
    });
    precedence.into_iter().chain(marks).collect()
}

pub fn of_bnf(subject: &Subject) -> Vec<Diagnostic> {
    let grammar = &subject.grammar;
    let forks = subject.may_fork().then(|| {
        Diagnostic::warning("BNF cannot say that the parser forks, so that is left out")
            .help("`lrtool parse` takes `--glr`")
    });
    let lookahead = subject.has_own_lookahead.then(|| {
        Diagnostic::warning("BNF has no `#[lookahead]`, so it is left out")
            .help(format!("`lrtool` takes `--lookahead {}`", subject.lookahead))
    });
    let ranks = grammar
        .rules()
        .find(|&rule| grammar[rule].rank().is_some())
        .map(|rule| Diagnostic::warning("BNF has no ranks, so they are left out").at(grammar[rule].location(), ""));
    let is_lenient =
        subject.rust.iter().any(|rust| rust.extras.is_lenient || rust.extras.lenient_rules.contains(&true));
    let leniency = is_lenient.then(|| Diagnostic::warning("BNF has no `#[ambiguous(first)]`, so it is left out"));
    [forks, lookahead, ranks, leniency, recovery(grammar, "BNF"), left_out(subject, false)]
        .into_iter()
        .flatten()
        .collect()
}

/// An LL(1) grammar has no conflict and no ambiguity, so what deals with those is no loss.
pub fn of_descent(subject: &Subject) -> Vec<Diagnostic> {
    recovery(&subject.grammar, "a recursive-descent parser").into_iter().chain(left_out(subject, false)).collect()
}

pub fn of_import(subject: &Subject, table: &Table) -> Vec<Diagnostic> {
    let grammar = &subject.grammar;
    let can_be_ambiguous = !table.forks(subject.forks.is_all()).is_empty();
    let forking = subject.rust.as_ref().and_then(|rust| rust.semantics.forking.as_ref()).filter(|_| can_be_ambiguous);
    let is_judged_as_written = |(rule, preference): &(RuleId, &Preference)| {
        let rule = &grammar[*rule];
        let is_plain = rule.written().is_none() && preference.written_ends.iter().copied().eq(1..=rule.rhs().len());
        preference.role == Role::Lenient && (!is_plain || grammar[rule.lhs()].is_helper())
    };
    let mut rules = grammar.rules().zip(forking.iter().flat_map(|forking| &forking.preferences));
    let choice = rules.find(is_judged_as_written).map(|(rule, _)| {
        Diagnostic::warning("`#[ambiguous(first)]` may now choose another tree")
            .at(grammar[rule].location(), "this becomes plain rules")
            .note("it judges `?`, `*`, `+`, groups and `#[inline]` rules as they are written")
    });
    choice.into_iter().chain(left_out(subject, true)).collect()
}

fn recovery(grammar: &Grammar, target: &str) -> Option<Diagnostic> {
    let error = grammar.error_terminal()?.into();
    let rule = grammar.rules().find(|&rule| grammar[rule].is_useful() && grammar[rule].rhs().contains(&error))?;
    let warning =
        Diagnostic::warning(format!("{target} has no recovery, so `error` becomes a terminal like any other"));
    Some(warning.at(grammar[rule].location(), ""))
}

/// What a `grammar!` has beside its rules. Only a translation that `is_parser` of the same kind could have kept it all.
fn left_out(subject: &Subject, is_parser: bool) -> Option<Diagnostic> {
    let extras = &subject.rust.as_ref()?.extras;
    let features: Vec<&(&str, Range<usize>)> =
        extras.of_language.iter().chain(extras.of_parser.iter().filter(|_| is_parser)).collect();
    let names = list(features.iter().map(|(name, _)| (*name).to_owned()), "and");
    let warning = Diagnostic::warning(format!("the translation leaves out {names}"));
    (!features.is_empty())
        .then(|| features.iter().fold(warning, |warning, (name, place)| warning.at(place.clone(), *name)))
}
