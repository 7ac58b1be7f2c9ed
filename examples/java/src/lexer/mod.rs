//! Turns bytes into tokens. It keeps no state, so it can start between any two tokens.

mod enclosed;
mod fault;
mod numbers;
mod text;
mod token;
mod words;

pub use {fault::Fault, token::Token};

use std::ops::Range;
use text::{Cursor, Unit};

/// The tokens of a text, comments included, with their spans in bytes.
///
/// A malformed literal gives a fault and then a token, so that the parser does not also miss a value.
pub struct Lexer<'s> {
    cursor: Cursor<'s>,
    /// The start of such a literal.
    malformed: Option<usize>,
}

impl<'s> Lexer<'s> {
    /// Starts at `offset`.
    pub fn new(source: &'s [u8], offset: usize) -> Self {
        Self { cursor: Cursor { bytes: source, at: offset }, malformed: None }
    }

    #[inline]
    fn operator(&mut self, first: char) -> Result<Token, Fault> {
        let cursor = &mut self.cursor;
        let or_assign = |cursor: &mut Cursor<'_>, plain| if cursor.eat('=') { Token::CompoundAssign } else { plain };
        Ok(match first {
            '(' => Token::OpenParen,
            ')' => Token::CloseParen,
            '{' => Token::OpenBrace,
            '}' => Token::CloseBrace,
            '[' => Token::OpenBracket,
            ']' => Token::CloseBracket,
            ';' => Token::Semicolon,
            ',' => Token::Comma,
            '@' => Token::At,
            '~' => Token::Tilde,
            '?' => Token::Question,
            '.' if cursor.eat_all("..") => Token::Ellipsis,
            '.' => Token::Dot,
            ':' if cursor.eat(':') => Token::ColonColon,
            ':' => Token::Colon,
            '=' if cursor.eat('=') => Token::Equal,
            '=' => Token::Assign,
            '!' if cursor.eat('=') => Token::NotEqual,
            '!' => Token::Bang,
            '<' if cursor.eat('<') => or_assign(cursor, Token::ShiftLeft),
            '<' if cursor.eat('=') => Token::LessEqual,
            '<' => Token::Less,
            '>' if cursor.eat_all(">>") => or_assign(cursor, Token::ShiftRightUnsigned),
            '>' if cursor.eat('>') => or_assign(cursor, Token::ShiftRight),
            '>' if cursor.eat('=') => Token::GreaterEqual,
            '>' => Token::Greater,
            '+' if cursor.eat('+') => Token::Increment,
            '+' => or_assign(cursor, Token::Plus),
            '-' if cursor.eat('-') => Token::Decrement,
            '-' if cursor.eat('>') => Token::Arrow,
            '-' => or_assign(cursor, Token::Minus),
            '&' if cursor.eat('&') => Token::And,
            '&' => or_assign(cursor, Token::Ampersand),
            '|' if cursor.eat('|') => Token::Or,
            '|' => or_assign(cursor, Token::Pipe),
            '*' => or_assign(cursor, Token::Star),
            '/' => or_assign(cursor, Token::Slash),
            '^' => or_assign(cursor, Token::Caret),
            '%' => or_assign(cursor, Token::Percent),
            _ => return Err(Fault::Stray(first)),
        })
    }

    #[inline]
    fn restart(&mut self, start: usize) -> &mut Cursor<'s> {
        self.cursor.at = start;
        &mut self.cursor
    }
}

impl Iterator for Lexer<'_> {
    type Item = (Result<Token, Fault>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(start) = self.malformed.take() {
            return Some((Ok(Token::String), start..self.cursor.at));
        }
        loop {
            while matches!(self.cursor.bytes.get(self.cursor.at), Some(b' ' | b'\n')) {
                self.cursor.at += 1;
            }
            let start = self.cursor.at;
            let token = match self.cursor.next() {
                Unit::End => return None,
                Unit::BadEscape => Err(Fault::UnicodeEscape),
                Unit::Char(first) => match first {
                    ' ' | '\t' | '\x0c' | '\n' | '\r' => continue,
                    // Some systems end a file with Control-Z.
                    '\x1a' if self.cursor.peek() == Unit::End => return None,
                    'a'..='z' | 'A'..='Z' | '_' | '$' => Ok(words::word(self.restart(start))),
                    '0'..='9' => numbers::number(self.restart(start)),
                    '.' if matches!(self.cursor.peek(), Unit::Char('0'..='9')) => numbers::number(self.restart(start)),
                    '/' if self.cursor.eat('/') => enclosed::line_comment(&mut self.cursor),
                    '/' if self.cursor.eat('*') => enclosed::block_comment(&mut self.cursor),
                    '"' => enclosed::string(&mut self.cursor),
                    '\'' => enclosed::character(&mut self.cursor),
                    '\u{80}'.. if words::starts_word(first) => Ok(words::word(self.restart(start))),
                    _ => self.operator(first),
                },
            };
            if token.is_err() && matches!(self.cursor.bytes[start], b'"' | b'\'' | b'.' | b'0'..=b'9') {
                self.malformed = Some(start);
            }
            return Some((token, start..self.cursor.at));
        }
    }
}
