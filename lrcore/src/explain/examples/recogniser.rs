//! Whether a table accepts a sentence by any of its actions. Unlike the driver, this bears cycles and needs no packing.

use crate::grammar::TerminalId;
use crate::table::{Action, StateId, Table};
use std::collections::BTreeSet;

/// A rule may ask for the end marker, which is then still there. It is offered this many times.
const MAX_END_MARKERS: usize = 4;

/// A table that tries every action of its conflicts, apart from those that are `kept`.
#[derive(Clone, Copy)]
pub(in crate::explain) struct Machine<'t> {
    pub(in crate::explain) table: &'t Table,
    /// Indices into the table's conflicts, ascending. In those the usual winner is the only action.
    pub(in crate::explain) kept: &'t [usize],
}

impl Machine<'_> {
    pub(super) fn actions(self, state: StateId, terminal: TerminalId) -> impl Iterator<Item = Action> {
        let cell = |&index: &usize| (self.table.conflicts()[index].state(), self.table.conflicts()[index].terminal());
        let is_kept = self.kept.binary_search_by_key(&(state, terminal), cell).is_ok();
        let actions = self.table.actions(state, terminal).take_while(|&action| action != Action::Error);
        actions.take(if is_kept { 1 } else { usize::MAX })
    }

    /// Tomita's algorithm, with the reductions repeated until they add nothing. `None` if `work_left` runs out.
    pub(super) fn accepts(self, start: usize, sentence: &[TerminalId], work_left: &mut usize) -> Option<bool> {
        let mut graph = Graph { nodes: vec![(self.table.start_states()[start], Vec::new())], first_top: 0 };
        for &terminal in sentence.iter().chain(&[TerminalId::END; MAX_END_MARKERS]) {
            while self.reduce(&mut graph, terminal, work_left)? {}
            let tops = graph.first_top..graph.nodes.len();
            graph.first_top = tops.end;
            for node in tops {
                match self.actions(graph.nodes[node].0, terminal).next() {
                    Some(Action::Accept) => return Some(true),
                    Some(Action::Shift(next)) => _ = graph.link(next, node),
                    _ => {}
                }
            }
        }
        Some(false)
    }

    /// One pass over the tops. Returns whether it needs another, as it does after a new edge from an old top.
    fn reduce(self, graph: &mut Graph, terminal: TerminalId, work_left: &mut usize) -> Option<bool> {
        let (mut top, mut needs_another) = (graph.first_top, false);
        while top < graph.nodes.len() {
            *work_left = work_left.checked_sub(1)?;
            for action in self.actions(graph.nodes[top].0, terminal) {
                let Action::Reduce(rule) = action else { continue };
                let (rule, mut bases) = (&self.table.grammar()[rule], BTreeSet::from([top]));
                for _ in rule.rhs() {
                    *work_left = work_left.checked_sub(bases.len())?;
                    bases = bases.iter().flat_map(|&node| &graph.nodes[node].1).copied().collect();
                }
                for base in bases {
                    let linked = self.table.goto(graph.nodes[base].0, rule.lhs()).and_then(|it| graph.link(it, base));
                    needs_another |= linked.is_some_and(|node| node <= top);
                }
            }
            top += 1;
        }
        Some(needs_another)
    }
}

struct Graph {
    /// Each with the nodes below it.
    nodes: Vec<(StateId, Vec<usize>)>,
    first_top: usize,
}

impl Graph {
    /// Puts the top with `state` on `below`. Returns it, unless it was there already.
    fn link(&mut self, state: StateId, below: usize) -> Option<usize> {
        let top = (self.first_top..self.nodes.len()).find(|&top| self.nodes[top].0 == state).unwrap_or_else(|| {
            self.nodes.push((state, Vec::new()));
            self.nodes.len() - 1
        });
        let is_new = !self.nodes[top].1.contains(&below);
        self.nodes[top].1.extend(is_new.then_some(below));
        is_new.then_some(top)
    }
}
