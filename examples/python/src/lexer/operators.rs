//! Operators, and the delimiters that are not brackets.

use super::{scan::byte_at, token::Token};

/// The longest one at `start`, and its length.
#[inline]
pub fn operator(bytes: &[u8], start: usize) -> Option<(Token, usize)> {
    let second = byte_at(bytes, start + 1);
    let or_with_equals = |length: usize, plain: Token, with_equals: Token| match byte_at(bytes, start + length) {
        b'=' => (with_equals, length + 1),
        _ => (plain, length),
    };
    Some(match (byte_at(bytes, start), second) {
        (b'*', b'*') => or_with_equals(2, Token::StarStar, Token::StarStarAssign),
        (b'/', b'/') => or_with_equals(2, Token::SlashSlash, Token::SlashSlashAssign),
        (b'<', b'<') => or_with_equals(2, Token::ShiftLeft, Token::ShiftLeftAssign),
        (b'>', b'>') => or_with_equals(2, Token::ShiftRight, Token::ShiftRightAssign),
        (b'-', b'>') => (Token::Arrow, 2),
        (b'!', b'=') => (Token::NotEqual, 2),
        (b'+', _) => or_with_equals(1, Token::Plus, Token::PlusAssign),
        (b'-', _) => or_with_equals(1, Token::Minus, Token::MinusAssign),
        (b'*', _) => or_with_equals(1, Token::Star, Token::StarAssign),
        (b'/', _) => or_with_equals(1, Token::Slash, Token::SlashAssign),
        (b'%', _) => or_with_equals(1, Token::Percent, Token::PercentAssign),
        (b'@', _) => or_with_equals(1, Token::At, Token::AtAssign),
        (b'&', _) => or_with_equals(1, Token::Ampersand, Token::AmpersandAssign),
        (b'|', _) => or_with_equals(1, Token::Pipe, Token::PipeAssign),
        (b'^', _) => or_with_equals(1, Token::Caret, Token::CaretAssign),
        (b'<', _) => or_with_equals(1, Token::Less, Token::LessEqual),
        (b'>', _) => or_with_equals(1, Token::Greater, Token::GreaterEqual),
        (b'=', _) => or_with_equals(1, Token::Assign, Token::Equal),
        (b':', _) => or_with_equals(1, Token::Colon, Token::Walrus),
        (b'.', b'.') if byte_at(bytes, start + 2) == b'.' => (Token::Ellipsis, 3),
        (b'.', _) => (Token::Dot, 1),
        (b',', _) => (Token::Comma, 1),
        (b'~', _) => (Token::Tilde, 1),
        (b';', _) => (Token::Semicolon, 1),
        _ => return None,
    })
}
