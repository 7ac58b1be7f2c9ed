//! A finished table.

use super::reducing::Reducing;
use super::{Algorithm, Conflict, ConflictCounts, Resolution, StateId};
use crate::automaton::{CopyId, CoreId, Cores, Item, Lookaheads};
use crate::collections::Lists;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::sets::{SetId, SetPool, TerminalSet};
use std::fmt;

/// What a parser does in a state, given the next terminal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Action {
    /// Read the terminal and go to this state.
    Shift(StateId),
    /// Replace the symbols of this rule by its nonterminal.
    Reduce(RuleId),
    /// The input is a sentence.
    Accept,
    /// The terminal cannot come here.
    Error,
}

/// The ACTION and GOTO tables of a grammar, with the items and lookaheads that they come from.
///
/// Methods may panic when given an id from another table or grammar.
///
/// ```
/// use lrcore::grammar::{Grammar, TerminalId};
/// use lrcore::table::{Action, Algorithm, Table};
///
/// let mut builder = Grammar::builder();
/// let (sum, plus, num) = (builder.nonterminal("sum"), builder.literal("+"), builder.terminal("num"));
/// builder.rule(sum, [sum.into(), plus.into(), sum.into()]);
/// let single = builder.rule(sum, [num.into()]).id();
/// let table = Table::new(&builder.build()?, Algorithm::Ielr)?;
///
/// let Action::Shift(after_num) = table.action(table.start_states()[0], num) else { panic!() };
/// assert_eq!(table.action(after_num, TerminalId::END), Action::Reduce(single));
/// // Nothing says how `num + num + num` groups.
/// assert_eq!(table.conflicts()[0].terminal(), plus);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Table {
    pub(super) grammar: Grammar,
    pub(super) algorithm: Algorithm,
    pub(super) starts: Vec<StateId>,
    pub(super) rows: Rows,
    pub(super) cores: Cores,
    pub(super) reducing: Reducing,
    pub(super) pool: SetPool,
}

/// What the table holds for each state. Everything is sorted by state, and then by symbol or rule.
#[derive(Debug, Clone)]
pub(super) struct Rows {
    pub(super) rows: Vec<Row>,
    pub(super) shifts: Lists<(TerminalId, StateId)>,
    pub(super) gotos: Lists<(NonterminalId, StateId)>,
    pub(super) reductions: Lists<Reduction>,
    pub(super) conflicts: Vec<Conflict>,
    pub(super) resolutions: Vec<Resolution>,
    pub(super) settled_by_marks: Vec<Conflict>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Row {
    pub(super) copy: CopyId,
    pub(super) core: CoreId,
    pub(super) accepts: bool,
    pub(super) has_error_cell: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Reduction {
    pub(super) rule: RuleId,
    pub(super) lookaheads: SetId,
    /// The lookaheads on which it is the winning action.
    pub(super) wins: SetId,
}

impl Rows {
    pub(super) fn new() -> Self {
        let (shifts, gotos, reductions) = (Lists::new(), Lists::new(), Lists::new());
        let (conflicts, resolutions, settled_by_marks) = (Vec::new(), Vec::new(), Vec::new());
        Self { rows: Vec::new(), shifts, gotos, reductions, conflicts, resolutions, settled_by_marks }
    }
}

impl Table {
    /// The grammar that it was built from.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The construction that built it.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.rows.rows.len() as u32).map(StateId)
    }

    /// The state in which the parse of each start symbol begins, in the order of [`Grammar::starts`].
    pub fn start_states(&self) -> &[StateId] {
        &self.starts
    }

    /// The items that define `state`: that of a start rule first, then in rule order.
    pub fn kernel(&self, state: StateId) -> Vec<Item> {
        self.cores.kernel(self.row(state).core).collect()
    }

    /// The kernel, and then the items that its closure adds, in the order in which it adds them.
    pub fn items(&self, state: StateId) -> Vec<Item> {
        self.cores.items(self.row(state).core, &self.grammar).into_iter().map(|(item, _)| item).collect()
    }

    /// The symbol of every transition into `state`. A start state has none.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        self.cores.symbols()[self.row(state).core.index()]
    }

    /// The terminals on which `state` would reduce `rule`, before any conflict is settled.
    /// `None` unless the state has the finished item of that rule, and the rule is a declared one.
    pub fn lookaheads(&self, state: StateId, rule: RuleId) -> Option<&TerminalSet> {
        let reductions = self.rows.reductions.get(state.index());
        let at = reductions.binary_search_by_key(&rule, |reduction| reduction.rule).ok()?;
        Some(self.pool.get(reductions[at].lookaheads))
    }

    /// The shifts and gotos that precedence has left, in the order in which their symbols first appear in the items.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        self.cores.targets(self.row(state).core).iter().filter_map(move |target| {
            let symbol = self.cores.symbols()[target.index()]?;
            let target = match symbol {
                Symbol::Terminal(terminal) => self.shift(state, terminal),
                Symbol::Nonterminal(nonterminal) => self.goto(state, nonterminal),
            };
            Some((symbol, target?))
        })
    }

    /// The action that a parser takes. In a conflict that is the shift, or else the earliest rule.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        if terminal == TerminalId::END && self.accepts(state) {
            return Action::Accept;
        }
        if let Some(target) = self.shift(state, terminal) {
            return Action::Shift(target);
        }
        let winner = self.reductions(state).find(|(_, cells)| cells.contains(terminal));
        winner.map_or(Action::Error, |(rule, _)| Action::Reduce(rule))
    }

    /// Every action that precedence has left in a cell, the winner first.
    ///
    /// An error cell has none, unless `%nonassoc` overrides a conflict between reductions: then
    /// [`Action::Error`] comes before them.
    pub fn actions(&self, state: StateId, terminal: TerminalId) -> impl Iterator<Item = Action> {
        let (winner, conflict) = (self.action(state, terminal), self.conflict_index(state, terminal));
        let rules = conflict.map_or(&[][..], |at| self.conflicts()[at].rules());
        let losers = rules.iter().map(|&rule| Action::Reduce(rule)).filter(move |&action| action != winner);
        (winner != Action::Error || conflict.is_some()).then_some(winner).into_iter().chain(losers)
    }

    /// The state that follows `state` once `nonterminal` has been reduced.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        let gotos = self.gotos(state);
        gotos.binary_search_by_key(&nonterminal, |&(on, _)| on).ok().map(|at| gotos[at].1)
    }

    /// The cells that have several actions, by state and then by terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.rows.conflicts
    }

    /// The conflicts, counted as Bison does.
    pub fn conflict_counts(&self) -> ConflictCounts {
        ConflictCounts::of(self.conflicts())
    }

    fn row(&self, state: StateId) -> Row {
        self.rows.rows[state.index()]
    }

    fn shift(&self, state: StateId, terminal: TerminalId) -> Option<StateId> {
        let shifts = self.shifts(state);
        shifts.binary_search_by_key(&terminal, |&(on, _)| on).ok().map(|at| shifts[at].1)
    }
}

/// Whole rows, for the stations that come after.
#[doc(hidden)]
impl Table {
    /// The shifts that precedence has left, sorted.
    pub fn shifts(&self, state: StateId) -> &[(TerminalId, StateId)] {
        self.rows.shifts.get(state.index())
    }

    /// Sorted.
    pub fn gotos(&self, state: StateId) -> &[(NonterminalId, StateId)] {
        self.rows.gotos.get(state.index())
    }

    /// For each state, those with a transition to it.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.states().len()];
        for from in self.states() {
            let targets = self.shifts(from).iter().map(|&(_, to)| to).chain(self.gotos(from).iter().map(|&(_, to)| to));
            targets.for_each(|to| predecessors[to.index()].push(from));
        }
        predecessors
    }

    /// Where a cell is among the [conflicts](Self::conflicts), if it is one.
    pub fn conflict_index(&self, state: StateId, terminal: TerminalId) -> Option<usize> {
        self.conflicts().binary_search_by_key(&(state, terminal), |cell| (cell.state, cell.terminal)).ok()
    }

    /// Each rule that wins any cell, in order, with the cells that it wins.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (RuleId, &TerminalSet)> + Clone {
        let winners = self.rows.reductions.get(state.index()).iter().filter(|reduction| reduction.wins != SetId::EMPTY);
        winners.map(|reduction| (reduction.rule, self.pool.get(reduction.wins)))
    }

    /// Whether the action on the end marker is to accept.
    pub fn accepts(&self, state: StateId) -> bool {
        self.row(state).accepts
    }

    /// The rule that a parser reduces without looking at the next token, because the state can do nothing else.
    pub fn eager_reduction(&self, state: StateId) -> Option<RuleId> {
        let row = self.row(state);
        if row.accepts || row.has_error_cell || !self.shifts(state).is_empty() {
            return None;
        }
        let mut reductions = self.reductions(state);
        let (rule, _) = reductions.next()?;
        reductions.next().is_none().then_some(rule)
    }

    /// `None` under LR(0) and SLR(1), whose items have no lookaheads.
    pub fn item_lookaheads(&self) -> Option<ItemLookaheads<'_>> {
        match &self.reducing {
            Reducing::OnLookaheads(lookaheads) => Some(ItemLookaheads { table: self, lookaheads }),
            Reducing::Always(_) | Reducing::OnFollow(_) => None,
        }
    }

    /// What precedence has settled, by state, terminal and rule.
    pub fn resolutions(&self) -> &[Resolution] {
        &self.rows.resolutions
    }

    /// The conflicts from which marks have taken an action, as precedence had left them, by state and terminal.
    pub fn settled_by_marks(&self) -> &[Conflict] {
        &self.rows.settled_by_marks
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("algorithm", &self.algorithm)
            .field("states", &self.states().len())
            .field("conflicts", &self.conflict_counts())
            .finish_non_exhaustive()
    }
}

/// The lookahead set of every item of a table. It costs nothing to make.
#[derive(Debug, Clone, Copy)]
pub struct ItemLookaheads<'t> {
    table: &'t Table,
    lookaheads: &'t Lookaheads,
}

impl<'t> ItemLookaheads<'t> {
    /// The items of `state`, in the order of [`Table::items`], each with its lookaheads.
    pub fn of(&self, state: StateId) -> Vec<(Item, &'t TerminalSet)> {
        let (table, row) = (self.table, self.table.row(state));
        let items = table.cores.items(row.core, &table.grammar).into_iter();
        items.map(|(item, slot)| (item, table.pool.get(self.lookaheads.of(row.copy, slot)))).collect()
    }
}
