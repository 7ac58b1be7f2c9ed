//! The lexer of a syntax tree. It yields comments, and can start again after any token.
//!
//! A bracket that is never closed would hide all later line breaks, so that one key changed the rest of the tree. Where
//! a line in brackets looks like a statement, this lexer therefore reads ahead, and gives up on brackets that stay open.

use super::{
    Due, Lexeme, Lexer, MAX_BRACKETS, Token, indentation, names,
    scan::{CHUNK, byte_at, line_end, skip_spaces},
};

pub struct Lossless<'s> {
    lexer: Lexer<'s>,
    will_close: bool,
    /// The end of what it has yielded.
    at: usize,
    /// What follows the comments that are being yielded.
    held: Option<Lexeme>,
    reach: usize,
}

#[derive(Clone, Default, PartialEq)]
pub struct State {
    lexer: super::State,
    /// Reading ahead has shown that the open brackets are closed.
    will_close: bool,
}

impl<'s> Lossless<'s> {
    pub fn new(text: &'s str, offset: usize, State { lexer: state, will_close }: State) -> Self {
        let lexer = if offset == 0 { Lexer::new(text) } else { Lexer { text, at: offset, fault: None, state } };
        Self { lexer, will_close, at: offset, held: None, reach: 0 }
    }

    /// In brackets, at the end of a line.
    #[inline(never)]
    fn end_statement_if_unclosed(&mut self) {
        let (bytes, at) = (self.lexer.text.as_bytes(), self.lexer.at);
        let line = indentation::next_line(bytes, line_end(bytes, at));
        self.reach = self.reach.max(line.first_token + CHUNK);
        let first = byte_at(bytes, line.first_token);
        let looks_like_statement = line.width.columns <= self.lexer.state.width.columns && !b")]}".contains(&first)
            || matches!(bytes[..at], [.., b':'] | [.., b':', b'(' | b'[' | b'{'])
            || names::can_start(first) && names::ascii(bytes, line.first_token).0.is_only_for_statements();
        if !looks_like_statement {
            return;
        }

        let mut ahead = self.lexer.clone();
        let is_allowed =
            |(token, _): Lexeme| !token.is_ok_and(|it| it == Token::Newline || it.is_only_for_statements());
        while (1..=MAX_BRACKETS).contains(&ahead.state.brackets) && ahead.next().is_some_and(is_allowed) {}
        self.reach = self.reach.max(ahead.at + CHUNK);
        self.will_close = ahead.state.brackets == 0;
        if !self.will_close {
            self.lexer.state.brackets = 0;
        }
    }

    /// The first comment that starts before `end`. Between two tokens, nothing else has a `#`.
    #[inline(always)]
    fn comment_before(&mut self, end: usize) -> Option<Lexeme> {
        let bytes = self.lexer.text.as_bytes();
        let start = self.at + bytes[self.at..end].iter().position(|&byte| byte == b'#')?;
        self.at = line_end(bytes, start);
        Some((Ok(Token::Comment), start as u32..self.at as u32))
    }

    #[inline(always)]
    fn read(&mut self) -> Option<Lexeme> {
        let Lexer { text, at, ref state, .. } = self.lexer;
        if state.brackets == 0 {
            self.will_close = false;
        } else if !self.will_close && state.due == Due::Nothing {
            let next = match byte_at(text.as_bytes(), at) {
                b' ' => byte_at(text.as_bytes(), skip_spaces(text.as_bytes(), at)),
                byte => byte,
            };
            if matches!(next, b'\n' | b'\r' | b'#') {
                self.end_statement_if_unclosed();
            }
        }
        self.lexer.next()
    }
}

impl Iterator for Lossless<'_> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        let next = self.held.take().or_else(|| self.read());
        let start = next.as_ref().map_or(self.lexer.text.len(), |(_, span)| span.start as usize);
        if let Some(comment) = self.comment_before(start) {
            self.held = next;
            return Some(comment);
        }
        self.at = next.as_ref().map_or(start, |(_, span)| span.end as usize);
        next
    }
}

impl lrcore::syntax::Lexer for Lossless<'_> {
    type State = State;

    fn state(&self) -> State {
        State { lexer: self.lexer.state.clone(), will_close: self.will_close }
    }

    fn reach(&self) -> usize {
        self.reach
    }
}
