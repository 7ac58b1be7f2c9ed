//! Finds precedence that settles nothing.

use super::message::wording::{list, mention};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Notation, RuleId, TerminalId};
use crate::table::Table;
use std::collections::{BTreeMap, HashSet};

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

/// The precedence declarations and marks that settle nothing in `table`.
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

    // Expansions of one alternative share its place, and one busy expansion justifies the mark.
    let place = |rule: RuleId| grammar[rule].location().map(|place| (place.start, place.end)).ok_or(rule);
    let marked =
        grammar.rules().filter(|&rule| grammar[rule].is_useful() && grammar[rule].declared_precedence().is_some());
    let mut settled: HashSet<_> = marked.clone().filter(|rule| is_rule_busy[rule.index()]).map(place).collect();
    let is_idle =
        |terminal: &TerminalId| grammar[*terminal].precedence().is_some() && !is_terminal_busy[terminal.index()];
    IdlePrecedence {
        terminals: grammar.terminals().filter(is_idle).collect(),
        rules: marked.filter(|&rule| settled.insert(place(rule))).collect(),
    }
}

/// One warning for each line of precedence with idle terminals, and one for the marks that name each busy terminal.
pub(super) fn warnings(table: &Table) -> Vec<Diagnostic> {
    let (grammar, idle) = (table.grammar(), idle_precedence(table));
    let mut marks: BTreeMap<TerminalId, Vec<RuleId>> = BTreeMap::new();
    for rule in idle.rules {
        if let Some(terminal) = grammar[rule].declared_precedence() {
            marks.entry(terminal).or_default().push(rule);
        }
    }
    let mut levels: BTreeMap<_, Vec<TerminalId>> = BTreeMap::new();
    for terminal in idle.terminals {
        levels.entry(grammar[terminal].precedence().map(|it| it.level)).or_default().push(terminal);
    }

    let mut warnings = Vec::new();
    for terminals in levels.into_values() {
        let names = list(terminals.iter().map(|&terminal| mention(grammar, terminal)));
        let mut warning = Diagnostic::warning(format!("the precedence of {names} settles no conflict"));
        for &terminal in &terminals {
            warning = warning.at(grammar[terminal].location(), "");
        }
        let rules: Vec<RuleId> = terminals.iter().filter_map(|terminal| marks.remove(terminal)).flatten().collect();
        warnings.push(at_marks(grammar, warning, &rules));
    }
    for (terminal, rules) in marks {
        let mark = match (grammar.notation(), grammar.spelling(terminal)) {
            (Notation::Macro, terminal) => format!("#[prec({terminal})]"),
            (_, terminal) => format!("%prec {terminal}"),
        };
        warnings.push(at_marks(grammar, Diagnostic::warning(format!("`{mark}` settles no conflict here")), &rules));
    }
    warnings
}

fn at_marks(grammar: &Grammar, warning: Diagnostic, rules: &[RuleId]) -> Diagnostic {
    let label = "this alternative never competes with a token";
    let warning = rules.iter().fold(warning, |warning, &rule| warning.at(grammar[rule].location(), label));
    warning.help("the parser is the same without it")
}
