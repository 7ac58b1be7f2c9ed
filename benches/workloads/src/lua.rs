//! Lua 5.4: programs that use every kind of statement and expression, the usual ones most.

use crate::{Input, writer::Writer};
use Token::*;

/// A token. Names, numerals and strings are interned.
#[derive(Debug, Clone, Copy)]
#[expect(missing_docs)]
#[rustfmt::skip]
pub enum Token {
    Name(u32), Number(u32), Text(u32),
    And, Break, Do, Else, Elseif, End, False, For, Function, Goto, If, In, Local, Nil, Not, Or, Repeat, Return, Then,
    True, Until, While,
    Plus, Minus, Star, Slash, SlashSlash, Percent, Caret, Hash, Ampersand, Tilde, Pipe, ShiftLeft, ShiftRight, Concat,
    Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
    Assign, OpenParen, CloseParen, OpenBrace, CloseBrace, OpenBracket, CloseBracket, ColonColon, Semicolon, Colon,
    Comma, Dot, Ellipsis,
}

/// One chunk of at least `tokens` tokens.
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
            0..30 if depth > 0 => self.compound_statement(depth - 1),
            0..55 => self.put(Local).separated(Comma, 15, Self::local).maybe(92, |w| w.put(Assign).expressions(depth)),
            55..72 => self.separated(Comma, 5, Self::variable).put(Assign).expressions(depth),
            72..98 => self.call(depth),
            _ => self.rare_statement(),
        }
        .maybe(15, |w| w.put(Semicolon))
    }

    fn compound_statement(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..55 => self.conditional(depth),
            55..67 => self.put(For).separated(Comma, 50, Self::name).put(In).call(0).do_block(depth),
            67..71 => self.put(For).name().put(Assign).bounds().do_block(depth),
            71..74 => self.put(While).condition().do_block(depth),
            74 => self.put(Repeat).block(depth).put(Until).condition(),
            75 => self.do_block(depth),
            76..87 => self.put(Local).put(Function).name().body(depth),
            _ => self.put(Function).separated(Dot, 40, Self::name).maybe(30, |w| w.put(Colon).name()).body(depth),
        }
    }

    fn rare_statement(&mut self) -> &mut Self {
        match self.percent() {
            0..70 => self.put(Break),
            70..80 => self.put(Goto).name(),
            80..90 => self.put(ColonColon).name().put(ColonColon),
            _ => self.put(Semicolon).parenthesized(1).arguments(0),
        }
    }

    fn conditional(&mut self, depth: u32) -> &mut Self {
        self.put(If)
            .separated(Elseif, 12, |w| w.condition().put(Then).block(depth))
            .maybe(22, |w| w.put(Else).block(depth))
            .put(End)
    }

    fn bounds(&mut self) -> &mut Self {
        self.operand(0).put(Comma).expression(1).maybe(15, |w| w.put(Comma).operand(0))
    }

    fn block(&mut self, depth: u32) -> &mut Self {
        self.maybe(85, |w| w.repeat(1, 55, |w| w.statement(depth)))
            .maybe(30, |w| w.put(Return).maybe(90, |w| w.expressions(1)).maybe(15, |w| w.put(Semicolon)))
    }

    fn do_block(&mut self, depth: u32) -> &mut Self {
        self.put(Do).block(depth).put(End)
    }

    fn body(&mut self, depth: u32) -> &mut Self {
        match self.put(OpenParen).percent() {
            0..15 => self,
            15..18 => self.put(Ellipsis),
            _ => self.separated(Comma, 50, Self::name).maybe(5, |w| w.put(Comma).put(Ellipsis)),
        }
        .put(CloseParen)
        .block(depth)
        .put(End)
    }

    fn local(&mut self) -> &mut Self {
        self.name().maybe(1, |w| w.put(Less).name().put(Greater))
    }

    fn name(&mut self) -> &mut Self {
        self.put_valued(Name)
    }

    fn variable(&mut self) -> &mut Self {
        self.name().repeat(0, 28, |w| match w.percent() {
            0..80 => w.put(Dot).name(),
            _ => w.put(OpenBracket).operand(0).put(CloseBracket),
        })
    }

    fn call(&mut self, depth: u32) -> &mut Self {
        self.variable()
            .maybe(25, |w| w.put(Colon).name())
            .arguments(depth)
            .repeat(0, 6, |w| w.put(Colon).name().arguments(0))
    }

    fn arguments(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..5 => self.put_valued(Text),
            5 => self.table(depth),
            _ => self.put(OpenParen).maybe(88, |w| w.separated(Comma, 42, |w| w.expression(depth))).put(CloseParen),
        }
    }

    fn condition(&mut self) -> &mut Self {
        self.comparison().repeat(0, 22, |w| w.put_one_of(&[And, And, Or]).comparison())
    }

    fn comparison(&mut self) -> &mut Self {
        match self.percent() {
            0..35 => self.variable(),
            35..55 => self.put(Not).operand(1),
            55..90 => self.operand(1).put_one_of(&[Equal, Equal, NotEqual]).operand(0),
            _ => self.expression(1).put_one_of(&[Less, LessEqual, Greater, GreaterEqual]).operand(0),
        }
    }

    fn expressions(&mut self, depth: u32) -> &mut Self {
        self.separated(Comma, 10, |w| w.expression(depth.max(1)))
    }

    fn expression(&mut self, depth: u32) -> &mut Self {
        self.operand(depth).repeat(0, 16, |w| w.operator().operand(depth.min(1)))
    }

    fn operator(&mut self) -> &mut Self {
        match self.percent() {
            0..35 => self.put(Concat),
            35..70 => self.put_one_of(&[Or, Or, And]),
            70..94 => self.put_one_of(&[Plus, Plus, Minus, Minus, Star, Slash]),
            _ => self.put_one_of(&[SlashSlash, Percent, Caret, Ampersand, Tilde, Pipe, ShiftLeft, ShiftRight]),
        }
    }

    fn operand(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..18 if depth > 0 => self.call(depth - 1),
            18..23 if depth > 0 => self.table(depth - 1),
            23..25 if depth > 0 => self.parenthesized(depth - 1),
            25..28 if depth > 0 => self.put_one_of(&[Hash, Hash, Minus, Minus, Not, Tilde]).operand(depth - 1),
            28..30 if depth > 1 => self.put(Function).body(depth - 2),
            0..64 => self.variable(),
            64..85 => self.put_valued(Text),
            85..93 => self.put_valued(Number),
            _ => self.put_one_of(&[Nil, Nil, True, True, False, Ellipsis]),
        }
    }

    fn parenthesized(&mut self, depth: u32) -> &mut Self {
        self.put(OpenParen).operand(depth).operator().expression(depth).put(CloseParen)
    }

    fn table(&mut self, depth: u32) -> &mut Self {
        let separator = if self.percent() < 85 { Comma } else { Semicolon };
        self.put(OpenBrace)
            .maybe(70, |w| w.separated(separator, 65, |w| w.field(depth)).maybe(30, |w| w.put(separator)))
            .put(CloseBrace)
    }

    fn field(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..60 => self.name().put(Assign),
            60..68 => self.put(OpenBracket).operand(0).put(CloseBracket).put(Assign),
            _ => self,
        }
        .expression(depth)
    }
}
