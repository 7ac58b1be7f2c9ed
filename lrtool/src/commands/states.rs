//! `lrtool states`: the item sets, with their lookaheads and actions.

use super::listing::{self, Items, Listing, Row, action_text, contest_row, row, settled_rows};
use super::soundness::{self, Soundness};
use crate::cli::States;
use crate::exit::Outcome;
use crate::input::Subject;
use crate::print::{lookaheads::Lookaheads, names::end_last};
use crate::workbench::lr::{ItemSet, Prefixes};
use lrcore::grammar::Symbol;
use lrcore::table::{Action, Conflict, StateId, Table};
use serde_json::{Value, json};
use std::io::Write;

pub fn run(subject: &Subject, options: &States, out: &mut dyn Write) -> Outcome {
    let table = &subject.table()?;
    let states = listing::chosen(options, table.states().len(), table.algorithm())?;
    let soundness = &soundness::remark_on(subject, table);
    listing::write(
        subject,
        options,
        None,
        &OneToken { subject, table, soundness },
        &Prefixes::new(table),
        &states,
        out,
    )?;
    Ok(soundness.status())
}

struct OneToken<'a> {
    subject: &'a Subject<'a>,
    table: &'a Table,
    soundness: &'a Soundness,
}

impl Listing for OneToken<'_> {
    fn items(&self, state: StateId) -> Items<impl Lookaheads> {
        let ItemSet { kernel, closure, .. } = ItemSet::new(self.table, state);
        Items { kernel, closure }
    }

    fn action_rows(&self, state: StateId) -> Vec<Row> {
        let (table, set, Subject { grammar, names, .. }) = (self.table, ItemSet::new(self.table, state), self.subject);
        let transition = |(symbol, target): (Symbol, StateId)| match symbol {
            Symbol::Terminal(_) => row(action_text(grammar, Action::Shift(target)), names.shown(symbol)),
            Symbol::Nonterminal(_) => row(format!("goto {}", target.index()), names.shown(symbol)),
        };
        let contest = |cell: &Conflict| {
            let standing = self.soundness.standing(self.subject, table, cell);
            contest_row(grammar, standing, names.shown(cell.terminal()), table.actions(state, cell.terminal()))
        };
        let mut rows: Vec<_> = table.transitions(state).map(transition).collect();
        rows.extend(table.accepts(state).then(|| row(action_text(grammar, Action::Accept), "$")));
        rows.extend(
            table.reductions(state).map(|(rule, on)| row(action_text(grammar, Action::Reduce(rule)), &names.set(on))),
        );
        rows.extend(set.conflicts.iter().map(contest).chain(settled_rows(self.subject, &set)));
        rows
    }

    fn action_keys(&self, state: StateId) -> Value {
        let (table, Subject { grammar, names, .. }) = (self.table, self.subject);
        let reductions =
            table.reductions(state).map(|(rule, on)| json!({ "rule": grammar[rule].number(), "on": on.bare(names) }));
        let conflicts = end_last(ItemSet::new(table, state).conflicts.iter().map(Conflict::terminal));
        json!({
            "shifts": table.shifts(state).iter().map(|&(on, to)| (names.bare(on), to.index())).collect::<Value>(),
            "gotos": table.gotos(state).iter().map(|&(on, to)| (names.bare(on), to.index())).collect::<Value>(),
            "reductions": reductions.collect::<Value>(),
            "accepts": table.accepts(state),
            "conflicts": conflicts.map(|terminal| names.bare(terminal)).collect::<Value>(),
        })
    }
}
