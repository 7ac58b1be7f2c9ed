//! `lrtool graph`: the automaton or the NFA of items, as Graphviz DOT.

use super::listing;
use super::soundness::{self, Soundness, Standing};
use crate::cli::Graph;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::print::wording::{ELLIPSIS, count, shortened};
use crate::workbench::{Nfa, lr::ItemSet};
use lrcore::table::{Item, StateId, Table};
use std::collections::BTreeSet;
use std::io::{self, Write};

/// A box with more lines could not be read, and Graphviz refuses a label of more than 16 KiB.
const MAX_ITEMS: usize = 30;

pub fn run(subject: &Subject, options: &Graph, out: &mut dyn Write) -> Outcome {
    if options.nfa && options.state.is_none() {
        let nfa = Nfa::new(&subject.grammar);
        item_graph(subject, &nfa, nfa.items(), out)?;
        return Ok(Status::Fine);
    }
    let table = &subject.table()?;
    let focus =
        options.state.map(|number| listing::numbered(number, table.states().len(), table.algorithm())).transpose()?;
    if let Some(state) = focus.filter(|_| options.nfa) {
        item_graph(subject, &Nfa::new(&subject.grammar), &table.items(state), out)?;
        return Ok(Status::Fine);
    }
    let soundness = soundness::remark_on(subject, table);
    automaton(subject, table, &soundness, focus, out)?;
    Ok(soundness.status())
}

/// With a `focus`, only the transitions that touch it are drawn, and its neighbours show only their kernels.
fn automaton(
    subject: &Subject,
    table: &Table,
    soundness: &Soundness,
    focus: Option<StateId>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let transitions = || {
        let all = table.states().flat_map(|from| table.transitions(from).map(move |(symbol, to)| (from, symbol, to)));
        all.filter(|&(from, _, to)| focus.is_none_or(|focus| focus == from || focus == to))
    };
    let states: BTreeSet<StateId> = match focus {
        Some(focus) => transitions().flat_map(|(from, _, to)| [from, to]).chain([focus]).collect(),
        None => table.states().collect(),
    };

    begin(out, "automaton")?;
    for state in states {
        let set = ItemSet::new(table, state);
        let label = state_label(subject, state, &set, focus.is_none_or(|focus| focus == state));
        let accepting = if table.accepts(state) { ", peripheries=2" } else { "" };
        let conflicted = match set.conflicts {
            [] => "",
            cells if cells.iter().any(|cell| soundness.standing(subject, table, cell) == Standing::Open) => {
                ", color=red"
            }
            _ => ", color=blue",
        };
        let bold = if focus == Some(state) { ", penwidth=3" } else { "" };
        writeln!(out, "  {} [label=\"{label}\"{accepting}{conflicted}{bold}];", state.index())?;
    }
    for (from, symbol, to) in transitions() {
        writeln!(out, "  {} -> {} [label=\"{}\"];", from.index(), to.index(), escaped(subject.names.shown(symbol)))?;
    }
    writeln!(out, "}}")
}

fn state_label(subject: &Subject, state: StateId, set: &ItemSet, shows_closure: bool) -> String {
    let names = &subject.names;
    let total = if shows_closure { set.items().count() } else { set.kernel.len() };
    let mut label = format!("State {}\\n", state.index());
    for (item, lookaheads) in set.items().take(total.min(MAX_ITEMS)) {
        label += &escaped(&names.item(item));
        if let Some(lookaheads) = lookaheads {
            label += &escaped(&format!("  [{}]", shortened(&names.set(lookaheads))));
        }
        label += "\\l";
    }
    if total > MAX_ITEMS {
        label += &format!("{ELLIPSIS} {}\\l", count(total - MAX_ITEMS, "more item"));
    }
    label
}

/// The moves from `items`, and the nodes at both ends of them.
fn item_graph(subject: &Subject, nfa: &Nfa, items: &[Item], out: &mut dyn Write) -> io::Result<()> {
    let Subject { grammar, names, .. } = subject;
    let node = |item: Item| format!("i{}_{}", item.rule.index(), item.dot);
    let advanced = items.iter().filter_map(|&item| Some(nfa.advance(item)?.1));
    let mut nodes: Vec<Item> = items.iter().copied().chain(advanced).collect();
    nodes.sort_by_key(|&item| (!grammar[item.rule].is_start(), item));
    nodes.dedup();

    begin(out, "items")?;
    for item in nodes {
        let finished = if item.next_symbol(grammar).is_none() { ", peripheries=2" } else { "" };
        let start = if item.dot == 0 && grammar[item.rule].is_start() { ", penwidth=3" } else { "" };
        writeln!(out, "  {} [label=\"{}\"{finished}{start}];", node(item), escaped(&names.item(item)))?;
    }
    for &item in items {
        if let Some((symbol, next)) = nfa.advance(item) {
            writeln!(out, "  {} -> {} [label=\"{}\"];", node(item), node(next), escaped(names.shown(symbol)))?;
        }
        for next in nfa.epsilon_moves(item) {
            writeln!(out, "  {} -> {} [label=\"ε\", style=dashed];", node(item), node(next))?;
        }
    }
    writeln!(out, "}}")
}

fn begin(out: &mut dyn Write, name: &str) -> io::Result<()> {
    writeln!(out, "digraph {name} {{")?;
    writeln!(out, "  rankdir=LR;")?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=monospace];")?;
    writeln!(out, "  edge [fontname=monospace];")
}

/// Graphviz reads HTML entities even in a quoted label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
