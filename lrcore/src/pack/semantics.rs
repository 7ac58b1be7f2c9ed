//! What the packer needs to know beyond the grammar's syntax.

use crate::driver::TerminalName;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use std::collections::HashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Dense,
    Sparse,
}

#[derive(Debug, Clone)]
pub struct Semantics {
    /// For each rule: it has one symbol and leaves the value stacks as they are, so it can be bypassed.
    pub passes_through: Vec<bool>,
    /// For each terminal and each nonterminal, the number that `Language::discard` gets for its value.
    pub terminal_stacks: Vec<u32>,
    pub nonterminal_stacks: Vec<u32>,
    /// For each terminal, followed by the spellings that descriptions have replaced.
    pub names: Vec<TerminalName>,
    /// For each terminal, the index of its spelling in `names`.
    pub spellings: Vec<u32>,
    /// For each terminal.
    pub insertable: Vec<bool>,
    /// The `#[message]`s in source order, and which stands before a rule's symbol.
    pub messages: Vec<String>,
    pub message_before: HashMap<(RuleId, usize), usize>,
    /// Tests set these two. Otherwise the size of the table decides.
    pub layout: Option<Layout>,
    pub max_bypass_states: Option<usize>,
}

impl Semantics {
    /// Every rule builds something, on one stack, and every real terminal may be inserted.
    pub fn new(grammar: &Grammar) -> Self {
        let name = |terminal: TerminalId| match terminal {
            TerminalId::END => TerminalName::new("end of input", false),
            _ => TerminalName::new(grammar[terminal].name(), grammar[terminal].is_literal()),
        };
        let is_real = |terminal| terminal != TerminalId::END && Some(terminal) != grammar.error_terminal();
        Self {
            passes_through: vec![false; grammar.rule_bound()],
            terminal_stacks: vec![0; grammar.terminals().len()],
            nonterminal_stacks: vec![0; grammar.nonterminal_bound()],
            names: grammar.terminals().map(name).collect(),
            spellings: grammar.terminals().map(|terminal| terminal.0).collect(),
            insertable: grammar.terminals().map(is_real).collect(),
            messages: Vec::new(),
            message_before: HashMap::new(),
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

    pub(super) fn value_stack(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_stacks[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.nonterminal_stacks[nonterminal.index()],
        }
    }
}

impl TerminalName {
    fn new(name: &str, is_literal: bool) -> Self {
        Self { name: name.to_owned().into(), is_literal }
    }
}
