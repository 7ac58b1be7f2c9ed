//! The syntax tree.
//!
//! Expressions and blocks live in an [`Arena`] and refer to each other by id. So however deep a tree is, dropping,
//! cloning, comparing or printing it never recurses.

#![expect(missing_docs, reason = "variants and fields are named after the Lua manual's grammar")]

use std::{
    borrow::Cow,
    ops::{Index, Range},
};

/// Byte offsets in the source.
pub type Span = Range<usize>;

/// A string's value, with escapes decoded. Lua's strings are bytes.
pub type Bytes<'s> = Cow<'s, [u8]>;

/// A whole file.
#[derive(Debug, Clone, PartialEq)]
pub struct Chunk<'s> {
    pub arena: Arena<'s>,
    pub body: BlockId,
}

/// Owns the expressions and blocks. Index it with an [`ExprId`] or a [`BlockId`].
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Arena<'s> {
    exprs: Vec<Expr<'s>>,
    blocks: Vec<Block<'s>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ExprId(usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BlockId(usize);

impl<'s> Arena<'s> {
    /// With room for what so many bytes usually hold.
    pub(super) fn for_source(length: usize) -> Self {
        Self { exprs: Vec::with_capacity(length / 16), blocks: Vec::with_capacity(length / 128) }
    }

    #[inline]
    pub(super) fn expr(&mut self, kind: ExprKind<'s>, span: Span) -> ExprId {
        self.exprs.push(Expr { kind, span });
        ExprId(self.exprs.len() - 1)
    }

    pub(super) fn block(&mut self, stats: Vec<Stat<'s>>, span: Span) -> BlockId {
        self.blocks.push(Block { stats, span });
        BlockId(self.blocks.len() - 1)
    }
}

impl<'s> Index<ExprId> for Arena<'s> {
    type Output = Expr<'s>;

    fn index(&self, id: ExprId) -> &Expr<'s> {
        &self.exprs[id.0]
    }
}

impl<'s> Index<BlockId> for Arena<'s> {
    type Output = Block<'s>;

    fn index(&self, id: BlockId) -> &Block<'s> {
        &self.blocks[id.0]
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

/// Statements, of which only the last can be a `return`.
#[derive(Debug, Clone, PartialEq)]
pub struct Block<'s> {
    pub stats: Vec<Stat<'s>>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Stat<'s> {
    pub kind: StatKind<'s>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub enum StatKind<'s> {
    /// A lone `;`.
    Empty,
    Assign {
        targets: Vec<ExprId>,
        values: Vec<ExprId>,
    },
    Call(ExprId),
    Label(Name<'s>),
    Break,
    Goto(Name<'s>),
    Do(BlockId),
    While {
        condition: ExprId,
        body: BlockId,
    },
    Repeat {
        body: BlockId,
        until: ExprId,
    },
    /// The `if` and each `elseif` are a branch.
    If {
        branches: Vec<Branch>,
        otherwise: Option<BlockId>,
    },
    NumericFor {
        variable: Name<'s>,
        start: ExprId,
        limit: ExprId,
        step: Option<ExprId>,
        body: BlockId,
    },
    GenericFor {
        variables: Vec<Name<'s>>,
        values: Vec<ExprId>,
        body: BlockId,
    },
    /// `function a.b:c() end` has the path `a`, `b` and the method `c`.
    Function {
        path: Vec<Name<'s>>,
        method: Option<Name<'s>>,
        function: Box<Function<'s>>,
    },
    LocalFunction {
        name: Name<'s>,
        function: Box<Function<'s>>,
    },
    Local {
        locals: Vec<Local<'s>>,
        values: Vec<ExprId>,
    },
    Return(Vec<ExprId>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Branch {
    pub condition: ExprId,
    pub body: BlockId,
}

/// `name` or `name <attribute>`.
#[derive(Debug, Clone, PartialEq)]
pub struct Local<'s> {
    pub name: Name<'s>,
    pub attribute: Option<Name<'s>>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Function<'s> {
    pub parameters: Vec<Name<'s>>,
    pub is_vararg: bool,
    pub body: BlockId,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Expr<'s> {
    pub kind: ExprKind<'s>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub enum ExprKind<'s> {
    Nil,
    Bool(bool),
    Number(Number),
    String(Bytes<'s>),
    /// `...`
    Vararg,
    Function(Box<Function<'s>>),
    Table(Vec<Field<'s>>),
    Variable(&'s str),
    /// `table[key]`
    Index {
        table: ExprId,
        key: ExprId,
    },
    /// `table.name`
    Member {
        table: ExprId,
        name: Name<'s>,
    },
    /// `callee(arguments)` or `callee:method(arguments)`
    Call {
        callee: ExprId,
        method: Option<Name<'s>>,
        arguments: Vec<ExprId>,
    },
    /// Parentheses have a meaning: they keep only the first of several values.
    Parenthesized(ExprId),
    Unary(UnaryOperator, ExprId),
    Binary(ExprId, BinaryOperator, ExprId),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

/// An entry of a table constructor.
#[derive(Debug, Clone, PartialEq)]
pub enum Field<'s> {
    /// `[key] = value`
    Keyed(ExprId, ExprId),
    /// `name = value`
    Named(Name<'s>, ExprId),
    Positional(ExprId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BinaryOperator {
    Or,
    And,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Remainder,
    Power,
}
