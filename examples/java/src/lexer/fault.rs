//! Why some text is no token.

use std::fmt::{self, Display};

/// A mistake inside one token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Display` says what each is")]
pub enum Fault {
    Stray(char),
    UnicodeEscape,
    Escape,
    OpenComment,
    OpenString,
    OpenTextBlock,
    TextBlockStart,
    Character,
    MissingDigits,
    Underscore,
    DigitOutOfBase,
    HexadecimalExponent,
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stray('\u{feff}') => "Java allows no byte-order mark; save the file without one",
            Self::Stray(char::REPLACEMENT_CHARACTER) => "this is not UTF-8; save the file in that encoding",
            Self::Stray(character) => return write!(f, "`{}` can start no token", character.escape_debug()),
            Self::UnicodeEscape => r"a `\u` needs four hexadecimal digits, even in a comment",
            Self::Escape => r"this has an unknown escape; for a backslash, write `\\`",
            Self::OpenComment => "this comment is never closed",
            Self::OpenString => "this string is not closed on its line",
            Self::OpenTextBlock => "this text block is never closed",
            Self::TextBlockStart => r#"the `"""` that opens a text block must end its line"#,
            Self::Character => "single quotes must hold one character",
            Self::MissingDigits => "this number lacks digits",
            Self::Underscore => "a `_` in a number must stand between digits",
            Self::DigitOutOfBase => "this number has a digit that its base lacks; a leading `0` makes it octal",
            Self::HexadecimalExponent => "a hexadecimal fraction needs an exponent, such as `p0`",
        })
    }
}

impl std::error::Error for Fault {}
