//! Lua's tokens, read from bytes, since strings and comments need not be UTF-8.

mod numerals;
mod scan;
mod strings;

use super::ast::{Bytes, Number, Span};
use crate::problem::Problem;
use logos::{FilterResult, Lexer, Logos};
use scan::{bump_until, bump_while};

/// UTF-8's byte order mark.
pub(crate) const BOM: &[u8] = b"\xEF\xBB\xBF";

/// A token.
#[derive(Logos, Debug, Clone, PartialEq)]
#[logos(utf8 = false, extras = Setting<'s>, error(Problem, unexpected_character))]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[expect(missing_docs)]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex("[a-zA-Z_][a-zA-Z_0-9]*", name)]
    Name(&'s str),
    #[regex(r"\.?[0-9]", numerals::numeral)]
    Number(Number),
    #[regex("[\"']", strings::quoted)]
    #[regex(r"\[=*\[", strings::long)]
    #[regex(r"\[=+", |lexer| Err(Problem::new("a long string needs a second `[` here", lexer.span())))]
    String(Bytes<'s>),
    /// Only a syntax tree gets these.
    #[token("--", comment)]
    Comment,

    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Ampersand,
    #[token("~")] Tilde,
    #[token("|")] Pipe,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("..")] Concat,
    #[token("==")] Equal,
    #[token("~=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("::")] ColonColon,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
}

/// What the lexer knows besides its place.
#[derive(Debug, Clone, Copy, Default)]
pub struct Setting<'s> {
    /// The source, or nothing if it is not known to be UTF-8. Checking that once is quicker than checking each name.
    text: &'s str,
    keeps_comments: bool,
}

type LuaLexer<'s> = Lexer<'s, Token<'s>>;

/// The tokens of a file, which may start with a byte order mark and a `#!` line.
///
/// A malformed string or numeral gives an error, and then an empty string or a zero.
pub fn tokens(source: &[u8]) -> impl Iterator<Item = (Result<Token<'_>, String>, Span)> {
    read(source, 0, Setting { text: str::from_utf8(source).unwrap_or_default(), keeps_comments: false })
}

/// As [`tokens`], but with comments, and from `offset`, which is 0 or the end of a token.
pub fn tokens_from(source: &[u8], offset: usize) -> impl Iterator<Item = (Result<Token<'_>, String>, Span)> {
    // After an edit little is read, so the source as a whole is not checked.
    let text = if offset == 0 { str::from_utf8(source).unwrap_or_default() } else { "" };
    read(source, offset, Setting { text, keeps_comments: true })
}

#[inline]
fn read<'s>(
    source: &'s [u8],
    offset: usize,
    setting: Setting<'s>,
) -> impl Iterator<Item = (Result<Token<'s>, String>, Span)> {
    let mut lexer = Token::lexer_with_extras(source, setting);
    lexer.bump(offset);
    if offset == 0 {
        lexer.bump(if source.starts_with(BOM) { BOM.len() } else { 0 });
        if lexer.remainder().starts_with(b"#") {
            bump_while(&mut lexer, |byte| byte != b'\n');
        }
    }
    let mut is_after_error = false;
    std::iter::from_fn(move || {
        if std::mem::take(&mut is_after_error)
            && let Some(token) = stand_in(lexer.slice())
        {
            return Some((Ok(token), lexer.span()));
        }
        let token = lexer.next()?;
        is_after_error = token.is_err();
        Some(Problem::pinpoint((token, lexer.span())))
    })
}

/// The token that a bad one was meant to be. Without it, a parser that goes on would also report a missing value.
#[cold]
fn stand_in(text: &[u8]) -> Option<Token<'static>> {
    match text.first()? {
        b'"' | b'\'' | b'[' => Some(Token::String(Bytes::default())),
        b'.' | b'0'..=b'9' => Some(Token::Number(Number::Integer(0))),
        _ => None,
    }
}

#[inline]
fn name<'s>(lexer: &mut LuaLexer<'s>) -> Option<&'s str> {
    lexer.extras.text.get(lexer.span()).or_else(|| str::from_utf8(lexer.slice()).ok())
}

/// Reads on from `--`.
fn comment(lexer: &mut LuaLexer<'_>) -> FilterResult<(), Problem> {
    let rest = lexer.remainder();
    let level = rest.iter().skip(1).take_while(|&&byte| byte == b'=').count();
    if rest.first() == Some(&b'[') && rest.get(level + 1) == Some(&b'[') {
        lexer.bump(level + 2);
        if let Err(problem) = strings::until_long_bracket(lexer, level, "unfinished long comment") {
            return FilterResult::Error(problem);
        }
    } else {
        bump_until(lexer, *b"\n\r");
    }
    if lexer.extras.keeps_comments { FilterResult::Emit(()) } else { FilterResult::Skip }
}

fn unexpected_character(lexer: &mut LuaLexer<'_>) -> Problem {
    // A word in another script is one error, not one for each byte.
    if !lexer.slice().is_ascii() {
        bump_while(lexer, |byte| !byte.is_ascii());
    }
    let message = match lexer.slice().utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(character) => format!("unexpected character {character:?}"),
        None => format!("unexpected byte 0x{:02X}", lexer.slice()[0]),
    };
    Problem::new(message, lexer.span())
}
