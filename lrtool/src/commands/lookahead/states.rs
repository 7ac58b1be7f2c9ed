//! `lrtool states --lookahead K`: item sets whose lookaheads are strings.

use super::building::{remark_on, string_table};
use super::spelling::{bare_set, shown, shown_set};
use crate::cli::States;
use crate::commands::states::{Listed, MAX_REPEATED, action_text, precedence_row};
use crate::exit::Outcome;
use crate::input::Subject;
use crate::print::pieces::WINDOW;
use crate::workbench::lr::{ItemSet, Prefixes};
use crate::workbench::lrk::{Closure, Lookahead, StringTable, Strings};
use indexmap::IndexMap;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::Symbol;
use lrcore::table::{Action, Algorithm, StateId};
use serde_json::{Map, Value, json};
use std::io::Write;

pub fn run(subject: &Subject, options: &States, out: &mut dyn Write) -> Outcome {
    let table = &string_table(subject)?;
    let count = table.states().len();
    let numbers = match options.state {
        Some(number) if number >= count => {
            let range = format!("the {} states are numbered 0 to {}", table.name(), count - 1);
            return Err(Diagnostic::error(format!("there is no state {number}: {range}")).into());
        }
        Some(number) => number..number + 1,
        None => 0..count,
    };
    let status = remark_on(subject, table)?;
    let transitions = |state| table.state(state).transitions.iter().map(|(&on, &to)| (on, to));
    let listing =
        Listing { subject, table, prefixes: Prefixes::of_automaton(count, table.base.start_states(), transitions) };
    listing.write(subject, options, numbers.map(StateId::from_index), out)?;
    Ok(status)
}

struct Listing<'a> {
    subject: &'a Subject<'a>,
    table: &'a StringTable,
    prefixes: Prefixes,
}

impl Listing<'_> {
    /// SLR's items have none.
    fn lookaheads<'s>(&self, strings: &'s Strings) -> Option<&'s [Lookahead]> {
        (self.table.base.algorithm() != Algorithm::Slr).then(|| strings.members())
    }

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

    /// A `+` marks the items that the closure adds.
    fn item_rows(&self, closure: &Closure) -> Vec<[String; 2]> {
        let Subject { grammar, names, .. } = self.subject;
        let set =
            |strings| self.lookaheads(strings).map_or(String::new(), |all| format!("[{}]", shown_set(names, all)));
        let kernel = closure.kernel.iter().map(|(&item, strings)| [format!("  {}", names.item(item)), set(strings)]);
        let mut rows: Vec<_> = kernel.collect();
        for (&nonterminal, strings) in &closure.added {
            for (index, item) in Closure::items_of(grammar, nonterminal).enumerate() {
                let is_repeat = index > 0 && strings.members().len() > MAX_REPEATED;
                rows.push([
                    format!("+ {}", names.item(item)),
                    if is_repeat { "as above".into() } else { set(strings) },
                ]);
            }
        }
        rows
    }

    fn action_rows(&self, id: StateId) -> Vec<[String; 2]> {
        let (state, Subject { grammar, names, .. }) = (self.table.state(id), self.subject);
        let row = |action: String, on: &str| [action, format!("on {on}")];
        let gotos = state.transitions.iter().filter(|(symbol, _)| matches!(symbol, Symbol::Nonterminal(_)));
        let mut rows: Vec<_> = gotos.map(|(&on, to)| row(format!("goto {}", to.index()), names.shown(on))).collect();
        for (action, strings) in self.winners(id) {
            rows.push(row(action_text(grammar, action), &shown_set(names, &strings)));
        }
        for (string, actions) in state.cells().filter(|(_, actions)| actions.len() > 1) {
            let actions: Vec<_> = actions.map(|action| action_text(grammar, action)).collect();
            rows.push(row("conflict".to_owned(), &format!("{}: {}", shown(names, string), actions.join(" or "))));
        }
        let resolutions = ItemSet::new(&self.table.base, state.base).resolutions;
        rows.extend(resolutions.iter().map(|resolution| precedence_row(self.subject, resolution)));
        rows
    }
}

impl Listed for Listing<'_> {
    fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    fn rows(&self, state: StateId) -> [Vec<[String; 2]>; 2] {
        [self.item_rows(&self.table.state(state).closure), self.action_rows(state)]
    }

    fn json(&self, id: StateId) -> Value {
        let (state, Subject { grammar, names, .. }) = (self.table.state(id), self.subject);
        let members = |strings| self.lookaheads(strings).map(|all| bare_set(names, all));
        let kernel = state.closure.kernel.iter().map(|(&item, strings)| {
            let rule = grammar[item.rule].number();
            json!({ "rule": rule, "dot": item.dot, "text": names.item(item), "lookaheads": members(strings) })
        });
        let closure = state.closure.added.iter().map(|(&nonterminal, strings)| {
            let rules: Value = grammar[nonterminal].rules().iter().map(|&rule| grammar[rule].number()).collect();
            json!({ "nonterminal": names.bare(nonterminal), "rules": rules, "lookaheads": members(strings) })
        });
        let (mut shifts, mut gotos) = (Map::new(), Map::new());
        for (&symbol, target) in &state.transitions {
            let map = if matches!(symbol, Symbol::Terminal(_)) { &mut shifts } else { &mut gotos };
            map.insert(names.bare(symbol).to_owned(), target.index().into());
        }
        let (winners, mut shifted, mut reductions) = (self.winners(id), Vec::new(), Vec::new());
        for (&action, strings) in &winners {
            match action {
                Action::Shift(_) => shifted.extend(strings),
                Action::Reduce(rule) => {
                    reductions.push(json!({ "rule": grammar[rule].number(), "on": bare_set(names, strings) }));
                }
                Action::Accept | Action::Error => {}
            }
        }
        let conflicts: Vec<_> = state.cells().filter(|(_, actions)| actions.len() > 1).map(|cell| cell.0).collect();
        json!({
            "state": id.index(),
            "prefix": self.prefixes.ending(id, WINDOW).into_iter().map(|symbol| names.bare(symbol)).collect::<Value>(),
            "prefix_length": self.prefixes.length(id),
            "kernel": kernel.collect::<Value>(),
            "closure": closure.collect::<Value>(),
            "shifts": shifts,
            "shifts_on": bare_set(names, &shifted),
            "gotos": gotos,
            "reductions": reductions,
            "accepts": winners.contains_key(&Action::Accept),
            "conflicts": bare_set(names, &conflicts),
        })
    }
}
