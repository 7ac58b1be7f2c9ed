//! Chooses which functions there are, within the budget, and where the table calls them.

use super::bits::Sets;
use super::code::{Body, Call, Code, Entry, Function, Level, Plan};
use super::corner::Corner;
use super::families::{Families, Kind, Site};
use super::frames::{BASE, Frames};
use super::function::FunctionPlanner;
use super::inlining;
use super::states::{States, Wishes};
use crate::grammar::Symbol;
use crate::table::{StateId, Table};
use indexmap::IndexSet;

/// States are looked at in their order, which is breadth first, until they have so many shifts and gotos.
const MAX_TRANSITIONS: usize = 60_000;
/// A function that is too large is planned again with fewer symbols.
const HEIGHTS: [usize; 4] = [24, 8, 4, 2];
const MAX_FUNCTION: usize = 600;

/// In `table`, the cells that fork are errors. `forks` says which states have any.
pub(crate) fn plan(table: &Table, passes_through: &[bool], forks: &[bool], wishes: &Wishes) -> Plan {
    let states = States::new(table, passes_through, forks, wishes);
    let mut transitions = 0;
    let is_affordable = |&state: &StateId| {
        transitions += table.shifts(state).len() + table.gotos(state).len();
        transitions <= MAX_TRANSITIONS
    };
    let corners: Vec<Corner<'_>> =
        table.states().take_while(is_affordable).map(|state| Corner::new(&states, state)).collect();
    let budgets = std::iter::successors(Some(wishes.budget), |&budget| (budget > 0).then_some(budget / 2));
    budgets.into_iter().find_map(|budget| Planner::new(&states, &corners, budget).run()).unwrap_or_default()
}

struct Planner<'a> {
    families: Families<'a>,
    sets: Sets,
    budget: usize,
    plan: Plan,
}

impl<'a> Planner<'a> {
    fn new(states: &'a States<'a>, corners: &'a [Corner<'a>], budget: usize) -> Self {
        Self { families: Families::new(states, corners), sets: Sets::default(), budget, plan: Plan::default() }
    }

    /// `None` if its sets need too many bits.
    fn run(mut self) -> Option<Plan> {
        let table = self.families.states.table;
        let mut under = vec![Vec::new(); table.states().len()];
        for state in table.states() {
            table.gotos(state).iter().for_each(|&(_, target)| under[target.index()].push(state));
        }
        for (state, under) in table.states().zip(under) {
            self.enter(state, under.first().copied().filter(|_| under.len() == 1));
        }
        (self.plan.bits, self.plan.sets) = self.sets.bits(table.grammar().terminals().len())?;
        let is_narrow = self.plan.bits.iter().all(|&bit| bit < u64::BITS - 1);
        self.plan.inexact = if is_narrow { u64::BITS - 1 } else { u128::BITS - 1 };
        inlining::choose(&mut self.plan);
        Some(self.plan)
    }

    /// `under` is the only state that leads to `state`, if there is just one.
    fn enter(&mut self, state: StateId, under: Option<StateId>) {
        let states = self.families.states;
        if let Some(Symbol::Nonterminal(symbol)) = states.table.accessing_symbol(state)
            && let Some((under, corner)) = under.and_then(|under| Some((under, self.families.corner(under)?)))
            && let chain = &corner.chains[corner.chain_of(symbol)]
            && chain.top().symbol == symbol
            && !chain.top().own.is_empty()
            // Others are soon over, or come round as goals.
            && (chain.starts.is_empty() || states.table.start_states().contains(&under))
        {
            self.add_entry(state, Kind::Climb, (under, corner.chain_of(symbol)));
        }
        let Some(corner) = self.families.corner(state) else { return };
        let goals: IndexSet<usize> =
            states.shifts(state).filter_map(|(_, target)| corner.goal(states, target, None)).collect();
        goals.into_iter().for_each(|goal| self.add_entry(state, Kind::Goal, (state, goal)));
    }

    fn add_entry(&mut self, state: StateId, kind: Kind, site: Site) {
        let (states, chain, function) =
            (self.families.states, self.families.chain(site), self.families.function(kind, site));
        self.plan_functions();
        if is_worth_entering(&self.plan.functions[function]) {
            let (top, mut frames) = (chain.top(), Frames::new(states, chain.state, None));
            let after = frames.push(BASE, states.goto(chain.state, top.symbol));
            let (takes, follow) = (self.sets.unless_empty(&chain.takes), self.sets.mask(&frames.fits(after)));
            let starts = self.sets.id(if kind == Kind::Goal { &chain.starts } else { &top.own });
            self.plan.entries.push(Entry { state, starts, goal: top.symbol, call: Call { function, takes, follow } });
        }
    }

    /// Plans those that have been asked for, and all that they call. Past the budget they only bail.
    fn plan_functions(&mut self) {
        while let Some(&(kind, site)) = self.families.functions.get_index(self.plan.functions.len()) {
            let (number, max_size) = (self.plan.functions.len(), self.budget.min(MAX_FUNCTION));
            let planned = HEIGHTS.into_iter().filter(|_| max_size > 0).find_map(|max_height| {
                FunctionPlanner::new(&mut self.families, &mut self.sets, number, [max_height, max_size]).plan()
            });
            let mut function = planned.unwrap_or_else(|| {
                // The rest would only be tried in vain.
                self.budget = self.budget.saturating_sub(MAX_FUNCTION / 4);
                let (body, start) = match kind {
                    Kind::Goal => (Body::Goal { climb: None }, Code::Bail),
                    Kind::Climb => (Body::Climb, Code::Extend(Vec::new())),
                };
                let result = self.families.chain(site).top().symbol;
                Function::new(result, body, Level { start, groups: Vec::new() }, [0, 1])
            });
            function.level.mark_sure(false, &mut Vec::new());
            self.budget -= function.size;
            self.plan.functions.push(function);
        }
    }
}

/// For a single token, a call from the table costs more than it saves.
fn is_worth_entering(function: &Function) -> bool {
    let (mut calls, mut shifts_twice) = (matches!(function.body, Body::Goal { climb: Some(_) }), false);
    function.level.visit(&mut |code| match code {
        Code::Goal { .. } | Code::Climb { .. } => calls = true,
        Code::Shift(_, next) => {
            shifts_twice |= matches!(&**next, Code::Level(level) if matches!(level.start, Code::Choose { .. }));
        }
        _ => {}
    });
    calls || shifts_twice
}
