//! `lrtool table`: ACTION and GOTO, or the predictive table.

use super::soundness;
use crate::cli;
use crate::exit::Outcome;
use crate::input::{Method, Subject};
use crate::print::names::end_last;
use crate::print::wording::action_code;
use crate::print::{grid, json::Object};
use crate::workbench::{PredictiveTable, lr::ItemSet};
use indexmap::IndexSet;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::sets::TerminalSet;
use lrcore::table::{StateId, Table};
use serde_json::Value;
use std::io::{self, Write};

/// Text with more columns could not be read, so it lists the cells that hold something.
const MAX_TEXT_COLUMNS: usize = 100;
/// Markdown and CSV do so past this many cells, of which nearly all would be empty.
const MAX_CELLS: usize = 25_000_000;

pub fn run(subject: &Subject, options: &cli::Table, out: &mut dyn Write) -> Outcome {
    if subject.method == Method::Ll1 {
        let table = PredictiveTable::new(&subject.grammar);
        let status = soundness::remark_on_predictive(subject, &table);
        if options.json { predictive_json(subject, &table, out) } else { predictive(subject, &table, options, out) }?;
        return Ok(status);
    }
    let table = subject.table()?;
    let status = soundness::remark_on(subject, &table);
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

/// A row's heading, and its cells that hold something.
type Row = (String, Vec<(Symbol, String)>);

/// A table of either kind, whose rows are made as they are written.
struct Sheet<'a> {
    subject: &'a Subject<'a>,
    corner: &'static str,
    columns: IndexSet<Symbol>,
    rows: usize,
    row: &'a dyn Fn(usize) -> Row,
}

impl Sheet<'_> {
    fn write(&self, options: &cli::Table, out: &mut dyn Write) -> io::Result<()> {
        if !options.markdown && !options.csv {
            if self.columns.len() <= MAX_TEXT_COLUMNS { self.text_grid(out) } else { self.text_list(out) }?;
            return self.rules(out);
        }
        let (headings, rows): (_, Box<dyn Iterator<Item = _>>) = if self.rows * self.columns.len() <= MAX_CELLS {
            (self.headings(), Box::new(self.grid_rows()))
        } else {
            let message = format!("a grid would have more than {MAX_CELLS} cells, so each entry gets a row instead");
            self.subject.tell(&[Diagnostic::warning(message)]);
            ([self.corner, "Symbol", "Entry"].map(String::from).into(), Box::new(self.entry_rows()))
        };
        if options.csv { grid::csv(out, &headings, rows) } else { grid::markdown(out, &headings, rows) }
    }

    fn headings(&self) -> Vec<String> {
        let symbols = self.columns.iter().map(|&symbol| self.subject.names.shown(symbol));
        [self.corner].into_iter().chain(symbols).map(String::from).collect()
    }

    fn grid_rows(&self) -> impl Iterator<Item = Vec<String>> {
        (0..self.rows).map(self.row).map(move |(heading, cells)| {
            let mut row = vec![heading];
            row.resize(self.columns.len() + 1, String::new());
            for (symbol, text) in cells {
                row[1 + self.columns.get_index_of(&symbol).expect("each entry has its column")] = text;
            }
            row
        })
    }

    fn entry_rows(&self) -> impl Iterator<Item = Vec<String>> {
        let names = &self.subject.names;
        (0..self.rows).map(self.row).flat_map(move |(heading, cells)| {
            cells.into_iter().map(move |(symbol, text)| vec![heading.clone(), names.shown(symbol).to_owned(), text])
        })
    }

    /// Lines divide the headings of the rows, ACTION and GOTO.
    fn text_grid(&self, out: &mut dyn Write) -> io::Result<()> {
        let first_goto = self.columns.iter().position(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
        let divided = |mut row: Vec<String>| {
            for column in first_goto.into_iter().chain([0]) {
                row.insert(column + 1, grid::DIVIDER.to_owned());
            }
            row
        };
        grid::text(out, &divided(self.headings()), || self.grid_rows().map(divided))
    }

    /// A line for each different entry of a row, with the symbols that have it.
    fn text_list(&self, out: &mut dyn Write) -> io::Result<()> {
        for (heading, mut cells) in (0..self.rows).map(self.row) {
            writeln!(out, "{} {heading}", self.corner)?;
            cells.sort_by(|(a, first), (b, second)| {
                let key = |symbol, text: &String| (matches!(symbol, &Symbol::Nonterminal(_)), text.len());
                key(a, first).cmp(&key(b, second)).then(first.cmp(second))
            });
            let line = |same: &[(Symbol, String)]| {
                [same[0].1.clone(), format!("on {}", self.subject.names.row(same.iter().map(|&(symbol, _)| symbol)))]
            };
            grid::aligned(out, "  ", &cells.chunk_by(|a, b| a.1 == b.1).map(line).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    fn rules(&self, out: &mut dyn Write) -> io::Result<()> {
        let Subject { grammar, names, .. } = self.subject;
        let width = grammar.rules().len().to_string().len();
        writeln!(out)?;
        let mut useful = grammar.rules().filter(|&rule| grammar[rule].is_useful());
        useful.try_for_each(|rule| writeln!(out, "{:>width$}  {}", grammar[rule].number(), names.rule(rule)))
    }
}
