//! A parse that forks, on the plain table, as whole stacks that split, join and die.
//!
//! The driver also shares the tops of stacks that differ further down, which no row of a trace could show. So there
//! can be exponentially many stacks here, and a trace is cut short where nobody would read on.

use lrcore::grammar::TerminalId;
use lrcore::table::{Action, StateId, Table};
use std::collections::{HashMap, VecDeque};
use std::iter;

pub const MAX_STACKS: usize = 100;
pub const MAX_STEPS: usize = 1_000_000;

/// Every step of every stack, a token at a time.
pub struct ForkTrace {
    pub steps: Vec<ForkStep>,
    /// Whether it stopped at one of the limits.
    pub is_cut: bool,
    /// A state and the entry below it. Equal stacks are one entry.
    entries: Vec<(StateId, Option<usize>)>,
}

pub struct ForkStep {
    /// The stack's number, from 1.
    pub stack: usize,
    /// The stack that this one is a copy of, if this is its first step.
    pub split_from: Option<usize>,
    pub position: usize,
    pub action: Action,
    /// The state that the step pushes.
    pub next: Option<StateId>,
    pub fate: Fate,
    top: usize,
    previous: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum Fate {
    /// What the action says.
    Plain,
    /// It has become the same as the stack of this number.
    Joins(usize),
    /// It has repeated empty rules more often than the rest of the input could make up for.
    Starved,
}

#[derive(Clone, Copy)]
struct Stack {
    number: usize,
    top: usize,
    /// How many symbols on top are empty.
    empty: usize,
    last_step: Option<usize>,
}

struct Tracer<'a> {
    table: &'a Table,
    sentence: &'a [TerminalId],
    trace: ForkTrace,
    known: HashMap<(StateId, usize), usize>,
    /// The number of the stack that was first to have an entry on top, at a position.
    owners: HashMap<(usize, usize), usize>,
}

impl ForkTrace {
    /// It forks in the marked conflicts, or in `all`.
    pub fn new(table: &Table, all: bool, start: StateId, sentence: &[TerminalId]) -> Self {
        let trace = Self { steps: Vec::new(), is_cut: false, entries: vec![(start, None)] };
        let mut tracer = Tracer { table, sentence, trace, known: HashMap::new(), owners: HashMap::new() };
        let mut waiting = VecDeque::from([Stack { number: 1, top: 0, empty: 0, last_step: None }]);
        let (mut shifted, mut position, mut numbers) = (VecDeque::new(), 0, 1);
        while let Some(stack) = waiting.pop_front() {
            if waiting.len() + shifted.len() >= MAX_STACKS || tracer.trace.steps.len() >= MAX_STEPS {
                tracer.trace.is_cut = true;
                break;
            }
            let cell = (tracer.trace.entries[stack.top].0, sentence.get(position).copied().unwrap_or(TerminalId::END));
            let conflict = table.conflict_index(cell.0, cell.1);
            let others = conflict
                .is_some_and(|at| table.is_fork(&table.conflicts()[at], all))
                .then(|| table.actions(cell.0, cell.1));
            let actions = iter::once(table.action(cell.0, cell.1)).chain(others.into_iter().flatten().skip(1));
            for (index, action) in actions.enumerate() {
                let split_from = (index > 0).then_some(stack.number);
                numbers += usize::from(index > 0);
                let number = if index > 0 { numbers } else { stack.number };
                match (tracer.step(Stack { number, ..stack }, split_from, position, action), action) {
                    (Some(after), Action::Shift(_)) => shifted.push_back(after),
                    (after, _) => waiting.extend(after),
                }
            }
            if waiting.is_empty() {
                shifted.make_contiguous().sort_by_key(|stack| stack.number);
                (waiting, position) = (std::mem::take(&mut shifted), position + 1);
            }
        }
        tracer.trace
    }

    /// The states before `step`, from the top down.
    pub fn states(&self, step: &ForkStep) -> impl Iterator<Item = StateId> {
        self.down_from(step.top).map(|entry| self.entries[entry].0)
    }

    /// The actions of one stack that gets as far as any.
    pub fn furthest(&self) -> Vec<Action> {
        let last = self.steps.iter().max_by_key(|step| (step.position, step.action == Action::Error));
        let steps = iter::successors(last, |step| step.previous.map(|previous| &self.steps[previous]));
        let mut actions: Vec<Action> = steps.map(|step| step.action).collect();
        actions.reverse();
        actions
    }

    fn down_from(&self, top: usize) -> impl Iterator<Item = usize> {
        iter::successors(Some(top), |&entry| self.entries[entry].1)
    }
}

impl Tracer<'_> {
    /// Records a step, and gives the stack after it if that goes on.
    fn step(&mut self, stack: Stack, split_from: Option<usize>, position: usize, action: Action) -> Option<Stack> {
        let Stack { number, top, last_step: previous, .. } = stack;
        let pushed = self.effect(stack, action);
        let (mut after, mut fate) = (None, Fate::Plain);
        if let Some((state, below, empty)) = pushed {
            let entries = &mut self.trace.entries;
            let top = *self.known.entry((state, below)).or_insert_with(|| {
                entries.push((state, Some(below)));
                entries.len() - 1
            });
            let place = (top, position + usize::from(matches!(action, Action::Shift(_))));
            if let Some(&owner) = self.owners.get(&place) {
                fate = Fate::Joins(owner);
            } else if self.is_starved(top, empty, position) {
                fate = Fate::Starved;
            } else {
                self.owners.insert(place, number);
                after = Some(Stack { number, top, empty, last_step: Some(self.trace.steps.len()) });
            }
        }
        let (next, position) = (pushed.map(|(state, ..)| state), position.min(self.sentence.len()));
        self.trace.steps.push(ForkStep { stack: number, split_from, position, action, next, fate, top, previous });
        after
    }

    /// The state that `action` pushes, the entry below that, and how many symbols on top are then empty.
    fn effect(&self, stack: Stack, action: Action) -> Option<(StateId, usize, usize)> {
        match action {
            Action::Shift(target) => Some((target, stack.top, 0)),
            Action::Reduce(rule) => {
                let rule = &self.table.grammar()[rule];
                let below = self.trace.down_from(stack.top).nth(rule.rhs().len())?;
                let empty = stack.empty.checked_sub(rule.rhs().len()).map_or(0, |left| left + 1);
                Some((self.table.goto(self.trace.entries[below].0, rule.lhs())?, below, empty))
            }
            Action::Accept | Action::Error => None,
        }
    }

    /// Without a cycle, an item that begins again at one place has to end at an earlier token each time.
    fn is_starved(&self, top: usize, empty: usize, position: usize) -> bool {
        let (entries, ends) = (&self.trace.entries, self.sentence.len().saturating_sub(position) + 1);
        let state = entries[top].0;
        let repeats = || self.trace.down_from(top).take(empty).filter(|&entry| entries[entry].0 == state).count();
        empty > ends && repeats() > ends * self.table.kernel(state).len()
    }
}
