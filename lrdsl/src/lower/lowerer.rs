//! The state of the pass.

use super::model::Lowered;
use super::types::TypeId;
use crate::names::{ListKind, Names};
use crate::report::Report;
use crate::syntax::Syntax;
use lrcore::grammar::{NonterminalId, Symbol, TerminalId};
use std::collections::HashMap;

/// A lowered symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Term {
    pub(super) symbol: Symbol,
    /// The value that it carries. `"a"?` carries none, although its `bool` is on the stack for a binding to take.
    pub(super) carries: Option<TypeId>,
    /// What a binding gets.
    pub(super) binds: Option<TypeId>,
}

impl Term {
    /// Stands for what could not be resolved. No table is built then, so any symbol will do.
    pub(super) const UNKNOWN: Self = Self::new(Symbol::Terminal(TerminalId::END), Some(TypeId::UNKNOWN));

    pub(super) const fn new(symbol: Symbol, ty: Option<TypeId>) -> Self {
        Self { symbol, carries: ty, binds: ty }
    }
}

/// The rule that is being lowered, and its arguments.
#[derive(Clone)]
pub(super) struct Instance {
    pub(super) nonterminal: NonterminalId,
    pub(super) rule: usize,
    pub(super) arguments: Vec<Term>,
}

pub(super) struct Lowerer<'a> {
    pub(super) syntax: &'a Syntax,
    pub(super) names: &'a Names,
    pub(super) report: &'a mut Report,
    pub(super) lowered: Lowered,
    pub(super) instances: HashMap<(usize, Vec<Term>), NonterminalId>,
    /// For each rule without parameters, its nonterminal.
    pub(super) plain_rules: Vec<Option<NonterminalId>>,
    pub(super) helpers: HashMap<Key, Term>,
    /// Instances whose alternatives are still to be lowered.
    pub(super) pending: Vec<Instance>,
    /// A limit on instances has been passed.
    pub(super) has_overflowed: bool,
}

/// Whether the value of an expression is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    No,
    /// If it carries one.
    IfAny,
    Surely,
}

/// What makes two EBNF constructs equal.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Key {
    Repeat(char, Term),
    Separated(ListKind, Term, Term),
    /// Its choices, their messages, and its type.
    Group(Vec<Vec<Term>>, Vec<Option<String>>, Option<TypeId>),
}
