//! JSON of no regular shape, as wide tokens that have no places.

use crate::{Input, writer::Writer};
use Token::*;

/// A token.
#[derive(Debug, Clone, Copy)]
#[expect(missing_docs)]
pub enum Token {
    Text(u64),
    Number(u64),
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
pub fn document(tokens: usize) -> Input<Token, ()> {
    without_places(Writer::<Token>::document(|writer| {
        writer.put(OpenBracket).value(4);
        while writer.len() < tokens {
            writer.put(Comma).value(4);
        }
        writer.put(CloseBracket);
    }))
}

/// Small values, of at least `tokens` tokens together.
pub fn lines(tokens: usize) -> Vec<Input<Token, ()>> {
    Writer::<Token>::lines(tokens, |writer| _ = writer.value(2)).into_iter().map(without_places).collect()
}

fn without_places(input: Input<Token>) -> Input<Token, ()> {
    input.into_iter().map(|(_, token, _)| ((), token, ())).collect()
}

impl Writer<Token> {
    fn value(&mut self, depth: u32) -> &mut Self {
        let text = |value: u32| Text(value.into());
        match self.percent() {
            0..20 if depth > 0 => self
                .put(OpenBrace)
                .maybe(90, |w| w.separated(Comma, 70, |w| w.put_valued(text).put(Colon).value(depth - 1)))
                .put(CloseBrace),
            20..40 if depth > 0 => {
                self.put(OpenBracket).maybe(90, |w| w.separated(Comma, 70, |w| w.value(depth - 1))).put(CloseBracket)
            }
            0..60 => self.put_valued(text),
            60..85 => self.put_valued(|value| Number(value.into())),
            _ => self.put_one_of(&[True, False, Null]),
        }
    }
}
