//! Puts a grammar together and checks it.

use super::model::Parts;
use super::parts::PrecedenceSource;
use super::{
    Associativity, Grammar, Mark, Nonterminal, NonterminalId, Notation, PartEdge, Precedence, Rule, RuleId, Symbol,
    Terminal, TerminalId, usefulness,
};
use crate::diagnostic::Diagnostic;
use std::{collections::HashSet, ops::Range, sync::Arc};

const MAX_TERMINALS: usize = 100_000;
const MAX_NONTERMINALS: usize = 100_000;
const MAX_RULES: usize = 100_000;
/// FIRST and FOLLOW each take a bit for every pair.
const MAX_SYMBOL_PAIRS: usize = 2_000_000_000;
const MAX_SYMBOLS_IN_RULES: usize = 1_000_000;

/// Builds a [`Grammar`], which shows an example.
///
/// Each call that declares a symbol makes a new one, even if the name is taken. Methods panic when given
/// an id that this builder did not return.
#[derive(Debug, Clone)]
pub struct GrammarBuilder {
    parts: Parts,
    levels: u32,
}

/// The rule that [`GrammarBuilder::rule`] has just added.
#[derive(Debug)]
pub struct RuleBuilder<'a> {
    rule: &'a mut Rule,
}

impl Grammar {
    /// Starts an empty grammar.
    pub fn builder() -> GrammarBuilder {
        let parts = Parts {
            terminals: Vec::new(),
            nonterminals: Vec::new(),
            rules: Vec::new(),
            starts: Vec::new(),
            error: None,
            notation: Notation::default(),
        };
        let mut builder = GrammarBuilder { parts, levels: 0 };
        builder.terminal("$");
        builder
    }
}

impl GrammarBuilder {
    /// Declares a terminal that is written as a name, such as `NUM`.
    pub fn terminal(&mut self, name: impl Into<String>) -> TerminalId {
        self.parts.terminals.push(Terminal {
            name: name.into(),
            is_literal: false,
            alias: None,
            precedence: None,
            location: None,
        });
        TerminalId::from_index(self.parts.terminals.len() - 1)
    }

    /// Declares a terminal that is written in quotes, such as `"+"`.
    pub fn literal(&mut self, text: impl Into<String>) -> TerminalId {
        let id = self.terminal(text);
        self.parts.terminals[id.index()].is_literal = true;
        id
    }

    /// Yacc's recovery symbol, `error`. The first call declares it.
    pub fn error_terminal(&mut self) -> TerminalId {
        let id = self.parts.error.unwrap_or_else(|| self.terminal("error"));
        *self.parts.error.insert(id)
    }

    /// Declares a nonterminal.
    pub fn nonterminal(&mut self, name: impl Into<String>) -> NonterminalId {
        self.parts.nonterminals.push(Nonterminal {
            name: name.into(),
            location: None,
            is_helper: false,
            is_productive: false,
            is_useful: false,
            rules: Vec::new(),
        });
        NonterminalId::from_index(self.parts.nonterminals.len() - 1)
    }

    /// Declares a precedence level that binds tighter than those before it.
    pub fn precedence(&mut self, associativity: Associativity, terminals: impl IntoIterator<Item = TerminalId>) {
        let level = self.levels;
        self.levels += 1;
        for terminal in terminals {
            self.parts.terminals[terminal.index()].precedence = Some(Precedence { level, associativity });
        }
    }

    /// Adds the rule `lhs -> rhs`.
    pub fn rule(&mut self, lhs: NonterminalId, rhs: impl IntoIterator<Item = Symbol>) -> RuleBuilder<'_> {
        let index = self.parts.rules.len();
        self.parts.rules.push(Rule {
            lhs,
            rhs: rhs.into_iter().collect(),
            number: index as u32 + 1,
            precedence_source: PrecedenceSource::LastTerminal,
            precedence: None,
            mark: None,
            rank: None,
            is_useful: false,
            location: None,
            written: None,
            parts: Vec::new(),
        });
        let rule = &mut self.parts.rules[index];
        RuleBuilder { rule }
    }

    /// Adds a start symbol. With none, the first rule's left side is the start symbol.
    pub fn start(&mut self, start: NonterminalId) {
        if !self.parts.starts.contains(&start) {
            self.parts.starts.push(start);
        }
    }

    /// Finishes the grammar.
    ///
    /// # Errors
    /// If it has no rules, is past a limit on size, or has a start symbol that derives no sentence.
    pub fn build(mut self) -> Result<Grammar, Diagnostic> {
        let Some(first_rule) = self.parts.rules.first() else {
            return Err(Diagnostic::error("the grammar has no rules"));
        };
        if self.parts.starts.is_empty() {
            self.parts.starts.push(first_rule.lhs);
        }
        self.check_size()?;
        self.add_start_rules();

        let mut parts = self.parts;
        for rule in &mut parts.rules {
            let terminal = rule.precedence_terminal();
            rule.precedence = terminal.and_then(|terminal| parts.terminals[terminal.index()].precedence);
        }
        usefulness::mark(&mut parts);
        let mut starts = parts.starts.iter().map(|start| &parts.nonterminals[start.index()]);
        if let Some(start) = starts.find(|start| !start.is_productive) {
            let message = format!("the start symbol `{}` can never finish, so nothing can be parsed", start.name);
            return Err(Diagnostic::error(message)
                .at(start.location(), "every alternative needs a rule that never finishes")
                .help("add an alternative that ends the recursion"));
        }
        Ok(Grammar(Arc::new(parts)))
    }

    fn check_size(&self) -> Result<(), Diagnostic> {
        let symbols = self.parts.rules.iter().map(|rule| rule.rhs.len()).sum();
        let pairs = (self.parts.terminals.len() - 1).saturating_mul(self.parts.nonterminals.len());
        for (count, limit, what) in [
            (self.parts.terminals.len() - 1, MAX_TERMINALS, "terminals"),
            (self.parts.rules.len(), MAX_RULES, "rules"),
            (self.parts.nonterminals.len(), MAX_NONTERMINALS, "nonterminals"),
            (symbols, MAX_SYMBOLS_IN_RULES, "symbols in its rules"),
            (pairs, MAX_SYMBOL_PAIRS, "pairs of a terminal and a nonterminal"),
        ] {
            if count > limit {
                return Err(Diagnostic::error(format!("the grammar has {count} {what}; the limit is {limit}")));
            }
        }
        Ok(())
    }

    fn add_start_rules(&mut self) {
        let terminals = self.parts.terminals.iter().map(|terminal| &terminal.name);
        let names = terminals.chain(self.parts.nonterminals.iter().map(|nonterminal| &nonterminal.name));
        let mut primed: HashSet<String> = names.filter(|name| name.ends_with('\'')).cloned().collect();
        for start in self.parts.starts.clone() {
            let mut name = format!("{}'", self.parts.nonterminals[start.index()].name);
            while !primed.insert(name.clone()) {
                name.push('\'');
            }
            let added = self.nonterminal(name);
            self.rule(added, [start.into()]).rule.number = 0;
        }
    }
}

/// What readers record for messages.
#[doc(hidden)]
impl GrammarBuilder {
    pub fn notation(&mut self, notation: Notation) {
        self.parts.notation = notation;
    }

    pub fn locate(&mut self, symbol: impl Into<Symbol>, location: Range<usize>) {
        match symbol.into() {
            Symbol::Terminal(id) => self.parts.terminals[id.index()].location = Some(location),
            Symbol::Nonterminal(id) => self.parts.nonterminals[id.index()].location = Some(location),
        }
    }

    pub fn alias(&mut self, terminal: TerminalId, alias: impl Into<String>) {
        self.parts.terminals[terminal.index()].alias = Some(alias.into());
    }

    pub fn mark_helper(&mut self, nonterminal: NonterminalId) {
        self.parts.nonterminals[nonterminal.index()].is_helper = true;
    }

    /// A builder with the symbols, ids and precedence of `grammar`, but none of its rules.
    pub fn with_symbols_of(grammar: &Grammar) -> Self {
        let declared = &grammar.0.nonterminals[..grammar.nonterminals().len()];
        let without_rules = |nonterminal: &Nonterminal| Nonterminal {
            is_productive: false,
            is_useful: false,
            rules: Vec::new(),
            ..nonterminal.clone()
        };
        let parts = Parts {
            terminals: grammar.0.terminals.clone(),
            nonterminals: declared.iter().map(without_rules).collect(),
            rules: Vec::new(),
            starts: grammar.0.starts.clone(),
            error: grammar.0.error,
            notation: grammar.0.notation,
        };
        let levels = parts.terminals.iter().filter_map(|terminal| terminal.precedence);
        let levels = levels.map(|precedence| precedence.level + 1).max().unwrap_or(0);
        Self { parts, levels }
    }
}

impl RuleBuilder<'_> {
    /// The rule's id.
    pub fn id(&self) -> RuleId {
        RuleId(self.rule.number - 1)
    }

    /// Gives the rule the precedence of `terminal`, as `%prec` does.
    pub fn precedence_of(&mut self, terminal: TerminalId) -> &mut Self {
        self.rule.precedence_source = PrecedenceSource::Terminal(terminal);
        self
    }

    /// Gives the rule no precedence, whatever its last terminal has.
    #[doc(hidden)]
    pub fn without_precedence(&mut self) -> &mut Self {
        self.rule.precedence_source = PrecedenceSource::Nowhere;
        self
    }

    #[doc(hidden)]
    pub fn mark(&mut self, mark: Mark) -> &mut Self {
        self.rule.mark = Some(mark);
        self
    }

    /// It must be less than `u32::MAX`.
    #[doc(hidden)]
    pub fn rank(&mut self, rank: u32) -> &mut Self {
        self.rule.rank = Some(rank);
        self
    }

    #[doc(hidden)]
    pub fn location(&mut self, location: Range<usize>) -> &mut Self {
        self.rule.location = Some(location);
        self
    }

    /// See [`Rule::parts`].
    #[doc(hidden)]
    pub fn parts(&mut self, edges: Vec<PartEdge>) -> &mut Self {
        self.rule.parts = edges;
        self
    }

    /// See [`Rule::written`].
    #[doc(hidden)]
    pub fn written(&mut self, text: impl Into<String>) -> &mut Self {
        self.rule.written = Some(text.into());
        self
    }
}
