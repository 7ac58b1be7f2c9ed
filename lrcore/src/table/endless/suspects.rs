//! The transitions that an endless loop would have to take again and again.
//!
//! Call a symbol *silent* if it can be built without reading: it is the end marker, or derives nothing else. In a
//! loop, either the stack grows without bound, so that it goes round a cycle of transitions on silent symbols; or
//! some state is exposed again and again, so that the nonterminals pushed on it go round a cycle of rules
//! `A -> B γ` with `γ` silent.

use super::moves::Top;
use crate::collections::on_cycle;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::sets::deriving_only;
use crate::table::{StateId, Table};

pub(super) fn find(table: &Table) -> Vec<Top> {
    let silent = deriving_only(table.grammar(), Some(TerminalId::END));
    let mut suspects = silent_cycles(table, &silent);
    let cyclic = cyclic_nonterminals(table.grammar(), &silent);
    if cyclic.contains(&true) {
        for below in table.states() {
            let gotos = table.gotos(below).iter().filter(|(nonterminal, _)| cyclic[nonterminal.index()]);
            suspects.extend(gotos.map(|&(_, state)| Top { below, state }));
        }
    }
    suspects
}

fn silent_cycles(table: &Table, silent: &[bool]) -> Vec<Top> {
    let mut edges = Vec::new();
    for state in table.states() {
        if let [(TerminalId::END, target), ..] = table.shifts(state) {
            edges.push((state.0, target.0));
        }
        let mut gotos = table.gotos(state);
        while let [(nonterminal, target), rest @ ..] = gotos {
            if silent[nonterminal.index()] {
                edges.push((state.0, target.0));
            }
            gotos = rest;
        }
    }
    keep_cycles(table.states().len(), &mut edges);
    edges.into_iter().map(|(below, state)| Top { below: StateId(below), state: StateId(state) }).collect()
}

fn cyclic_nonterminals(grammar: &Grammar, silent: &[bool]) -> Vec<bool> {
    let is_silent = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => terminal == TerminalId::END,
        Symbol::Nonterminal(nonterminal) => silent[nonterminal.index()],
    };
    let mut edges = Vec::new();
    for rule in &grammar.0.rules {
        if let [Symbol::Nonterminal(first), rest @ ..] = rule.rhs()
            && rest.iter().all(is_silent)
        {
            edges.push((rule.lhs.0, first.0));
        }
    }
    keep_cycles(silent.len(), &mut edges);
    let mut cyclic = vec![false; silent.len()];
    for (nonterminal, _) in edges {
        cyclic[nonterminal as usize] = true;
    }
    cyclic
}

/// Keeps the edges that are on a cycle.
fn keep_cycles(nodes: usize, edges: &mut Vec<(u32, u32)>) {
    let is_on_cycle = on_cycle(nodes, edges);
    edges.retain(|&(from, to)| is_on_cycle(from, to));
}
