//! Readings, layout and spans as the manual words them, on top of the textbook's parser.

use crate::arms::{Word, is_layout, piece_text};
use lrcore::grammar::{Grammar, TerminalId};
use lrcore::table::Table;
use std::{collections::BTreeSet, ops::Range};
use tests::{ReferenceParser, Step};

/// What a syntax error says.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    pub span: Range<usize>,
    pub found: String,
    pub expected: BTreeSet<String>,
}

/// What became of a token that was not refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Taken {
    Skipped,
    Read { reading: usize, pieces: usize },
}

#[derive(Clone)]
pub struct PlainReader<'t> {
    grammar: &'t Grammar,
    passes_through: &'t [bool],
    parser: ReferenceParser<'t>,
    /// Each symbol's value as the recorder writes it, and its span if it holds a token that is not layout.
    symbols: Vec<(String, Option<Range<usize>>)>,
    /// Where the last such token ends.
    pub end: usize,
}

impl<'t> PlainReader<'t> {
    pub fn new(table: &'t Table, passes_through: &'t [bool], start: usize) -> Self {
        let parser = ReferenceParser::new(table, start);
        Self { grammar: table.grammar(), passes_through, parser, symbols: Vec::new(), end: 0 }
    }

    pub fn parse(mut self, input: &[Word<'_>]) -> Result<String, Refusal> {
        input.iter().try_for_each(|word| self.push(word).map(drop))?;
        self.finish()
    }

    /// A refused token changes nothing.
    pub fn push(&mut self, word: &Word<'_>) -> Result<Taken, Refusal> {
        let (readings, expected) = (&word.arm.readings, self.parser.expected());
        let refusal = self.refusal(&readings[0], word.span.clone());
        let fits = |pieces: &Vec<TerminalId>| pieces.first().is_none_or(|first| expected.contains(first));
        let Some(reading) = readings.iter().position(fits) else { return Err(refusal) };
        let number = word.arm.class.reading + reading as u32;
        let mut next = self.clone();
        for (piece, &terminal) in (0..).zip(&readings[reading]) {
            if !next.shift(terminal, piece_text(number, piece), (!is_layout(number)).then(|| word.span.clone())) {
                return Err(refusal);
            }
        }
        *self = next;
        Ok(match readings[reading].len() {
            0 => Taken::Skipped,
            pieces => Taken::Read { reading, pieces },
        })
    }

    /// The reader after a repair has made up the terminal `name`, if that fits.
    pub fn after_inserting(&self, name: &str) -> Option<Self> {
        let mut next = self.clone();
        next.shift(self.grammar.find_terminal(name)?, name.to_owned(), None).then_some(next)
    }

    pub fn finish(&self) -> Result<String, Refusal> {
        let mut last = self.clone();
        match last.step(TerminalId::END) {
            Step::Accepted => Ok(last.symbols.remove(0).0),
            _ => Err(self.refusal(&[TerminalId::END], self.end..self.end)),
        }
    }

    pub fn expected(&self) -> BTreeSet<String> {
        self.parser.expected().into_iter().map(|terminal| self.name(terminal).to_owned()).collect()
    }

    fn name(&self, terminal: TerminalId) -> &str {
        if terminal == TerminalId::END { "end of input" } else { self.grammar.name(terminal) }
    }

    fn refusal(&self, found: &[TerminalId], span: Range<usize>) -> Refusal {
        let found = found.iter().map(|&terminal| self.name(terminal)).collect::<Vec<_>>().join(" ");
        Refusal { span, found, expected: self.expected() }
    }

    fn shift(&mut self, terminal: TerminalId, text: String, span: Option<Range<usize>>) -> bool {
        let is_shifted = self.step(terminal) == Step::Shifted;
        self.end = span.as_ref().map_or(self.end, |span| span.end);
        self.symbols.push((text, span));
        is_shifted
    }

    fn step(&mut self, terminal: TerminalId) -> Step {
        let step = self.parser.step(terminal);
        for rule in self.parser.reductions.drain(..).filter(|rule| !self.passes_through[rule.index()]) {
            let children = self.symbols.split_off(self.symbols.len() - self.grammar[rule].rhs().len());
            let (texts, spans): (Vec<_>, Vec<_>) = children.into_iter().unzip();
            let span = spans.into_iter().flatten().reduce(|first, last| first.start..last.end);
            let shown = span.clone().unwrap_or(self.end..self.end);
            self.symbols.push((format!("({} {shown:?} {})", rule.index(), texts.join(" ")), span));
        }
        step
    }
}
