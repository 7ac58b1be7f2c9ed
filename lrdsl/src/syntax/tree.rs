//! The syntax tree of a `grammar!`.

use super::lints::Lints;
use crate::report::Place;
use lrcore::grammar::{Associativity, Mark};
use lrcore::table::{Algorithm, ConflictCounts};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::fmt;

/// Stands for a type that is unusable, for a reason that has been reported.
pub const UNKNOWN_TYPE_NAME: &str = "__Unknown";

pub(super) fn unknown_type(span: Span) -> TokenStream {
    TokenTree::Ident(Ident::new(UNKNOWN_TYPE_NAME, span)).into()
}

#[derive(Debug)]
pub struct Syntax {
    pub header: Header,
    pub error_type: Option<TokenStream>,
    pub span_type: Option<TokenStream>,
    pub tokens: Option<Tokens>,
    pub precedence: Vec<Level>,
    pub rules: Vec<Rule>,
}

impl Syntax {
    /// Whether a token has readings that fork.
    pub(crate) fn has_or(&self) -> bool {
        self.tokens.iter().flat_map(|tokens| &tokens.arms).any(|arm| arm.follows_or.contains(&true))
    }
}

/// `grammar Name<..>(..) where ..;` and its attributes.
#[derive(Debug)]
pub struct Header {
    /// Attributes for the struct.
    pub attributes: TokenStream,
    pub lints: Lints,
    /// `cfg` attributes, for everything that is generated.
    pub conditions: TokenStream,
    /// Where generated code finds `lrcore`.
    pub crate_path: TokenStream,
    /// Where it finds the macro.
    pub macro_path: TokenStream,
    pub algorithm: Algorithm,
    pub max_states: usize,
    pub conflicts: Conflicts,
    /// From `#[ambiguous(first)]`.
    pub is_lenient: bool,
    pub is_direct: bool,
    /// From `#[syntax]`: the visibility and the name of the module for kinds and views.
    pub module: Option<(TokenStream, Ident)>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub place: Place,
    pub generics: Vec<Generic>,
    pub fields: Vec<Field>,
    /// With its `where`, or empty.
    pub where_clause: TokenStream,
}

/// What becomes of the conflicts that no mark deals with.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Conflicts {
    Refused,
    Expected(ConflictCounts, Place),
    Forked,
    /// So many tokens must settle them. That is at least two.
    Lookahead(usize, Place),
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
    pub lints: Lints,
    pub ty: TokenStream,
    pub arms: Vec<Arm>,
}

#[derive(Debug)]
pub struct Arm {
    pub docs: TokenStream,
    pub lints: Lints,
    pub pattern: Pattern,
    /// Without its `if`.
    pub guard: Option<Vec<TokenTree>>,
    /// The terminals of each, in order of preference. The one that skips the token has none.
    pub readings: Vec<Vec<Piece>>,
    /// For each reading, whether it stands after `or`.
    pub follows_or: Vec<bool>,
    pub is_layout: bool,
    pub node: Option<(Ident, Place)>,
    pub description: Option<(String, Place)>,
    pub insert: Option<(Vec<TokenTree>, Place)>,
}

/// One terminal of a reading.
#[derive(Debug)]
pub struct Piece {
    pub terminal: Name,
    pub value: Option<Value>,
}

#[derive(Debug)]
pub struct Pattern {
    pub written: TokenStream,
    /// With `ref` on each name that is known to be a binding.
    pub borrowing: TokenStream,
    /// It may bind more than that, so `borrowing` may still move.
    pub may_move: bool,
    /// The bindings that a macro in it makes, and that the guard is to see by reference.
    pub lent: Vec<Ident>,
    /// The names in it that are or may be bindings.
    pub names: Vec<Ident>,
    /// It could match one token in several ways, among which the guard chooses.
    pub has_choices: bool,
}

/// What a terminal carries.
#[derive(Debug)]
pub struct Value {
    /// Several make a tuple.
    pub parts: Vec<Part>,
    pub ty: TokenStream,
}

#[derive(Debug)]
pub struct Part {
    pub binding: Ident,
    /// A `let` in the guard binds it, not the pattern.
    pub is_from_guard: bool,
    pub ty: TokenStream,
}

/// A use or definition of a terminal or a rule.
#[derive(Debug, Clone)]
pub struct Name {
    /// An identifier without `r#`, or a literal's value.
    pub text: String,
    pub ident: Option<Ident>,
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
    /// Further attributes for the entry point.
    pub attributes: TokenStream,
    pub lints: Lints,
    pub is_inline: bool,
    /// From `#[name]`.
    pub description: Option<String>,
    pub feedback: Option<Place>,
    /// From `#[ambiguous(first)]`.
    pub is_lenient: bool,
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
    /// Its own `#[conflict]`, or else its rule's.
    pub mark: Option<(Mark, Place)>,
    pub rank: Option<(u32, Place)>,
    /// Its own `#[node]`, or else its rule's.
    pub node: Option<(Ident, Place)>,
    pub elements: Vec<Element>,
    pub action: Option<Action>,
    /// Its symbols, or the arrow if it has none.
    pub place: Place,
}

#[derive(Debug)]
pub struct Element {
    pub message: Option<(String, Place)>,
    pub binding: Option<Binding>,
    /// It stands after `_:`.
    pub is_dropped: bool,
    pub expression: Expression,
    pub first_token: Span,
}

#[derive(Debug)]
pub struct Binding {
    pub pattern: TokenStream,
    /// Those that are or may be variables.
    pub names: Vec<Ident>,
    /// It has a macro, whose input may hold words that bind nothing.
    pub is_opaque: bool,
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
    /// The `x` of each `span!(x)`.
    pub spanned: Vec<Ident>,
    /// It has a `self` or a `span!`.
    pub needs_rewriting: bool,
    /// As in `match x { .. } + 1`.
    pub continues_after_block: bool,
}

#[derive(Debug)]
pub enum SpanUse {
    Alternative,
    /// The name as the binding has it. Hygiene may tell apart several that are spelt alike.
    Binding {
        name: Ident,
        element: usize,
    },
}

impl Arm {
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.readings.iter().flatten()
    }

    /// Whether it has several readings, or one of several terminals.
    pub fn is_compound(&self) -> bool {
        self.readings.len() > 1 || self.readings[0].len() > 1
    }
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

impl Name {
    /// The identifier, raw if it is a keyword. `None` for a literal, and for the keywords that cannot be raw.
    pub fn function_name(&self) -> Option<Ident> {
        let ident = self.ident.as_ref().filter(|_| !matches!(&*self.text, "self" | "Self" | "super" | "crate"))?;
        let is_keyword = self.text.len() <= 8
            && self.text.bytes().all(|byte| byte.is_ascii_lowercase())
            && (self.text == "gen" || syn::parse2::<Ident>(TokenTree::from(ident.clone()).into()).is_err());
        Some(if is_keyword { Ident::new_raw(&self.text, ident.span()) } else { ident.clone() })
    }
}

impl Binding {
    /// A variable that both bind. Names that are spelt alike are still two, if different macros wrote them.
    pub fn also_bound_by(&self, other: &Self) -> Option<&Ident> {
        // Hygiene cannot be compared, but it shows in `Debug`.
        let hygiene = |name: &Ident| format!("{:?}", Span::call_site().resolved_at(name.span()));
        let is_variable =
            |name: &Ident| self.is_plain || !self.is_opaque && name.to_string().starts_with(char::is_lowercase);
        let is_in_other =
            |name: &Ident| other.names.iter().any(|known| known == name && hygiene(known) == hygiene(name));
        self.names.iter().find(|name| is_in_other(name) && is_variable(name))
    }
}
