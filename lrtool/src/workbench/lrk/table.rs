//! LR(k), LALR(k) and SLR(k) tables.
//!
//! Each is a refinement of the one-token table of its class, its *base*. LALR(k) and SLR(k) have the base's states.
//! Cutting the lookaheads of an LR(k) state to one token gives a canonical LR(1) state, so LR(k) has copies of those.
//! Precedence and marks know only one token: a cell keeps what the base's cell for its first token has kept.

use super::items::Closure;
use super::limits::{Limits, TooLarge};
use super::sets::StringSets;
use super::strings::{Lookahead, Strings};
use indexmap::{IndexMap, IndexSet};
use lrcore::grammar::{Grammar, Symbol, TerminalId};
use lrcore::lookahead::Class;
use lrcore::table::{Action, Algorithm, ConflictCounts, Item, StateId, Table};
use std::collections::BTreeSet;

/// Such as `LALR(2)`.
pub fn class_name(algorithm: Algorithm, k: usize) -> String {
    format!("{}({k})", Class::of(algorithm).map_or("LR", Class::name))
}

/// States are numbered as in the base: breadth first, from the start states.
pub struct StringTable {
    pub base: Table,
    pub k: usize,
    states: Vec<State>,
}

pub struct State {
    pub base: StateId,
    /// Under SLR(k) the lookaheads are all empty.
    pub closure: Closure,
    pub transitions: IndexMap<Symbol, StateId>,
    /// Sorted by string. Of the actions for one string, the winner is first.
    entries: Vec<(Lookahead, Action)>,
}

impl State {
    fn new(table: &Table, base: StateId, limits: &mut Limits) -> Result<Self, TooLarge> {
        let closure = Closure::bare(table, base, limits)?;
        Ok(Self { base, closure, transitions: table.transitions(base).collect(), entries: Vec::new() })
    }

    /// The cells that hold something, in order, each with its actions. The winner is first.
    pub fn cells(&self) -> impl Iterator<Item = (Lookahead, impl ExactSizeIterator<Item = Action> + Clone)> {
        self.entries.chunk_by(|a, b| a.0 == b.0).map(|cell| (cell[0].0, cell.iter().map(|&(_, action)| action)))
    }

    /// The action that a parser takes.
    pub fn action(&self, lookahead: Lookahead) -> Action {
        match self.entries.get(self.entries.partition_point(|&(string, _)| string < lookahead)) {
            Some(&(string, action)) if string == lookahead => action,
            _ => Action::Error,
        }
    }

    /// The lookaheads that the kernel after one of its transitions inherits. `target` is a state of the base.
    fn inherited(&self, table: &Table, target: StateId) -> impl Iterator<Item = &Strings> {
        let before = |item: Item| self.closure.of(table.grammar(), Item { dot: item.dot - 1, ..item });
        table.kernel(target).into_iter().map(before)
    }
}

impl StringTable {
    /// `base` is an SLR(1), LALR(1) or canonical LR(1) table.
    pub fn new(base: Table, k: usize, limits: &mut Limits) -> Result<Self, TooLarge> {
        let sets = StringSets::new(base.grammar(), k, limits)?;
        let (mut states, follow) = match base.algorithm() {
            Algorithm::Slr => (unsplit(&base, limits)?, Some(sets.follow(limits)?)),
            Algorithm::Lalr => (merged(&base, &sets, limits)?, None),
            _ => (canonical(&base, &sets, limits)?, None),
        };
        for state in &mut states {
            state.entries = entries(&base, &sets, follow.as_deref(), state, limits)?;
        }
        Ok(Self { base, k, states })
    }

    pub fn grammar(&self) -> &Grammar {
        self.base.grammar()
    }

    pub fn name(&self) -> String {
        class_name(self.base.algorithm(), self.k)
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    pub fn state(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }

    /// Counted cell by cell, as for one token.
    pub fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for (_, actions) in self.states.iter().flat_map(State::cells) {
            let reductions = actions.clone().filter(|action| matches!(action, Action::Reduce(_))).count();
            let has_shift = actions.clone().any(|action| matches!(action, Action::Shift(_) | Action::Accept));
            counts.shift_reduce += usize::from(has_shift && reductions > 0);
            counts.reduce_reduce += reductions.saturating_sub(1);
        }
        counts
    }
}

fn end_of_input() -> Strings {
    Strings::only(Lookahead::new([TerminalId::END], 1))
}

fn unsplit(base: &Table, limits: &mut Limits) -> Result<Vec<State>, TooLarge> {
    base.states().map(|state| State::new(base, state, limits)).collect()
}

/// Passes lookaheads along the transitions until none grows, which gives the unions of those of the LR(k) states.
fn merged(base: &Table, sets: &StringSets, limits: &mut Limits) -> Result<Vec<State>, TooLarge> {
    let mut states = unsplit(base, limits)?;
    let mut stale: BTreeSet<StateId> = base.start_states().iter().copied().collect();
    for start in &stale {
        states[start.index()].closure.kernel[0] = end_of_input();
    }
    while !stale.is_empty() {
        for state in stale.clone() {
            stale.remove(&state);
            states[state.index()].closure.close(sets, limits)?;
            for (_, target) in base.transitions(state) {
                let inherited: Vec<Strings> = states[state.index()].inherited(base, target).cloned().collect();
                for (own, strings) in states[target.index()].closure.kernel.values_mut().zip(&inherited) {
                    if own.add(strings, limits)? {
                        stale.insert(target);
                    }
                }
            }
        }
    }
    Ok(states)
}

/// Knuth's construction: a state for each kernel with its lookaheads.
fn canonical(base: &Table, sets: &StringSets, limits: &mut Limits) -> Result<Vec<State>, TooLarge> {
    let mut kernels: IndexSet<_> = base.start_states().iter().map(|&start| (start, vec![end_of_input()])).collect();
    let mut states = Vec::new();
    while let Some((copied, lookaheads)) = kernels.get_index(states.len()) {
        let mut state = State::new(base, *copied, limits)?;
        state.closure.kernel.values_mut().zip(lookaheads).for_each(|(own, strings)| own.clone_from(strings));
        state.closure.close(sets, limits)?;
        for (symbol, target) in base.transitions(state.base) {
            let inherited: Vec<Strings> = state.inherited(base, target).cloned().collect();
            limits.charge(inherited.iter().map(|strings| 2 + strings.members().len()).sum())?;
            state.transitions[&symbol] = StateId::from_index(kernels.insert_full((target, inherited)).0);
            limits.reach_states(kernels.len())?;
        }
        states.push(state);
    }
    Ok(states)
}

/// `follow` stands in for the lookaheads under SLR(k).
fn entries(
    base: &Table,
    sets: &StringSets,
    follow: Option<&[Strings]>,
    state: &State,
    limits: &mut Limits,
) -> Result<Vec<(Lookahead, Action)>, TooLarge> {
    let (grammar, mut ranked) = (base.grammar(), Vec::new());
    for item in state.closure.items(grammar) {
        let rule = &grammar[item.rule];
        let after = follow.map_or_else(|| state.closure.of(grammar, item), |follow| &follow[rule.lhs().index()]);
        let action = match item.next_symbol(grammar) {
            None if rule.is_start() => Action::Accept,
            None => Action::Reduce(item.rule),
            Some(symbol @ Symbol::Terminal(_)) if state.transitions.contains_key(&symbol) => {
                Action::Shift(state.transitions[&symbol])
            }
            Some(_) => continue,
        };
        let is_action = |kept| kept == action || matches!((kept, action), (Action::Shift(_), Action::Shift(_)));
        let strings = sets.ahead_of(item, after, limits)?;
        limits.charge(strings.members().len())?;
        for alike in strings.members().chunk_by(|a, b| a.terminals().next() == b.terminals().next()) {
            let first = alike[0].terminals().next().expect("a whole lookahead has at least the end marker");
            let Some(rank) = base.actions(state.base, first).position(is_action) else { continue };
            limits.charge(rank)?;
            ranked.extend(alike.iter().map(|&string| (string, rank, action)));
            if base.action(state.base, first) == Action::Error {
                ranked.extend(alike.iter().map(|&string| (string, 0, Action::Error)));
            }
        }
    }
    ranked.sort_by_key(|&(string, rank, _)| (string, rank));
    ranked.dedup();
    // As for one token, what `%nonassoc` overrides is listed only if it is a conflict.
    let cells = ranked.chunk_by(|a, b| a.0 == b.0).filter(|cell| !matches!(cell, [(_, _, Action::Error), _]));
    Ok(cells.flatten().map(|&(string, _, action)| (string, action)).collect())
}
