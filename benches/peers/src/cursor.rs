//! A recursive-descent parser's place in its tokens.

use workloads::Spanned;

/// A value, or the index of the token that does not fit.
pub(crate) type Parsed<T> = Result<T, usize>;

pub(crate) struct Cursor<'a, Token, At = usize> {
    tokens: &'a [Spanned<Token, At>],
    next: usize,
}

impl<'a, Token: Copy, At: Copy + Default> Cursor<'a, Token, At> {
    pub(crate) fn new(tokens: &'a [Spanned<Token, At>]) -> Self {
        Self { tokens, next: 0 }
    }

    pub(crate) fn peek(&self) -> Option<Token> {
        self.tokens.get(self.next).map(|&(_, token, _)| token)
    }

    pub(crate) fn advance(&mut self) {
        self.next += 1;
    }

    pub(crate) fn take(&mut self) -> Parsed<Token> {
        let token = self.peek().ok_or(self.next)?;
        self.advance();
        Ok(token)
    }

    /// Refuses the token just taken.
    pub(crate) fn refuse<T>(&self) -> Parsed<T> {
        Err(self.next - 1)
    }

    /// Takes the next token if it is of the same variant as `wanted`.
    pub(crate) fn eat(&mut self, wanted: Token) -> bool {
        let fits = self.peek().is_some_and(|token| std::mem::discriminant(&token) == std::mem::discriminant(&wanted));
        if fits {
            self.advance();
        }
        fits
    }

    pub(crate) fn expect(&mut self, wanted: Token) -> Parsed<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.next) }
    }

    pub(crate) fn expect_end(&self) -> Parsed<()> {
        if self.next == self.tokens.len() { Ok(()) } else { Err(self.next) }
    }

    /// Where the next token starts. This and `end` cannot panic, so they cost nothing where spans are unused.
    pub(crate) fn start(&self) -> At {
        self.tokens.get(self.next).map_or(At::default(), |&(start, _, _)| start)
    }

    /// Where the last token taken ends.
    pub(crate) fn end(&self) -> At {
        self.tokens.get(self.next.wrapping_sub(1)).map_or(At::default(), |&(_, _, end)| end)
    }
}
