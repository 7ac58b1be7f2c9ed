//! `lrtool states`: the item sets, with their lookaheads and actions.

use super::soundness;
use crate::cli::States;
use crate::exit::Outcome;
use crate::input::Subject;
use crate::print::names::end_last;
use crate::print::pieces::WINDOW;
use crate::print::{grid, json::Object};
use crate::workbench::lr::{ItemSet, Prefixes};
use lrcore::grammar::{Grammar, Mark, Symbol};
use lrcore::table::{self, Action, Conflict, Resolution, StateId, Table};
use lrcore::{diagnostic::Diagnostic, sets::TerminalSet};
use serde_json::{Value, json};
use std::io::{self, Write};

/// A set of lookaheads with more members is not repeated for each rule of a nonterminal.
pub const MAX_REPEATED: usize = 8;

pub fn run(subject: &Subject, options: &States, out: &mut dyn Write) -> Outcome {
    let table = &subject.table()?;
    let states = match options.state {
        Some(number) => vec![numbered(table, number)?],
        None => table.states().collect(),
    };
    let status = soundness::remark_on(subject, table).status();
    let listing = Listing { subject, table, prefixes: Prefixes::new(table) };
    listing.write(subject, options, states.into_iter(), out)?;
    Ok(status)
}

/// The states of a table, whether its lookaheads are terminals or strings.
pub trait Listed {
    fn prefixes(&self) -> &Prefixes;

    /// The items, and the actions.
    fn rows(&self, state: StateId) -> [Vec<[String; 2]>; 2];

    fn json(&self, state: StateId) -> Value;

    fn write(
        &self,
        subject: &Subject,
        options: &States,
        states: impl Iterator<Item = StateId>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if options.json {
            let mut object = Object::open(out)?;
            object.field("algorithm", subject.method.keyword())?;
            if subject.lookahead > 1 {
                object.field("lookahead", subject.lookahead)?;
            }
            object.list("states", states.map(|state| self.json(state)))?;
            return object.close();
        }
        for (index, state) in states.enumerate() {
            let prefix = subject.names.ending(&self.prefixes().ending(state, WINDOW), self.prefixes().length(state));
            writeln!(out, "{}State {}, viable prefix: {prefix}", if index > 0 { "\n" } else { "" }, state.index())?;
            let [items, actions] = self.rows(state);
            grid::aligned(out, "  ", &items)?;
            writeln!(out)?;
            grid::aligned(out, "    ", &actions)?;
        }
        Ok(())
    }
}

/// The state that `--state` names.
pub fn numbered(table: &Table, number: usize) -> Result<StateId, Diagnostic> {
    table.states().nth(number).ok_or_else(|| {
        let (algorithm, last) = (table.algorithm(), table.states().len() - 1);
        Diagnostic::error(format!("there is no state {number}: the {algorithm} states are numbered 0 to {last}"))
    })
}

/// How precedence settled a cell, in a word.
pub fn outcome_word(resolution: &Resolution) -> &'static str {
    match resolution.outcome {
        table::Outcome::Shift => "shift",
        table::Outcome::Reduce => "reduce",
        table::Outcome::Error => "error",
    }
}

/// What a marked rule does in a cell, in a word.
pub fn mark_word(mark: Mark) -> &'static str {
    match mark {
        Mark::Win => "wins",
        Mark::Lose => "loses",
        Mark::Fork => "forks",
    }
}

pub fn precedence_row(Subject { grammar, names, .. }: &Subject, resolution: &Resolution) -> [String; 2] {
    let (terminal, rule) = (names.shown(resolution.terminal), grammar[resolution.rule].number());
    ["precedence".to_owned(), format!("on {terminal} against rule {rule}: {}", outcome_word(resolution))]
}

pub fn action_text(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(target) => format!("shift {}", target.index()),
        Action::Reduce(rule) => format!("reduce {}", grammar[rule].number()),
        Action::Accept => "accept".to_owned(),
        Action::Error => "error".to_owned(),
    }
}

struct Listing<'a> {
    subject: &'a Subject<'a>,
    table: &'a Table,
    prefixes: Prefixes,
}

impl Listing<'_> {
    /// A `+` marks the items that the closure adds.
    fn item_rows(&self, set: &ItemSet) -> Vec<[String; 2]> {
        let names = &self.subject.names;
        let shown = |set: Option<&TerminalSet>| set.map(|set| format!("[{}]", names.set(set))).unwrap_or_default();
        let kernel =
            set.kernel.iter().map(|&(item, lookaheads)| [format!("  {}", names.item(item)), shown(lookaheads)]);
        let mut rows: Vec<_> = kernel.collect();
        for &(nonterminal, lookaheads) in &set.closure {
            let is_long = lookaheads.is_some_and(|set| set.len() > MAX_REPEATED);
            for (index, item) in set.items_of(nonterminal).enumerate() {
                let lookaheads = if is_long && index > 0 { "as above".to_owned() } else { shown(lookaheads) };
                rows.push([format!("+ {}", names.item(item)), lookaheads]);
            }
        }
        rows
    }

    fn action_rows(&self, state: StateId, set: &ItemSet) -> Vec<[String; 2]> {
        let (table, names) = (self.table, &self.subject.names);
        let row = |action: String, on: &str| [action, format!("on {on}")];
        let transition = |(symbol, target): (Symbol, StateId)| match symbol {
            Symbol::Terminal(_) => row(self.action(Action::Shift(target)), names.shown(symbol)),
            Symbol::Nonterminal(_) => row(format!("goto {}", target.index()), names.shown(symbol)),
        };
        let conflict = |conflict: &Conflict| {
            let actions: Vec<_> = table.actions(state, conflict.terminal()).map(|action| self.action(action)).collect();
            let kind = if self.subject.forks.excuses(table, conflict) { "fork" } else { "conflict" };
            row(kind.to_owned(), &format!("{}: {}", names.shown(conflict.terminal()), actions.join(" or ")))
        };

        let mut rows: Vec<_> = table.transitions(state).map(transition).collect();
        rows.extend(table.accepts(state).then(|| row(self.action(Action::Accept), "$")));
        rows.extend(table.reductions(state).map(|(rule, on)| row(self.action(Action::Reduce(rule)), &names.set(on))));
        rows.extend(set.conflicts.iter().map(conflict));
        rows.extend(set.resolutions.iter().map(|resolution| precedence_row(self.subject, resolution)));
        rows.extend(set.marks().map(|(terminal, rule, mark)| {
            let (terminal, rule) = (names.shown(terminal), table.grammar()[rule].number());
            row("mark".to_owned(), &format!("{terminal}: rule {rule} {}", mark_word(mark)))
        }));
        rows
    }

    fn action(&self, action: Action) -> String {
        action_text(self.table.grammar(), action)
    }
}

impl Listed for Listing<'_> {
    fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    fn rows(&self, state: StateId) -> [Vec<[String; 2]>; 2] {
        let set = ItemSet::new(self.table, state);
        [self.item_rows(&set), self.action_rows(state, &set)]
    }

    fn json(&self, state: StateId) -> Value {
        let (table, Subject { grammar, names, .. }) = (self.table, self.subject);
        let set = ItemSet::new(table, state);
        let members = |set: Option<&TerminalSet>| set.map(|set| names.bare_set(set));
        let kernel = set.kernel.iter().map(|&(item, lookaheads)| {
            let rule = grammar[item.rule].number();
            json!({ "rule": rule, "dot": item.dot, "text": names.item(item), "lookaheads": members(lookaheads) })
        });
        let closure = set.closure.iter().map(|&(nonterminal, lookaheads)| {
            let rules: Value = set.items_of(nonterminal).map(|item| grammar[item.rule].number()).collect();
            json!({ "nonterminal": names.bare(nonterminal), "rules": rules, "lookaheads": members(lookaheads) })
        });
        let reductions = table
            .reductions(state)
            .map(|(rule, on)| json!({ "rule": grammar[rule].number(), "on": names.bare_set(on) }));
        let conflicts = end_last(set.conflicts.iter().map(Conflict::terminal)).map(|terminal| names.bare(terminal));
        json!({
            "state": state.index(),
            "prefix": self.prefixes.ending(state, WINDOW).into_iter().map(|symbol| names.bare(symbol)).collect::<Value>(),
            "prefix_length": self.prefixes.length(state),
            "kernel": kernel.collect::<Value>(),
            "closure": closure.collect::<Value>(),
            "shifts": table.shifts(state).iter().map(|&(on, to)| (names.bare(on), to.index())).collect::<Value>(),
            "gotos": table.gotos(state).iter().map(|&(on, to)| (names.bare(on), to.index())).collect::<Value>(),
            "reductions": reductions.collect::<Value>(),
            "accepts": table.accepts(state),
            "conflicts": conflicts.collect::<Value>(),
        })
    }
}
