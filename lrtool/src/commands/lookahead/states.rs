//! `lrtool states --lookahead K`: item sets whose lookaheads are strings.

use super::building::{remark_on, string_table};
use crate::cli::States;
use crate::commands::listing::{self, Items, Listing, Row, action_text, contest_row, row, settled_rows};
use crate::commands::soundness::Standing;
use crate::exit::Outcome;
use crate::input::Subject;
use crate::print::lookaheads::{Lookaheads, shown};
use crate::workbench::lr::{ItemSet, Prefixes};
use crate::workbench::lrk::{Closure, Lookahead, StringTable};
use indexmap::IndexMap;
use lrcore::grammar::Symbol;
use lrcore::table::{Action, Algorithm, StateId};
use serde_json::{Map, Value, json};
use std::io::Write;

pub fn run(subject: &Subject, options: &States, out: &mut dyn Write) -> Outcome {
    let table = &string_table(subject)?;
    let count = table.states().len();
    let states = listing::chosen(options, count, table.name())?;
    let status = remark_on(subject, table)?;
    let transitions = |state| table.state(state).transitions.iter().map(|(&on, &to)| (on, to));
    let prefixes = Prefixes::of_automaton(count, table.base.start_states(), transitions);
    listing::write(subject, options, Some(table.k), &ManyTokens { subject, table }, &prefixes, &states, out)?;
    Ok(status)
}

struct ManyTokens<'a> {
    subject: &'a Subject<'a>,
    table: &'a StringTable,
}

impl ManyTokens<'_> {
    /// Each action that wins any cell, with the strings of those.
    fn winners(&self, state: StateId) -> IndexMap<Action, Vec<Lookahead>> {
        let mut winners: IndexMap<_, Vec<_>> = IndexMap::new();
        for (string, actions) in self.table.state(state).cells() {
            for winner in actions.take(1).filter(|&winner| winner != Action::Error) {
                winners.entry(winner).or_default().push(string);
            }
        }
        winners.sort_by_key(|action, _| if let Action::Reduce(rule) = action { Some(*rule) } else { None });
        winners
    }

    /// A cell forks if the one-token cell that it refines does.
    fn standing(&self, state: StateId, string: Lookahead) -> Standing {
        let base = &self.table.base;
        match string.terminals().next().and_then(|first| base.conflict_index(self.table.state(state).base, first)) {
            Some(index) if self.subject.forks.excuses(base, &base.conflicts()[index]) => Standing::Forks,
            _ => Standing::Open,
        }
    }
}

impl Listing for ManyTokens<'_> {
    fn items(&self, state: StateId) -> Items<impl Lookaheads> {
        let Closure { kernel, added } = &self.table.state(state).closure;
        let has_lookaheads = self.table.base.algorithm() != Algorithm::Slr;
        Items {
            kernel: kernel.iter().map(|(&item, set)| (item, has_lookaheads.then(|| set.members()))).collect(),
            closure: added.iter().map(|(&id, set)| (id, has_lookaheads.then(|| set.members()))).collect(),
        }
    }

    fn action_rows(&self, id: StateId) -> Vec<Row> {
        let (state, Subject { grammar, names, .. }) = (self.table.state(id), self.subject);
        let gotos = state.transitions.iter().filter(|(symbol, _)| matches!(symbol, Symbol::Nonterminal(_)));
        let mut rows: Vec<_> = gotos.map(|(&on, to)| row(format!("goto {}", to.index()), names.shown(on))).collect();
        for (action, strings) in self.winners(id) {
            rows.push(row(action_text(grammar, action), &strings.shown(names)));
        }
        for (string, actions) in state.cells().filter(|(_, actions)| actions.len() > 1) {
            rows.push(contest_row(grammar, self.standing(id, string), &shown(names, string), actions));
        }
        rows.extend(settled_rows(self.subject, &ItemSet::new(&self.table.base, state.base)));
        rows
    }

    fn action_keys(&self, id: StateId) -> Value {
        let (state, Subject { grammar, names, .. }) = (self.table.state(id), self.subject);
        let (mut shifts, mut gotos) = (Map::new(), Map::new());
        for (&symbol, target) in &state.transitions {
            let map = if matches!(symbol, Symbol::Terminal(_)) { &mut shifts } else { &mut gotos };
            map.insert(names.bare(symbol).to_owned(), target.index().into());
        }
        let (winners, mut shifted, mut reductions) = (self.winners(id), Vec::<Lookahead>::new(), Vec::new());
        for (&action, strings) in &winners {
            match action {
                Action::Shift(_) => shifted.extend(strings),
                Action::Reduce(rule) => {
                    reductions.push(json!({ "rule": grammar[rule].number(), "on": strings.bare(names) }));
                }
                Action::Accept | Action::Error => {}
            }
        }
        let conflicts: Vec<_> = state.cells().filter(|(_, actions)| actions.len() > 1).map(|cell| cell.0).collect();
        json!({
            "shifts": shifts,
            "shifts_on": shifted.bare(names),
            "gotos": gotos,
            "reductions": reductions,
            "accepts": winners.contains_key(&Action::Accept),
            "conflicts": conflicts.bare(names),
        })
    }
}
