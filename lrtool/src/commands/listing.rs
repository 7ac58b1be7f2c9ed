//! The form in which `lrtool states` lists a table, whether its lookaheads are terminals or strings.

use super::soundness::Standing;
use crate::cli::States;
use crate::input::Subject;
use crate::print::{grid, json::Object, lookaheads::Lookaheads, pieces::WINDOW};
use crate::workbench::lr::{ItemSet, Prefixes};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, Mark, NonterminalId};
use lrcore::table::{self, Action, Item, Resolution, StateId};
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::{self, Write};

/// A set of lookaheads with more members is not repeated for each rule of a nonterminal.
const MAX_REPEATED: usize = 8;

pub type Row = [String; 2];

/// The items of one state. Under LR(0) and SLR they have no lookaheads.
pub struct Items<S> {
    pub kernel: Vec<(Item, Option<S>)>,
    pub closure: Vec<(NonterminalId, Option<S>)>,
}

pub trait Listing {
    fn items(&self, state: StateId) -> Items<impl Lookaheads>;

    fn action_rows(&self, state: StateId) -> Vec<Row>;

    /// The keys that follow the items.
    fn action_keys(&self, state: StateId) -> Value;
}

/// The state that `--state` names among the `count` of a table.
pub fn numbered(number: usize, count: usize, class: impl Display) -> Result<StateId, Diagnostic> {
    let error = || format!("there is no state {number}: the {class} states are numbered 0 to {}", count - 1);
    (number < count).then(|| StateId::from_index(number)).ok_or_else(|| Diagnostic::error(error()))
}

/// That state, or else all.
pub fn chosen(options: &States, count: usize, class: impl Display) -> Result<Vec<StateId>, Diagnostic> {
    match options.state {
        Some(number) => Ok(vec![numbered(number, count, class)?]),
        None => Ok((0..count).map(StateId::from_index).collect()),
    }
}

/// `k` is the length of the lookaheads, if they are strings.
pub fn write(
    subject: &Subject,
    options: &States,
    k: Option<usize>,
    listing: &impl Listing,
    prefixes: &Prefixes,
    states: &[StateId],
    out: &mut dyn Write,
) -> io::Result<()> {
    if options.json {
        let mut object = Object::open(out)?;
        object.field("algorithm", subject.method.keyword())?;
        k.map_or(Ok(()), |k| object.field("lookahead", k))?;
        object.list("states", states.iter().map(|&state| to_json(subject, listing, prefixes, state)))?;
        return object.close();
    }
    for (index, &state) in states.iter().enumerate() {
        let prefix = subject.names.ending(&prefixes.ending(state, WINDOW), prefixes.length(state));
        writeln!(out, "{}State {}, viable prefix: {prefix}", if index > 0 { "\n" } else { "" }, state.index())?;
        grid::aligned(out, "  ", &item_rows(subject, listing.items(state)))?;
        writeln!(out)?;
        grid::aligned(out, "    ", &listing.action_rows(state))?;
    }
    Ok(())
}

/// A `+` marks the items that the closure adds.
fn item_rows<S: Lookaheads>(Subject { grammar, names, .. }: &Subject, items: Items<S>) -> Vec<Row> {
    let shown = |set: Option<S>| set.map(|set| format!("[{}]", set.shown(names))).unwrap_or_default();
    let kernel = items.kernel.into_iter().map(|(item, set)| [format!("  {}", names.item(item)), shown(set)]);
    let mut rows: Vec<_> = kernel.collect();
    for (nonterminal, set) in items.closure {
        let is_long = set.is_some_and(|set| set.count() > MAX_REPEATED);
        for (index, &rule) in grammar[nonterminal].rules().iter().enumerate() {
            let lookaheads = if is_long && index > 0 { "as above".to_owned() } else { shown(set) };
            rows.push([format!("+ {}", names.item(Item { rule, dot: 0 })), lookaheads]);
        }
    }
    rows
}

fn to_json(
    Subject { grammar, names, .. }: &Subject,
    listing: &impl Listing,
    prefixes: &Prefixes,
    state: StateId,
) -> Value {
    let items = listing.items(state);
    let kernel = items.kernel.into_iter().map(|(item, set)| {
        let (rule, lookaheads) = (grammar[item.rule].number(), set.map(|set| set.bare(names)));
        json!({ "rule": rule, "dot": item.dot, "text": names.item(item), "lookaheads": lookaheads })
    });
    let closure = items.closure.into_iter().map(|(nonterminal, set)| {
        let rules: Value = grammar[nonterminal].rules().iter().map(|&rule| grammar[rule].number()).collect();
        json!({ "nonterminal": names.bare(nonterminal), "rules": rules, "lookaheads": set.map(|set| set.bare(names)) })
    });
    let mut entry = json!({
        "state": state.index(),
        "prefix": prefixes.ending(state, WINDOW).into_iter().map(|symbol| names.bare(symbol)).collect::<Value>(),
        "prefix_length": prefixes.length(state),
        "kernel": kernel.collect::<Value>(),
        "closure": closure.collect::<Value>(),
    });
    if let (Value::Object(entry), Value::Object(actions)) = (&mut entry, listing.action_keys(state)) {
        entry.extend(actions);
    }
    entry
}

pub fn row(action: String, on: &str) -> Row {
    [action, format!("on {on}")]
}

/// For a cell with several actions.
pub fn contest_row(grammar: &Grammar, standing: Standing, on: &str, actions: impl Iterator<Item = Action>) -> Row {
    let (kind, remark) = match standing {
        Standing::Open => ("conflict", String::new()),
        Standing::Forks => ("fork", String::new()),
        Standing::Settled(tokens) => ("fork", format!("; settled by {tokens} tokens")),
    };
    let actions: Vec<_> = actions.map(|action| action_text(grammar, action)).collect();
    row(kind.to_owned(), &format!("{on}: {}{remark}", actions.join(" or ")))
}

/// What precedence and marks have settled.
pub fn settled_rows(Subject { grammar, names, .. }: &Subject, set: &ItemSet) -> Vec<Row> {
    let by_precedence = set.resolutions.iter().map(|resolution| {
        let (terminal, rule) = (names.shown(resolution.terminal), grammar[resolution.rule].number());
        row("precedence".to_owned(), &format!("{terminal} against rule {rule}: {}", outcome_word(resolution)))
    });
    let by_marks = set.marks().map(|(terminal, rule, mark)| {
        let (terminal, rule) = (names.shown(terminal), grammar[rule].number());
        row("mark".to_owned(), &format!("{terminal}: rule {rule} {}", mark_word(mark)))
    });
    by_precedence.chain(by_marks).collect()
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

pub fn action_text(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(target) => format!("shift {}", target.index()),
        Action::Reduce(rule) => format!("reduce {}", grammar[rule].number()),
        Action::Accept => "accept".to_owned(),
        Action::Error => "error".to_owned(),
    }
}
