//! Runs the parser from a pair of states, on one lookahead, until it stops, pops both, or repeats itself.
//!
//! Until the lower state is popped, nothing under it matters. So each pair has one fate for each lookahead, and a
//! pair that comes up again while its own fate is still open comes up for ever.

use super::finding::EndlessLoop;
use super::moves::{Top, after_reducing, driver_action};
use crate::grammar::{RuleId, Symbol, TerminalId};
use crate::sets::SetId;
use crate::table::{Action, StateId, Table};
use std::collections::{HashMap, HashSet};

/// With this many loops in hand, the search for more stops.
const MAX_LOOPS: usize = 100_000;

/// The suspects from which the parser never stops.
pub(super) struct Loops<'t> {
    table: &'t Table,
    /// For each terminal, the first one on which every state reduces alike.
    representatives: Vec<TerminalId>,
    /// For each configuration, its loops by lookahead.
    found: HashMap<Top, Vec<(TerminalId, EndlessLoop)>>,
    count: usize,
}

impl<'t> Loops<'t> {
    pub(super) fn find(table: &'t Table, suspects: &[Top]) -> Self {
        let (representatives, mut found, mut count) = (representatives(table), HashMap::new(), 0);
        for lookahead in table.grammar().terminals().filter(|&terminal| representatives[terminal.index()] == terminal) {
            let mut simulation = Simulation {
                table,
                representatives: &representatives,
                lookahead,
                fates: HashMap::new(),
                open: Vec::new(),
            };
            for &suspect in suspects {
                if let Fate::Loops(endless) = simulation.run(suspect) {
                    found.entry(suspect).or_insert_with(Vec::new).push((lookahead, endless));
                    count += 1;
                }
            }
            if count >= MAX_LOOPS {
                break;
            }
        }
        Self { table, representatives, found, count }
    }

    pub(super) fn is_complete(&self) -> bool {
        self.count < MAX_LOOPS
    }

    pub(super) fn first(&self) -> Option<EndlessLoop> {
        self.found.iter().min_by_key(|(top, _)| **top).map(|(_, loops)| loops[0].1)
    }

    /// The loop that starts from `top` on this lookahead or, given none, on any.
    pub(super) fn starting(&self, top: Top, lookahead: Option<TerminalId>) -> Option<EndlessLoop> {
        let loops = self.found.get(&top)?;
        let Some(terminal) = lookahead else {
            // An eager reduction loops on every lookahead, but one from its own cells explains it best.
            let is_off_the_table =
                |endless: &EndlessLoop| self.table.action(endless.state, endless.terminal) == Action::Error;
            return loops.iter().map(|(_, endless)| *endless).min_by_key(is_off_the_table);
        };
        let at =
            loops.binary_search_by_key(&self.representatives[terminal.index()], |&(lookahead, _)| lookahead).ok()?;
        Some(EndlessLoop { terminal, ..loops[at].1 })
    }
}

/// Divides the terminals by each distinct set of cells that a reduction wins. The end marker stands alone.
fn representatives(table: &Table) -> Vec<TerminalId> {
    let mut classes = vec![1; table.grammar().terminals().len()];
    classes[TerminalId::END.index()] = 0;
    let (mut seen, mut count) = (HashSet::from([SetId::EMPTY.0]), 2);
    for reduction in table.rows.reductions.flat().iter().filter(|reduction| seen.insert(reduction.wins.0)) {
        let mut renamed = HashMap::new();
        for terminal in table.pool.get(reduction.wins).iter() {
            let fresh = count + renamed.len();
            classes[terminal.index()] = *renamed.entry(classes[terminal.index()]).or_insert(fresh);
        }
        count += renamed.len();
    }
    let mut firsts = HashMap::new();
    table.grammar().terminals().map(|terminal| *firsts.entry(classes[terminal.index()]).or_insert(terminal)).collect()
}

#[derive(Clone, Copy)]
enum Fate {
    /// Not known yet. Holds the pair's position among the open ones.
    Open(usize),
    /// It shifts a token, accepts or fails.
    Stops,
    /// A reduction pops both states and `more` under them.
    Pops {
        rule: RuleId,
        more: usize,
    },
    Loops(EndlessLoop),
}

struct Simulation<'t> {
    table: &'t Table,
    representatives: &'t [TerminalId],
    lookahead: TerminalId,
    fates: HashMap<Top, Fate>,
    /// The pairs whose fate is open, and whether each one's upper state is still on the stack.
    open: Vec<(Top, bool)>,
}

impl Simulation<'_> {
    fn run(&mut self, start: Top) -> Fate {
        let mut fate = self.descend(start);
        while let Some(&mut (top, ref mut is_standing)) = self.open.last_mut() {
            if let (true, Fate::Pops { rule, more }) = (std::mem::take(is_standing), fate) {
                if more == 0 {
                    fate = self.descend(Top { state: after_reducing(self.table, top.below, rule), ..top });
                    continue;
                }
                fate = Fate::Pops { rule, more: more - 1 };
            }
            self.fates.insert(top, fate);
            self.open.pop();
        }
        fate
    }

    /// Follows the parser from `top` to the first pair whose fate is plain, and leaves those before it open.
    fn descend(&mut self, mut top: Top) -> Fate {
        loop {
            match self.fates.get(&top) {
                Some(&Fate::Open(position)) => return Fate::Loops(self.blame(position)),
                Some(&fate) => return fate,
                None => {}
            }
            let (is_standing, state) = match driver_action(self.table, top.state, self.lookahead) {
                Action::Shift(target) if self.lookahead == TerminalId::END => (true, target),
                Action::Reduce(rule) => match self.table.grammar()[rule].rhs().len() {
                    0 => (true, after_reducing(self.table, top.state, rule)),
                    1 => (false, after_reducing(self.table, top.below, rule)),
                    len => return Fate::Pops { rule, more: len - 2 },
                },
                _ => return Fate::Stops,
            };
            self.fates.insert(top, Fate::Open(self.open.len()));
            self.open.push((top, is_standing));
            top = Top { below: if is_standing { top.state } else { top.below }, state };
        }
    }

    /// Picks the rule to name among those of the open pairs from `position` on, which are one round of a loop.
    fn blame(&self, position: usize) -> EndlessLoop {
        let (table, terminal) = (self.table, self.lookahead);
        let uses = self.open[position..].iter().filter_map(|&(Top { state, .. }, _)| {
            let (rule, shifts_end) = match driver_action(table, state, terminal) {
                Action::Reduce(rule) => (rule, false),
                _ => {
                    let mut items = table.items(state).into_iter();
                    let end = Some(Symbol::Terminal(TerminalId::END));
                    (items.find(|item| item.next_symbol(table.grammar()) == end)?.rule, true)
                }
            };
            Some(EndlessLoop { rule, terminal, state, shifts_end, marked: self.deciding_mark(state, rule) })
        });
        let had_a_choice = |endless: &EndlessLoop| {
            table.resolutions().binary_search_by_key(&endless.state, |resolution| resolution.state).is_ok()
                || table.conflicts().binary_search_by_key(&endless.state, |conflict| conflict.state).is_ok()
        };
        uses.min_by_key(|endless| (!endless.shifts_end, endless.marked.is_none(), !had_a_choice(endless)))
            .expect("a loop has a step")
    }

    /// The rule whose mark makes `state` reduce `rule` on the lookahead, or on one that it stands for.
    fn deciding_mark(&self, state: StateId, rule: RuleId) -> Option<RuleId> {
        let (table, settled) = (self.table, self.table.settled_by_marks());
        let is_eager = table.eager_reduction(state).is_some();
        let cell = settled[settled.partition_point(|cell| cell.state < state)..]
            .iter()
            .take_while(|cell| cell.state == state)
            .filter(|cell| is_eager || self.representatives[cell.terminal.index()] == self.lookahead)
            .find(|cell| table.action(state, cell.terminal) == Action::Reduce(rule))?;
        std::iter::once(&rule).chain(cell.rules()).copied().find(|&rule| table.grammar()[rule].mark().is_some())
    }
}
