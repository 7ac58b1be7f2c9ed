//! The values of numbers, whose form the lexer has checked.

use super::base::Builder;
use crate::ast::{Constant, ExprId, ExprKind, Span};
use std::ops::Range;

/// CPython's default. Converting decimal digits takes quadratic time.
const MAX_DECIMAL_DIGITS: usize = 4300;

impl Builder<'_> {
    #[inline]
    pub fn number(&mut self, span: Range<u32>) -> ExprId {
        let span = Span::from(span);
        let value = short_decimal(&self.source().as_bytes()[span.range()]);
        let value = value.map_or_else(|| self.other_number(span), Constant::Int);
        self.expr(ExprKind::Constant(value), span)
    }

    #[inline(never)]
    fn other_number(&mut self, span: Span) -> Constant {
        let written = &self.source()[span.range()];
        let text: &str = if written.contains('_') { &written.replace('_', "") } else { written };
        let float = |text: &str| text.parse().unwrap_or_default();
        let (digits, radix) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (&text[2..], 16),
            [b'0', b'o' | b'O', ..] => (&text[2..], 8),
            [b'0', b'b' | b'B', ..] => (&text[2..], 2),
            [.., b'j' | b'J'] => return Constant::Imaginary(float(&text[..text.len() - 1])),
            bytes if bytes.iter().all(u8::is_ascii_digit) => (text, 10),
            _ => return Constant::Float(float(text)),
        };
        match u64::from_str_radix(digits, radix) {
            Ok(value) => Constant::Int(value),
            Err(_) if radix != 10 => Constant::BigInt(self.list(binary_words(digits, radix))),
            Err(_) if digits.len() <= MAX_DECIMAL_DIGITS => Constant::BigInt(self.list(decimal_words(digits))),
            Err(_) => {
                let limit = format!("a decimal integer can have at most {MAX_DECIMAL_DIGITS} digits");
                self.complain(format!("{limit}; write it in hexadecimal"), span);
                Constant::Int(0)
            }
        }
    }
}

/// A number that a repair has made up is empty, and counts as 0.
#[inline]
fn short_decimal(text: &[u8]) -> Option<u64> {
    let append = |value: u64, digit: &u8| digit.is_ascii_digit().then(|| value * 10 + u64::from(digit - b'0'));
    (text.len() <= u64::MAX.ilog10() as usize).then(|| text.iter().try_fold(0, append))?
}

/// For a radix that is a power of two.
fn binary_words(digits: &str, radix: u32) -> Vec<u32> {
    let (mut words, mut pending, mut bits) = (Vec::new(), 0u64, 0);
    for digit in digits.chars().rev().filter_map(|digit| digit.to_digit(radix)) {
        (pending, bits) = (pending | u64::from(digit) << bits, bits + radix.ilog2());
        if bits >= 32 {
            words.push(pending as u32);
            (pending, bits) = (pending >> 32, bits - 32);
        }
    }
    words.push(pending as u32);
    while words.pop_if(|word| *word == 0).is_some() {}
    words
}

fn decimal_words(digits: &str) -> Vec<u32> {
    let mut words = Vec::new();
    for group in digits.as_bytes().chunks(9) {
        let mut carry = short_decimal(group).unwrap_or_default();
        for word in &mut words {
            carry += u64::from(*word) * 10u64.pow(group.len() as u32);
            (*word, carry) = (carry as u32, carry >> 32);
        }
        words.extend((carry > 0).then_some(carry as u32));
    }
    words
}
