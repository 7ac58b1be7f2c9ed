//! A finished grammar.

use super::{Nonterminal, NonterminalId, Rule, RuleId, Symbol, Terminal, TerminalId};
use std::{borrow::Cow, ops::Index, sync::Arc};

/// How a grammar was written, so that messages can answer in kind.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Bnf,
    Yacc,
    Macro,
}

/// A context-free grammar. Index it with an id to get a [`Terminal`], a [`Nonterminal`] or a [`Rule`].
///
/// Cloning one is cheap.
///
/// ```
/// use lrcore::grammar::Grammar;
///
/// let mut builder = Grammar::builder();
/// let (plus, num) = (builder.literal("+"), builder.terminal("num"));
/// let sum = builder.nonterminal("sum");
/// let add = builder.rule(sum, [sum.into(), plus.into(), num.into()]).id();
/// builder.rule(sum, [num.into()]);
/// let grammar = builder.build()?;
///
/// assert_eq!(grammar[add].number(), 1);
/// assert_eq!(grammar.rule_text(add), r#"sum -> sum "+" num"#);
/// # Ok::<(), lrcore::diagnostic::Diagnostic>(())
/// ```
#[derive(Debug, Clone)]
pub struct Grammar(pub(crate) Arc<Parts>);

#[derive(Debug, Clone)]
pub(crate) struct Parts {
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) nonterminals: Vec<Nonterminal>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) starts: Vec<NonterminalId>,
    pub(crate) error: Option<TerminalId>,
    pub(crate) notation: Notation,
}

impl Grammar {
    /// Every terminal, the end marker first.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.0.terminals.len() as u32).map(TerminalId)
    }

    /// Every declared nonterminal, useful or not. The added start symbols are left out.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..(self.0.nonterminals.len() - self.0.starts.len()) as u32).map(NonterminalId)
    }

    /// Every declared rule, useful or not. The added start rules are left out.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = RuleId> + Clone + use<> {
        (0..(self.0.rules.len() - self.0.starts.len()) as u32).map(RuleId)
    }

    /// The start symbols. There is at least one.
    pub fn starts(&self) -> &[NonterminalId] {
        &self.0.starts
    }

    /// The added rule `S' -> S` of each start symbol, in the order of [`starts`](Self::starts).
    pub fn start_rules(&self) -> impl ExactSizeIterator<Item = RuleId> + Clone + use<> {
        (self.rules().len() as u32..self.0.rules.len() as u32).map(RuleId)
    }

    /// Yacc's recovery symbol, if the grammar has it.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.0.error
    }

    /// The first terminal with this name, or else with this alias.
    pub fn find_terminal(&self, name: &str) -> Option<TerminalId> {
        // The end marker comes last, so that a literal `$` can be found.
        let terminals = || self.terminals().skip(1).chain([TerminalId::END]);
        let by_alias = || terminals().find(|&id| self[id].alias() == Some(name));
        terminals().find(|&id| self[id].name == name).or_else(by_alias)
    }

    /// The first nonterminal with this name.
    pub fn find_nonterminal(&self, name: &str) -> Option<NonterminalId> {
        self.nonterminals().find(|&id| self[id].name == name)
    }

    /// A symbol's name, without quotes.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(id) => &self[id].name,
            Symbol::Nonterminal(id) => &self[id].name,
        }
    }

    /// A symbol as the grammar's notation writes it: a literal is in quotes.
    #[doc(hidden)]
    pub fn spelling(&self, symbol: impl Into<Symbol>) -> Cow<'_, str> {
        let symbol = symbol.into();
        let name = self.name(symbol);
        if !matches!(symbol, Symbol::Terminal(id) if self[id].is_literal) {
            return name.into();
        }
        let mut characters = name.chars();
        match (self.0.notation, characters.next(), characters.next()) {
            (Notation::Yacc, Some(only), None) => format!("{only:?}").into(),
            _ => format!("{name:?}").into(),
        }
    }

    /// A rule in BNF, such as `E -> E + T` or `X -> ε`.
    pub fn rule_text(&self, rule: RuleId) -> String {
        let rule = &self[rule];
        let mut text = format!("{} ->", self.name(rule.lhs));
        for &symbol in &rule.rhs {
            text.push(' ');
            text.push_str(&self.spelling(symbol));
        }
        if rule.rhs.is_empty() {
            text.push_str(" ε");
        }
        text
    }

    #[doc(hidden)]
    pub fn notation(&self) -> Notation {
        self.0.notation
    }

    /// One more than the largest nonterminal index, counting the added start symbols.
    #[doc(hidden)]
    pub fn nonterminal_bound(&self) -> usize {
        self.0.nonterminals.len()
    }

    /// One more than the largest rule index, counting the added start rules.
    #[doc(hidden)]
    pub fn rule_bound(&self) -> usize {
        self.0.rules.len()
    }
}

impl Index<TerminalId> for Grammar {
    type Output = Terminal;

    fn index(&self, id: TerminalId) -> &Terminal {
        &self.0.terminals[id.index()]
    }
}

impl Index<NonterminalId> for Grammar {
    type Output = Nonterminal;

    fn index(&self, id: NonterminalId) -> &Nonterminal {
        &self.0.nonterminals[id.index()]
    }
}

impl Index<RuleId> for Grammar {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.0.rules[id.index()]
    }
}
