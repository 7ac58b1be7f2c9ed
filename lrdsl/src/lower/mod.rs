//! Lowers the syntax tree to plain productions. Each use of a parameterised rule gets a nonterminal of its own, and
//! so does each distinct EBNF construct.

mod alternatives;
mod helpers;
mod instances;
mod production;
mod types;

pub use production::{Operand, Operation, Production, Step};
pub use types::{TypeId, Types};

use super::names::{Names, TerminalDefinition};
use super::report::{Place, Report};
use super::syntax::Syntax;
use lrcore::grammar::{NonterminalId, Symbol, TerminalId};
use proc_macro2::{Span, TokenStream, TokenTree};
use std::collections::HashMap;

/// Identifies one of [`Lowered::actions`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ActionId(usize);

impl ActionId {
    pub fn from_index(index: usize) -> Self {
        Self(index)
    }

    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Debug)]
pub struct Lowered {
    /// By `TerminalId`, as is `terminal_types`.
    pub terminals: Vec<TerminalDefinition>,
    pub terminal_types: Vec<Option<TypeId>>,
    /// For each arm of `tokens`, its terminal, or `None` if it skips.
    pub arm_terminals: Vec<Option<TerminalId>>,
    /// Symbols here index this list. The assembled grammar has only those that are still needed, and other ids.
    pub nonterminals: Vec<Nonterminal>,
    /// An index in `Syntax::rules`, and that rule's nonterminal.
    pub entries: Vec<(usize, NonterminalId)>,
    pub types: Types,
    pub actions: Vec<Action>,
    pub messages: Vec<String>,
    pub origins: Vec<Origin>,
}

#[derive(Debug)]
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

    /// The nonterminals that the productions of one use, with repeats.
    pub(super) fn uses(&self, nonterminal: usize) -> impl Iterator<Item = usize> {
        let symbols = self.nonterminals[nonterminal].productions.iter().flat_map(|production| &production.rhs);
        symbols.filter_map(|symbol| match symbol {
            Symbol::Nonterminal(used) => Some(used.index()),
            Symbol::Terminal(_) => None,
        })
    }
}

/// A lowered symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Term {
    symbol: Symbol,
    /// The value that it carries. `"a"?` carries none, although its `bool` is on the stack for a binding to take.
    carries: Option<TypeId>,
    /// What a binding gets.
    binds: Option<TypeId>,
}

impl Term {
    /// Stands for what could not be resolved. No table is built then, so any symbol will do.
    const UNKNOWN: Self = Self::new(Symbol::Terminal(TerminalId::END), Some(TypeId::UNKNOWN));

    const fn new(symbol: Symbol, ty: Option<TypeId>) -> Self {
        Self { symbol, carries: ty, binds: ty }
    }
}

/// The rule that is being lowered, and its arguments.
#[derive(Clone)]
struct Instance {
    nonterminal: NonterminalId,
    rule: usize,
    arguments: Vec<Term>,
}

struct Lowerer<'a> {
    syntax: &'a Syntax,
    names: &'a Names,
    report: &'a mut Report,
    lowered: Lowered,
    instances: HashMap<(usize, Vec<Term>), NonterminalId>,
    /// For each rule without parameters, its nonterminal.
    plain_rules: Vec<Option<NonterminalId>>,
    helpers: HashMap<helpers::Key, Term>,
    /// Instances whose alternatives are still to be lowered.
    pending: Vec<Instance>,
    /// A limit on instances has been passed.
    has_overflowed: bool,
}

pub(super) fn lower(syntax: &Syntax, names: &Names, report: &mut Report) -> Lowered {
    let mut types = Types::new();
    let terminal_types = names.terminals.iter().map(|terminal| types.written(terminal.value_type.clone()?)).collect();
    let lowered = Lowered {
        terminals: names.terminals.clone(),
        terminal_types,
        arm_terminals: names.arm_terminals.clone(),
        nonterminals: Vec::new(),
        entries: Vec::new(),
        types,
        actions: Vec::new(),
        messages: Vec::new(),
        origins: Vec::new(),
    };
    let mut lowerer = Lowerer {
        syntax,
        names,
        report,
        lowered,
        instances: HashMap::new(),
        plain_rules: Vec::new(),
        helpers: HashMap::new(),
        pending: Vec::new(),
        has_overflowed: false,
    };
    lowerer.lower_all_rules();
    lowerer.lowered
}
