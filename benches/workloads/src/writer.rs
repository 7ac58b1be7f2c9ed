//! Writes seeded random input, as the tokens that a lexer would give.

use fastrand::Rng;

const SEED: u64 = 1965;

/// A token between its start and end offsets, or between two `()`.
pub type Spanned<Token, At = usize> = (At, Token, At);

/// The tokens of one sentence.
pub type Input<Token, At = usize> = Vec<Spanned<Token, At>>;

pub(crate) struct Writer<Token> {
    rng: Rng,
    tokens: Input<Token>,
}

impl<Token: Copy> Writer<Token> {
    /// The tokens that `write` puts.
    pub(crate) fn document(write: impl FnOnce(&mut Self)) -> Input<Token> {
        let mut writer = Self { rng: Rng::with_seed(SEED), tokens: Vec::new() };
        write(&mut writer);
        writer.tokens
    }

    /// An input from each call of `write`, until they hold `tokens` tokens together.
    pub(crate) fn lines(tokens: usize, write: impl Fn(&mut Self)) -> Vec<Input<Token>> {
        let mut writer = Self { rng: Rng::with_seed(SEED), tokens: Vec::new() };
        let (mut lines, mut written) = (Vec::new(), 0);
        while written < tokens {
            write(&mut writer);
            written += writer.len();
            lines.push(writer.tokens.clone());
            writer.tokens.clear();
        }
        lines
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    pub(crate) fn put(&mut self, token: Token) -> &mut Self {
        let start = self.tokens.last().map_or(0, |&(_, _, end)| end) + self.rng.usize(0..2);
        self.tokens.push((start, token, start + self.rng.usize(1..8)));
        self
    }

    /// Puts a token that carries a value, such as an interned name.
    pub(crate) fn put_valued(&mut self, token: fn(u32) -> Token) -> &mut Self {
        let value = self.rng.u32(0..1000);
        self.put(token(value))
    }

    pub(crate) fn put_one_of(&mut self, tokens: &[Token]) -> &mut Self {
        let index = self.rng.usize(0..tokens.len());
        self.put(tokens[index])
    }

    /// A number below 100, for choosing by weight.
    pub(crate) fn percent(&mut self) -> u32 {
        self.rng.u32(0..100)
    }

    /// Writes at least `least` items, then each further one with a chance of `more` percent.
    pub(crate) fn repeat(&mut self, least: usize, more: u32, item: impl Fn(&mut Self) -> &mut Self) -> &mut Self {
        let mut count = 0;
        while count < least || self.percent() < more {
            item(self);
            count += 1;
        }
        self
    }

    /// Writes one item, then a separator and another with a chance of `more` percent each time.
    pub(crate) fn separated(
        &mut self,
        separator: Token,
        more: u32,
        item: impl Fn(&mut Self) -> &mut Self,
    ) -> &mut Self {
        item(self).repeat(0, more, |writer| item(writer.put(separator)))
    }

    /// Calls `write` with a chance of `chance` percent.
    pub(crate) fn maybe(&mut self, chance: u32, write: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        if self.percent() < chance { write(self) } else { self }
    }
}
