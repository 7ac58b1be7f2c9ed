//! Generics, parameters, precedence, fallible actions and parameterised rules.

use lrcore::{ParseError, Parser};
use lrmacro::grammar;
use std::{collections::HashMap, ops::Range};

#[derive(Debug, Clone, PartialEq)]
pub enum Token<'s> { Num(f64), Name(&'s str), Plus, Minus, Star, Open, Close, Comma, Comment }

#[derive(Debug, PartialEq)]
pub struct Unknown(Range<usize>);

grammar! {
    /// Arithmetic over named variables.
    pub grammar Calc<'s, 'v>(vars: &'v HashMap<String, f64>);

    type Error = Unknown;

    tokens Token<'s> {
        Token::Num(n) => NUM(n: f64),
        Token::Name("max") => "max",
        #[name("a variable")]
        Token::Name(s) => NAME(s: &'s str),
        Token::Plus => "+",
        Token::Minus => "-",
        Token::Star => "*",
        Token::Open => "(",
        Token::Close => ")",
        Token::Comma => ",",
        Token::Comment => _,
    }

    precedence {
        left "+" "-";
        left "*";
        level NEG;
    }

    pub rule expr -> f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        #[prec(NEG)] "-" e:expr => -e,
        "max" xs:parens<sep1<expr, ",">> => xs.into_iter().fold(f64::MIN, f64::max),
        name:NAME => *self.vars.get(name).ok_or(Unknown(span!(name)))?,
        parens<expr>,
        NUM,
    }

    rule parens<X> -> X { "(" X ")" }
}

pub fn main() {
    use Token::*;
    let vars = HashMap::from([("x".to_string(), 4.0)]);
    assert_eq!(Calc::expr(&vars).parse([Num(1.0), Plus, Name("x")]).unwrap(), 5.0);

    let mut parser: Parser<Calc<'_, '_>, f64> = Calc::expr(&vars).max_depth(100);
    let tokens = vec![Minus, Name("max"), Open, Num(1.0), Comma, Comment, Name("x"), Close, Star, Num(2.0)];
    assert_eq!(parser.parse(tokens), Ok(-8.0));
    assert_eq!(parser.parse([(3, Name("y"), 4)]), Err(ParseError::Action { error: Unknown(3..4), span: 3..4 }));

    let error: ParseError<Range<usize>, Unknown> = parser.parse([Num(1.0), Star]).unwrap_err();
    let expected: Vec<&str> = error.expected().iter().map(|terminal| terminal.name()).collect();
    assert_eq!((error.span(), expected), (Some(&(2..2)), vec!["max", "-", "(", "NUM", "a variable"]));
    assert_eq!(parser.into_context().vars.len(), 1);
}
