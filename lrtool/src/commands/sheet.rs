//! Lays a parsing table out as text, Markdown or CSV.

use crate::cli;
use crate::input::Subject;
use crate::print::{grid, names::Names};
use indexmap::IndexSet;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::Symbol;
use std::hash::Hash;
use std::io::{self, Write};

/// Text with more columns could not be read, so it lists the cells that hold something.
const MAX_TEXT_COLUMNS: usize = 100;
/// Markdown and CSV do so past this many cells, of which nearly all would be empty.
const MAX_CELLS: usize = 25_000_000;

/// What a column stands for.
pub trait Column: Copy + Eq + Hash {
    /// What goes between two in a list.
    const SEPARATOR: &'static str;

    fn shown(self, names: &Names) -> String;

    fn is_goto(self) -> bool;
}

impl Column for Symbol {
    const SEPARATOR: &'static str = " ";

    fn shown(self, names: &Names) -> String {
        names.shown(self).to_owned()
    }

    fn is_goto(self) -> bool {
        matches!(self, Self::Nonterminal(_))
    }
}

/// A row's heading, and its cells that hold something.
type Row<C> = (String, Vec<(C, String)>);

/// A table of either kind, whose rows are made as they are written.
pub struct Sheet<'a, C> {
    pub subject: &'a Subject<'a>,
    pub corner: &'static str,
    pub columns: IndexSet<C>,
    pub rows: usize,
    pub row: &'a dyn Fn(usize) -> Row<C>,
}

impl<C: Column> Sheet<'_, C> {
    pub fn write(&self, options: &cli::Table, out: &mut dyn Write) -> io::Result<()> {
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
        let symbols = self.columns.iter().map(|&symbol| symbol.shown(&self.subject.names));
        [self.corner.to_owned()].into_iter().chain(symbols).collect()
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
            cells.into_iter().map(move |(symbol, text)| vec![heading.clone(), symbol.shown(names), text])
        })
    }

    /// Lines divide the headings of the rows, ACTION and GOTO.
    fn text_grid(&self, out: &mut dyn Write) -> io::Result<()> {
        let first_goto = self.columns.iter().position(|symbol| symbol.is_goto());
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
                let key = |symbol: &C, text: &String| (symbol.is_goto(), text.len());
                key(a, first).cmp(&key(b, second)).then(first.cmp(second))
            });
            let line = |same: &[(C, String)]| {
                let symbols: Vec<_> = same.iter().map(|&(symbol, _)| symbol.shown(&self.subject.names)).collect();
                [same[0].1.clone(), format!("on {}", symbols.join(C::SEPARATOR))]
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
