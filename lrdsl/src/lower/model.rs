//! What lowering produces.

use super::production::Production;
use super::types::{TypeId, Types};
use crate::names::TerminalDefinition;
use crate::report::Place;
use lrcore::grammar::{NonterminalId, Symbol, TerminalId};
use proc_macro2::{Span, TokenStream, TokenTree};

#[derive(Debug)]
pub struct Lowered {
    /// By `TerminalId`, as is `terminal_types`.
    pub terminals: Vec<TerminalDefinition>,
    pub terminal_types: Vec<Option<TypeId>>,
    /// For each arm of `tokens`, the terminals of each of its readings.
    pub arm_terminals: Vec<Vec<Vec<TerminalId>>>,
    /// Symbols here index this list. The assembled grammar has only those that are still needed, and other ids.
    pub nonterminals: Vec<Nonterminal>,
    /// An index in `Syntax::rules`, and that rule's nonterminal.
    pub entries: Vec<(usize, NonterminalId)>,
    pub types: Types,
    pub actions: Vec<Action>,
    pub messages: Vec<String>,
    pub origins: Vec<Origin>,
}

#[derive(Debug, Clone)]
pub struct Nonterminal {
    /// As the user would write it.
    pub name: String,
    pub place: Place,
    pub kind: Kind,
    pub ty: Option<TypeId>,
    pub productions: Vec<Production>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The rule at `index` in `Syntax::rules`, or one use of it if it has parameters.
    Rule { index: usize, is_inline: bool },
    /// `(a b)`: always written out.
    Sequence,
    /// `x?`, `x*`, `(a | b)` and the like: written out where that makes a difference.
    Choice,
    /// `x+` or `sep1`: recursive, so never written out.
    List,
}

/// An alternative or an EBNF construct, from which one or more productions come.
#[derive(Debug)]
pub struct Origin {
    pub place: Place,
    /// For an alternative: its rule's index in `Syntax::rules`, and its own in that rule.
    pub alternative: Option<(usize, usize)>,
    /// It is a `sep` or the like, so the second symbol of each production is the separator.
    pub is_separated: bool,
}

/// A method of the grammar's struct.
#[derive(Debug)]
pub struct Action {
    pub parameters: Vec<(TokenStream, Option<TypeId>)>,
    pub result: Option<TypeId>,
    pub body: Body,
}

#[derive(Debug)]
pub enum Body {
    /// The action of an alternative, with the types of its rule's arguments filled in.
    Written { rule: usize, alternative: usize, tokens: Vec<TokenTree> },
    /// Returns its one parameter. The two types are spelt differently, so rustc has to judge, at this symbol.
    Conversion(Span),
}

impl Lowered {
    /// The type of a symbol's value on the stack.
    pub fn type_of(&self, symbol: Symbol) -> Option<TypeId> {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_types[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal.index()].ty,
        }
    }

    /// The production that a rule of the assembled grammar was made from.
    pub fn production(&self, (nonterminal, index): (NonterminalId, usize)) -> &Production {
        &self.nonterminals[nonterminal.index()].productions[index]
    }

    /// The nonterminals that the productions of one use, with repeats.
    pub(crate) fn uses(&self, nonterminal: usize) -> impl Iterator<Item = usize> {
        let symbols = self.nonterminals[nonterminal].productions.iter().flat_map(|production| &production.rhs);
        symbols.filter_map(|symbol| match symbol {
            Symbol::Nonterminal(used) => Some(used.index()),
            Symbol::Terminal(_) => None,
        })
    }
}
