//! The table as the search walks it: backwards as well as forwards, and with every action of a conflicted cell.

use super::script::Step;
use super::shortest::{Shortest, UNTYPABLE, Weight};
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::sets::{Sets, TerminalSet};
use crate::table::{Item, StateId, Table};
use indexmap::IndexMap;
use std::collections::{BinaryHeap, HashMap};
use std::{cell::OnceCell, cmp::Reverse};

/// Counting further than this along a rule would not change where the search goes.
const MAX_UNREAD: usize = 8;

pub(super) struct Atlas<'t> {
    pub(super) table: &'t Table,
    pub(super) sets: &'t Sets,
    pub(super) shortest: Shortest<'t>,
    /// For each state, those that lead to it, nearest to a start state first.
    predecessors: Vec<Vec<StateId>>,
    /// For each state, the weight of its lightest prefix, and the state before it on that way.
    approaches: Vec<(Weight, Option<StateId>)>,
    /// The reductions of conflicted cells, sorted.
    contested: Vec<(StateId, RuleId, TerminalId)>,
    options: Vec<OnceCell<Options>>,
}

/// What the parser may do in one state. Whatever precedence has ruled out is left out.
pub(super) struct Options {
    pub(super) reductions: Vec<(RuleId, TerminalSet)>,
    /// The tokens that it shifts or accepts on.
    pub(super) shiftable: TerminalSet,
    /// The tokens that it has any action for.
    pub(super) viable: TerminalSet,
    /// The fewest symbols to read before one of its rules is finished.
    pub(super) unread: usize,
    /// Whether all its rules begin with the symbol that led here.
    pub(super) is_opening: bool,
}

impl<'t> Atlas<'t> {
    pub(super) fn new(table: &'t Table, sets: &'t Sets) -> Self {
        let mut contested = Vec::new();
        for conflict in table.conflicts() {
            contested.extend(conflict.rules().iter().map(|&rule| (conflict.state(), rule, conflict.terminal())));
        }
        contested.sort_unstable();
        let count = table.states().len();
        let mut atlas = Self {
            table,
            sets,
            shortest: Shortest::new(table.grammar()),
            predecessors: vec![Vec::new(); count],
            approaches: vec![(0, None); count],
            contested,
            options: table.states().map(|_| OnceCell::new()).collect(),
        };
        atlas.find_approaches();
        atlas
    }

    /// Dijkstra's algorithm. All edges into a state weigh the same, so the first to reach it is the best.
    fn find_approaches(&mut self) {
        let mut queue: BinaryHeap<_> = self.table.start_states().iter().map(|&start| Reverse((0, start))).collect();
        while let Some(Reverse((weight, state))) = queue.pop() {
            for (symbol, next) in self.table.transitions(state) {
                let predecessors = &mut self.predecessors[next.index()];
                if predecessors.is_empty() {
                    let weight = self.shortest.weight(symbol).saturating_add(weight);
                    self.approaches[next.index()] = (weight, Some(state));
                    queue.push(Reverse((weight, next)));
                }
                predecessors.push(state);
            }
        }
    }

    pub(super) fn predecessors(&self, state: StateId) -> &[StateId] {
        &self.predecessors[state.index()]
    }

    /// Whether no text that a user could type leads to `state`.
    pub(super) fn is_remote(&self, state: StateId) -> bool {
        self.approaches[state.index()].0 >= UNTYPABLE
    }

    /// The states that come before `state` on the lightest way to it.
    pub(super) fn approach(&self, state: StateId) -> Vec<StateId> {
        let before = |state: &StateId| self.approaches[state.index()].1;
        let mut states: Vec<StateId> = std::iter::successors(before(&state), before).collect();
        states.reverse();
        states
    }

    pub(super) fn options(&self, state: StateId) -> &Options {
        self.options[state.index()].get_or_init(|| self.find_options(state))
    }

    fn find_options(&self, state: StateId) -> Options {
        let (table, grammar) = (self.table, self.table.grammar());
        let mut reductions: IndexMap<_, _> = table.reductions(state).map(|(rule, set)| (rule, set.clone())).collect();
        let first = self.contested.partition_point(|entry| entry.0 < state);
        for &(_, rule, terminal) in self.contested[first..].iter().take_while(|entry| entry.0 == state) {
            reductions.entry(rule).or_insert_with(|| TerminalSet::new(grammar)).insert(terminal);
        }
        reductions.sort_unstable_keys();
        let mut shiftable = TerminalSet::new(grammar);
        for &(terminal, _) in table.shifts(state) {
            shiftable.insert(terminal);
        }
        if table.accepts(state) {
            shiftable.insert(TerminalId::END);
        }
        let mut viable = shiftable.clone();
        for set in reductions.values() {
            viable.union_with(set);
        }
        let kernel = table.kernel(state);
        let is_needed = |symbol: &&Symbol| !matches!(symbol, Symbol::Nonterminal(id) if self.sets.is_nullable(*id));
        let unread =
            |item: &Item| grammar[item.rule].rhs()[item.dot..].iter().take(MAX_UNREAD).filter(is_needed).count();
        Options {
            reductions: reductions.into_iter().collect(),
            shiftable,
            viable,
            unread: kernel.iter().map(unread).min().unwrap_or(0),
            is_opening: kernel.iter().all(|item| item.dot == 1),
        }
    }

    /// The lightest steps that take `stack`, which stands on a start state, to the end of a sentence.
    ///
    /// Any kernel item of the top state can be finished and reduced, which leaves a part of `stack` with one new state
    /// on it. So this is a shortest path over pairs of that part's height and that state.
    pub(super) fn finish(&self, stack: &[StateId]) -> Option<Vec<Step>> {
        type Position = (usize, StateId);
        let grammar = self.table.grammar();
        let unread = |item: Item| &grammar[item.rule].rhs()[item.dot..];
        let mut came_from: HashMap<Position, Option<(Position, RuleId, usize)>> = HashMap::new();
        let mut queue = BinaryHeap::from([Reverse((0, (stack.len() - 1, *stack.last()?), None))]);
        let mut position = loop {
            let Reverse((weight, position @ (height, top), from)) = queue.pop()?;
            if came_from.contains_key(&position) {
                continue;
            }
            came_from.insert(position, from);
            let kernel = self.table.kernel(top);
            if kernel.iter().any(|item| grammar[item.rule].is_start()) {
                break position;
            }
            for item in kernel {
                let next = self.table.goto(stack[height - item.dot], grammar[item.rule].lhs())?;
                let weight = self.shortest.weight_of(unread(item)).saturating_add(weight);
                queue.push(Reverse((weight, (height + 1 - item.dot, next), Some((position, item.rule, item.dot)))));
            }
        };
        let mut steps = Vec::new();
        while let Some((before, rule, dot)) = came_from[&position] {
            steps.push(Step::Reduce(rule));
            steps.extend(unread(Item { rule, dot }).iter().rev().map(|&symbol| Step::Shift(symbol)));
            position = before;
        }
        steps.reverse();
        Some(steps)
    }
}
