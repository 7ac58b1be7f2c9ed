//! Numerals: decimal and hexadecimal, integer and float.

use super::scan::ByteToken;
use crate::{ast::Number, problem::Problem};
use logos::Lexer;

/// Reads on from a first digit. As in Lua, all that touches a numeral is part of it, so `3x` and `1..2` are errors.
pub(super) fn numeral<'s>(lexer: &mut Lexer<'s, impl ByteToken<'s>>) -> Result<Number, Problem> {
    let is_hexadecimal = lexer.slice() == b"0" && matches!(lexer.remainder(), [b'x' | b'X', ..]);
    let exponent_mark = if is_hexadecimal { b'p' } else { b'e' };
    loop {
        match *lexer.remainder() {
            [mark, b'+' | b'-', ..] if mark.eq_ignore_ascii_case(&exponent_mark) => lexer.bump(2),
            [byte, ..] if byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_') => lexer.bump(1),
            _ => break,
        }
    }
    str::from_utf8(lexer.slice())
        .ok()
        .and_then(|text| if is_hexadecimal { hexadecimal(&text[2..]) } else { decimal(text) })
        .ok_or_else(|| Problem::new("malformed number", lexer.span()))
}

/// An integer that overflows is a float. Rust's floats have the same syntax as Lua's.
fn decimal(text: &str) -> Option<Number> {
    text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok()
}

/// What follows `0x`. An integer that overflows wraps around.
fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = match text.split_once(['p', 'P']) {
        Some((mantissa, exponent)) => (mantissa, binary_exponent(exponent)?),
        None => (text, 0.0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Vec<u32> =
        whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    if digits.is_empty() {
        None
    } else if whole == text {
        Some(Number::Integer(digits.iter().fold(0, |value, &digit| value << 4 | i64::from(digit))))
    } else {
        Some(Number::Float(float(&digits, exponent - 4.0 * fraction.len() as f64)))
    }
}

fn binary_exponent(text: &str) -> Option<f64> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    text.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The integer with these hexadecimal digits, times two to the `exponent`.
fn float(digits: &[u32], exponent: f64) -> f64 {
    let Some(first) = digits.iter().position(|&digit| digit != 0) else { return 0.0 };
    let (kept, dropped) = digits[first..].split_at((digits.len() - first).min(16));
    let mantissa = kept.iter().fold(0, |value, &digit| value << 4 | u64::from(digit));
    // The dropped digits can only break a tie in rounding, and the lowest bit does that for them.
    let mantissa = mantissa | u64::from(dropped.iter().any(|&digit| digit != 0));
    // The power of two may be out of range where the product is not, so it is applied in halves.
    let exponent = (exponent + 4.0 * dropped.len() as f64).clamp(-2000.0, 2000.0);
    let half = (exponent / 2.0).trunc();
    mantissa as f64 * half.exp2() * (exponent - half).exp2()
}
