//! JSON: an array of records, such as a web service returns.

use crate::{Input, writer::Writer};
use Token::*;

/// A token. Strings and numbers are interned.
#[derive(Debug, Clone, Copy)]
#[expect(missing_docs)]
pub enum Token {
    Text(u32),
    Number(u32),
    True,
    False,
    Null,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Colon,
    Comma,
}

/// One document of at least `tokens` tokens.
pub fn document(tokens: usize) -> Input<Token> {
    Writer::<Token>::document(|writer| {
        writer.put(OpenBracket).object(3);
        while writer.len() < tokens {
            writer.put(Comma).object(3);
        }
        writer.put(CloseBracket);
    })
}

/// Flat records, as in a log, of at least `tokens` tokens together.
pub fn lines(tokens: usize) -> Vec<Input<Token>> {
    Writer::<Token>::lines(tokens, |writer| _ = writer.object(0))
}

impl Writer<Token> {
    fn object(&mut self, depth: u32) -> &mut Self {
        self.put(OpenBrace)
            .maybe(97, |w| w.separated(Comma, 78, |w| w.put_valued(Text).put(Colon).value(depth)))
            .put(CloseBrace)
    }

    /// The elements of a real array are mostly alike.
    fn array(&mut self, depth: u32) -> &mut Self {
        self.put(OpenBracket);
        match self.percent() {
            0..10 => self,
            10..40 => self.separated(Comma, 85, |w| w.put_valued(Number)),
            40..60 => self.separated(Comma, 70, |w| w.put_valued(Text)),
            60..90 => self.separated(Comma, 60, |w| w.object(depth)),
            _ => self.separated(Comma, 60, |w| w.value(depth)),
        }
        .put(CloseBracket)
    }

    fn value(&mut self, depth: u32) -> &mut Self {
        match self.percent() {
            0..10 if depth > 0 => self.object(depth - 1),
            10..22 if depth > 0 => self.array(depth - 1),
            0..62 => self.put_valued(Text),
            62..88 => self.put_valued(Number),
            _ => self.put_one_of(&[True, False, Null]),
        }
    }
}
