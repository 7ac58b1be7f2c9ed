//! Two sets of actions with the same names, so that each grammar is written once and compiled with both.

pub mod fold;
pub mod tree;

/// What a node stands for, in any of the languages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs)]
#[rustfmt::skip]
pub enum Kind {
    Group,
    Name, Number, Text, True, False, Null, Ellipsis,
    Array, Object, Member, KeyedMember,
    Or, And, BitOr, BitXor, BitAnd, Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, ShiftLeft, ShiftRight,
    Concat, Add, Subtract, Multiply, Divide, FloorDivide, Remainder, Power, Negate, Not, BitNot, Length,
    Parenthesized, Call, Arguments, Index, Field, Method, Lambda, Body,
    Block, Let, Assign, Evaluate, If, While, Repeat, For, ForIn, Function, LocalFunction, Attribute, Return, Break,
    Goto, Label,
}
