//! Statements, patterns and their parts.

use super::{
    expressions::{BinOp, Constant, ExprId, Exprs, Keyword, Parameter},
    handles::{Id, List, Span, Text},
};

pub type Block = List<Stmt>;

/// A statement. Decorators are outside its span.
#[derive(Debug, Clone, Copy)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug, Clone, Copy)]
#[rustfmt::skip]
pub enum StmtKind {
    FunctionDef {
        decorators: Exprs,
        is_async: bool,
        name: Text,
        parameters: List<Parameter>,
        returns: Option<ExprId>,
        body: Block,
    },
    ClassDef { decorators: Exprs, name: Text, arguments: Option<Id<Arguments>>, body: Block },
    Return(Option<ExprId>),
    Delete(Exprs),
    Assign { targets: Exprs, value: ExprId },
    AugAssign { target: ExprId, op: BinOp, value: ExprId },
    /// It is simple if the target is a name with no parentheses.
    AnnAssign { target: ExprId, annotation: ExprId, value: Option<ExprId>, is_simple: bool },
    For { is_async: bool, target: ExprId, iter: ExprId, body: Block, orelse: Block },
    While { test: ExprId, body: Block, orelse: Block },
    /// An `elif` is an `If` that is alone in `orelse`.
    If { test: ExprId, body: Block, orelse: Block },
    With { is_async: bool, items: List<WithItem>, body: Block },
    Match { subject: ExprId, cases: List<MatchCase> },
    Raise { exception: Option<ExprId>, cause: Option<ExprId> },
    /// With `is_star`, the handlers are `except*`.
    Try { body: Block, is_star: bool, handlers: List<ExceptHandler>, orelse: Block, finalbody: Block },
    Assert { test: ExprId, message: Option<ExprId> },
    Import(List<Alias>),
    /// The level counts the dots before the module.
    ImportFrom { level: u32, module: Option<Text>, names: List<Alias> },
    Global(List<Text>),
    Nonlocal(List<Text>),
    Expr(ExprId),
    Pass,
    Break,
    Continue,
}

/// What stands in the parentheses of a class.
#[derive(Debug, Clone, Copy, Default)]
pub struct Arguments {
    pub args: Exprs,
    pub keywords: List<Keyword>,
}

/// What an import names: a dotted name or `*`, and what follows `as`.
#[derive(Debug, Clone, Copy)]
pub struct Alias {
    pub name: Text,
    pub asname: Option<Text>,
    pub span: Span,
}

/// `context as target`
#[derive(Debug, Clone, Copy)]
pub struct WithItem {
    pub context: ExprId,
    pub target: Option<ExprId>,
}

/// `except class as name: body`
#[derive(Debug, Clone, Copy)]
pub struct ExceptHandler {
    pub class: Option<ExprId>,
    pub name: Option<Text>,
    pub body: Block,
    pub span: Span,
}

/// `case pattern if guard: body`
#[derive(Debug, Clone, Copy)]
pub struct MatchCase {
    pub pattern: PatternId,
    pub guard: Option<ExprId>,
    pub body: Block,
}

pub type PatternId = Id<Pattern>;

#[derive(Debug, Clone, Copy)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

/// A name that is `None` was `_`.
#[derive(Debug, Clone, Copy)]
#[rustfmt::skip]
pub enum PatternKind {
    Value(ExprId),
    /// `None`, `True` or `False`.
    Singleton(Constant),
    Sequence(List<PatternId>),
    /// The rest is the name after `**`, if there is one.
    Mapping { items: List<KeyPattern>, rest: Option<Text> },
    Class { class: ExprId, patterns: List<PatternId>, keywords: List<KeywordPattern> },
    Star(Option<Text>),
    /// `pattern as name`, or a name alone.
    As { pattern: Option<PatternId>, name: Option<Text> },
    Or(List<PatternId>),
}

/// `key: pattern` in a mapping pattern.
#[derive(Debug, Clone, Copy)]
pub struct KeyPattern {
    pub key: ExprId,
    pub pattern: PatternId,
}

/// `name=pattern` in a class pattern.
#[derive(Debug, Clone, Copy)]
pub struct KeywordPattern {
    pub name: Text,
    pub pattern: PatternId,
}
