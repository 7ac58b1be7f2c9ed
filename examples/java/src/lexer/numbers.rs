//! Integer and floating-point literals.

use super::{fault::Fault, text::Cursor, token::Token};

/// Takes a number from its first character. A faulty one is taken whole too, so that it is one error.
pub(super) fn number(cursor: &mut Cursor<'_>) -> Result<Token, Fault> {
    let mut number = Number { cursor, fault: None };
    number.read();
    number.fault.map_or(Ok(Token::Number), Err)
}

struct Number<'c, 's> {
    cursor: &'c mut Cursor<'s>,
    fault: Option<Fault>,
}

impl Number<'_, '_> {
    fn read(&mut self) {
        let mut ahead = *self.cursor;
        let starts_with_zero = ahead.eat('0');
        let prefix = ahead.eat_if(|letter| starts_with_zero && "xXbB".contains(letter));
        if prefix.is_some() {
            *self.cursor = ahead;
        }
        match prefix {
            Some('x' | 'X') => self.hexadecimal(),
            Some(_) => {
                let highest = self.digits(10);
                self.require(highest.is_some(), Fault::MissingDigits);
                self.require(highest < Some(2), Fault::DigitOutOfBase);
                self.eat("lL");
            }
            None => {
                let highest = self.digits(10);
                let has_point = self.eat(".");
                if has_point {
                    self.digits(10);
                }
                if !(has_point | self.exponent("eE") | self.eat("fFdD")) {
                    self.require(!starts_with_zero || highest < Some(8), Fault::DigitOutOfBase);
                    self.eat("lL");
                }
            }
        }
    }

    fn hexadecimal(&mut self) {
        let whole = self.digits(16);
        let has_point = self.eat(".");
        let fraction = if has_point { self.digits(16) } else { None };
        self.require(whole.or(fraction).is_some(), Fault::MissingDigits);
        if self.exponent("pP") {
            self.eat("fFdD");
        } else {
            self.require(!has_point, Fault::HexadecimalExponent);
            self.eat("lL");
        }
    }

    fn exponent(&mut self, letters: &str) -> bool {
        let is_there = self.eat(letters);
        if is_there {
            self.eat("+-");
            let has_digits = self.digits(10).is_some();
            self.require(has_digits, Fault::MissingDigits);
        }
        is_there
    }

    /// Gives the highest digit, if there is any.
    fn digits(&mut self, radix: u32) -> Option<u32> {
        let (mut highest, mut last) = (None, None);
        while let Some(next) = self.cursor.eat_if(|next| next == '_' || next.is_digit(radix)) {
            highest = highest.max(next.to_digit(radix));
            self.require(highest.is_some(), Fault::Underscore);
            last = Some(next);
        }
        self.require(last != Some('_'), Fault::Underscore);
        highest
    }

    #[inline]
    fn eat(&mut self, any_of: &str) -> bool {
        self.cursor.eat_if(|next| any_of.chars().any(|wanted| wanted == next)).is_some()
    }

    fn require(&mut self, holds: bool, fault: Fault) {
        if !holds {
            self.fault.get_or_insert(fault);
        }
    }
}
