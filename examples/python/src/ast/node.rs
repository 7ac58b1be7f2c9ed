//! A node of any type.

use super::{
    expressions::{Comprehension, Expr, ExprKind, Keyword, Parameter},
    handles::Span,
    statements::{Alias, ExceptHandler, MatchCase, Pattern, PatternKind, Stmt, StmtKind, WithItem},
};

/// What would be an object in CPython's `ast`, apart from operators and contexts.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs)]
pub enum Node<'m> {
    Module(&'m [Stmt]),
    Stmt(&'m Stmt),
    Expr(&'m Expr),
    Pattern(&'m Pattern),
    Parameters(&'m [Parameter]),
    Parameter(&'m Parameter),
    Keyword(&'m Keyword),
    Comprehension(&'m Comprehension),
    Alias(&'m Alias),
    WithItem(&'m WithItem),
    ExceptHandler(&'m ExceptHandler),
    MatchCase(&'m MatchCase),
}

impl Node<'_> {
    /// Its place, if `ast` gives it one.
    pub fn span(self) -> Option<Span> {
        match self {
            Self::Stmt(Stmt { span, .. })
            | Self::Expr(Expr { span, .. })
            | Self::Pattern(Pattern { span, .. })
            | Self::Parameter(Parameter { span, .. })
            | Self::Keyword(Keyword { span, .. })
            | Self::Alias(Alias { span, .. })
            | Self::ExceptHandler(ExceptHandler { span, .. }) => Some(*span),
            Self::Module(_) | Self::Parameters(_) | Self::Comprehension(_) | Self::WithItem(_) | Self::MatchCase(_) => {
                None
            }
        }
    }

    /// The name of its class in `ast`.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Module(_) => "Module",
            Self::Stmt(stmt) => stmt_class(&stmt.kind),
            Self::Expr(expr) => expr_class(&expr.kind),
            Self::Pattern(pattern) => pattern_class(&pattern.kind),
            Self::Parameters(_) => "arguments",
            Self::Parameter(_) => "arg",
            Self::Keyword(_) => "keyword",
            Self::Comprehension(_) => "comprehension",
            Self::Alias(_) => "alias",
            Self::WithItem(_) => "withitem",
            Self::ExceptHandler(_) => "ExceptHandler",
            Self::MatchCase(_) => "match_case",
        }
    }
}

/// The name of a variant, after a prefix.
macro_rules! variant_name {
    ($value:expr, $prefix:literal, $enum:ident: $($variant:ident)*) => {
        match $value { $($enum::$variant { .. } => concat!($prefix, stringify!($variant)),)* }
    };
}

fn stmt_class(kind: &StmtKind) -> &'static str {
    match kind {
        StmtKind::FunctionDef { is_async: true, .. } => "AsyncFunctionDef",
        StmtKind::For { is_async: true, .. } => "AsyncFor",
        StmtKind::With { is_async: true, .. } => "AsyncWith",
        StmtKind::Try { is_star: true, .. } => "TryStar",
        _ => variant_name!(kind, "", StmtKind:
            FunctionDef ClassDef Return Delete Assign AugAssign AnnAssign For While If With Match Raise Try Assert
            Import ImportFrom Global Nonlocal Expr Pass Break Continue),
    }
}

fn expr_class(kind: &ExprKind) -> &'static str {
    variant_name!(kind, "", ExprKind:
        BoolOp NamedExpr BinOp UnaryOp Lambda IfExp Dict Set ListComp SetComp DictComp GeneratorExp Await Yield
        YieldFrom Compare Call FormattedValue JoinedStr Constant Attribute Subscript Starred Name List Tuple Slice)
}

fn pattern_class(kind: &PatternKind) -> &'static str {
    variant_name!(kind, "Match", PatternKind: Value Singleton Sequence Mapping Class Star As Or)
}
