//! Sorts a table's states into the driver's four bands, and numbers its reductions.

use super::sections::Sections;
use crate::driver::tables::{Count, State};
use crate::grammar::{RuleId, TerminalId};
use crate::table::{Action, StateId, Table};
use indexmap::IndexSet;

pub(super) struct Numbering {
    /// For each bypass state, the state at the start of its chain.
    pub(super) bypassed: Vec<StateId>,
    pub(super) plain: Vec<StateId>,
    eager: Vec<StateId>,
    /// One for each eager state, then one for each rule of a fused state, then one for each other rule that is reduced.
    pub(super) reductions: Vec<RuleId>,
    eager_reductions: u32,
    /// For each state, its number counted from the first plain state.
    offsets: Vec<u32>,
    /// For each rule that is reduced outside an eager state, its index in `reductions`.
    reduction_of_rule: Vec<Option<u32>>,
    /// The distinct sets of actions that cells fork on.
    pub(super) forks: IndexSet<Vec<Action>>,
    /// For each state, its cells that fork, with their indices in `forks`.
    fork_cells: Vec<Vec<(TerminalId, u32)>>,
}

/// A cell that the table lacks, since it forks.
pub(super) type Fork = (StateId, TerminalId, Vec<Action>);

impl Numbering {
    pub(super) fn new(table: &Table, cells: Vec<Fork>) -> Self {
        let grammar = table.grammar();
        let (mut plain, mut eager, mut fused) = (Vec::new(), Vec::new(), Vec::new());
        let mut reductions = Vec::new();
        let mut is_reduced = vec![false; grammar.rule_bound()];
        let mut is_fused = is_reduced.clone();
        for state in table.states() {
            match table.eager_reduction(state) {
                Some(rule) if grammar[rule].rhs().is_empty() => {
                    eager.push(state);
                    reductions.push(rule);
                }
                Some(rule) => {
                    fused.push((state, rule));
                    is_fused[rule.index()] = true;
                }
                None => {
                    plain.push(state);
                    table.reductions(state).for_each(|(rule, _)| is_reduced[rule.index()] = true);
                }
            }
        }

        let (mut forks, mut fork_cells) = (IndexSet::new(), vec![Vec::new(); table.states().len()]);
        for (state, terminal, actions) in cells {
            for action in &actions {
                if let Action::Reduce(rule) = action {
                    is_reduced[rule.index()] = true;
                }
            }
            fork_cells[state.index()].push((terminal, forks.insert_full(actions).0 as u32));
        }

        let mut reduction_of_rule = vec![None; grammar.rule_bound()];
        let fused_rules = grammar.rules().filter(|rule| is_fused[rule.index()]);
        let eager_reductions = (reductions.len() + fused_rules.clone().count()) as u32;
        for rule in
            fused_rules.chain(grammar.rules().filter(|rule| is_reduced[rule.index()] && !is_fused[rule.index()]))
        {
            reduction_of_rule[rule.index()] = Some(reductions.len() as u32);
            reductions.push(rule);
        }
        let mut offsets = vec![0; table.states().len()];
        for (offset, state) in plain.iter().chain(&eager).enumerate() {
            offsets[state.index()] = offset as u32;
        }
        let mut numbering = Self {
            bypassed: Vec::new(),
            plain,
            eager,
            reductions,
            eager_reductions,
            offsets,
            reduction_of_rule,
            forks,
            fork_cells,
        };
        for (state, rule) in fused {
            numbering.offsets[state.index()] = numbering.plain.len() as u32 + numbering.reduction(rule);
        }
        numbering
    }

    pub(super) fn add_bypasses(&mut self, first_states: Vec<StateId>) {
        self.bypassed = first_states;
    }

    /// The plain states, then the eager ones.
    pub(super) fn stacked(&self) -> impl Iterator<Item = StateId> {
        self.plain.iter().chain(&self.eager).copied()
    }

    pub(super) fn state(&self, state: StateId) -> State {
        self.bypassed.len() as u32 + self.offsets[state.index()]
    }

    pub(super) fn first_eager(&self) -> State {
        (self.bypassed.len() + self.plain.len()) as u32
    }

    pub(super) fn first_fused(&self) -> State {
        self.first_eager() + self.eager.len() as u32
    }

    pub(super) fn state_count(&self) -> u32 {
        self.first_eager() + self.reductions.len() as u32
    }

    fn reduction(&self, rule: RuleId) -> u32 {
        self.reduction_of_rule[rule.index()].expect("every rule that a state reduces has a number")
    }

    /// The action cell that reduces `rule`.
    pub(super) fn reduce_cell(&self, rule: RuleId) -> u32 {
        self.state_count() + self.reduction(rule)
    }

    /// The action cell that does what an eager or fused state does.
    pub(super) fn eager_cell(&self, state: StateId) -> u32 {
        self.state_count() + self.state(state) - self.first_eager()
    }

    pub(super) fn accept_cell(&self) -> u32 {
        self.state_count() + self.reductions.len() as u32
    }

    pub(super) fn error_cell(&self) -> u32 {
        self.accept_cell() + 1
    }

    pub(super) fn default_cell(&self) -> u32 {
        self.accept_cell() + 2
    }

    /// The action cells of a state's forks.
    pub(super) fn fork_cells(&self, state: StateId) -> impl Iterator<Item = (TerminalId, u32)> {
        self.fork_cells[state.index()].iter().map(|&(terminal, index)| (terminal, self.default_cell() + 1 + index))
    }

    pub(super) fn write_counts(&self, sections: &mut Sections) {
        sections.count(Count::FirstPlain, self.bypassed.len() as u32);
        sections.count(Count::FirstEager, self.first_eager());
        sections.count(Count::FirstFused, self.first_fused());
        sections.count(Count::EagerReductions, self.eager_reductions);
        sections.count(Count::States, self.state_count());
    }
}
