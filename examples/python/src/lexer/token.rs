//! What the lexer yields.

use std::fmt::{self, Display};

/// How many brackets may be open at once, as in CPython.
pub const MAX_BRACKETS: u32 = 200;
/// How many indented blocks may be open at once, as in CPython.
pub const MAX_BLOCKS: usize = 99;

/// A kind of token. Its text is found by its span.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
#[rustfmt::skip]
pub enum Token {
    Name,
    Number,
    /// A string or bytes literal, from its prefix to its closing quotes.
    String,
    /// A string with no prefix, backslash or carriage return, whose value is thus the text between its quotes.
    PlainString,
    /// The end of a logical line. It is empty if the text lacks its last line break.
    Newline,
    /// It spans the indentation.
    Indent,
    /// It is empty, and lies before the next line's first token.
    Dedent,
    /// Only a syntax tree gets these.
    Comment,
    /// The characters on each side of an f-string's expression, when that is lexed by itself.
    FieldStart, FieldEnd,

    False, None, True, And, As, Assert, Async, Await, Break, Class, Continue, Def, Del, Elif, Else, Except, Finally,
    For, From, Global, If, Import, In, Is, Lambda, Nonlocal, Not, Or, Pass, Raise, Return, Try, While, With, Yield,
    // These two are also names, and the parser decides.
    Match, Case,

    OpenParen, CloseParen, OpenBracket, CloseBracket, OpenBrace, CloseBrace,
    Comma, Colon, Semicolon, Dot, Ellipsis, Arrow, Assign, Walrus,
    Plus, Minus, Star, StarStar, Slash, SlashSlash, Percent, At, Ampersand, Pipe, Caret, Tilde, ShiftLeft, ShiftRight,
    Less, LessEqual, Greater, GreaterEqual, Equal, NotEqual,
    PlusAssign, MinusAssign, StarAssign, StarStarAssign, SlashAssign, SlashSlashAssign, PercentAssign, AtAssign,
    AmpersandAssign, PipeAssign, CaretAssign, ShiftLeftAssign, ShiftRightAssign,
}

impl Token {
    pub(crate) fn starts_block(self) -> bool {
        use Token::{Async, Case, Class, Def, Elif, Else, Except, Finally, For, If, Match, Try, While, With};
        matches!(
            self,
            Async | Case | Class | Def | Elif | Else | Except | Finally | For | If | Match | Try | While | With
        )
    }

    /// Such a keyword never stands in brackets.
    pub(crate) fn is_only_for_statements(self) -> bool {
        use Token::{Assert, Break, Class, Continue, Def, Del, Elif, Except, Finally, Import, Pass, Raise, Return};
        matches!(
            self,
            Assert | Break | Class | Continue | Def | Del | Elif | Except | Finally | Import | Pass | Raise | Return
        ) || matches!(self, Self::Try | Self::While | Self::With)
    }
}

/// Why some text is no token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Fault {
    StrayCharacter,
    StrayBackslash,
    ContinuedPastEnd,
    MalformedNumber,
    LeadingZero,
    UnclosedString,
    UnclosedLongString,
    UnmatchedDedent,
    AmbiguousTabs,
    TooManyBlocks,
    TooManyBrackets,
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StrayCharacter => "invalid character",
            Self::StrayBackslash => "a backslash outside a string must be the last character of its line",
            Self::ContinuedPastEnd => "the backslash continues the line, but no line follows",
            Self::MalformedNumber => "malformed number",
            Self::LeadingZero => "a decimal integer cannot start with 0; an octal one starts with `0o`",
            Self::UnclosedString => "the string is not closed on its line",
            Self::UnclosedLongString => "the triple-quoted string is never closed",
            Self::UnmatchedDedent => "this line is indented less than the one before, but lines up with no outer block",
            Self::AmbiguousTabs => "the indentation mixes tabs and spaces, so that it depends on the width of a tab",
            Self::TooManyBlocks => return write!(f, "blocks are nested more than {MAX_BLOCKS} deep"),
            Self::TooManyBrackets => return write!(f, "brackets are nested more than {MAX_BRACKETS} deep"),
        })
    }
}
