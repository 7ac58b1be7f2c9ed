//! `lrtool table --lookahead K`: ACTION with a column for each string, and GOTO.

use super::building::{remark_on, string_table};
use crate::cli;
use crate::commands::sheet::{Column, Sheet};
use crate::exit::Outcome;
use crate::input::Subject;
use crate::print::lookaheads::{bare, shown};
use crate::print::names::Names;
use crate::print::{json::Object, wording::action_code};
use crate::workbench::lrk::{Lookahead, StringTable};
use lrcore::grammar::{NonterminalId, Symbol};
use serde_json::json;
use std::collections::BTreeSet;
use std::io::Write;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Heading {
    Action(Lookahead),
    Goto(NonterminalId),
}

impl Column for Heading {
    const SEPARATOR: &'static str = " | ";

    fn shown(self, names: &Names) -> String {
        match self {
            Self::Action(string) => shown(names, string),
            Self::Goto(nonterminal) => names.shown(nonterminal).to_owned(),
        }
    }

    fn is_goto(self) -> bool {
        matches!(self, Self::Goto(_))
    }
}

pub fn run(subject: &Subject, options: &cli::Table, out: &mut dyn Write) -> Outcome {
    let (table, Subject { grammar, names, .. }) = (&string_table(subject)?, subject);
    let (status, rows) = (remark_on(subject, table)?, table.states().len());
    if options.json {
        let cell = |(string, codes)| json!({ "on": bare(names, string), "actions": codes });
        let goto = |row| gotos(table, row).map(|(on, target)| (names.bare(on), target)).collect();
        let mut object = Object::open(out)?;
        object.field("algorithm", subject.method.keyword())?;
        object.field("lookahead", table.k)?;
        object.list("action", (0..rows).map(|row| actions(table, row).map(cell).collect()))?;
        object.list("goto", (0..rows).map(goto))?;
        object.close()?;
        return Ok(status);
    }
    let row = |index: usize| {
        let actions = actions(table, index).map(|(string, codes)| (Heading::Action(string), codes.join("/")));
        let gotos = gotos(table, index).map(|(on, target)| (Heading::Goto(on), target.to_string()));
        (index.to_string(), actions.chain(gotos).collect())
    };
    let strings: BTreeSet<_> = table.states().iter().flat_map(|state| state.cells().map(|cell| cell.0)).collect();
    let nonterminals = grammar.nonterminals().filter(|&id| grammar[id].is_useful());
    let columns = strings.into_iter().map(Heading::Action).chain(nonterminals.map(Heading::Goto)).collect();
    Sheet { subject, corner: "State", columns, rows, row: &row }.write(options, out)?;
    Ok(status)
}

fn actions(table: &StringTable, row: usize) -> impl Iterator<Item = (Lookahead, Vec<String>)> {
    let code = |action| action_code(table.grammar(), action);
    table.states()[row].cells().map(move |(string, actions)| (string, actions.map(code).collect()))
}

fn gotos(table: &StringTable, row: usize) -> impl Iterator<Item = (NonterminalId, usize)> {
    table.states()[row].transitions.iter().filter_map(|(&symbol, target)| match symbol {
        Symbol::Nonterminal(nonterminal) => Some((nonterminal, target.index())),
        Symbol::Terminal(_) => None,
    })
}
