//! Runs a table that was built at run time on the same driver as generated parsers, and builds a [`Tree`].

use crate::__private::{Actions, Class, Classify, Frame, Reduced, Tables, new_parser};
use crate::diagnostic::Diagnostic;
use crate::driver::input::Position;
use crate::forest::{Forest, Grower};
use crate::grammar::{Grammar, NonterminalId, RuleId, TerminalId};
use crate::pack::{Packed, Semantics};
use crate::table::{Conflict, Table};
use crate::tree::{Tree, TreeStack};
use crate::{IntoToken, ParseError, Parser, TerminalName};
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
        self.parser_forking_in(Vec::new(), start)
    }

    /// As [`parser`](Self::parser), but in each conflict it tries every action, so it parses any grammar without a cycle.
    ///
    /// Of two readings of one stretch, that with the higher `%dprec` wins. Otherwise the parse fails with
    /// [`ParseError::Ambiguous`], and [`Parser::forest`] gives all the trees.
    ///
    /// # Errors
    /// If the parser would fork and a nonterminal can derive itself, which the message names; or the table is too large.
    ///
    /// ```
    /// use lrcore::table::{Algorithm, Table};
    ///
    /// // No lookahead finds the middle of a palindrome.
    /// let grammar = lrcore::read::bnf("S -> a S a | b S b | ε")?.grammar;
    /// let table = Table::new(&grammar, Algorithm::Ielr)?;
    /// let tokens = ["a", "b", "b", "a"].map(|name| grammar.find_terminal(name).unwrap());
    ///
    /// assert!(table.parser()?.parse(tokens).is_err());
    /// assert_eq!(table.forking_parser()?.parse(tokens)?.reductions().count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn forking_parser(&self) -> Result<Parser<Interpreter, Tree>, Diagnostic> {
        self.forking_parser_for(self.grammar().starts()[0])
    }

    /// As [`forking_parser`](Self::forking_parser), for any of the start symbols.
    ///
    /// # Errors
    /// As `forking_parser`, and if `start` is not a start symbol.
    pub fn forking_parser_for(&self, start: NonterminalId) -> Result<Parser<Interpreter, Tree>, Diagnostic> {
        self.parser_forking_in(self.forks(true), start)
    }

    /// `cells` are from [`forks`](Self::forks).
    #[doc(hidden)]
    pub fn parser_forking_in(
        &self,
        cells: Vec<Conflict>,
        start: NonterminalId,
    ) -> Result<Parser<Interpreter, Tree>, Diagnostic> {
        let mut semantics = Semantics::new(self.grammar());
        if !cells.is_empty() {
            semantics.fork(self, cells);
        }
        self.parser_with(&semantics, start)
    }

    /// Every rule must build something in `semantics`, as in [`Semantics::new`].
    #[doc(hidden)]
    pub fn parser_with(
        &self,
        semantics: &Semantics,
        start: NonterminalId,
    ) -> Result<Parser<Interpreter, Tree>, Diagnostic> {
        let grammar = self.grammar().clone();
        let Some(entry) = grammar.starts().iter().position(|&known| known == start) else {
            return Err(Diagnostic::error(format!("`{}` is not a start symbol", grammar.name(start))));
        };
        let Packed { tables, start_states, reductions, .. } = Packed::with_semantics(self, semantics)?;
        let interpreter = Interpreter { grammar, tables: Arc::new(tables), reductions };
        Ok(new_parser(interpreter, start_states[entry], TreeStack::pop))
    }
}

impl Parser<Interpreter, Tree> {
    /// Every tree of `tokens`, which are as for [`parse`](Self::parse). There can be several only if the parser comes
    /// from [`Table::forking_parser`]. Tokens that have been pushed play no part.
    ///
    /// # Errors
    /// As `parse`, except that an ambiguity is none. The whole input counts as one fork, whose memory
    /// [`max_depth`](Self::max_depth) bounds. It is also [`ParseError::TooDeep`] if a single tree would pass that
    /// bound, or the number of trees has more than `max_depth` bits.
    ///
    /// ```
    /// use lrcore::table::{Algorithm, Table};
    ///
    /// let grammar = lrcore::read::bnf("E -> E + E | n")?.grammar;
    /// let parser = Table::new(&grammar, Algorithm::Ielr)?.forking_parser()?;
    /// let tokens = |text: &'static str| text.split(' ').map(|name| grammar.find_terminal(name).unwrap());
    ///
    /// assert_eq!(parser.forest(tokens("n + n + n + n"))?.count(), "5");
    /// assert_eq!(parser.forest(tokens("n + +")).unwrap_err().to_string(), "expected n, found +");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn forest<I: IntoToken<TerminalId, Range<usize>>>(
        &self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<Forest, ParseError<Range<usize>, Infallible, I::Error>> {
        self.forest_with(tokens, false)
    }

    /// As `forest`. If it `takes_error`, the recovery symbol is a token like any other.
    #[doc(hidden)]
    pub fn forest_with<I: IntoToken<TerminalId, Range<usize>>>(
        &self,
        tokens: impl IntoIterator<Item = I>,
        takes_error: bool,
    ) -> Result<Forest, ParseError<Range<usize>, Infallible, I::Error>> {
        let interpreter = self.context();
        let Interpreter { grammar, tables, reductions } = interpreter;
        let mut grower = Grower::new(tables, self.start, self.stack.max_depth);
        for (index, item) in tokens.into_iter().enumerate() {
            let (token, span) =
                item.into_token(Position(index)).map_err(|(error, span)| ParseError::Lexer { error, span })?;
            let is_taken = takes_error && Some(token) == grammar.error_terminal();
            grower.feed(if is_taken { token.0 } else { interpreter.column(token) }, span)?;
        }
        Ok(Forest::new(grammar, grower.finish(grammar, reductions)?))
    }
}

impl Interpreter {
    fn column(&self, token: TerminalId) -> u32 {
        let unknown = self.tables.unknown_terminal();
        let is_reserved = token == TerminalId::END || Some(token) == self.grammar.error_terminal();
        if is_reserved { unknown } else { token.0.min(unknown) }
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
    type Carried = ();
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
        Class { terminal: self.column(token), reading: token.0 }
    }

    fn shift(values: &mut TreeStack, token: TerminalId, _: u32) {
        values.shift(token);
    }
}
