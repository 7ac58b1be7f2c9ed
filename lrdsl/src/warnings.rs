//! Warnings about what a grammar declares in vain.

use crate::assembly::Assembly;
use crate::graph::postorder;
use crate::lower::{Kind, Lowered};
use crate::names::Names;
use crate::report::Report;
use crate::syntax::{Conflicts, Syntax};
use indexmap::{IndexMap, IndexSet};
use lrcore::diagnostic::Diagnostic;
use lrcore::explain;
use lrcore::grammar::{Mark, Symbol, TerminalId};
use lrcore::table::Table;

pub(crate) fn unreachable_rules(syntax: &Syntax, names: &Names, report: &mut Report) {
    if syntax.header.lints.allow_unused() {
        return;
    }
    // As in Rust, what an allowed item uses counts as used.
    let mut is_used = vec![false; syntax.rules.len()];
    for (index, rule) in syntax.rules.iter().enumerate() {
        if rule.is_entry() || rule.lints.allow_unused() {
            postorder(index, &names.uses, &mut is_used);
        }
    }
    for (rule, _) in syntax.rules.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
        let warning =
            Diagnostic::warning(format!("rule `{}` is never used", rule.name)).at(rule.name.place.clone(), "");
        report.add(warning.help("use it, make it an entry point with `pub`, or mark it `#[allow(unused)]`"));
    }
}

pub(crate) fn idle_precedence(
    syntax: &Syntax,
    lowered: &Lowered,
    assembly: &Assembly,
    table: &Table,
    report: &mut Report,
) {
    if syntax.header.lints.allow_unused() || syntax.precedence.is_empty() {
        return;
    }
    let idle = explain::idle_precedence(table);
    let mut idle_in_level: IndexMap<usize, Vec<TerminalId>> = IndexMap::new();
    for &terminal in &idle.terminals {
        if let Some((level, _)) = lowered.terminals[terminal.index()].level {
            idle_in_level.entry(level).or_default().push(terminal);
        }
    }
    idle_in_level.sort_unstable_keys();
    let in_choices = terminals_in_choices(lowered);
    for (level, mut terminals) in idle_in_level {
        let level = &syntax.precedence[level];
        // In the table, one terminal of a group speaks for all those of its level.
        if terminals.len() < level.terminals.len() {
            terminals.retain(|terminal| !in_choices.contains(terminal));
        }
        let Some(&first) = terminals.first().filter(|_| !level.allows_unused) else { continue };
        let names: Vec<String> =
            terminals.iter().map(|terminal| format!("`{}`", lowered.terminals[terminal.index()].name)).collect();
        let warning = Diagnostic::warning(format!("the precedence of {} settles no conflict", names.join(", ")));
        report.add(
            warning.at(table.grammar()[first].location(), "").help("remove it, or mark the block `#[allow(unused)]`"),
        );
    }

    for rule in idle.rules {
        let (nonterminal, index) = assembly.productions[rule.index()];
        let production = &lowered.nonterminals[nonterminal.index()].productions[index];
        let Some((terminal, place)) =
            production.precedence.as_ref().filter(|(terminal, _)| !idle.terminals.contains(terminal))
        else {
            continue;
        };
        let terminal = &lowered.terminals[terminal.index()];
        let level_allows = terminal.level.as_ref().is_some_and(|&(level, _)| syntax.precedence[level].allows_unused);
        let rule_allows = lowered.origins[production.origin].alternative.is_some_and(|(rule, alternative)| {
            let rule = &syntax.rules[rule];
            // A mark that came with an inline rule may be needed at another use of that rule.
            rule.lints.allow_unused()
                || rule.alternatives[alternative].lints.allow_unused()
                || rule.alternatives[alternative].precedence.is_none()
        });
        if !level_allows && !rule_allows {
            let warning = Diagnostic::warning(format!("`#[prec({})]` settles no conflict here", terminal.name));
            report.add(warning.at(place.clone(), "").help("remove it, or mark the rule `#[allow(unused)]`"));
        }
    }
}

pub(crate) fn idle_marks(syntax: &Syntax, lowered: &Lowered, assembly: &Assembly, table: &Table, report: &mut Report) {
    // While there are conflicts, a mark may be waiting for another to be put right.
    let is_refused = |conflict| syntax.header.conflicts == Conflicts::Refused && !table.is_marked_to_fork(conflict);
    if syntax.header.lints.allow_unused() || table.conflicts().iter().any(is_refused) {
        return;
    }
    let forks = table.conflicts().iter().filter(|conflict| table.is_marked_to_fork(conflict));
    let settled = table.settled_by_marks().iter().chain(forks).flat_map(|conflict| conflict.rules());
    let marks = settled.filter_map(|rule| lowered.production(assembly.productions[rule.index()]).mark.as_ref());
    let mut busy: IndexSet<_> = marks.collect();
    for rule in syntax.rules.iter().filter(|rule| !rule.lints.allow_unused()) {
        let alternatives = rule.alternatives.iter().filter(|alternative| !alternative.lints.allow_unused());
        for (mark, place) in
            alternatives.filter_map(|alternative| alternative.mark.as_ref()).filter(|mark| busy.insert(mark))
        {
            let warning = Diagnostic::warning(format!("`{}` settles no conflict here", mark.attribute()));
            report.add(warning.at(place.clone(), "").help("remove it, or mark the rule `#[allow(unused)]`"));
        }
    }
}

/// For `lrtool` only: such a rank does no harm, and another `#[cfg]` may need it.
pub(crate) fn idle_ranks(syntax: &Syntax, report: &mut Report) {
    let alternatives = || syntax.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |own| (rule, own)));
    let may_fork = matches!(syntax.header.conflicts, Conflicts::Forked | Conflicts::Lookahead(..))
        || syntax.has_or()
        || alternatives().any(|(_, alternative)| matches!(alternative.mark, Some((Mark::Fork, _))));
    if may_fork || !report.is_for_file() || syntax.header.lints.allow_unused() {
        return;
    }
    let mut checked = alternatives().filter(|(rule, own)| !rule.lints.allow_unused() && !own.lints.allow_unused());
    if let Some((_, place)) = checked.find_map(|(_, alternative)| alternative.rank.as_ref()) {
        let warning =
            Diagnostic::warning("`#[rank]` chooses between the readings of a fork, and this grammar has none");
        report.add(warning.at(place.clone(), "").help("remove the ranks, or add `#[conflict(fork)]` or `#[glr]`"));
    }
}

fn terminals_in_choices(lowered: &Lowered) -> IndexSet<TerminalId> {
    let choices = lowered.nonterminals.iter().filter(|nonterminal| nonterminal.kind == Kind::Choice);
    let symbols = choices.flat_map(|choice| &choice.productions).flat_map(|production| &production.rhs);
    symbols
        .filter_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        })
        .collect()
}
