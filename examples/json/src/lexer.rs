//! JSON's tokens.

use crate::problem::Problem;
use logos::{Lexer, Logos};
use std::borrow::Cow;

#[derive(Logos, Debug, PartialEq)]
#[logos(error(Problem, unexpected_character))]
#[logos(skip r"[ \t\n\r]+")]
pub(super) enum Token<'s> {
    #[token("\"", string)]
    String(Cow<'s, str>),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", priority = 3)]
    // Whatever else starts as a number does is one mistake, not two tokens.
    #[regex(r"[-+.0-9][-+.0-9a-zA-Z]*", |lexer| Err(Problem::new("malformed number", lexer.span())), priority = 1)]
    Number(&'s str),
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    #[regex("[a-zA-Z_][a-zA-Z_0-9]*", unknown_word, priority = 1)]
    Null,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

fn unexpected_character<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Problem {
    match lexer.slice().chars().next() {
        Some('\u{feff}') => Problem::new("JSON may not have a byte order mark", lexer.span()),
        character => {
            Problem::new(format_args!("unexpected character {:?}", character.unwrap_or_default()), lexer.span())
        }
    }
}

fn unknown_word<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<(), Problem> {
    Err(Problem::new("a word other than `true`, `false` or `null` needs double quotes", lexer.span()))
}

/// Reads on from an opening quote. A string without escapes is borrowed.
fn string<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<Cow<'s, str>, Problem> {
    let mut decoded = String::new();
    loop {
        let rest = lexer.remainder();
        let (plain, rest) = rest.split_at(rest.find(|c| matches!(c, '"' | '\\' | ..' ')).unwrap_or(rest.len()));
        lexer.bump(plain.len());
        let here = lexer.span().end;
        match rest.as_bytes() {
            [b'"', ..] => {
                lexer.bump(1);
                return Ok(if decoded.is_empty() { plain.into() } else { (decoded + plain).into() });
            }
            [b'\\', ..] => {
                let (character, length) = escape(rest).map_err(|message| Problem::new(message, here..here + 1))?;
                decoded.push_str(plain);
                decoded.push(character);
                lexer.bump(length);
            }
            [] | [b'\n' | b'\r', ..] => return Err(Problem::new("unfinished string", lexer.span())),
            _ => return Err(Problem::new("a control character in a string must be escaped", here..here + 1)),
        }
    }
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> Result<(char, usize), &'static str> {
    let character = match text.as_bytes().get(1) {
        Some(&same @ (b'"' | b'\\' | b'/')) => same.into(),
        Some(b'b') => '\u{8}',
        Some(b'f') => '\u{c}',
        Some(b'n') => '\n',
        Some(b'r') => '\r',
        Some(b't') => '\t',
        Some(b'u') => return unicode_escape(text),
        _ => return Err("invalid escape"),
    };
    Ok((character, 2))
}

/// One `\uXXXX`, or two that are a surrogate pair.
fn unicode_escape(text: &str) -> Result<(char, usize), &'static str> {
    const LENGTH: usize = r"\uXXXX".len();
    let unit = |index: usize| {
        let digits = text.get(index * LENGTH..(index + 1) * LENGTH)?.strip_prefix(r"\u")?;
        digits.chars().try_fold(0, |unit, digit| Some(unit << 4 | digit.to_digit(16)? as u16))
    };
    match char::decode_utf16((0..2).map_while(unit)).next() {
        Some(Ok(character)) => Ok((character, character.len_utf16() * LENGTH)),
        Some(Err(_)) => Err("half of a surrogate pair is not a character"),
        None => Err(r"`\u` needs four hexadecimal digits"),
    }
}
