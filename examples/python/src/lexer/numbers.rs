//! Where a number ends. Its value is the builder's business.

use super::{
    names,
    scan::byte_at,
    token::{Fault, Token},
};

/// The end of the number at `start`, which is a digit or a dot before one, and what is wrong with it.
#[inline]
pub fn number(bytes: &[u8], start: usize) -> (usize, Option<Fault>) {
    let (end, fault) = match (bytes[start], byte_at(bytes, start + 1) | 0x20) {
        (b'0', b'x') => with_radix(bytes, start, 16),
        (b'0', b'o') => with_radix(bytes, start, 8),
        (b'0', b'b') => with_radix(bytes, start, 2),
        _ => decimal(bytes, start),
    };
    if !matches!(byte_at(bytes, end), b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_') {
        return (end, fault);
    }
    // Old code has `1if x else 2`, so these may follow with no space.
    match names::ascii(bytes, end) {
        (Token::And | Token::Else | Token::For | Token::If | Token::In | Token::Is | Token::Not | Token::Or, _) => {
            (end, fault)
        }
        (_, end) => (end, Some(Fault::MalformedNumber)),
    }
}

fn with_radix(bytes: &[u8], start: usize, radix: u32) -> (usize, Option<Fault>) {
    let first = start + 2 + usize::from(byte_at(bytes, start + 2) == b'_');
    let end = digits(bytes, first, radix);
    (end, (end == first).then_some(Fault::MalformedNumber))
}

#[inline(always)]
fn decimal(bytes: &[u8], start: usize) -> (usize, Option<Fault>) {
    let integer_end = digits(bytes, start, 10);
    let mut end = integer_end;
    if byte_at(bytes, end) == b'.' {
        end = digits(bytes, end + 1, 10);
    }
    if byte_at(bytes, end) | 0x20 == b'e' {
        let exponent = end + 1 + usize::from(matches!(byte_at(bytes, end + 1), b'+' | b'-'));
        if byte_at(bytes, exponent).is_ascii_digit() {
            end = digits(bytes, exponent, 10);
        }
    }
    end += usize::from(byte_at(bytes, end) | 0x20 == b'j');
    let is_old_octal =
        bytes[start] == b'0' && end == integer_end && bytes[start..end].iter().any(|byte| matches!(byte, b'1'..=b'9'));
    (end, is_old_octal.then_some(Fault::LeadingZero))
}

/// The end of any digits from `at`, which may have single underscores between them.
#[inline(always)]
fn digits(bytes: &[u8], mut at: usize, radix: u32) -> usize {
    let is_digit = |at| char::from(byte_at(bytes, at)).is_digit(radix);
    while is_digit(at) {
        at += 1;
        if byte_at(bytes, at) == b'_' && is_digit(at + 1) {
            at += 1;
        }
    }
    at
}
