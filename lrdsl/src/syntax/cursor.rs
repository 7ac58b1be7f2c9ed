//! Steps through the tokens of one group.
//!
//! `syn`'s own cursor would serve for valid input, but it stops at the first error, and it looks through the invisible
//! brackets that keep a `macro_rules!` fragment whole.

use crate::report::{Checked, Report, Reported};
use crate::rust;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::Type;

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    pub(super) position: usize,
    /// Where the tokens seem to end, so that an unfinished item cannot take those of the next.
    pub(super) limit: usize,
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
        Self { limit: tokens.len(), tokens, position: 0, end: None }
    }

    pub(super) fn inside(group: &Group) -> Self {
        Self { end: Some(group.span_close()), ..Self::new(group.stream()) }
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.position >= self.limit
    }

    pub(super) fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..self.limit]
    }

    pub(super) fn peek(&self, offset: usize) -> Option<&TokenTree> {
        self.rest().get(offset)
    }

    pub(super) fn bump(&mut self) {
        self.position = (self.position + 1).min(self.limit);
    }

    /// Opens the fragment that comes next, if one does: it stands for notation, not for Rust.
    pub(super) fn open_fragment(&mut self) {
        while let Some(fragment) = self.group(0, Delimiter::None) {
            let inside = Self::new(fragment.stream()).tokens;
            self.limit = self.limit + inside.len() - 1;
            self.tokens.splice(self.position..=self.position, inside);
        }
    }

    /// The next token's span, or the nearest thing to it at the end.
    pub(super) fn span(&self) -> Span {
        self.tokens.get(self.position).map(TokenTree::span).or(self.end).unwrap_or_else(|| self.previous_span())
    }

    pub(super) fn previous_span(&self) -> Span {
        self.tokens[..self.position].last().map_or_else(Span::call_site, TokenTree::span)
    }

    pub(super) fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    pub(super) fn stream_since(&self, start: usize) -> TokenStream {
        rust::stream(self.since(start))
    }

    /// Takes `count` tokens of Rust.
    pub(super) fn take(&mut self, count: usize) -> &[TokenTree] {
        self.position += count;
        self.since(self.position - count)
    }

    /// Takes a type.
    pub(super) fn ty(&mut self, what: &str, report: &mut Report) -> Checked<TokenStream> {
        let rest = self.rest();
        let ends_type = |&index: &usize| rust::has_punct(rest, index, ';') || rust::is_pair(rest, index, '=', '>');
        let window = &rest[..(0..rest.len()).find(ends_type).unwrap_or(rest.len())];
        if let Some(length) = rust::prefix::<Type>(window) {
            return Ok(rust::stream(&rust::spell_out(self.take(length))));
        }
        Err(if window.is_empty() || self.is(',') || self.group(0, Delimiter::Brace).is_some() {
            self.expected(what, report)
        } else if rust::is_shallow(window) {
            report.error_at(self.span(), "this type is unfinished, or is not Rust")
        } else {
            let message = format!("this type is nested more than {} deep", rust::MAX_NESTING);
            report.error_at_with_help(self.span(), message, "give a part of it a name with `type`, outside the grammar")
        })
    }

    pub(super) fn punct(&self, offset: usize) -> Option<char> {
        rust::punct(self.rest(), offset)
    }

    pub(super) fn is(&self, punct: char) -> bool {
        self.punct(0) == Some(punct)
    }

    /// Whether a two-character operator such as `=>` stands `offset` tokens on.
    pub(super) fn is_pair_at(&self, offset: usize, first: char, second: char) -> bool {
        rust::is_pair(self.rest(), offset, first, second)
    }

    pub(super) fn is_arrow(&self) -> bool {
        self.is_pair_at(0, '=', '>')
    }

    pub(super) fn is_word(&self, word: &str) -> bool {
        rust::is_word(self.rest(), 0, &[word])
    }

    pub(super) fn group(&self, offset: usize, delimiter: Delimiter) -> Option<&Group> {
        rust::group(self.rest(), offset, delimiter)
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
        let found = match self.tokens.get(self.position) {
            // What comes next is another item, and not to blame.
            Some(_) if self.is_at_end() && self.position > 0 => {
                return report.error_at(self.previous_span(), format!("expected {what} after this"));
            }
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
    let tokens: Vec<TokenTree> = group.stream().into_iter().take(3).collect();
    tokens.len() < 2 || tokens.len() == 2 && (rust::has_punct(&tokens, 0, '\'') || rust::is_word(&tokens, 0, &["pub"]))
}
