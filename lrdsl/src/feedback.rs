//! Checks that the parser ends each `#[feedback]` rule before it pulls the next token.
//!
//! That takes a state that can do nothing else, and the same of each rule that ends just before, back to the last
//! terminal.

use crate::assembly::Assembly;
use crate::lower::{Kind, Lowered};
use crate::report::{Place, Report};
use crate::syntax::{Conflicts, Rule, Syntax};
use lrcore::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::sets::TerminalSet;
use lrcore::table::{Action, Conflict, StateId, Table};
use std::collections::HashSet;

/// The grammar's `#[feedback]` rules.
#[derive(Debug)]
pub struct Feedback {
    /// For each of the table's rules.
    pub rules: Vec<bool>,
    /// The terminals after which one may end.
    pub last_terminals: TerminalSet,
}

pub(crate) fn check(
    syntax: &Syntax,
    lowered: &Lowered,
    assembly: &Assembly,
    table: &Table,
    report: &mut Report,
) -> Feedback {
    let grammar = table.grammar();
    let marked = |rule: RuleId| match lowered.nonterminals[assembly.productions.get(rule.index())?.0.index()].kind {
        Kind::Rule { index, .. } => Some((&syntax.rules[index], syntax.rules[index].feedback.as_ref()?)),
        _ => None,
    };
    let rules: Vec<bool> = (0..grammar.rule_bound()).map(|rule| marked(RuleId::from_index(rule)).is_some()).collect();
    let last_terminals = TerminalSet::new(grammar);
    if !rules.contains(&true) {
        return Feedback { rules, last_terminals };
    }

    let mut walk = Walk {
        table,
        predecessors: table.predecessors(),
        forks: !matches!(syntax.header.conflicts, Conflicts::Expected(..)),
        seen: HashSet::new(),
        last_terminals,
    };
    let mut reported = HashSet::new();
    for state in table.states() {
        for (rule, (written, place)) in table.reductions(state).filter_map(|(rule, _)| Some((rule, marked(rule)?))) {
            if let Some(late) = walk.late_reduction(state, rule).filter(|_| reported.insert(place)) {
                report_late(written, place, late, table, report);
            }
        }
    }
    Feedback { rules, last_terminals: walk.last_terminals }
}

struct Walk<'t> {
    table: &'t Table,
    predecessors: Vec<Vec<StateId>>,
    /// The gotos that have been followed backwards.
    seen: HashSet<(StateId, NonterminalId)>,
    last_terminals: TerminalSet,
    /// Conflicts are not settled for their first action.
    forks: bool,
}

impl Walk<'_> {
    /// A reduction that needs a lookahead: that of `rule` in `state`, or one on the way there from the last shift.
    fn late_reduction(&mut self, state: StateId, rule: RuleId) -> Option<(StateId, RuleId)> {
        let (table, grammar) = (self.table, self.table.grammar());
        // With the state below, where that is known.
        let mut pending = vec![(None, state, rule)];
        while let Some((below, state, rule)) = pending.pop() {
            let has_conflict = table.conflicts().binary_search_by_key(&state, Conflict::state).is_ok();
            if table.eager_reduction(state) != Some(rule) || has_conflict && self.forks {
                return Some((state, rule));
            }
            let last = match table.accessing_symbol(state) {
                Some(Symbol::Nonterminal(last)) => last,
                Some(Symbol::Terminal(last)) => {
                    self.last_terminals.insert(last);
                    continue;
                }
                None => continue,
            };
            let starts = if below.is_some() { below.as_slice() } else { &self.predecessors[state.index()] };
            for &start in starts.iter().filter(|&&start| self.seen.insert((start, last))) {
                for &inner in grammar[last].rules() {
                    let step = |(_, from), &symbol: &Symbol| Some((Some(from), transition(table, from, symbol)?));
                    let end = grammar[inner].rhs().iter().try_fold((None, start), step);
                    let is_reduced = |&(_, end): &(_, StateId)| table.reductions(end).any(|(rule, _)| rule == inner);
                    pending.extend(end.filter(is_reduced).map(|(below, end)| (below, end, inner)));
                }
            }
        }
        None
    }
}

fn transition(table: &Table, from: StateId, symbol: Symbol) -> Option<StateId> {
    match symbol {
        Symbol::Nonterminal(nonterminal) => table.goto(from, nonterminal),
        Symbol::Terminal(terminal) => match table.action(from, terminal) {
            Action::Shift(target) => Some(target),
            _ => None,
        },
    }
}

fn report_late(written: &Rule, place: &Place, (state, rule): (StateId, RuleId), table: &Table, report: &mut Report) {
    let grammar = table.grammar();
    let is_rival = |&terminal: &TerminalId| {
        table.actions(state, terminal).any(|action| ![Action::Error, Action::Reduce(rule)].contains(&action))
    };
    let rival = match grammar.terminals().find(is_rival) {
        Some(TerminalId::END) | None => "a token comes next that must not".to_owned(),
        Some(terminal) => format!("`{}` comes next", grammar.spelling(terminal)),
    };
    let message = format!(
        "rule `{}` has `#[feedback]`, but ending it needs a lookahead: `{}` does not end if {rival}",
        written.name,
        grammar.rule_text(rule)
    );
    let help = "its action would run after the next token is lexed; end the rule with a terminal after which nothing else can happen";
    report.error_with_help(place, message, help);
}
