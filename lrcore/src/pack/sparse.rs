//! The sparse layout: rows cut into chunks, with equal chunks and equal rows stored once.
//!
//! A row's most common reduction is written as "default", so that rows which reduce different rules on the same
//! terminals share their chunks. Unlike Yacc's default reductions, this leaves every error cell an error.

use super::numbering::Numbering;
use super::sections::Sections;
use crate::collections::{WordSet, intern};
use crate::diagnostic::Diagnostic;
use crate::driver::tables::{CHUNK, Section, State};
use crate::table::Table;

const MAX_CELLS: usize = 32 << 20;

pub(super) fn pack(table: &Table, numbering: &Numbering, sections: &mut Sections) -> Result<(), Diagnostic> {
    pack_actions(table, numbering, sections)?;
    pack_gotos(table, numbering, sections)
}

fn pack_actions(table: &Table, numbering: &Numbering, sections: &mut Sections) -> Result<(), Diagnostic> {
    let mut matrix = Matrix::new(table.grammar().terminals().len() + 1, numbering.error_cell());
    let mut defaults = Vec::new();
    let numbers: Vec<State> = table.states().map(|state| numbering.state(state)).collect();
    for &state in &numbering.plain {
        for &(terminal, target) in table.shifts(state) {
            matrix.set(terminal.index(), numbers[target.index()]);
        }
        let default = table.reductions(state).max_by_key(|(_, lookaheads)| lookaheads.len()).map(|(rule, _)| rule);
        defaults.push(default.map_or(0, |rule| numbering.reduce_cell(rule)));
        for (rule, lookaheads) in table.reductions(state) {
            let cell = if Some(rule) == default { numbering.default_cell() } else { numbering.reduce_cell(rule) };
            lookaheads.iter().for_each(|terminal| matrix.set(terminal.index(), cell));
        }
        numbering.fork_cells(state).for_each(|(terminal, cell)| matrix.set(terminal.index(), cell));
        if table.accepts(state) {
            matrix.set(0, numbering.accept_cell());
        }
        matrix.end_row()?;
    }
    sections.add(Section::DefaultActions, &defaults);
    matrix.write([Section::ActionRows, Section::ActionIndex, Section::Actions], sections);
    Ok(())
}

fn pack_gotos(table: &Table, numbering: &Numbering, sections: &mut Sections) -> Result<(), Diagnostic> {
    let defaults = most_common_targets(table, numbering);
    let mut matrix = Matrix::new(defaults.len(), 0);
    for state in numbering.stacked() {
        for &(nonterminal, target) in table.gotos(state) {
            if numbering.state(target) != defaults[nonterminal.index()] {
                matrix.set(nonterminal.index(), numbering.state(target) + 1);
            }
        }
        matrix.end_row()?;
    }
    sections.add(Section::DefaultGotos, &defaults);
    matrix.write([Section::GotoRows, Section::GotoIndex, Section::Gotos], sections);
    Ok(())
}

fn most_common_targets(table: &Table, numbering: &Numbering) -> Vec<State> {
    // A state is entered on one symbol only, so a count for each state is a count for each nonterminal and target.
    let mut entries = vec![0_u32; table.states().len()];
    let mut best = vec![(0, 0); table.grammar().nonterminals().len()];
    for state in numbering.stacked() {
        for &(nonterminal, target) in table.gotos(state) {
            entries[target.index()] += 1;
            if entries[target.index()] > best[nonterminal.index()].0 {
                best[nonterminal.index()] = (entries[target.index()], numbering.state(target));
            }
        }
    }
    best.into_iter().map(|(_, target)| target).collect()
}

/// A matrix that is written a row at a time. Chunk 0 and row 0 are blank.
struct Matrix {
    blank: u32,
    /// The row being written, and for each of its chunks 1 if anything is in it.
    cells: Vec<u32>,
    touched: Vec<u32>,
    is_row_blank: bool,
    chunks: WordSet,
    distinct_rows: WordSet,
    row_offsets: Vec<u32>,
}

impl Matrix {
    fn new(columns: usize, blank: u32) -> Self {
        let touched = vec![0; columns.div_ceil(CHUNK)];
        let (mut chunks, mut distinct_rows) = (WordSet::default(), WordSet::default());
        intern(&mut chunks, &[blank; CHUNK]);
        intern(&mut distinct_rows, &touched);
        let cells = vec![blank; touched.len() * CHUNK];
        Self { blank, cells, touched, is_row_blank: true, chunks, distinct_rows, row_offsets: Vec::new() }
    }

    #[inline(always)]
    fn set(&mut self, column: usize, cell: u32) {
        self.cells[column] = cell;
        self.touched[column / CHUNK] = 1;
        self.is_row_blank = false;
    }

    fn end_row(&mut self) -> Result<(), Diagnostic> {
        if self.is_row_blank {
            self.row_offsets.push(0);
            return Ok(());
        }
        let blank_chunk = [self.blank; CHUNK];
        for (touched, cells) in self.touched.iter_mut().zip(self.cells.as_chunks_mut::<CHUNK>().0) {
            if *touched == 1 {
                *touched = intern(&mut self.chunks, cells).0 as u32;
                *cells = blank_chunk;
            }
        }
        let (row, _) = intern(&mut self.distinct_rows, &self.touched);
        self.row_offsets.push((row * self.touched.len()) as u32);
        self.touched = vec![0; self.touched.len()];
        self.is_row_blank = true;

        if self.chunks.len() * CHUNK + self.distinct_rows.len() * self.touched.len() > MAX_CELLS {
            return Err(Diagnostic::error(format!(
                "the parse table needs more than {MAX_CELLS} cells, even when packed"
            ))
            .help("use `ielr` or `lalr`, or let one terminal stand for several tokens that are parsed alike"));
        }
        Ok(())
    }

    fn write(&self, [rows, index, chunks]: [Section; 3], sections: &mut Sections) {
        sections.add(rows, &self.row_offsets);
        for (section, parts) in [(index, &self.distinct_rows), (chunks, &self.chunks)] {
            sections.add(section, &parts.iter().map(|part| &**part).collect::<Vec<_>>().concat());
        }
    }
}
