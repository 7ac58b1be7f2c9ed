//! The syntax tree of a `grammar!`.

use crate::report::Place;
use lrcore::grammar::Associativity;
use lrcore::table::{Algorithm, ConflictCounts};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::fmt;

/// Stands for a type that is unusable, for a reason that has been reported.
pub const UNKNOWN_TYPE_NAME: &str = "__Unknown";

#[derive(Debug)]
pub struct Syntax {
    pub header: Header,
    pub error_type: Option<TokenStream>,
    pub span_type: Option<TokenStream>,
    pub tokens: Option<Tokens>,
    pub precedence: Vec<Level>,
    pub rules: Vec<Rule>,
}

/// `grammar Name<..>(..) where ..;` and its attributes.
#[derive(Debug)]
pub struct Header {
    /// Attributes for the struct.
    pub attributes: TokenStream,
    pub lints: Lints,
    /// `cfg` attributes, for everything that is generated.
    pub conditions: TokenStream,
    pub algorithm: Algorithm,
    pub max_states: usize,
    pub expected_conflicts: Option<(ConflictCounts, Place)>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub place: Place,
    pub generics: Vec<Generic>,
    pub fields: Vec<Field>,
    /// With its `where`, or empty.
    pub where_clause: TokenStream,
}

/// `allow`, `warn` and `deny` attributes, which apply to the actions under them.
#[derive(Debug, Clone, Default)]
pub struct Lints {
    pub attributes: TokenStream,
    pub allows_unused: bool,
}

#[derive(Debug)]
pub struct Generic {
    pub kind: GenericKind,
    pub name: Ident,
    /// As an argument: `'a`, `T`.
    pub argument: TokenStream,
    /// With its bounds: `T: Clone`.
    pub bounded: TokenStream,
    /// With its `=`, or empty.
    pub default: TokenStream,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum GenericKind {
    Lifetime,
    Type,
    Const,
}

#[derive(Debug)]
pub struct Field {
    pub attributes: TokenStream,
    pub name: Ident,
    pub ty: TokenStream,
}

#[derive(Debug)]
pub struct Tokens {
    pub ty: TokenStream,
    pub arms: Vec<Arm>,
}

#[derive(Debug)]
pub struct Arm {
    pub pattern: Pattern,
    /// Without its `if`.
    pub guard: Option<TokenStream>,
    /// `None` for `_`.
    pub terminal: Option<Name>,
    pub value: Option<(Ident, TokenStream)>,
    pub description: Option<(String, Place)>,
    pub insert: Option<(TokenStream, Place)>,
}

#[derive(Debug)]
pub struct Pattern {
    pub written: TokenStream,
    /// With `ref` on each binding.
    pub borrowing: TokenStream,
    pub bindings: Vec<Ident>,
}

/// A use or definition of a terminal or a rule.
#[derive(Debug, Clone)]
pub struct Name {
    /// An identifier without `r#`, or a literal's value.
    pub text: String,
    pub is_literal: bool,
    pub place: Place,
}

#[derive(Debug)]
pub struct Level {
    pub associativity: Associativity,
    pub terminals: Vec<Name>,
    pub allows_unused: bool,
}

#[derive(Debug)]
pub struct Rule {
    pub docs: TokenStream,
    pub lints: Lints,
    pub is_inline: bool,
    /// Empty unless this is an entry point.
    pub visibility: TokenStream,
    pub ident: Ident,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: Option<TokenStream>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub struct Alternative {
    pub lints: Lints,
    pub precedence: Option<Name>,
    pub elements: Vec<Element>,
    pub action: Option<Action>,
    /// Its symbols, or the arrow if it has none.
    pub place: Place,
}

#[derive(Debug)]
pub struct Element {
    pub message: Option<(String, Place)>,
    pub binding: Option<Binding>,
    pub expression: Expression,
    pub first_token: Span,
}

#[derive(Debug)]
pub struct Binding {
    pub pattern: TokenStream,
    pub names: Vec<Ident>,
    /// A lone name, without `mut`.
    pub is_plain: bool,
}

#[derive(Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub place: Place,
}

#[derive(Debug)]
pub enum ExpressionKind {
    /// With arguments if it has angle brackets.
    Name(Name, Option<Vec<Expression>>),
    Group(Vec<Vec<Element>>),
    Repeat(Box<Expression>, Repetition),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

#[derive(Debug)]
pub struct Action {
    pub tokens: Vec<TokenTree>,
    /// It may leave early: it has `?`, `return`, or a macro that could hold either.
    pub may_fail: bool,
    /// What each distinct `span!` covers.
    pub spans: Vec<SpanUse>,
}

#[derive(Debug)]
pub enum SpanUse {
    Alternative,
    Binding { name: Ident, element: usize },
}

impl Rule {
    pub fn is_entry(&self) -> bool {
        !self.visibility.is_empty()
    }
}

impl Repetition {
    pub fn operator(self) -> char {
        match self {
            Self::Optional => '?',
            Self::ZeroOrMore => '*',
            Self::OneOrMore => '+',
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_literal { write!(f, "{:?}", self.text) } else { f.write_str(&self.text) }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ExpressionKind::Name(name, None) => name.fmt(f),
            ExpressionKind::Name(name, Some(arguments)) => {
                write!(f, "{name}<{}>", arguments.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
            }
            ExpressionKind::Group(choices) => {
                write!(f, "({})", choices.iter().map(|elements| written(elements)).collect::<Vec<_>>().join(" | "))
            }
            ExpressionKind::Repeat(inner, repetition) => write!(f, "{inner}{}", repetition.operator()),
        }
    }
}

/// A sequence as the user wrote it, without its bindings.
pub fn written(elements: &[Element]) -> String {
    elements.iter().map(|element| element.expression.to_string()).collect::<Vec<_>>().join(" ")
}
