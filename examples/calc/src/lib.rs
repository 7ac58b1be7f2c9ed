//! A calculator: `+ - * / % ^` and parentheses, on floating-point numbers.

mod problem;

pub use problem::Problem;

use logos::Logos;
use lrcore::{ParseError, Parser};
use lrmacro::grammar;
use std::{fmt, ops::Range};

#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(error = Error, skip r"\s+")]
enum Token {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

grammar! {
    grammar Calc;

    type Error = Error;

    tokens Token {
        #[name("a number")]
        Token::Number(n) => NUMBER(n: f64),
        Token::Plus => "+",
        Token::Minus => "-",
        Token::Star => "*",
        Token::Slash => "/",
        Token::Percent => "%",
        Token::Caret => "^",
        Token::Open => "(",
        Token::Close => ")",
    }

    precedence {
        left "+" "-";
        left "*" "/" "%";
        level SIGN;
        right "^";
    }

    pub rule expr -> f64 {
        a:expr "+" b:expr => finite(a + b)?,
        a:expr "-" b:expr => finite(a - b)?,
        a:expr "*" b:expr => finite(a * b)?,
        a:expr "/" b:expr => finite(a / divisor(b)?)?,
        a:expr "%" b:expr => a % divisor(b)?,
        a:expr "^" b:expr => finite(a.powf(b))?,
        #[prec(SIGN)] "-" e:expr => -e,
        #[prec(SIGN)] "+" expr,
        "(" expr ")",
        n:NUMBER => finite(n)?,
    }
}

/// What the lexer or an action refuses.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
enum Error {
    #[default]
    UnexpectedCharacter,
    DivisionByZero,
    NotFinite,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedCharacter => "unexpected character",
            Self::DivisionByZero => "division by zero",
            Self::NotFinite => "the value is too large, or is not a real number",
        })
    }
}

fn finite(value: f64) -> Result<f64, Error> {
    if value.is_finite() { Ok(value) } else { Err(Error::NotFinite) }
}

fn divisor(value: f64) -> Result<f64, Error> {
    if value == 0.0 { Err(Error::DivisionByZero) } else { Ok(value) }
}

/// The value of a whole expression.
///
/// ```
/// assert_eq!(calc::evaluate("1 + 2 * 3"), Ok(7.0));
/// ```
pub fn evaluate(source: &str) -> Result<f64, Problem> {
    Ok(Calc::expr().parse(Token::lexer(source).spanned())?)
}

/// An expression that arrives a line at a time.
///
/// ```
/// let mut input = calc::Input::default();
/// assert_eq!(input.add_line("2 * (3 +\n"), Ok(None));
/// assert_eq!(input.expected(), "`+`, `-`, `(`, a number");
/// assert_eq!(input.add_line("4)\n"), Ok(Some(14.0)));
/// ```
pub struct Input {
    parser: Parser<Calc, f64>,
    /// The length of the lines so far. Spans count from the start of the first.
    length: usize,
}

impl Default for Input {
    fn default() -> Self {
        Self { parser: Calc::expr(), length: 0 }
    }
}

impl Input {
    /// Gives the value if this line finishes the expression, and `None` if another line is needed.
    ///
    /// After a value or an error, the next line starts a new expression.
    pub fn add_line(&mut self, line: &str) -> Result<Option<f64>, Problem> {
        let reply = self.push_line(line).and_then(|()| match self.parser.finish() {
            // The parser is as it was, ready for more.
            Err(ParseError::Syntax(_)) => Ok(None),
            finished => Ok(Some(finished?)),
        });
        if reply != Ok(None) {
            self.parser.reset();
            self.length = 0;
        }
        reply
    }

    /// What may come next, as a list for a prompt.
    pub fn expected(&self) -> String {
        self.parser.expected().iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
    }

    /// Ends the input, whether or not the expression is finished.
    pub fn finish(mut self) -> Result<f64, Problem> {
        Ok(self.parser.finish()?)
    }

    fn push_line(&mut self, line: &str) -> Result<(), Problem> {
        for (token, Range { start, end }) in Token::lexer(line).spanned() {
            self.parser.push((token, self.length + start..self.length + end))?;
        }
        self.length += line.len();
        Ok(())
    }
}
