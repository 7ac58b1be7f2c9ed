//! Draws trees as a row of symbols with brackets under it:
//!
//! ```text
//! expr "+" expr "+" expr
//! └───expr────┘
//! └────────expr────────┘
//! ```

use super::wording::{ELLIPSIS, MARK, width};
use crate::explain::examples::script::{self, Step};
use crate::explain::examples::{Evidence, Reading};
use crate::grammar::{Grammar, PartEdge, Rule};
use std::ops::Range;

/// A longer row has the middle of each long stretch of plain symbols left out.
const ROOMY_COLUMNS: usize = 16;
const MAX_COLUMNS: usize = 60;
/// In characters. Nobody could read a wider drawing, and `format!` panics on a width past 65,535.
const MAX_WIDTH: usize = 2_000;

struct Bracket<'g> {
    name: &'g str,
    columns: Range<usize>,
    /// Whether it is there for more than a view of the structure.
    is_essential: bool,
}

struct Drawing<'g> {
    columns: Vec<String>,
    /// Inner ones first.
    brackets: Vec<Bracket<'g>>,
}

/// The lines of each reading's drawing. `None` if they would be too large to help.
pub(super) fn draw(grammar: &Grammar, evidence: &Evidence) -> Option<[Vec<String>; 2]> {
    let start = evidence.readings[0].focus.start.min(evidence.readings[1].focus.start);
    let [first, second] = evidence.readings.each_ref().map(|reading| {
        let mut drawing = Drawing::new(grammar, reading, start, evidence.fork);
        if drawing.columns.len() > ROOMY_COLUMNS {
            drawing.shorten();
        }
        drawing.lines()
    });
    Some([first?, second?])
}

/// The symbols of `rule`, with a bracket for each part that was written out.
pub(super) fn parts(grammar: &Grammar, rule: &Rule) -> Option<Vec<String>> {
    let mut drawing = Drawing { columns: Vec::new(), brackets: Vec::new() };
    let (mut read, mut open) = (0, Vec::new());
    for edge in rule.parts() {
        let (PartEdge::Start(position, _) | PartEdge::End(position)) = *edge;
        drawing.columns.extend(rule.rhs()[read..position].iter().map(|&symbol| grammar.spelling(symbol).into()));
        read = position;
        if let PartEdge::Start(_, name) = edge {
            open.push((name, drawing.columns.len()));
        } else if let Some((name, start)) = open.pop() {
            drawing.columns.extend((drawing.columns.len() == start).then(|| "(empty)".into()));
            drawing.brackets.push(Bracket { name, columns: start..drawing.columns.len(), is_essential: true });
        }
    }
    drawing.columns.extend(rule.rhs()[read..].iter().map(|&symbol| grammar.spelling(symbol).into()));
    drawing.lines()
}

impl<'g> Drawing<'g> {
    fn new(grammar: &'g Grammar, reading: &Reading, start: usize, fork: usize) -> Self {
        let mut drawing = Self { columns: Vec::new(), brackets: Vec::new() };
        // The node that the conflict is about: the one that ends at the fork, or the one that takes the token.
        let contested = match reading.script.get(fork) {
            Some(Step::Shift(_)) => reading.places[fork].parent.map(|(parent, _)| parent),
            _ => Some(fork),
        };
        let mut first_columns = Vec::new();
        let mut mark = None;
        for index in start..reading.focus.end {
            let step = reading.script[index];
            if index >= fork && mark.is_none() && matches!(step, Step::Shift(_)) {
                mark = Some(drawing.columns.len());
                drawing.columns.push(MARK.into());
            }
            first_columns.push(drawing.columns.len());
            let rule = match step {
                Step::Shift(symbol) => {
                    drawing.columns.push(grammar.spelling(symbol).into());
                    continue;
                }
                Step::Reduce(rule) => &grammar[rule],
            };
            if contested == Some(index) && rule.rhs().is_empty() {
                drawing.columns.push("(empty)".into());
            }
            let first = first_columns[reading.places[index].start - start];
            let columns = first + usize::from(mark == Some(first))..drawing.columns.len();
            let is_opening_helper = grammar[rule.lhs()].is_helper() && mark.is_some_and(|mark| mark < columns.start);
            let is_essential = (contested == Some(index) && !is_opening_helper) || index + 1 == reading.focus.end;
            if !columns.is_empty() && (is_essential || !grammar[rule.lhs()].is_helper()) {
                drawing.add(Bracket { name: grammar.name(rule.lhs()), columns, is_essential });
            }
        }
        if mark.is_none() {
            drawing.columns.push(MARK.into());
            drawing
                .columns
                .extend(script::leaves(&reading.script[fork..]).next().map(|it| grammar.spelling(it).into()));
        }
        drawing
    }

    /// Of a chain of nodes over the same symbols, the outermost stands for all that are not essential.
    fn add(&mut self, bracket: Bracket<'g>) {
        self.brackets.pop_if(|inner| inner.columns == bracket.columns && !inner.is_essential);
        self.brackets.push(bracket);
    }

    fn shorten(&mut self) {
        let mut is_kept: Vec<bool> = self.columns.iter().map(|column| column == MARK).collect();
        for Bracket { columns, .. } in &self.brackets {
            (is_kept[columns.start], is_kept[columns.end - 1]) = (true, true);
        }
        let mut renumbered = Vec::new();
        for (index, column) in std::mem::take(&mut self.columns).into_iter().enumerate() {
            renumbered.push(self.columns.len());
            if is_kept[index.saturating_sub(2)..is_kept.len().min(index + 3)].contains(&true) {
                self.columns.push(column);
            } else if self.columns.last().is_none_or(|last| last != ELLIPSIS) {
                self.columns.push(ELLIPSIS.into());
            }
        }
        for Bracket { columns, .. } in &mut self.brackets {
            *columns = renumbered[columns.start]..renumbered[columns.end - 1] + 1;
        }
    }

    /// `None` if they would be too large to help.
    fn lines(&self) -> Option<Vec<String>> {
        if self.columns.len() > MAX_COLUMNS {
            return None;
        }
        let mut widths: Vec<usize> = self.columns.iter().map(|column| width(column)).collect();
        let extent = |widths: &[usize]| widths.iter().map(|width| width + 1).sum::<usize>();
        for Bracket { name, columns, .. } in &self.brackets {
            widths[columns.end - 1] += (width(name) + 3).saturating_sub(extent(&widths[columns.clone()]));
        }
        if extent(&widths) > MAX_WIDTH {
            return None;
        }
        let row: Vec<String> =
            self.columns.iter().zip(&widths).map(|(text, &width)| format!("{text:^width$}")).collect();
        let mut lines = vec![row.join(" ").trim_end().to_string()];
        let mut depths = vec![0; widths.len()];
        for Bracket { name, columns, .. } in &self.brackets {
            let depth = depths[columns.clone()].iter().max().map_or(0, |deepest| deepest + 1);
            depths[columns.clone()].fill(depth);
            lines.resize(lines.len().max(depth + 1), String::new());
            let gap = extent(&widths[..columns.start]) - width(&lines[depth]);
            let inside = extent(&widths[columns.clone()]) - 3;
            lines[depth] += &format!("{:gap$}└{name:─^inside$}┘", "");
        }
        Some(lines)
    }
}
