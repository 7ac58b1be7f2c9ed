//! Runs a table that was built at run time on the same driver as generated parsers, and builds a [`Tree`].

use crate::__private::{Actions, Class, Classify, Frame, Reduced, Tables, new_parser};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, RuleId, TerminalId};
use crate::pack::Packed;
use crate::table::Table;
use crate::tree::{Tree, TreeStack};
use crate::{Parser, TerminalName};
use std::{convert::Infallible, ops::Range, sync::Arc};

/// Takes the place of a `grammar!`'s struct in the parser that [`Table::parser`] makes.
#[derive(Debug, Clone)]
pub struct Interpreter {
    grammar: Grammar,
    tables: Arc<Tables>,
    reductions: Vec<RuleId>,
}

impl Table {
    /// A parser for the first start symbol. Its tokens are [`TerminalId`]s, and its result is a [`Tree`].
    ///
    /// # Errors
    /// If the way in which conflicts were settled would let the parser reduce for ever, or the table is too large.
    ///
    /// ```
    /// use lrcore::table::{Algorithm, Table};
    ///
    /// let grammar = lrcore::read::bnf("S -> ( S ) | x")?.grammar;
    /// let mut parser = Table::new(&grammar, Algorithm::Ielr)?.parser()?;
    ///
    /// let tree = parser.parse(["(", "x", ")"].map(|name| grammar.find_terminal(name).unwrap()))?;
    /// assert_eq!(tree.reductions().map(|rule| grammar[rule].number()).collect::<Vec<_>>(), [2, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parser(&self) -> Result<Parser<Interpreter, Tree>, Diagnostic> {
        self.parser_for(self.grammar().starts()[0])
    }

    /// As [`parser`](Self::parser), for any of the start symbols.
    ///
    /// # Errors
    /// As `parser`, and if `start` is not a start symbol.
    pub fn parser_for(&self, start: NonterminalId) -> Result<Parser<Interpreter, Tree>, Diagnostic> {
        let grammar = self.grammar().clone();
        let Some(entry) = grammar.starts().iter().position(|&known| known == start) else {
            return Err(Diagnostic::error(format!("`{}` is not a start symbol", grammar.name(start))));
        };
        let Packed { tables, start_states, reductions, .. } = Packed::new(self)?;
        let interpreter = Interpreter { grammar, tables: Arc::new(tables), reductions };
        Ok(new_parser(interpreter, start_states[entry], TreeStack::pop))
    }
}

impl TerminalName {
    /// The terminal that it names, if it comes from the parser of a [`Table`]. The end of input is [`TerminalId::END`].
    ///
    /// ```
    /// use lrcore::table::{Algorithm, Table};
    ///
    /// let grammar = lrcore::read::bnf("S -> a b")?.grammar;
    /// let mut parser = Table::new(&grammar, Algorithm::Ielr)?.parser()?;
    /// let first = parser.expected()[0].id().unwrap();
    /// parser.push(first)?;
    /// assert_eq!(parser.expected()[0].id(), grammar.find_terminal("b"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn id(&self) -> Option<TerminalId> {
        self.index.map(TerminalId)
    }
}

#[doc(hidden)]
impl Actions for Interpreter {
    type Values = TreeStack;
    type Span = Range<usize>;
    type Error = Infallible;
    type Tables = Arc<Tables>;

    const TRACKS_SPANS: bool = true;
    const FORKS: bool = true;
    const SHIFTS_END: bool = true;

    fn tables(&self) -> Arc<Tables> {
        Arc::clone(&self.tables)
    }

    fn no_values() -> TreeStack {
        TreeStack::default()
    }

    fn reduce(
        &mut self,
        values: &mut TreeStack,
        frame: &mut Frame<'_, Range<usize>, Infallible>,
        reduction: u32,
    ) -> Reduced {
        values.reduce_spanning(&self.grammar, self.reductions[reduction as usize], |count, above| {
            frame.span(count, above)
        });
        Reduced::Done
    }

    fn insert(&mut self, values: &mut TreeStack, terminal: u32) {
        values.shift(TerminalId(terminal));
    }

    fn release(values: &mut TreeStack, terminal: u32) {
        values.shift(TerminalId(terminal));
    }

    fn discard(values: &mut TreeStack, _: u32) {
        values.pop();
    }

    fn clear(values: &mut TreeStack) {
        *values = TreeStack::default();
    }
}

#[doc(hidden)]
impl Classify<TerminalId> for Interpreter {
    fn classify(&mut self, _: &mut TreeStack, &token: &TerminalId) -> Class {
        let unknown = self.tables.unknown_terminal();
        let is_reserved = token == TerminalId::END || Some(token) == self.grammar.error_terminal();
        Class { terminal: if is_reserved { unknown } else { token.0.min(unknown) }, reading: token.0 }
    }

    fn shift(values: &mut TreeStack, token: TerminalId, _: u32) {
        values.shift(token);
    }
}
