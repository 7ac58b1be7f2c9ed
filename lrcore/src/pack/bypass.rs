//! Bypasses chains of pass-through reductions, such as `term -> factor` under `sum -> term`.
//!
//! A reduction of one symbol leaves the state under it alone. So once a transition from a state is taken, the states
//! that such reductions lead to are known, and the lookahead only decides where the chain ends. A bypass state has,
//! for each terminal, the action at the end of the chain, and the state at that end. The driver stacks that state in
//! its place, so the stack is always the one that the plain table would have.

use crate::collections::{WordSet, intern};
use crate::grammar::RuleId;
use crate::table::{StateId, Table};

/// Longer chains are left as they are, which keeps the work linear.
const MAX_CHAIN: usize = 64;

/// Where a transition leads.
#[derive(Clone, Copy)]
pub(super) enum Target {
    State(StateId),
    Bypass(u32),
}

pub(super) struct Bypasses<'a> {
    table: &'a Table,
    passes_through: &'a [bool],
    /// For each state, the pass-through rules that it reduces on some lookaheads.
    choices: Vec<Vec<RuleId>>,
    /// For each bypass state, a transition that leads to it: the state under it and the first of its chain.
    pub(super) transitions: Vec<(StateId, StateId)>,
    /// For each state, the targets of its shifts and of its gotos, in the table's order.
    pub(super) shifts: Vec<Vec<Target>>,
    pub(super) gotos: Vec<Vec<Target>>,
}

impl<'a> Bypasses<'a> {
    /// Makes at most `room` bypass states. Transitions with the same chain share one.
    pub(super) fn find(table: &'a Table, passes_through: &'a [bool], room: usize) -> Self {
        let choices_of = |state| match table.eager_reduction(state) {
            Some(_) => Vec::new(),
            None => table.reductions(state).map(|(rule, _)| rule).filter(|rule| passes_through[rule.index()]).collect(),
        };
        let choices = table.states().map(choices_of).collect();
        let mut bypasses =
            Self { table, passes_through, choices, transitions: Vec::new(), shifts: Vec::new(), gotos: Vec::new() };
        let mut chains = WordSet::default();
        for from in table.states() {
            let mut target = |to| bypasses.target(from, to, &mut chains, room);
            let shifts = table.shifts(from).iter().map(|&(_, to)| target(to)).collect();
            let gotos = table.gotos(from).iter().map(|&(_, to)| target(to)).collect();
            bypasses.shifts.push(shifts);
            bypasses.gotos.push(gotos);
        }
        bypasses
    }

    pub(super) fn first_states(&self) -> Vec<StateId> {
        self.transitions.iter().map(|&(_, first)| first).collect()
    }

    /// For each pass-through rule that `state` may reduce on top of `under`, the state that comes of it.
    pub(super) fn links(&self, under: StateId, state: StateId) -> impl Iterator<Item = (RuleId, StateId)> {
        self.choices[state.index()].iter().map(move |&rule| (rule, self.settled(under, self.after(under, rule))))
    }

    fn target(&mut self, from: StateId, to: StateId, chains: &mut WordSet, room: usize) -> Target {
        let first = self.settled(from, to);
        let Some(chain) = self.chain(from, first) else { return Target::State(first) };
        // Chains are numbered as found, so those past the room are the ones left out.
        let (index, is_new) = intern(chains, &chain);
        if index >= room {
            return Target::State(first);
        }
        if is_new {
            self.transitions.push((from, first));
        }
        Target::Bypass(index as u32)
    }

    /// Every state that pass-through reductions lead to from `first`, breadth first. That determines a row.
    fn chain(&self, under: StateId, first: StateId) -> Option<Vec<u32>> {
        if self.choices[first.index()].is_empty() {
            return None;
        }
        let mut chain = vec![first.index() as u32];
        let mut next = 0;
        while let Some(&state) = chain.get(next) {
            if chain.len() > MAX_CHAIN {
                return None;
            }
            chain.extend(self.links(under, StateId::from_index(state as usize)).map(|(_, to)| to.index() as u32));
            next += 1;
        }
        Some(chain)
    }

    /// Follows the pass-through reductions that need no lookahead.
    fn settled(&self, under: StateId, mut state: StateId) -> StateId {
        for _ in 0..MAX_CHAIN {
            match self.table.eager_reduction(state) {
                Some(rule) if self.passes_through[rule.index()] => state = self.after(under, rule),
                _ => break,
            }
        }
        state
    }

    fn after(&self, under: StateId, rule: RuleId) -> StateId {
        let lhs = self.table.grammar()[rule].lhs();
        self.table.goto(under, lhs).expect("a state that starts a rule has a goto on its left side")
    }
}
