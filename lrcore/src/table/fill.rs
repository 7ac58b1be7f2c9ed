//! Turns an automaton into a table: settles each state's cells, and numbers the states that are still reached.

use super::model::{Reduction, Row, Rows};
use super::reducing::Reducing;
use super::{Algorithm, Conflict, Resolution, StateId, Table};
use crate::automaton::{Automaton, Budget, Cell, Contest, CopyId, Cores, Exceeded, Finished, Outcome, Rank, Winner};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::sets::{SetPool, TerminalSet};

const UNNUMBERED: StateId = StateId(u32::MAX);

pub(super) fn fill(
    grammar: &Grammar,
    algorithm: Algorithm,
    cores: Cores,
    automaton: &Automaton,
    reducing: Reducing,
    pool: SetPool,
    budget: &mut Budget<'_>,
) -> Result<Table, Exceeded> {
    let mut filler = Filler {
        grammar,
        cores: &cores,
        automaton,
        reducing: &reducing,
        pool,
        rows: Rows::new(),
        found: Vec::new(),
        numbers: [UNNUMBERED].repeat(automaton.len()).into(),
        contest: Contest::new(grammar),
        shiftable: TerminalSet::new(grammar),
        shift_targets: [UNNUMBERED].repeat(grammar.terminals().len()).into(),
        gotos: Vec::new(),
    };
    let starts = (0..grammar.starts().len()).map(|start| filler.number(CopyId::from_index(start))).collect();
    while let Some(&copy) = filler.found.get(filler.rows.rows.len()) {
        filler.add_row(copy, budget)?;
    }
    let Filler { rows, pool, .. } = filler;
    Ok(Table { grammar: grammar.clone(), algorithm, starts, rows, cores, reducing, pool })
}

struct Filler<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    automaton: &'a Automaton,
    reducing: &'a Reducing,
    pool: SetPool,
    rows: Rows,
    /// For each state of the table, that of the automaton.
    found: Vec<CopyId>,
    /// The other way round.
    numbers: Box<[StateId]>,
    // The rest is about the row in hand.
    contest: Contest,
    shiftable: TerminalSet,
    shift_targets: Box<[StateId]>,
    gotos: Vec<(NonterminalId, StateId)>,
}

/// What settling a row's contested cells takes away from its actions.
#[derive(Default)]
struct Losses {
    shifts: Vec<TerminalId>,
    /// For each finished item, the cells that it still wins, if it has lost any. May end early.
    cells_left: Vec<Option<TerminalSet>>,
    has_error_cell: bool,
}

impl Filler<'_> {
    #[inline(always)]
    fn number(&mut self, copy: CopyId) -> StateId {
        if self.numbers[copy.index()].0 == UNNUMBERED.0 {
            self.numbers[copy.index()] = StateId::from_index(self.found.len());
            self.found.push(copy);
        }
        self.numbers[copy.index()]
    }

    fn add_row(&mut self, copy: CopyId, budget: &mut Budget<'_>) -> Result<(), Exceeded> {
        let core = self.automaton.core(copy);
        self.cores.find_shiftable(core, &mut self.shiftable);
        let has_error_cell = self.add_reductions(copy, budget)?;
        // Where a rule would shift the end marker after a whole sentence, there is nothing to gain by it.
        let accepts = self.cores.accepts(core) && self.shiftable.remove(TerminalId::END);
        self.add_transitions(copy);
        self.rows.rows.push(Row { copy, core, accepts, has_error_cell });
        Ok(())
    }

    /// Also takes the shifts that lose out of `shiftable`. Returns whether `%nonassoc` has made a cell an error.
    fn add_reductions(&mut self, copy: CopyId, budget: &mut Budget<'_>) -> Result<bool, Exceeded> {
        let finished = self.cores.finished(self.automaton.core(copy));
        if finished.is_empty() {
            self.rows.reductions.finish_list();
            return Ok(false);
        }
        let losses = self.settle(copy, finished, budget)?;
        for (at, &item) in finished.iter().enumerate() {
            let lookaheads = self.reducing.set(self.grammar, copy, item);
            let wins = match losses.cells_left.get(at) {
                Some(Some(cells)) => self.pool.intern(cells),
                _ => lookaheads,
            };
            self.rows.reductions.push(Reduction { rule: item.rule, lookaheads, wins });
        }
        self.rows.reductions.finish_list();
        for &terminal in &losses.shifts {
            self.shiftable.remove(terminal);
        }
        budget.check_pool(&self.pool)?;
        Ok(losses.has_error_cell)
    }

    /// Records the row's resolutions and conflicts.
    fn settle(&mut self, copy: CopyId, finished: &[Finished], budget: &mut Budget<'_>) -> Result<Losses, Exceeded> {
        let Self { grammar, reducing, pool, rows, shiftable, .. } = self;
        let state = StateId::from_index(rows.rows.len());
        let sets: Vec<_> = finished.iter().map(|&item| pool.get(reducing.set(grammar, copy, item))).collect();
        let mut losses = Losses::default();
        self.contest.for_each(shiftable, &sets, |terminal, claimants| {
            let (mut cell, mut rules) = (Cell::new(shiftable.contains(terminal)), Vec::new());
            let mut has_shift = shiftable.contains(terminal);
            for &at in claimants {
                let rule = finished[at].rule;
                let outcome = cell.offer(at, Outcome::between(grammar, rule, terminal), Rank::of(grammar, rule));
                if let Some(outcome) = outcome {
                    rows.resolutions.push(Resolution { state, terminal, rule, outcome });
                    has_shift = outcome == Outcome::Shift;
                }
                if matches!(outcome, None | Some(Outcome::Reduce)) {
                    rules.push(rule);
                }
            }
            if rules.len() + usize::from(has_shift) > 1 {
                apply_marks(grammar, Conflict { state, terminal, has_shift, rules }, rows);
            }
            losses.record(terminal, cell.winner(), claimants, &sets);
            budget.work(sets.len())?;
            budget.spend(size_of::<Conflict>() + size_of::<Resolution>() * claimants.len())
        })?;
        Ok(losses)
    }

    fn add_transitions(&mut self, copy: CopyId) {
        let symbols = self.cores.symbols();
        let mut targets = (self.automaton.targets(copy), self.cores.targets(self.automaton.core(copy)));
        while let ([target, copies @ ..], [core, cores @ ..]) = targets {
            match symbols[core.index()] {
                Some(Symbol::Terminal(terminal)) if self.shiftable.contains(terminal) => {
                    self.shift_targets[terminal.index()] = self.number(*target);
                }
                Some(Symbol::Nonterminal(nonterminal)) => {
                    let state = self.number(*target);
                    self.gotos.push((nonterminal, state));
                }
                _ => {}
            }
            targets = (copies, cores);
        }
        for terminal in self.shiftable.iter() {
            self.rows.shifts.push((terminal, self.shift_targets[terminal.index()]));
        }
        self.rows.shifts.finish_list();
        self.gotos.sort_unstable_by_key(|(nonterminal, _)| nonterminal.0);
        self.rows.gotos.push_list(&self.gotos);
        self.gotos.clear();
    }
}

/// Records a conflict that precedence has left, as far as marks leave it too.
fn apply_marks(grammar: &Grammar, mut conflict: Conflict, rows: &mut Rows) {
    let ranks = conflict.rules.iter().map(|&rule| Rank::of(grammar, rule));
    let mut ranks = ranks.chain(conflict.has_shift.then_some(Rank::Plain));
    let highest = ranks.clone().fold(Rank::Losing, Rank::max);
    if ranks.any(|rank| rank < highest) {
        rows.settled_by_marks.push(conflict.clone());
        conflict.has_shift &= highest == Rank::Plain;
        conflict.rules.retain(|&rule| Rank::of(grammar, rule) == highest);
    }
    if conflict.rules.len() + usize::from(conflict.has_shift) > 1 {
        rows.conflicts.push(conflict);
    }
}

impl Losses {
    fn record(
        &mut self,
        terminal: TerminalId,
        winner: Option<Winner<usize>>,
        claimants: &[usize],
        sets: &[&TerminalSet],
    ) {
        self.has_error_cell |= winner == Some(Winner::Error);
        if winner != Some(Winner::Shift) {
            self.shifts.push(terminal);
        }
        self.cells_left.resize(sets.len(), None);
        for &at in claimants.iter().filter(|&&at| winner != Some(Winner::Reduce(at))) {
            self.cells_left[at].get_or_insert_with(|| sets[at].clone()).remove(terminal);
        }
    }
}
