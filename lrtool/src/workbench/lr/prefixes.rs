//! A shortest viable prefix for each state.

use lrcore::grammar::Symbol;
use lrcore::table::{StateId, Table};
use std::{collections::VecDeque, iter};

/// The breadth-first tree of an automaton. Prefixes share their beginnings, so its size is linear.
#[derive(Debug, Clone)]
pub struct Prefixes(Vec<Option<Arrival>>);

#[derive(Debug, Clone, Copy)]
struct Arrival {
    /// The last transition of the prefix. A start state has none.
    by: Option<(StateId, Symbol)>,
    length: usize,
}

impl Prefixes {
    pub fn new(table: &Table) -> Self {
        Self::of_automaton(table.states().len(), table.start_states(), |state| table.transitions(state))
    }

    pub fn of_automaton<I: Iterator<Item = (Symbol, StateId)>>(
        states: usize,
        starts: &[StateId],
        transitions: impl Fn(StateId) -> I,
    ) -> Self {
        let mut arrivals = vec![None; states];
        let mut queue = VecDeque::new();
        for &start in starts {
            arrivals[start.index()] = Some(Arrival { by: None, length: 0 });
            queue.push_back((start, 0));
        }
        while let Some((state, length)) = queue.pop_front() {
            for (symbol, target) in transitions(state) {
                if arrivals[target.index()].is_none() {
                    arrivals[target.index()] = Some(Arrival { by: Some((state, symbol)), length: length + 1 });
                    queue.push_back((target, length + 1));
                }
            }
        }
        Self(arrivals)
    }

    /// The number of symbols in the prefix of `state`.
    pub fn length(&self, state: StateId) -> usize {
        self.0[state.index()].map_or(0, |arrival| arrival.length)
    }

    /// The last `limit` symbols of the prefix of `state`, or all of a shorter one.
    pub fn ending(&self, state: StateId, limit: usize) -> Vec<Symbol> {
        let steps = iter::successors(self.last_step(state), |&(parent, _)| self.last_step(parent));
        let mut symbols: Vec<_> = steps.take(limit).map(|(_, symbol)| symbol).collect();
        symbols.reverse();
        symbols
    }

    fn last_step(&self, state: StateId) -> Option<(StateId, Symbol)> {
        self.0[state.index()]?.by
    }
}
