//! Rows of cells as aligned text, Markdown or CSV.

use std::borrow::Cow;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A longer cell overflows its column rather than widening every row.
const MAX_COLUMN_WIDTH: usize = 100;

/// A column of these is a vertical line.
pub const DIVIDER: &str = "│";

/// The widths of columns of text, as a terminal shows them.
struct Columns(Vec<usize>);

impl Columns {
    fn fitting<R: AsRef<[String]>>(rows: impl IntoIterator<Item = R>) -> Self {
        let mut widths = Vec::new();
        for row in rows {
            widths.resize(widths.len().max(row.as_ref().len()), 0);
            for (width, cell) in widths.iter_mut().zip(row.as_ref()) {
                *width = cell.width().clamp(*width, MAX_COLUMN_WIDTH);
            }
        }
        Self(widths)
    }

    /// The cells two spaces apart, with no spaces at the end.
    fn line(&self, row: &[String]) -> String {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&self.0) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
        }
        line.truncate(line.trim_end_matches(' ').len());
        line
    }

    /// A line to go under the headings, which crosses each divider.
    fn rule(&self, headings: &[String]) -> String {
        let piece =
            |(heading, &width): (&String, _)| if heading == DIVIDER { "┼".into() } else { "─".repeat(width) };
        headings.iter().zip(&self.0).map(piece).collect::<Vec<_>>().join("──")
    }
}

/// Writes rows in columns, after `indent`.
pub fn aligned<R: AsRef<[String]>>(out: &mut dyn Write, indent: &str, rows: &[R]) -> io::Result<()> {
    let columns = Columns::fitting(rows);
    rows.iter().try_for_each(|row| writeln!(out, "{indent}{}", columns.line(row.as_ref())))
}

/// Writes headings, a rule and rows. It calls `rows` twice, to measure and to write, so that it need not keep them.
pub fn text<I: Iterator<Item = Vec<String>>>(
    out: &mut dyn Write,
    headings: &[String],
    rows: impl Fn() -> I,
) -> io::Result<()> {
    let columns = Columns::fitting([headings.to_vec()].into_iter().chain(rows()));
    writeln!(out, "{}\n{}", columns.line(headings), columns.rule(headings))?;
    rows().try_for_each(|row| writeln!(out, "{}", columns.line(&row)))
}

pub fn markdown(
    out: &mut dyn Write,
    headings: &[String],
    mut rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    let line = |row: &[String]| row.iter().map(|cell| markdown_cell(cell)).collect::<Vec<_>>().join(" | ");
    writeln!(out, "| {} |\n|{}", line(headings), "---|".repeat(headings.len()))?;
    rows.try_for_each(|row| writeln!(out, "| {} |", line(&row)))
}

pub fn csv(out: &mut dyn Write, headings: &[String], mut rows: impl Iterator<Item = Vec<String>>) -> io::Result<()> {
    let line = |row: &[String]| row.iter().map(|cell| csv_cell(cell)).collect::<Vec<_>>().join(",");
    writeln!(out, "{}", line(headings))?;
    rows.try_for_each(|row| writeln!(out, "{}", line(&row)))
}

/// HTML's characters become entities, since not every dialect lets a backslash escape them.
fn markdown_cell(cell: &str) -> String {
    let mut escaped = String::new();
    for character in cell.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// A spreadsheet would run a cell that starts like a formula, unless an apostrophe comes first.
/// Some split at semicolons too.
fn csv_cell(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let cell: Cow<str> = if is_formula { format!("'{cell}").into() } else { cell.into() };
    if cell.contains([',', ';', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")).into() } else { cell }
}
