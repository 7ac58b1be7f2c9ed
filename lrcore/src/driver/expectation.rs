//! What could have come in place of a token, and how a message says so.

use super::error::{Details, SyntaxError};
use super::name::TerminalName;
use super::probe::{Judge, Probe, Verdict};
use super::stack::States;
use super::tables::{END, Move, Tables, Terminal};
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Reverse;

impl Probe {
    pub(super) fn expected(&mut self, tables: &Tables, states: States<'_>, judge: Judge) -> Vec<TerminalName> {
        names(tables, self.fitting(tables, states, judge).map(|(terminal, _)| terminal))
    }

    pub(super) fn syntax_error<S>(
        &mut self,
        tables: &Tables,
        states: States<'_>,
        found: Terminal,
        span: S,
        judge: Judge,
    ) -> SyntaxError<S> {
        let fitting: Vec<_> = self.fitting(tables, states, judge).collect();
        let expected = names(tables, fitting.iter().map(|&(terminal, _)| terminal));
        let summary = summary(tables, &fitting);
        let message = fitting.iter().filter_map(|(_, verdict)| verdict.message).max();
        // Not "expected an operator, found an operator".
        let is_expected =
            |name: &TerminalName| expected.contains(name) || summary.iter().flatten().any(|it| it == name);
        SyntaxError(Box::new(Details {
            span,
            found: tables.name(found).map(|name| if is_expected(&name) { tables.spelling(found) } else { name }),
            is_end_of_input: found == END,
            expected,
            summary,
            message: message.map(|(_, Reverse(index))| tables.messages[index as usize].clone()),
            repair: Vec::new(),
        }))
    }

    /// In the order of the listing.
    fn fitting(
        &mut self,
        tables: &Tables,
        states: States<'_>,
        judge: Judge,
    ) -> impl Iterator<Item = (Terminal, Verdict)> {
        let candidates = tables
            .listing()
            .filter(move |&terminal| tables.has_forks() || tables.next_move(states.top, terminal) != Move::Refuse);
        candidates
            .map(move |terminal| (terminal, judge(self, tables, states, terminal)))
            .filter(|(_, verdict)| verdict.fits)
    }
}

/// Neighbours that share a name have it once.
fn names(tables: &Tables, indices: impl Iterator<Item = u32>) -> Vec<TerminalName> {
    let mut names: Vec<TerminalName> = Vec::new();
    for name in indices.map(|index| &tables.names[index as usize]) {
        if names.last() != Some(name) {
            names.push(name.clone());
        }
    }
    names
}

/// The terminals that start no named rule, then those rules in source order, then the end of input.
fn summary(tables: &Tables, fitting: &[(Terminal, Verdict)]) -> Option<Vec<TerminalName>> {
    let mut rules: Vec<u32> = Vec::new();
    for (terminal, state) in fitting.iter().filter_map(|&(terminal, verdict)| Some((terminal, verdict.naming?))) {
        for rule in tables.rule_names(state, terminal) {
            if let Err(position) = rules.binary_search(&rule) {
                rules.insert(position, rule);
            }
        }
    }
    if rules.is_empty() {
        return None;
    }
    let is_said =
        |terminal: Terminal| rules.iter().any(|&rule| tables.names[rule as usize] == tables.names[terminal as usize]);
    let others = fitting.iter().filter(|(_, verdict)| verdict.naming.is_none()).map(|&(terminal, _)| terminal);
    let terminals = others.clone().filter(|&terminal| terminal != END && !is_said(terminal));
    Some(names(tables, terminals.chain(rules.iter().copied()).chain(others.filter(|&terminal| terminal == END))))
}
