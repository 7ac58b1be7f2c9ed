//! Where a string ends. Its value is the builder's business.

use super::{
    scan::{byte_at, equal, line_break, skip},
    token::{Fault, Token},
};

/// Whether `letters` may stand before a quote.
pub fn is_prefix(letters: &[u8]) -> bool {
    match *letters {
        [only] => matches!(only | 0x20, b'r' | b'b' | b'f' | b'u'),
        [first, second] => matches!((first | 0x20, second | 0x20), (b'r', b'b' | b'f') | (b'b' | b'f', b'r')),
        _ => false,
    }
}

/// Reads the string whose first quote is at `start`, and gives its end.
#[inline]
pub fn string(bytes: &[u8], start: usize) -> (Result<Token, Fault>, usize) {
    let quote = bytes[start];
    if bytes[start..].starts_with(&[quote; 3]) { long(bytes, start + 3, quote) } else { short(bytes, start + 1, quote) }
}

#[inline(always)]
fn short(bytes: &[u8], mut at: usize, quote: u8) -> (Result<Token, Fault>, usize) {
    let mut token = Token::PlainString;
    loop {
        at = skip(bytes, at, |it| !(equal(it, quote) | equal(it, b'\\') | equal(it, b'\n') | equal(it, b'\r')));
        match bytes.get(at) {
            Some(&byte) if byte == quote => return (Ok(token), at + 1),
            Some(b'\\') => (token, at) = (Token::String, after_escape(bytes, at)),
            _ => return (Err(Fault::UnclosedString), at),
        }
    }
}

fn long(bytes: &[u8], mut at: usize, quote: u8) -> (Result<Token, Fault>, usize) {
    let mut token = Token::PlainString;
    loop {
        at = skip(bytes, at, |it| !(equal(it, quote) | equal(it, b'\\') | equal(it, b'\r')));
        match bytes.get(at) {
            None => return (Err(Fault::UnclosedLongString), at),
            Some(b'\\') => (token, at) = (Token::String, after_escape(bytes, at)),
            Some(b'\r') => (token, at) = (Token::String, at + 1),
            _ if byte_at(bytes, at + 1) == quote && byte_at(bytes, at + 2) == quote => return (Ok(token), at + 3),
            _ => at += 1,
        }
    }
}

fn after_escape(bytes: &[u8], backslash: usize) -> usize {
    (backslash + 1 + line_break(bytes, backslash + 1).max(1)).min(bytes.len())
}
