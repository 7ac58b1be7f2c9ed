//! Strings in quotes and in long brackets. A string is borrowed from the source unless decoding changes it.

use super::scan::{ByteToken, bump_until, bump_while, eat};
use crate::{ast::Bytes, problem::Problem};
use logos::Lexer;

/// Reads on from an opening quote. It goes on past a bad escape, so that the rest of the string is not read as code.
pub(super) fn quoted<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>) -> Result<Bytes<'s>, Problem> {
    let quote = lexer.slice()[0];
    let (mut decoded, mut bad_escape) = (Vec::new(), None);
    loop {
        let plain = bump_while(lexer, |byte| byte != quote && !matches!(byte, b'\\' | b'\n' | b'\r'));
        let start = lexer.span().end;
        if eat(lexer, quote) {
            let value = if decoded.is_empty() { plain.into() } else { [&decoded, plain].concat().into() };
            return bad_escape.map_or(Ok(value), Err);
        }
        if !eat(lexer, b'\\') {
            return Err(bad_escape.unwrap_or_else(|| Problem::new("unfinished string", lexer.span())));
        }
        decoded.extend(plain);
        if let Err(message) = escape(lexer, &mut decoded) {
            bad_escape.get_or_insert_with(|| Problem::new(message, start..lexer.span().end));
        }
    }
}

/// Reads on from a backslash.
fn escape<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>, decoded: &mut Vec<u8>) -> Result<(), &'static str> {
    // At the end of the file, the fault is the unfinished string.
    let Some(&first) = lexer.remainder().first() else { return Ok(()) };
    if first.is_ascii_digit() {
        let (value, _) = digits(lexer, 10, 3);
        decoded.push(u8::try_from(value).map_err(|_| "a decimal escape may be at most 255")?);
        return Ok(());
    }
    lexer.bump(line_break(lexer.remainder()).max(1));
    match first {
        b'\\' | b'"' | b'\'' => decoded.push(first),
        b'a' => decoded.push(0x07),
        b'b' => decoded.push(0x08),
        b'f' => decoded.push(0x0C),
        b'n' | b'\n' | b'\r' => decoded.push(b'\n'),
        b'r' => decoded.push(b'\r'),
        b't' => decoded.push(b'\t'),
        b'v' => decoded.push(0x0B),
        b'z' => _ = bump_while(lexer, |byte| matches!(byte, b' ' | b'\t'..=b'\r')),
        b'x' => match digits(lexer, 16, 2) {
            (value, 2) => decoded.push(value as u8),
            _ => return Err(r"`\x` needs two hexadecimal digits"),
        },
        b'u' => push_utf8(code_point(lexer)?, decoded),
        _ => return Err("invalid escape"),
    }
    Ok(())
}

/// Reads on from `\u`.
fn code_point<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>) -> Result<u32, &'static str> {
    if eat(lexer, b'{')
        && let (value, 1..) = digits(lexer, 16, usize::MAX)
        && eat(lexer, b'}')
    {
        return if value < 1 << 31 { Ok(value) } else { Err("a code point may be at most 7FFFFFFF") };
    }
    Err(r"`\u` needs hexadecimal digits in braces")
}

/// UTF-8 as first defined, which Lua keeps: up to six bytes, and surrogates too.
fn push_utf8(code: u32, decoded: &mut Vec<u8>) {
    if code < 0x80 {
        return decoded.push(code as u8);
    }
    // The first byte loses a bit for each byte that follows, and each of those holds six.
    let following = (code.ilog2() - 1) / 5;
    decoded.push(!(0x7F >> following) | (code >> (6 * following)) as u8);
    decoded.extend((0..following).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}

/// Reads at most `most` digits. Gives their value, which saturates, and their number.
fn digits<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>, radix: u32, most: usize) -> (u32, usize) {
    let digits = lexer.remainder().iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, count) =
        digits.fold((0u32, 0), |(value, count), digit| (value.saturating_mul(radix).saturating_add(digit), count + 1));
    lexer.bump(count);
    (value, count)
}

/// Reads on from an opening long bracket. A first line break is dropped, and every other becomes `\n`.
pub(super) fn long<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>) -> Result<Bytes<'s>, Problem> {
    let level = lexer.slice().len() - "[[".len();
    let text = until_long_bracket(lexer, level, "unfinished long string")?;
    let mut rest = &text[line_break(text)..];
    if !rest.contains(&b'\r') {
        return Ok(rest.into());
    }
    let mut decoded = Vec::with_capacity(rest.len());
    while let Some(&byte) = rest.first() {
        decoded.push(if byte == b'\r' { b'\n' } else { byte });
        rest = &rest[line_break(rest).max(1)..];
    }
    Ok(decoded.into())
}

/// Reads through the closing bracket that has `level` equal signs, and gives what came before it.
pub(super) fn until_long_bracket<'s>(
    lexer: &mut Lexer<'s, impl ByteToken<'s>>,
    level: usize,
    unfinished: &str,
) -> Result<&'s [u8], Problem> {
    let (opening, text) = (lexer.span(), lexer.remainder());
    loop {
        bump_until(lexer, [b']'; 2]);
        let length = lexer.span().end - opening.end;
        if !eat(lexer, b']') {
            return Err(Problem::new(unfinished, opening));
        }
        if bump_while(lexer, |byte| byte == b'=').len() == level && eat(lexer, b']') {
            return Ok(&text[..length]);
        }
    }
}

/// The length of the line break that `text` starts with, or 0.
fn line_break(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}
