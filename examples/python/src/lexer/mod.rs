//! Splits a text into tokens, with `Newline`, `Indent` and `Dedent` for its layout.
//!
//! The lexer needs nothing from the parser. All that it remembers between two tokens is an offset and a `State`.

mod indentation;
mod lossless;
mod names;
mod numbers;
mod operators;
mod scan;
mod strings;
mod token;

pub use token::{Fault, MAX_BLOCKS, MAX_BRACKETS, Token};

pub(crate) use indentation::Width;
pub(crate) use lossless::Lossless;

use indentation::Line;
use scan::{CHUNK, byte_at, line_break, line_end, skip_spaces};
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
    /// What is wrong with the text that was read last.
    fault: Option<Fault>,
    state: State,
}

/// A token and its start, which fit into registers. It ends at `Lexer::at`. With no token it is a fault, or the end.
type Found = (Option<Token>, u32);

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
        Self { text, at: if text.starts_with(BOM) { BOM.len_utf8() } else { 0 }, fault: None, state: State::default() }
    }

    /// The tokens of an f-string's expression, between a `FieldStart` and a `FieldEnd`.
    pub(crate) fn of_field(text: &'s str, expression: Range<usize>) -> Self {
        let state = State { due: Due::FieldStart, brackets: 1, is_field: true, ..State::default() };
        Self { text: &text[..expression.end], at: expression.start, fault: None, state }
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
    fn emit(&mut self, token: Token, start: usize, end: usize) -> Found {
        self.at = end;
        (Some(token), start as u32)
    }

    #[cold]
    fn fail(&mut self, fault: Fault, start: usize, end: usize, due: Due) -> Found {
        (self.at, self.fault, self.state.due) = (end, Some(fault), due);
        (None, start as u32)
    }

    /// The next token of a logical line. This knows only the most common ones, and so needs no stack frame.
    #[inline(never)]
    fn common_token(&mut self) -> Found {
        let window = self.text.as_bytes().get(self.at..).and_then(<[u8]>::first_chunk::<{ CHUNK + 1 }>);
        let Some(window) = window else { return self.any_token(self.at) };
        // One space is too common, and too hard to foresee, for a branch.
        let spaces = usize::from(window[0] == b' ');
        let start = self.at + spaces;
        let Some(chunk) = window[spaces..].first_chunk() else { return self.any_token(start) };
        if names::can_start(chunk[0]) {
            return match names::short(chunk) {
                Some((token, length)) if !names::may_go_on(chunk[length]) => self.emit(token, start, start + length),
                _ => self.name(start),
            };
        }
        let token = match (chunk[0], chunk[1]) {
            (b'(', _) if self.state.brackets < MAX_BRACKETS => self.open(Token::OpenParen),
            (b'[', _) if self.state.brackets < MAX_BRACKETS => self.open(Token::OpenBracket),
            (b')', _) => self.close(Token::CloseParen),
            (b']', _) => self.close(Token::CloseBracket),
            (b',', _) => Token::Comma,
            (b'.', b'A'..) => Token::Dot,
            (b'=', next) if next != b'=' => Token::Assign,
            (b':', next) if next != b'=' => Token::Colon,
            (b'\n', _) if self.state.brackets == 0 => self.end_line(),
            (b'\n', _) => return self.after_spaces(start + 1),
            (b'0'..=b'9', _) => return self.number(start),
            (b'"' | b'\'', _) => return self.string(start, start),
            _ => return self.any_token(start),
        };
        self.emit(token, start, start + 1)
    }

    /// Calling back into `common_token` could recurse for each blank line.
    #[inline(never)]
    fn after_spaces(&mut self, at: usize) -> Found {
        self.any_token(skip_spaces(self.text.as_bytes(), at))
    }

    /// The first token of a logical line from `start` on.
    #[inline(never)]
    fn any_token(&mut self, mut start: usize) -> Found {
        let bytes = self.text.as_bytes();
        loop {
            let Some(&byte) = bytes.get(start) else { return self.end_of_text() };
            let (token, length) = match byte {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => return self.name(start),
                b'0'..=b'9' => return self.number(start),
                b'.' if byte_at(bytes, start + 1).is_ascii_digit() => return self.number(start),
                b'"' | b'\'' => return self.string(start, start),
                b'(' => return self.open_within_limit(Token::OpenParen, start),
                b'[' => return self.open_within_limit(Token::OpenBracket, start),
                b'{' => return self.open_within_limit(Token::OpenBrace, start),
                b')' => (self.close(Token::CloseParen), 1),
                b']' => (self.close(Token::CloseBracket), 1),
                b'}' => (self.close(Token::CloseBrace), 1),
                b'\n' | b'\r' if self.state.brackets == 0 => (self.end_line(), line_break(bytes, start)),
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

    #[inline(never)]
    fn name(&mut self, start: usize) -> Found {
        let bytes = self.text.as_bytes();
        let (token, end) = names::ascii(bytes, start);
        match byte_at(bytes, end) {
            b'"' | b'\'' if strings::is_prefix(&bytes[start..end]) => self.string(start, end),
            0x80.. if names::unicode(self.text, start) > end => self.unicode_name(start),
            _ => self.emit(token, start, end),
        }
    }

    #[cold]
    fn unicode_name(&mut self, start: usize) -> Found {
        match names::unicode(self.text, start) {
            end if end > start => self.emit(Token::Name, start, end),
            _ => {
                let length = self.text[start..].chars().next().map_or(1, char::len_utf8);
                self.fail(Fault::StrayCharacter, start, start + length, Due::Nothing)
            }
        }
    }

    #[inline(never)]
    fn number(&mut self, start: usize) -> Found {
        match numbers::number(self.text.as_bytes(), start) {
            (end, None) => self.emit(Token::Number, start, end),
            (end, Some(fault)) => self.fail(fault, start, end, Due::StandIn(Token::Number)),
        }
    }

    #[inline(never)]
    fn string(&mut self, start: usize, quote: usize) -> Found {
        match strings::string(self.text.as_bytes(), quote) {
            (Ok(token), end) => self.emit(if start == quote { token } else { Token::String }, start, end),
            (Err(fault), end) => self.fail(fault, start, end, Due::StandIn(Token::String)),
        }
    }

    fn open_within_limit(&mut self, token: Token, start: usize) -> Found {
        self.open(token);
        match self.state.brackets == MAX_BRACKETS + 1 {
            true => self.fail(Fault::TooManyBrackets, start, start + 1, Due::StandIn(token)),
            false => self.emit(token, start, start + 1),
        }
    }

    #[inline(always)]
    fn open(&mut self, token: Token) -> Token {
        self.state.brackets += 1;
        token
    }

    #[inline(always)]
    fn close(&mut self, token: Token) -> Token {
        self.state.brackets = self.state.brackets.saturating_sub(1);
        token
    }

    #[inline(always)]
    fn end_line(&mut self) -> Token {
        self.state.due = Due::Line;
        Token::Newline
    }

    #[cold]
    fn end_of_text(&mut self) -> Found {
        let end = self.text.len();
        if self.state.is_field {
            self.state.due = Due::End;
            return self.emit(Token::FieldEnd, end, end + 1);
        }
        let token = self.end_line();
        self.emit(token, end, end)
    }

    /// Does what is due.
    #[inline(never)]
    fn between_tokens(&mut self) -> Found {
        let (width, line_start) = match self.state.due {
            Due::Line => {
                let Line { start, first_token, width } = indentation::next_line(self.text.as_bytes(), self.at);
                self.at = first_token;
                (width, start)
            }
            Due::Blocks(width) => (width, self.at),
            _ => return self.unusual(),
        };
        if width == self.state.width {
            if self.at == self.text.len() {
                self.state.due = Due::End;
                return (None, 0);
            }
            self.state.due = Due::Nothing;
            return self.common_token();
        }
        if width.columns > self.state.width.columns { self.indent(width, line_start) } else { self.dedent(width) }
    }

    #[inline(always)]
    fn indent(&mut self, width: Width, line_start: usize) -> Found {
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

    /// Closes one block.
    #[inline(always)]
    fn dedent(&mut self, width: Width) -> Found {
        let state = &mut self.state;
        if let Some(outer) = state.outer.pop_if(|outer| width.columns <= outer.columns) {
            (state.width, state.due) = (outer, Due::Blocks(width));
            return self.emit(Token::Dedent, self.at, self.at);
        }
        let fault = if width.columns == state.width.columns { Fault::AmbiguousTabs } else { Fault::UnmatchedDedent };
        // The block goes on with this width, so that the next line is no further fault.
        state.width = width;
        self.fail(fault, self.at, self.at, Due::Nothing)
    }

    #[cold]
    fn unusual(&mut self) -> Found {
        let found = match self.state.due {
            Due::StandIn(token) => self.emit(token, self.at, self.at),
            Due::FieldStart => self.emit(Token::FieldStart, self.at - 1, self.at),
            _ => return (None, 0),
        };
        self.state.due = Due::Nothing;
        found
    }
}

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        let (token, start) =
            if let Due::Nothing = self.state.due { self.common_token() } else { self.between_tokens() };
        let span = start..self.at as u32;
        match token {
            Some(token) => Some((Ok(token), span)),
            None => Some((Err(self.fault.take()?), span)),
        }
    }
}
