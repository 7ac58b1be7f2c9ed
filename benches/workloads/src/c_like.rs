//! C's declarations and expression statements, with no table of type names to tell them apart.
//!
//! Every statement starts with a name and then `*` or `(`, so a parser has to fork.

use crate::{Input, writer::Writer};
use Token::*;

/// A token. Names and numbers are interned.
#[derive(Debug, Clone, Copy)]
#[expect(missing_docs)]
pub enum Token {
    Name(u32),
    Number(u32),
    Const,
    Assign,
    Plus,
    Star,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
}

/// At least `tokens` tokens. Each statement has a chance of `ambiguous` percent to keep both readings to its end.
pub fn document(tokens: usize, ambiguous: u32) -> Input<Token> {
    Writer::<Token>::document(|writer| {
        while writer.len() < tokens {
            writer.put_valued(Name);
            if writer.percent() < ambiguous {
                writer.either_reading().maybe(50, |w| w.put(Assign).expression(2))
            } else {
                writer.one_reading()
            }
            .put(Semicolon);
        }
    })
}

impl Writer<Token> {
    /// What follows the first name in a statement that is only a declaration, or only an expression.
    fn one_reading(&mut self) -> &mut Self {
        match self.percent() {
            // Settled by the third token.
            0..15 => self.put(Star).put(Const).declarator(1).put(Assign).expression(2),
            15..30 => self.put(OpenParen).put_valued(Number).put(Comma).expression(2).put(CloseParen),
            // Settled after the declarator.
            30..55 => self.either_reading().put(Assign).put(OpenBrace).expressions(1).put(CloseBrace),
            55..80 => self.either_reading().put(Plus).expression(2),
            // Settled at the end, after both stacks have read a whole expression.
            80..90 => self.first_of_two().put_valued(Name).put(OpenBracket).put(CloseBracket),
            _ => self.first_of_two().put_valued(Name).put(Plus).put_valued(Number),
        }
    }

    fn first_of_two(&mut self) -> &mut Self {
        self.either_reading().put(Assign).expression(2).put(Comma)
    }

    /// A declarator that also makes a product or a call of the name before it.
    fn either_reading(&mut self) -> &mut Self {
        match self.percent() {
            0..50 => self.put(Star).declarator(2),
            _ => self.put(OpenParen).declarator(2).put(CloseParen),
        }
    }

    fn declarator(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..15 if depth > 0 => self.put(Star).declarator(depth - 1),
            15..25 if depth > 0 => self.put(OpenParen).declarator(depth - 1).put(CloseParen),
            _ => self.put_valued(Name).maybe(15, |w| w.put(OpenBracket).put_valued(Number).put(CloseBracket)),
        }
    }

    fn expressions(&mut self, depth: u32) -> &mut Self {
        self.separated(Comma, 40, |w| w.expression(depth))
    }

    fn expression(&mut self, depth: u32) -> &mut Self {
        self.operand(depth).repeat(0, 35, |w| w.put_one_of(&[Plus, Star]).operand(depth))
    }

    fn operand(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..8 if depth > 0 => self.put(OpenParen).expression(depth - 1).put(CloseParen),
            8..18 if depth > 0 => self.put_valued(Name).put(OpenParen).expressions(depth - 1).put(CloseParen),
            18..24 if depth > 0 => self.put_valued(Name).put(OpenBracket).expression(depth - 1).put(CloseBracket),
            24..30 => self.put(Star).put_valued(Name),
            0..70 => self.put_valued(Name),
            _ => self.put_valued(Number),
        }
    }
}
