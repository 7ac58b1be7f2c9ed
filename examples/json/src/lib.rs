//! JSON, strictly by RFC 8259.

mod lexer;
mod problem;
mod report;

pub use problem::Problem;
pub use report::render;

use lexer::Token;
use logos::Logos;
use lrmacro::grammar;
use std::borrow::Cow;

/// A JSON value. It borrows from the source wherever it can.
#[derive(Debug, PartialEq)]
pub enum Value<'s> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number as written, since no machine type holds them all. `str::parse` reads it.
    Number(&'s str),
    /// A string, with its escapes decoded.
    String(Cow<'s, str>),
    /// An array.
    Array(Vec<Value<'s>>),
    /// The members in order. A name may come more than once.
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

grammar! {
    #[direct]
    grammar Json<'s>;

    tokens Token<'s> {
        #[name("a string")]
        Token::String(text) => STRING(text: Cow<'s, str>),
        #[name("a number")]
        Token::Number(text) => NUMBER(text: &'s str),
        Token::True => "true",
        Token::False => "false",
        Token::Null => "null",
        Token::OpenBracket => "[",
        Token::OpenBrace => "{",
        Token::Colon => ":",
        Token::Comma => ",",
        Token::CloseBracket => "]",
        Token::CloseBrace => "}",
    }

    pub rule value -> Value<'s> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        text:NUMBER => Value::Number(text),
        text:STRING => Value::String(text),
        "[" elements:sep<value, ","> "]" => Value::Array(elements),
        "{" members:sep<(STRING ":" value), ","> "}" => Value::Object(members),
    }
}

/// The parser needs no limit, but dropping a `Value` recurses. A level of nesting takes from one to five entries of the
/// parser's stack, so any document of 1,024 levels fits.
const MAX_STACK_ENTRIES: usize = 5 * 1024 + 8;

/// Reads one document.
///
/// ```
/// use json::{Value, parse};
///
/// assert_eq!(parse(b"[1.5, null]"), Ok(Value::Array(vec![Value::Number("1.5"), Value::Null])));
/// assert_eq!(parse(b"[1 2]").unwrap_err().message, "expected `,` or `]`, found a number");
/// ```
pub fn parse(source: &[u8]) -> Result<Value<'_>, Problem> {
    let text = str::from_utf8(source).map_err(|error| {
        let start = error.valid_up_to();
        Problem::new("invalid UTF-8", start..start + error.error_len().unwrap_or(1))
    })?;
    let tokens = Token::lexer(text).spanned();
    Ok(Json::value().max_depth(MAX_STACK_ENTRIES).parse(tokens)?)
}
