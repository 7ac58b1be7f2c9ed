//! Splits a text into tokens, with `Newline`, `Indent` and `Dedent` for its layout.
//!
//! The lexer needs nothing from the parser. All that it remembers between two tokens is an offset and a `State`.

mod indentation;
mod names;
mod numbers;
mod operators;
mod scan;
mod strings;
mod token;

pub use token::{Fault, MAX_BLOCKS, MAX_BRACKETS, Token};

pub(crate) use indentation::Width;

use indentation::Line;
use scan::{byte_at, line_break, line_end, skip_spaces};
use std::ops::Range;

/// The longest text, in bytes. It keeps every offset and index of a tree within a `u32`.
pub const MAX_LENGTH: usize = 1 << 28;

/// The byte-order mark, which is passed over at the start of a text.
pub const BOM: char = '\u{FEFF}';

/// A token or a fault, and its place in bytes.
pub type Lexeme = (Result<Token, Fault>, Range<u32>);

/// An iterator of tokens. It goes on after a fault, and follows a malformed literal with an empty one.
#[derive(Debug, Clone)]
pub struct Lexer<'s> {
    text: &'s str,
    at: usize,
    state: State,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct State {
    due: Due,
    /// How many are open. The parser sees to it that they match.
    brackets: u32,
    /// The indentation of the innermost block.
    width: Width,
    /// That of the blocks around it.
    outer: Vec<Width>,
    /// The text ends with a field of an f-string.
    is_field: bool,
}

/// What has to be done before the next token of a line is read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Due {
    Nothing,
    #[default]
    Line,
    /// Opening or closing blocks for a line of this width.
    Blocks(Width),
    /// The token that a fault has taken the place of.
    StandIn(Token),
    FieldStart,
    End,
}

impl<'s> Lexer<'s> {
    /// The tokens of a module. Whatever lies past [`MAX_LENGTH`] gets wrong spans.
    pub fn new(text: &'s str) -> Self {
        Self { text, at: if text.starts_with(BOM) { BOM.len_utf8() } else { 0 }, state: State::default() }
    }

    /// The tokens of an f-string's expression, with the character on each side of it read as a parenthesis.
    pub(crate) fn of_field(text: &'s str, expression: Range<usize>) -> Self {
        let state = State { due: Due::FieldStart, brackets: 1, is_field: true, ..State::default() };
        Self { text: &text[..expression.end], at: expression.start, state }
    }

    /// Overrules the count of open brackets, which decides whether a line break is a token.
    pub(crate) fn set_open_brackets(&mut self, count: u32) {
        self.state.brackets = count;
    }

    /// Between two logical lines: the indentation of the next, unless the text ends.
    pub(crate) fn coming_line(&self) -> Option<(Range<usize>, Width)> {
        let line = (self.state.due == Due::Line).then(|| indentation::next_line(self.text.as_bytes(), self.at))?;
        (line.first_token < self.text.len()).then_some((line.start..line.first_token, line.width))
    }

    /// Overrules the width of the coming line.
    pub(crate) fn start_line_as(&mut self, width: Width) {
        self.at = indentation::next_line(self.text.as_bytes(), self.at).first_token;
        self.state.due = Due::Blocks(width);
    }

    #[inline(always)]
    fn emit(&mut self, token: Token, start: usize, end: usize) -> Lexeme {
        self.at = end;
        (Ok(token), start as u32..end as u32)
    }

    #[cold]
    fn fail(&mut self, fault: Fault, start: usize, end: usize, due: Due) -> Lexeme {
        (self.at, self.state.due) = (end, due);
        (Err(fault), start as u32..end as u32)
    }

    /// The next token of a logical line.
    #[inline(always)]
    fn token(&mut self) -> Lexeme {
        let (bytes, mut start) = (self.text.as_bytes(), self.at);
        loop {
            // One space is too common, and too hard to foresee, for a branch.
            start += usize::from(byte_at(bytes, start) == b' ');
            let Some(&byte) = bytes.get(start) else { return self.end_of_text() };
            if byte.is_ascii_alphabetic() | (byte == b'_') {
                return self.name(start);
            }
            let (token, length) = match byte {
                b'(' => return self.open(Token::OpenParen, start),
                b'[' => return self.open(Token::OpenBracket, start),
                b'{' => return self.open(Token::OpenBrace, start),
                b')' => return self.close(Token::CloseParen, start),
                b']' => return self.close(Token::CloseBracket, start),
                b'}' => return self.close(Token::CloseBrace, start),
                b',' => (Token::Comma, 1),
                b'.' => match byte_at(bytes, start + 1) {
                    b'0'..=b'9' => return self.number(start),
                    b'.' if byte_at(bytes, start + 2) == b'.' => (Token::Ellipsis, 3),
                    _ => (Token::Dot, 1),
                },
                b'=' if byte_at(bytes, start + 1) == b'=' => (Token::Equal, 2),
                b'=' => (Token::Assign, 1),
                b':' if byte_at(bytes, start + 1) == b'=' => (Token::Walrus, 2),
                b':' => (Token::Colon, 1),
                b'0'..=b'9' => return self.number(start),
                b'"' | b'\'' => return self.string(start, start),
                b'\n' | b'\r' if self.state.brackets == 0 => {
                    self.state.due = Due::Line;
                    (Token::Newline, line_break(bytes, start))
                }
                b'\n' | b'\r' | b' ' | b'\t' | b'\x0C' => {
                    start = skip_spaces(bytes, start + 1);
                    continue;
                }
                b'#' => {
                    start = line_end(bytes, start);
                    continue;
                }
                b'\\' => match line_break(bytes, start + 1) {
                    length if start + 1 + length == bytes.len() => {
                        return self.fail(Fault::ContinuedPastEnd, start, start + 1, Due::Nothing);
                    }
                    0 => return self.fail(Fault::StrayBackslash, start, start + 1, Due::Nothing),
                    length => {
                        start += 1 + length;
                        continue;
                    }
                },
                _ => match operators::operator(bytes, start) {
                    Some(found) => found,
                    None => return self.unicode_name(start),
                },
            };
            return self.emit(token, start, start + length);
        }
    }

    #[inline(always)]
    fn name(&mut self, start: usize) -> Lexeme {
        let bytes = self.text.as_bytes();
        let (token, end) = names::ascii(bytes, start);
        match byte_at(bytes, end) {
            b'"' | b'\'' if strings::is_prefix(&bytes[start..end]) => self.string(start, end),
            0x80.. => self.unicode_name(start),
            _ => self.emit(token, start, end),
        }
    }

    #[cold]
    fn unicode_name(&mut self, start: usize) -> Lexeme {
        match names::unicode(self.text, start) {
            end if end == start => {
                let length = self.text[start..].chars().next().map_or(1, char::len_utf8);
                self.fail(Fault::StrayCharacter, start, start + length, Due::Nothing)
            }
            end if self.text[start..end].is_ascii() => {
                self.emit(names::ascii(self.text.as_bytes(), start).0, start, end)
            }
            end => self.emit(Token::Name, start, end),
        }
    }

    #[inline(always)]
    fn number(&mut self, start: usize) -> Lexeme {
        match numbers::number(self.text.as_bytes(), start) {
            (end, None) => self.emit(Token::Number, start, end),
            (end, Some(fault)) => self.fail(fault, start, end, Due::StandIn(Token::Number)),
        }
    }

    #[inline(always)]
    fn string(&mut self, start: usize, quote: usize) -> Lexeme {
        match strings::string(self.text.as_bytes(), quote) {
            (Ok(token), end) => self.emit(if start == quote { token } else { Token::String }, start, end),
            (Err(fault), end) => self.fail(fault, start, end, Due::StandIn(Token::String)),
        }
    }

    #[inline(always)]
    fn open(&mut self, token: Token, start: usize) -> Lexeme {
        self.state.brackets += 1;
        match self.state.brackets == MAX_BRACKETS + 1 {
            true => self.fail(Fault::TooManyBrackets, start, start + 1, Due::StandIn(token)),
            false => self.emit(token, start, start + 1),
        }
    }

    #[inline(always)]
    fn close(&mut self, token: Token, start: usize) -> Lexeme {
        self.state.brackets = self.state.brackets.saturating_sub(1);
        self.emit(token, start, start + 1)
    }

    #[cold]
    fn end_of_text(&mut self) -> Lexeme {
        let end = self.text.len();
        self.state.due = if self.state.is_field { Due::End } else { Due::Line };
        if self.state.is_field {
            self.emit(Token::CloseParen, end, end + 1)
        } else {
            self.emit(Token::Newline, end, end)
        }
    }

    /// Moves to the first token of the next line, and gives what the line's indentation calls for.
    #[inline(always)]
    fn start_line(&mut self) -> Option<Lexeme> {
        let Line { start, first_token, width } = indentation::next_line(self.text.as_bytes(), self.at);
        self.at = first_token;
        self.blocks(width, start)
    }

    #[inline(always)]
    fn blocks(&mut self, width: Width, line_start: usize) -> Option<Lexeme> {
        if width.columns > self.state.width.columns { Some(self.indent(width, line_start)) } else { self.dedent(width) }
    }

    #[inline(always)]
    fn indent(&mut self, width: Width, line_start: usize) -> Lexeme {
        let before = std::mem::replace(&mut self.state.width, width);
        self.state.outer.push(before);
        self.state.due = Due::Nothing;
        if width.characters <= before.characters {
            self.fail(Fault::AmbiguousTabs, line_start, self.at, Due::StandIn(Token::Indent))
        } else if self.state.outer.len() == MAX_BLOCKS + 1 {
            self.fail(Fault::TooManyBlocks, line_start, self.at, Due::StandIn(Token::Indent))
        } else {
            self.emit(Token::Indent, line_start, self.at)
        }
    }

    /// Closes one block, if a line of this width lies outside it.
    #[inline(always)]
    fn dedent(&mut self, width: Width) -> Option<Lexeme> {
        let state = &mut self.state;
        if width == state.width {
            state.due = if self.at == self.text.len() { Due::End } else { Due::Nothing };
            return None;
        }
        if let Some(outer) = state.outer.pop_if(|outer| width.columns <= outer.columns) {
            (state.width, state.due) = (outer, Due::Blocks(width));
            return Some(self.emit(Token::Dedent, self.at, self.at));
        }
        let fault = if width.columns == state.width.columns { Fault::AmbiguousTabs } else { Fault::UnmatchedDedent };
        // The block goes on with this width, so that the next line is no further fault.
        state.width = width;
        Some(self.fail(fault, self.at, self.at, Due::Nothing))
    }

    #[cold]
    fn unusual(&mut self) -> Option<Lexeme> {
        let lexeme = match self.state.due {
            Due::StandIn(token) => self.emit(token, self.at, self.at),
            Due::FieldStart => self.emit(Token::OpenParen, self.at - 1, self.at),
            _ => return None,
        };
        self.state.due = Due::Nothing;
        Some(lexeme)
    }
}

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    #[inline]
    fn next(&mut self) -> Option<Lexeme> {
        if !matches!(self.state.due, Due::Nothing) {
            let layout = match self.state.due {
                Due::Line => self.start_line(),
                Due::Blocks(width) => self.blocks(width, self.at),
                _ => self.unusual(),
            };
            if layout.is_some() || matches!(self.state.due, Due::End) {
                return layout;
            }
        }
        Some(self.token())
    }
}
