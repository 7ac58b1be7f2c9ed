//! Steps through the tokens of one group.

use crate::report::{Checked, Report, Reported};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    pub(super) position: usize,
    /// The closing delimiter, to point at when something is missing at the end.
    end: Option<Span>,
}

impl Cursor {
    pub(super) fn new(stream: TokenStream) -> Self {
        let mut tokens = Vec::new();
        for token in stream {
            match token {
                TokenTree::Group(group) if is_transparent(&group) => tokens.extend(Self::new(group.stream()).tokens),
                token => tokens.push(token),
            }
        }
        Self { tokens, position: 0, end: None }
    }

    pub(super) fn inside(group: &Group) -> Self {
        Self { end: Some(group.span_close()), ..Self::new(group.stream()) }
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(super) fn peek(&self, offset: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + offset)
    }

    pub(super) fn bump(&mut self) {
        self.position = (self.position + 1).min(self.tokens.len());
    }

    /// The next token's span, or the nearest thing to it at the end.
    pub(super) fn span(&self) -> Span {
        self.peek(0).map(TokenTree::span).or(self.end).unwrap_or_else(|| self.previous_span())
    }

    pub(super) fn previous_span(&self) -> Span {
        self.tokens[..self.position].last().map_or_else(Span::call_site, TokenTree::span)
    }

    pub(super) fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    pub(super) fn stream_since(&self, start: usize) -> TokenStream {
        self.since(start).iter().cloned().collect()
    }

    pub(super) fn take_rest(&mut self) -> TokenStream {
        let start = std::mem::replace(&mut self.position, self.tokens.len());
        self.stream_since(start)
    }

    pub(super) fn punct(&self, offset: usize) -> Option<char> {
        match self.peek(offset) {
            Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
            _ => None,
        }
    }

    pub(super) fn is(&self, punct: char) -> bool {
        self.punct(0) == Some(punct)
    }

    /// Whether a two-character operator such as `=>` stands `offset` tokens on.
    pub(super) fn is_pair_at(&self, offset: usize, first: char, second: char) -> bool {
        let is_joint = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == first && p.spacing() == Spacing::Joint);
        self.peek(offset).is_some_and(is_joint) && self.punct(offset + 1) == Some(second)
    }

    pub(super) fn is_arrow(&self) -> bool {
        self.is_pair_at(0, '=', '>')
    }

    pub(super) fn is_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub(super) fn group(&self, offset: usize, delimiter: Delimiter) -> Option<&Group> {
        match self.peek(offset) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    pub(super) fn eat(&mut self, punct: char) -> bool {
        self.advance_if(self.is(punct), 1)
    }

    pub(super) fn eat_pair(&mut self, first: char, second: char) -> bool {
        self.advance_if(self.is_pair_at(0, first, second), 2)
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.advance_if(self.is_word(word), 1)
    }

    pub(super) fn eat_ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek(0) else { return None };
        let ident = ident.clone();
        self.bump();
        Some(ident)
    }

    pub(super) fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = self.group(0, delimiter)?.clone();
        self.bump();
        Some(group)
    }

    /// Moves past the next `punct`, after an error.
    pub(super) fn skip_past(&mut self, punct: char) {
        while !self.is_at_end() && !self.eat(punct) {
            self.bump();
        }
    }

    pub(super) fn expect(&mut self, punct: char, what: &str, report: &mut Report) -> Checked<()> {
        if self.eat(punct) { Ok(()) } else { Err(self.expected(what, report)) }
    }

    pub(super) fn expect_ident(&mut self, what: &str, report: &mut Report) -> Checked<Ident> {
        if self.is_word("_") {
            return Err(self.expected(what, report));
        }
        self.eat_ident().ok_or_else(|| self.expected(what, report))
    }

    pub(super) fn expect_end(&self, what: &str, report: &mut Report) -> Checked<()> {
        if self.is_at_end() { Ok(()) } else { Err(self.expected(what, report)) }
    }

    /// Reports that the next token is not `what`.
    pub(super) fn expected(&self, what: &str, report: &mut Report) -> Reported {
        let found = match self.peek(0) {
            None => return report.error_at(self.span(), format!("expected {what}")),
            Some(_) if self.is_arrow() => "=>".to_owned(),
            Some(_) if self.is_pair_at(0, '-', '>') => "->".to_owned(),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Parenthesis => "(".to_owned(),
                Delimiter::Brace => "{".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::None => group.to_string(),
            },
            Some(token) => token.to_string(),
        };
        report.error_at(self.span(), format!("expected {what}, found `{found}`"))
    }

    fn advance_if(&mut self, condition: bool, count: usize) -> bool {
        if condition {
            self.position += count;
        }
        condition
    }
}

/// `macro_rules!` wraps what it substitutes in invisible groups. Those that group nothing are opened.
fn is_transparent(group: &Group) -> bool {
    if group.delimiter() != Delimiter::None {
        return false;
    }
    let mut tokens = group.stream().into_iter();
    let is_visibility_or_lifetime = |first: TokenTree| matches!(&*first.to_string(), "pub" | "'");
    tokens.next().is_some_and(is_visibility_or_lifetime) || tokens.next().is_none()
}

/// An identifier without its `r#`.
pub(crate) fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map_or_else(|| text.clone(), str::to_owned)
}
