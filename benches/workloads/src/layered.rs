//! The layered language: statements over C's ten levels of binary operators, a rule for each level.

use crate::{Input, writer::Writer};
use Token::*;

/// A token. Names and numbers are interned.
#[derive(Debug, Clone, Copy)]
#[expect(missing_docs)]
pub enum Token {
    Name(u32),
    Number(u32),
    Let,
    If,
    Else,
    While,
    Return,
    OrOr,
    AndAnd,
    Pipe,
    Caret,
    Ampersand,
    Equal,
    NotEqual,
    Less,
    Greater,
    ShiftLeft,
    ShiftRight,
    Plus,
    Minus,
    Star,
    Slash,
    Bang,
    Assign,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Comma,
    Semicolon,
}

/// One program of at least `tokens` tokens.
pub fn document(tokens: usize) -> Input<Token> {
    Writer::<Token>::document(|writer| {
        while writer.len() < tokens {
            writer.statement(4);
        }
    })
}

/// Simple statements, of at least `tokens` tokens together.
pub fn lines(tokens: usize) -> Vec<Input<Token>> {
    Writer::<Token>::lines(tokens, |writer| _ = writer.statement(0))
}

impl Writer<Token> {
    fn statement(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..15 if depth > 0 => self.put(If).condition().block(depth).maybe(35, |w| w.put(Else).block(depth)),
            15..21 if depth > 0 => self.put(While).condition().block(depth),
            0..50 => self.put(Let).put_valued(Name).put(Assign).expression(3).put(Semicolon),
            50..72 => self.put_valued(Name).maybe(20, |w| w.index(1)).put(Assign).expression(3).put(Semicolon),
            72..92 => self.put_valued(Name).arguments(2).put(Semicolon),
            _ => self.put(Return).expression(2).put(Semicolon),
        }
    }

    fn block(&mut self, depth: u32) -> &mut Self {
        self.put(OpenBrace).repeat(1, 60, |w| w.statement(depth - 1)).put(CloseBrace)
    }

    fn condition(&mut self) -> &mut Self {
        self.comparison().repeat(0, 25, |w| w.put_one_of(&[AndAnd, OrOr]).comparison())
    }

    fn comparison(&mut self) -> &mut Self {
        self.expression(1).put_one_of(&[Equal, NotEqual, Less, Greater]).operand(1)
    }

    fn expression(&mut self, depth: u32) -> &mut Self {
        self.operand(depth).repeat(0, 40, |w| w.operator().operand(depth))
    }

    fn operator(&mut self) -> &mut Self {
        match self.percent() {
            0..50 => self.put_one_of(&[Plus, Plus, Minus]),
            50..80 => self.put_one_of(&[Star, Star, Slash]),
            _ => self.put_one_of(&[Pipe, Caret, Ampersand, ShiftLeft, ShiftRight]),
        }
    }

    fn operand(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..8 if depth > 0 => self.put(OpenParen).expression(depth - 1).put(CloseParen),
            8..18 if depth > 0 => self.put_valued(Name).arguments(depth - 1),
            18..24 if depth > 0 => self.put_valued(Name).index(depth - 1),
            24..28 if depth > 0 => self.put_one_of(&[Minus, Bang]).operand(depth - 1),
            0..72 => self.put_valued(Name),
            _ => self.put_valued(Number),
        }
    }

    fn arguments(&mut self, depth: u32) -> &mut Self {
        self.put(OpenParen).maybe(85, |w| w.separated(Comma, 45, |w| w.expression(depth))).put(CloseParen)
    }

    fn index(&mut self, depth: u32) -> &mut Self {
        self.put(OpenBracket).expression(depth).put(CloseBracket)
    }
}
