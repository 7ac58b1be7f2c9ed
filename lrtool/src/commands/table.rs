//! `lrtool table`: ACTION and GOTO, or the predictive table.

use super::sheet::Sheet;
use super::soundness;
use crate::cli;
use crate::exit::Outcome;
use crate::input::{Method, Subject};
use crate::print::json::Object;
use crate::print::names::end_last;
use crate::print::wording::action_code;
use crate::workbench::{PredictiveTable, lr::ItemSet};
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::sets::TerminalSet;
use lrcore::table::{StateId, Table};
use serde_json::Value;
use std::io::{self, Write};

pub fn run(subject: &Subject, options: &cli::Table, out: &mut dyn Write) -> Outcome {
    if subject.method == Method::Ll1 {
        let table = PredictiveTable::new(&subject.grammar);
        let status = soundness::remark_on_predictive(subject, &table);
        if options.json { predictive_json(subject, &table, out) } else { predictive(subject, &table, options, out) }?;
        return Ok(status);
    }
    let table = subject.table()?;
    let status = soundness::remark_on(subject, &table).status();
    if options.json { lr_json(subject, &table, out) } else { lr(subject, &table, options, out) }?;
    Ok(status)
}

fn lr(subject: &Subject, table: &Table, options: &cli::Table, out: &mut dyn Write) -> io::Result<()> {
    let row = |index| {
        let state = StateId::from_index(index);
        let actions = actions(table, state).map(|(terminal, codes)| (terminal.into(), codes.join("/")));
        let gotos = table.gotos(state).iter().map(|&(on, target)| (on.into(), target.index().to_string()));
        (index.to_string(), actions.chain(gotos).collect())
    };
    let terminals = used_terminals(&subject.grammar).into_iter().map(Symbol::from);
    let columns = terminals.chain(useful_nonterminals(&subject.grammar).map(Symbol::from)).collect();
    Sheet { subject, corner: "State", columns, rows: table.states().len(), row: &row }.write(options, out)
}

fn lr_json(subject: &Subject, table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let names = &subject.names;
    let action = |state| actions(table, state).map(|(terminal, codes)| (names.bare(terminal), codes)).collect();
    let goto = |state| table.gotos(state).iter().map(|&(on, target)| (names.bare(on), target.index())).collect();
    let mut object = Object::open(out)?;
    object.field("algorithm", subject.method.keyword())?;
    object.list("action", table.states().map(action))?;
    object.list("goto", table.states().map(goto))?;
    object.close()
}

fn actions(table: &Table, state: StateId) -> impl Iterator<Item = (TerminalId, Vec<String>)> {
    let codes = move |terminal| table.actions(state, terminal).map(|action| action_code(table.grammar(), action));
    let terminals = ItemSet::new(table, state).terminals();
    end_last(terminals.into_iter()).map(move |terminal| (terminal, codes(terminal).collect()))
}

fn predictive(subject: &Subject, table: &PredictiveTable, options: &cli::Table, out: &mut dyn Write) -> io::Result<()> {
    let Subject { grammar, names, .. } = subject;
    let nonterminals: Vec<_> = useful_nonterminals(grammar).collect();
    let cell = |rules: &[RuleId]| {
        // A spreadsheet would take `1/2` for a date.
        rules.iter().map(|&rule| grammar[rule].number().to_string()).collect::<Vec<_>>().join(" or ")
    };
    let row = |index: usize| {
        let cells = table.row(nonterminals[index]).map(|(terminal, rules)| (terminal.into(), cell(rules)));
        (names.shown(nonterminals[index]).to_owned(), cells.collect())
    };
    let columns = used_terminals(grammar).into_iter().map(Symbol::from).collect();
    Sheet { subject, corner: "Nonterminal", columns, rows: nonterminals.len(), row: &row }.write(options, out)
}

fn predictive_json(subject: &Subject, table: &PredictiveTable, out: &mut dyn Write) -> io::Result<()> {
    let Subject { grammar, names, .. } = subject;
    let numbers = |rules: &[RuleId]| rules.iter().map(|&rule| grammar[rule].number()).collect::<Value>();
    let row = |id| table.row(id).map(|(terminal, rules)| (names.bare(terminal), numbers(rules))).collect();
    let mut object = Object::open(out)?;
    object.field("algorithm", subject.method.keyword())?;
    object.map("table", useful_nonterminals(grammar).map(|id| (names.bare(id), row(id))))?;
    object.close()
}

fn useful_nonterminals(grammar: &Grammar) -> impl Iterator<Item = NonterminalId> {
    grammar.nonterminals().filter(|&id| grammar[id].is_useful())
}

/// The terminals of useful rules, and then the end marker. No other has anything in its column.
fn used_terminals(grammar: &Grammar) -> Vec<TerminalId> {
    let mut used = TerminalSet::new(grammar);
    used.insert(TerminalId::END);
    for symbol in grammar.rules().filter(|&rule| grammar[rule].is_useful()).flat_map(|rule| grammar[rule].rhs()) {
        if let &Symbol::Terminal(terminal) = symbol {
            used.insert(terminal);
        }
    }
    end_last(used.iter()).collect()
}
