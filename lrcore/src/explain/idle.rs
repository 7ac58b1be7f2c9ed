//! Finds precedence that settles nothing.

use super::message::wording::{list, mention};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Notation, RuleId, TerminalId};
use crate::table::Table;
use indexmap::IndexMap;
use std::collections::HashSet;

const NEEDLESS: &str = "the parser is the same without it";

/// Declarations that could all be removed without changing the table.
///
/// What takes part in an unsettled conflict is not among them: it may be waiting for its other half.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct IdlePrecedence {
    /// Terminals whose level is never compared, either as a token's or as a rule's.
    pub terminals: Vec<TerminalId>,
    /// Rules whose `%prec` or `#[prec]` is never compared. An alternative with several expansions appears once.
    pub rules: Vec<RuleId>,
}

/// The levels and `%prec`s that settle nothing in `table`.
pub fn idle_precedence(table: &Table) -> IdlePrecedence {
    let grammar = table.grammar();
    let mut is_terminal_busy = vec![false; grammar.terminals().len()];
    let mut is_rule_busy = vec![false; grammar.rule_bound()];
    let mut compare = |rule: RuleId, terminal: TerminalId| {
        is_rule_busy[rule.index()] = true;
        is_terminal_busy[terminal.index()] = true;
        if let Some(source) = grammar[rule].precedence_terminal() {
            is_terminal_busy[source.index()] = true;
        }
    };
    for resolution in table.resolutions() {
        compare(resolution.rule, resolution.terminal);
    }
    for conflict in table.conflicts().iter().filter(|conflict| conflict.has_shift()) {
        conflict.rules().iter().for_each(|&rule| compare(rule, conflict.terminal()));
    }

    let is_idle =
        |terminal: &TerminalId| grammar[*terminal].precedence().is_some() && !is_terminal_busy[terminal.index()];
    IdlePrecedence {
        terminals: grammar.terminals().filter(is_idle).collect(),
        rules: idle_alternatives(grammar, &is_rule_busy),
    }
}

/// The first rule of each alternative that has a `%prec`, and no busy rule.
fn idle_alternatives(grammar: &Grammar, is_busy: &[bool]) -> Vec<RuleId> {
    // Expansions of one alternative share its place.
    let place = |rule: RuleId| grammar[rule].location().ok_or(rule);
    let declaring =
        grammar.rules().filter(|&rule| grammar[rule].is_useful() && grammar[rule].declared_precedence().is_some());
    let mut seen: HashSet<_> = declaring.clone().filter(|rule| is_busy[rule.index()]).map(place).collect();
    declaring.filter(|&rule| seen.insert(place(rule))).collect()
}

/// One warning for each line of precedence with idle terminals, and one for the `%prec`s that name each busy terminal.
pub(super) fn warnings(table: &Table) -> Vec<Diagnostic> {
    let (grammar, idle) = (table.grammar(), idle_precedence(table));
    let mut overrides = vec![Vec::new(); grammar.terminals().len()];
    for rule in idle.rules {
        if let Some(terminal) = grammar[rule].declared_precedence() {
            overrides[terminal.index()].push(rule);
        }
    }
    let mut levels: IndexMap<_, Vec<TerminalId>> = IndexMap::new();
    for terminal in idle.terminals {
        levels.entry(grammar[terminal].precedence().map(|it| it.level)).or_default().push(terminal);
    }
    levels.sort_unstable_keys();

    let mut warnings = Vec::new();
    for terminals in levels.into_values() {
        let names = list(terminals.iter().map(|&terminal| mention(grammar, terminal)));
        let mut warning = Diagnostic::warning(format!("the precedence of {names} settles no conflict"));
        for &terminal in &terminals {
            warning = warning.at(grammar[terminal].location(), "");
        }
        let rules: Vec<RuleId> =
            terminals.iter().flat_map(|terminal| std::mem::take(&mut overrides[terminal.index()])).collect();
        warnings.push(at_rules(grammar, warning, &rules));
    }
    for (terminal, rules) in grammar.terminals().zip(overrides).filter(|(_, rules)| !rules.is_empty()) {
        let text = match (grammar.notation(), grammar.spelling(terminal)) {
            (Notation::Macro, terminal) => format!("#[prec({terminal})]"),
            (_, terminal) => format!("%prec {terminal}"),
        };
        warnings.push(at_rules(grammar, Diagnostic::warning(format!("`{text}` settles no conflict here")), &rules));
    }
    warnings
}

fn at_rules(grammar: &Grammar, warning: Diagnostic, rules: &[RuleId]) -> Diagnostic {
    let label = "this alternative never competes with a token";
    let warning = rules.iter().fold(warning, |warning, &rule| warning.at(grammar[rule].location(), label));
    warning.help(NEEDLESS)
}
