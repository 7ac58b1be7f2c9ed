//! What the packer needs to know beyond the grammar's syntax.

use crate::direct::Wishes;
use crate::driver::{TerminalName, tables::Role};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::sets::TerminalSet;
use crate::table::{Conflict, Table};
use std::collections::HashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Dense,
    Sparse,
}

/// Some symbols of a rule that messages have a name for.
#[derive(Debug, Clone, Copy)]
pub struct NamedStretch {
    /// From [`Semantics::add_name`].
    pub name: u32,
    pub length: usize,
}

/// A token with several readings, or one of several terminals.
#[derive(Debug, Clone)]
pub struct Compound {
    /// Indices in `names`.
    pub(super) name: u32,
    pub(super) spelling: u32,
    /// Each with whether it stands after `or`.
    pub(super) readings: Vec<(Vec<TerminalId>, bool)>,
}

#[derive(Debug, Clone)]
pub struct Forking {
    /// From [`Table::forks`].
    pub cells: Vec<Conflict>,
    /// For each rule.
    pub preferences: Vec<Preference>,
}

/// How a rule stands against another reading of the same stretch.
#[derive(Debug, Clone)]
pub struct Preference {
    pub role: Role,
    /// It is a helper's left-recursive list.
    pub is_list: bool,
    pub rank: Option<u32>,
    /// Lower numbers come first: among the alternatives of its nonterminal, and among the forms of its alternative.
    pub alternative: u32,
    pub form: u32,
    /// For each symbol of the alternative as written, how many of the rule's symbols end by its end.
    pub written_ends: Vec<usize>,
    /// Indices in `Semantics::messages`.
    pub rule_name: u32,
    pub text: u32,
}

#[derive(Debug, Clone)]
pub struct Semantics {
    /// For each rule: it has one symbol and leaves the value stacks as they are, so it can be bypassed.
    pub passes_through: Vec<bool>,
    /// For each terminal and each nonterminal, the number that `Language::discard` gets for its value.
    pub terminal_stacks: Vec<u32>,
    pub nonterminal_stacks: Vec<u32>,
    /// For each terminal, followed by other names.
    pub names: Vec<TerminalName>,
    /// For each terminal, the index of its spelling in `names`.
    pub spellings: Vec<u32>,
    /// For each terminal.
    pub insertable: Vec<bool>,
    /// For each terminal, whether a repair prefers it to a keyword even if it has no value.
    pub is_placeholder: Vec<bool>,
    /// The `#[message]`s in source order, then other texts; and which stands before a rule's symbol.
    pub messages: Vec<String>,
    pub message_before: HashMap<(RuleId, usize), usize>,
    /// By the rule and the position at which each starts.
    pub named: HashMap<(RuleId, usize), NamedStretch>,
    /// For each rule.
    pub is_feedback: Vec<bool>,
    /// The terminals after which the parser may reduce such a rule without reading on.
    pub ends_feedback: TerminalSet,
    pub compounds: Vec<Compound>,
    /// Set if any cell or any token forks.
    pub forking: Option<Forking>,
    /// Set for `#[direct]`.
    pub direct: Option<Wishes>,
    /// Tests set these two. Otherwise the size of the table decides.
    pub layout: Option<Layout>,
    pub max_bypass_states: Option<usize>,
}

impl Semantics {
    /// Every rule builds something, on one stack, and every real terminal may be inserted.
    pub fn new(grammar: &Grammar) -> Self {
        let name = |terminal: TerminalId| {
            let text = if terminal == TerminalId::END { "end of input" } else { grammar[terminal].name() };
            TerminalName { index: Some(terminal.0), ..TerminalName::new(text, grammar[terminal].is_literal()) }
        };
        let is_real = |terminal| terminal != TerminalId::END && Some(terminal) != grammar.error_terminal();
        Self {
            passes_through: vec![false; grammar.rule_bound()],
            terminal_stacks: vec![0; grammar.terminals().len()],
            nonterminal_stacks: vec![0; grammar.nonterminal_bound()],
            names: grammar.terminals().map(name).collect(),
            spellings: grammar.terminals().map(|terminal| terminal.0).collect(),
            insertable: grammar.terminals().map(is_real).collect(),
            is_placeholder: vec![false; grammar.terminals().len()],
            messages: Vec::new(),
            message_before: HashMap::new(),
            named: HashMap::new(),
            is_feedback: vec![false; grammar.rule_bound()],
            ends_feedback: TerminalSet::new(grammar),
            compounds: Vec::new(),
            forking: None,
            direct: None,
            layout: None,
            max_bypass_states: None,
        }
    }

    /// Has messages call `terminal` by a description.
    pub fn describe(&mut self, terminal: TerminalId, description: &str) {
        let spelling = std::mem::replace(&mut self.names[terminal.index()], TerminalName::new(description, false));
        self.spellings[terminal.index()] = self.names.len() as u32;
        self.names.push(spelling);
    }

    /// Has the parser fork in `cells`, with each rule as an alternative of its own that minds an ambiguity.
    pub fn fork(&mut self, table: &Table, cells: Vec<Conflict>) -> &mut Forking {
        let grammar = table.grammar();
        let first_name = self.messages.len();
        self.messages.extend(grammar.nonterminals().map(|nonterminal| grammar.name(nonterminal).to_owned()));
        let preference = |id: RuleId| {
            let rule = &grammar[id];
            let symbols: Vec<_> = rule.rhs().iter().map(|&symbol| grammar.spelling(symbol)).collect();
            let text = rule.written().map_or_else(|| symbols.join(" "), str::to_owned);
            self.messages.push(if text.is_empty() { "ε".to_owned() } else { text });
            Preference {
                role: Role::Strict,
                is_list: false,
                rank: rule.rank(),
                alternative: id.0,
                form: 0,
                written_ends: Vec::new(),
                rule_name: (first_name + rule.lhs().index()) as u32,
                text: self.messages.len() as u32 - 1,
            }
        };
        let preferences = grammar.rules().map(preference).collect();
        self.forking.insert(Forking { cells, preferences })
    }

    /// Adds a description for messages, and returns its index. They list those of rules in this order.
    pub fn add_name(&mut self, description: &str) -> u32 {
        self.names.push(TerminalName::new(description, false));
        self.names.len() as u32 - 1
    }

    /// Adds a compound, once the terminals are described. Only the last reading may be empty, and not the first.
    ///
    /// Each reading has whether it stands after `or`, which needs `forking`. Compounds are numbered in this order, from two past the last terminal.
    pub fn add_compound(&mut self, readings: Vec<(Vec<TerminalId>, bool)>) {
        let spelling = |terminal: TerminalId| self.spellings[terminal.index()];
        let (name, spelling) = match readings[0].0[..] {
            [only] => (only.0, spelling(only)),
            ref pieces => {
                let pieces: Vec<&TerminalName> =
                    pieces.iter().map(|&piece| &self.names[spelling(piece) as usize]).collect();
                let is_literal = pieces.iter().all(|piece| piece.is_literal);
                let text = |piece: &&TerminalName| if is_literal { piece.name().to_owned() } else { piece.to_string() };
                let text = pieces.iter().map(text).collect::<Vec<_>>().join(if is_literal { "" } else { " " });
                self.names.push(TerminalName::new(&text, is_literal));
                (self.names.len() as u32 - 1, self.names.len() as u32 - 1)
            }
        };
        self.compounds.push(Compound { name, spelling, readings });
    }

    pub(super) fn value_stack(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_stacks[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.nonterminal_stacks[nonterminal.index()],
        }
    }
}

impl TerminalName {
    fn new(name: &str, is_literal: bool) -> Self {
        Self { name: name.to_owned().into(), is_literal, index: None }
    }
}
