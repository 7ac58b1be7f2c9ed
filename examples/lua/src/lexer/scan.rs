//! Reads on by hand, where a regular expression cannot tell where a token ends.

use logos::{Lexer, Logos};

/// Any token that is read from bytes.
pub(super) trait ByteToken<'s>: Logos<'s, Source = [u8]> {}

impl<'s, T: Logos<'s, Source = [u8]>> ByteToken<'s> for T {}

/// Adds the bytes that follow to the current token while they fit, and gives them.
pub(super) fn bump_while<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>, fits: impl Fn(u8) -> bool) -> &'s [u8] {
    let rest = lexer.remainder();
    let length = rest.iter().take_while(|&&byte| fits(byte)).count();
    lexer.bump(length);
    &rest[..length]
}

/// Adds the bytes before the next of `stops`. It is quicker than `bump_while` over a long stretch.
pub(super) fn bump_until<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>, stops: [u8; 2]) {
    let rest = lexer.remainder();
    lexer.bump(memchr::memchr2(stops[0], stops[1], rest).unwrap_or(rest.len()));
}

/// Adds `byte` to the current token if it is next.
pub(super) fn eat<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>, byte: u8) -> bool {
    let is_next = lexer.remainder().first() == Some(&byte);
    lexer.bump(is_next.into());
    is_next
}
