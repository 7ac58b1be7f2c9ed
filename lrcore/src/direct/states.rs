//! What the planner asks of single states.

use crate::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use crate::sets::TerminalSet;
use crate::table::{StateId, Table};
use std::cell::OnceCell;

/// What the code generator asks for.
#[derive(Debug, Clone)]
pub struct Wishes {
    /// How many moves all functions together may hold.
    pub budget: usize,
    /// For each rule, whether its action needs the span of the symbol under its own.
    pub looks_back: Vec<bool>,
    /// Whether any token has several readings.
    pub has_compounds: bool,
}

pub(super) struct States<'a> {
    /// The cells that fork are errors in it.
    pub(super) table: &'a Table,
    pub(super) passes_through: &'a [bool],
    /// For each state, whether any cell does.
    pub(super) forks: &'a [bool],
    pub(super) wishes: &'a Wishes,
    kernels: Vec<OnceCell<Vec<Begun>>>,
    /// For each nonterminal, the one that it passes into in the most states.
    usual_parents: Vec<Option<NonterminalId>>,
}

/// The rules of one nonterminal in a kernel that have read so many symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Begun {
    pub(super) lhs: NonterminalId,
    pub(super) read: usize,
}

impl<'a> States<'a> {
    pub(super) fn new(table: &'a Table, passes_through: &'a [bool], forks: &'a [bool], wishes: &'a Wishes) -> Self {
        let grammar = table.grammar();
        let mut uses = vec![0_usize; grammar.nonterminal_bound()];
        table.states().flat_map(|state| table.gotos(state)).for_each(|(on, _)| uses[on.index()] += 1);
        let mut usual_parents: Vec<Option<NonterminalId>> = vec![None; uses.len()];
        for rule in grammar.rules().filter(|rule| passes_through[rule.index()]).map(|rule| &grammar[rule]) {
            if let [Symbol::Nonterminal(child)] = rule.rhs() {
                let parent = &mut usual_parents[child.index()];
                *parent = parent.filter(|known| uses[known.index()] >= uses[rule.lhs().index()]).or(Some(rule.lhs()));
            }
        }
        let kernels = table.states().map(|_| OnceCell::new()).collect();
        Self { table, passes_through, forks, wishes, kernels, usual_parents }
    }

    pub(super) fn no_terminals(&self) -> TerminalSet {
        TerminalSet::new(self.table.grammar())
    }

    pub(super) fn begun(&self, state: StateId) -> &[Begun] {
        self.kernels[state.index()].get_or_init(|| {
            let begun = |item: &crate::automaton::Item| Begun { lhs: self.lhs(item.rule), read: item.dot };
            let mut all: Vec<Begun> = self.table.kernel(state).iter().map(begun).collect();
            all.dedup();
            all
        })
    }

    pub(super) fn lhs(&self, rule: RuleId) -> NonterminalId {
        self.table.grammar()[rule].lhs()
    }

    pub(super) fn length(&self, rule: RuleId) -> usize {
        self.table.grammar()[rule].rhs().len()
    }

    /// Without `error`, which is never read.
    pub(super) fn shifts(&self, state: StateId) -> impl Iterator<Item = (TerminalId, StateId)> + 'a {
        let error = self.table.grammar().error_terminal();
        self.table.shifts(state).iter().copied().filter(move |&(terminal, _)| Some(terminal) != error)
    }

    pub(super) fn shifted(&self, state: StateId) -> TerminalSet {
        let mut set = self.no_terminals();
        self.shifts(state).for_each(|(terminal, _)| _ = set.insert(terminal));
        set
    }

    pub(super) fn goto(&self, state: StateId, symbol: NonterminalId) -> StateId {
        self.table.goto(state, symbol).expect("a state that starts a rule has a goto on its left side")
    }

    /// The terminals that could follow `rule` in `state`, but on which the table does something else.
    pub(super) fn lost(&self, state: StateId, rule: RuleId, wins: &TerminalSet) -> TerminalSet {
        let mut lost = self.table.lookaheads(state, rule).unwrap_or(wins).clone();
        lost.subtract(wins);
        lost
    }

    /// Whether `rule` is the one by which its only symbol usually passes on. Other links are left out of chains, since each
    /// would make a chain of its own, with a copy of all that lies under it.
    pub(super) fn is_link(&self, rule: RuleId) -> bool {
        let parent = |child: NonterminalId| self.usual_parents[child.index()];
        self.passes_through[rule.index()]
            && matches!(*self.table.grammar()[rule].rhs(), [Symbol::Nonterminal(child)] if parent(child) == Some(self.lhs(rule)))
    }
}
