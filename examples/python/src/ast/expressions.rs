//! Expressions and their parts.

use super::handles::{Id, List, Span, Text};

pub type ExprId = Id<Expr>;
pub type Exprs = List<ExprId>;

/// An expression. Parentheses around it are outside its span, unless they make a tuple or a generator.
#[derive(Debug, Clone, Copy)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug, Clone, Copy)]
#[rustfmt::skip]
pub enum ExprKind {
    BoolOp { op: BoolOp, values: Exprs },
    NamedExpr { target: ExprId, value: ExprId },
    BinOp { left: ExprId, op: BinOp, right: ExprId },
    UnaryOp { op: UnaryOp, operand: ExprId },
    Lambda { parameters: List<Parameter>, body: ExprId },
    IfExp { test: ExprId, body: ExprId, orelse: ExprId },
    Dict(List<DictItem>),
    Set(Exprs),
    ListComp { element: ExprId, generators: List<Comprehension> },
    SetComp { element: ExprId, generators: List<Comprehension> },
    DictComp { key: ExprId, value: ExprId, generators: List<Comprehension> },
    GeneratorExp { element: ExprId, generators: List<Comprehension> },
    Await(ExprId),
    Yield(Option<ExprId>),
    YieldFrom(ExprId),
    Compare { left: ExprId, comparisons: List<Comparison> },
    Call { func: ExprId, args: Exprs, keywords: List<Keyword> },
    /// A field of an f-string. Its format is a `JoinedStr`.
    FormattedValue { value: ExprId, conversion: Option<Conversion>, format_spec: Option<ExprId> },
    /// An f-string with the literals beside it: constants and formatted values.
    JoinedStr(Exprs),
    Constant(Constant),
    Attribute { value: ExprId, attr: Text, ctx: Context },
    Subscript { value: ExprId, slice: ExprId, ctx: Context },
    Starred { value: ExprId, ctx: Context },
    Name { id: Text, ctx: Context },
    List { elements: Exprs, ctx: Context },
    Tuple { elements: Exprs, ctx: Context },
    Slice { lower: Option<ExprId>, upper: Option<ExprId>, step: Option<ExprId> },
}

/// The value of a literal.
#[derive(Debug, Clone, Copy)]
#[rustfmt::skip]
pub enum Constant {
    None,
    Ellipsis,
    Bool(bool),
    Int(u64),
    /// An integer too large for `Int`, as digits in base 2³², the least significant first.
    BigInt(List<u32>),
    Float(f64),
    Imaginary(f64),
    Str { value: Text, has_u_prefix: bool },
    /// A string with a surrogate such as `\ud800`, which Rust's `str` cannot hold.
    CodePoints { value: List<u32>, has_u_prefix: bool },
    Bytes(List<u8>),
}

/// What is done to the place that an expression names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Load,
    Store,
    Del,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BoolOp {
    And,
    Or,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[rustfmt::skip]
pub enum BinOp { Add, Sub, Mult, MatMult, Div, Mod, Pow, LShift, RShift, BitOr, BitXor, BitAnd, FloorDiv }

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[rustfmt::skip]
pub enum UnaryOp { Invert, Not, UAdd, USub }

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[rustfmt::skip]
pub enum CmpOp { Eq, NotEq, Lt, LtE, Gt, GtE, Is, IsNot, In, NotIn }

/// `!s`, `!r` or `!a` in an f-string.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Conversion {
    Str = b's',
    Repr = b'r',
    Ascii = b'a',
}

/// One link of `a < b < c`.
#[derive(Debug, Clone, Copy)]
pub struct Comparison {
    pub op: CmpOp,
    pub right: ExprId,
}

/// `key: value`, or with no key `**value`.
#[derive(Debug, Clone, Copy)]
pub struct DictItem {
    pub key: Option<ExprId>,
    pub value: ExprId,
}

/// A `for` of a comprehension, with the `if`s after it.
#[derive(Debug, Clone, Copy)]
pub struct Comprehension {
    pub is_async: bool,
    pub target: ExprId,
    pub iter: ExprId,
    pub ifs: Exprs,
}

/// The argument `name=value`, or with no name `**value`.
#[derive(Debug, Clone, Copy)]
pub struct Keyword {
    pub name: Option<Text>,
    pub value: ExprId,
    pub span: Span,
}

/// A parameter of a function or a lambda. Its span has the name and the annotation.
#[derive(Debug, Clone, Copy)]
pub struct Parameter {
    pub kind: ParameterKind,
    pub name: Text,
    pub annotation: Option<ExprId>,
    pub default: Option<ExprId>,
    pub span: Span,
}

/// In the order in which parameters must stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ParameterKind {
    /// Before `/`.
    PositionalOnly,
    PositionalOrKeyword,
    /// `*args`
    VarPositional,
    /// After `*` or `*args`.
    KeywordOnly,
    /// `**kwargs`
    VarKeyword,
}
