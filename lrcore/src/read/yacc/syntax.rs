//! What a Yacc file says, before its names are resolved.

use crate::grammar::Associativity;
use crate::table::{Algorithm, ConflictCounts};
use std::{fmt, ops::Range};

/// How a symbol is written. As in Bison, `x`, `'x'` and `"x"` are three symbols, unless an alias joins them.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Spelling<'t> {
    Name(&'t str),
    Character(char),
    String(Box<str>),
}

impl Spelling<'_> {
    /// Without quotes.
    pub(super) fn text(&self) -> String {
        match self {
            Self::Name(name) => name.to_string(),
            Self::Character(character) => character.to_string(),
            Self::String(text) => text.to_string(),
        }
    }
}

impl fmt::Display for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => write!(f, "`{name}`"),
            Self::Character(character) => write!(f, "{character:?}"),
            Self::String(text) => write!(f, "{text:?}"),
        }
    }
}

/// A symbol at a place in the file.
#[derive(Debug, Clone)]
pub(super) struct Mention<'t> {
    pub(super) spelling: Spelling<'t>,
    pub(super) location: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct File<'t> {
    /// From `%token` and from precedence lines.
    pub(super) tokens: Vec<TokenDeclaration<'t>>,
    pub(super) levels: Vec<(Associativity, Vec<Mention<'t>>)>,
    /// From `%nterm`.
    pub(super) nonterminals: Vec<Mention<'t>>,
    pub(super) starts: Vec<Mention<'t>>,
    pub(super) groups: Vec<Group<'t>>,
    pub(super) algorithm: Option<Algorithm>,
    pub(super) expected_conflicts: ConflictCounts,
    /// `%glr-parser`, or a skeleton for one.
    pub(super) is_glr: bool,
    /// `%no-default-prec`: only `%prec` gives a rule a precedence.
    pub(super) needs_explicit_precedence: bool,
}

#[derive(Debug)]
pub(super) struct TokenDeclaration<'t> {
    pub(super) token: Mention<'t>,
    /// Whether its number is 0.
    pub(super) is_end_marker: bool,
    pub(super) alias: Option<Mention<'t>>,
}

/// `lhs: alternative | alternative ;`
#[derive(Debug)]
pub(super) struct Group<'t> {
    pub(super) lhs: Mention<'t>,
    pub(super) alternatives: Vec<Alternative<'t>>,
}

#[derive(Debug)]
pub(super) struct Alternative<'t> {
    pub(super) parts: Vec<Part<'t>>,
    pub(super) precedence: Option<Mention<'t>>,
    /// From `%dprec`, with its place.
    pub(super) rank: Option<(u32, Range<usize>)>,
    pub(super) location: Range<usize>,
}

#[derive(Debug)]
pub(super) enum Part<'t> {
    Symbol(Mention<'t>),
    MidRuleAction(Range<usize>),
}
