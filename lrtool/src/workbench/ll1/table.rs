//! Which rule to expand, for each nonterminal and next token.

use crate::workbench::left_corners::leading;
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::sets::{Sets, TerminalSet};

/// A rule stands under each terminal that it can start with and, if it can be empty, under its FOLLOW set.
#[derive(Debug, Clone)]
pub struct PredictiveTable {
    grammar: Grammar,
    sets: Sets,
    rows: Vec<Row>,
}

/// Pairs of a terminal and a rule, sorted, and kept apart so that a cell is a slice of rules.
#[derive(Debug, Clone)]
struct Row {
    terminals: Vec<TerminalId>,
    rules: Vec<RuleId>,
}

impl PredictiveTable {
    pub fn new(grammar: &Grammar) -> Self {
        let mut table = Self { grammar: grammar.clone(), sets: Sets::new(grammar), rows: Vec::new() };
        table.rows = grammar.nonterminals().map(|nonterminal| table.fill_row(nonterminal)).collect();
        table
    }

    fn fill_row(&self, nonterminal: NonterminalId) -> Row {
        let mut entries = Vec::new();
        for &rule in self.grammar[nonterminal].rules() {
            let mut lookaheads = TerminalSet::new(&self.grammar);
            for &symbol in self.leading(self.grammar[rule].rhs()) {
                match symbol {
                    Symbol::Terminal(terminal) => lookaheads.insert(terminal),
                    Symbol::Nonterminal(corner) => lookaheads.union_with(self.sets.first(corner)),
                };
            }
            if self.can_be_empty(self.grammar[rule].rhs()) {
                lookaheads.union_with(self.sets.follow(nonterminal));
            }
            entries.extend(lookaheads.iter().map(|terminal| (terminal, rule)));
        }
        entries.sort_unstable();
        let (terminals, rules) = entries.into_iter().unzip();
        Row { terminals, rules }
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// The rules in one cell, in order.
    pub fn rules(&self, nonterminal: NonterminalId, terminal: TerminalId) -> &[RuleId] {
        let Row { terminals, rules } = &self.rows[nonterminal.index()];
        &rules[terminals.partition_point(|&it| it < terminal)..terminals.partition_point(|&it| it <= terminal)]
    }

    /// The cells of a row that are not empty, in order.
    pub fn row(&self, nonterminal: NonterminalId) -> impl Iterator<Item = (TerminalId, &[RuleId])> {
        let cells = self.rows[nonterminal.index()].terminals.chunk_by(|a, b| a == b);
        cells.map(move |cell| (cell[0], self.rules(nonterminal, cell[0])))
    }

    /// The cells that hold several rules.
    pub fn conflicts(&self) -> impl Iterator<Item = (NonterminalId, TerminalId, &[RuleId])> {
        let cells = |row| self.row(row).map(move |(terminal, rules)| (row, terminal, rules));
        self.grammar.nonterminals().flat_map(cells).filter(|(_, _, rules)| rules.len() > 1)
    }

    pub fn is_ll1(&self) -> bool {
        self.conflicts().next().is_none()
    }

    /// Whether `symbols` derive the empty string.
    pub fn can_be_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(symbol, Symbol::Nonterminal(it) if self.sets.is_nullable(*it)))
    }

    /// Whether `terminal` is in FIRST of `symbols`.
    pub(super) fn can_start_with(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        self.leading(symbols).iter().any(|&symbol| match symbol {
            Symbol::Terminal(first) => first == terminal,
            Symbol::Nonterminal(corner) => self.sets.first(corner).contains(terminal),
        })
    }

    /// The rule that the parser takes. As in Yacc, reading the token wins, and then the earliest rule.
    pub(super) fn choice(&self, nonterminal: NonterminalId, terminal: TerminalId) -> Option<RuleId> {
        let rules = self.rules(nonterminal, terminal);
        rules.iter().find(|&&rule| self.can_start_with(self.grammar[rule].rhs(), terminal)).or(rules.first()).copied()
    }

    fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        leading(symbols, |nonterminal| self.sets.is_nullable(nonterminal))
    }
}
