//! The forms of token stream, and the parser as a value.

use lrcore::{ParseError, Parser};
use lrmacro::grammar;
use std::ops::Range;

grammar! {
    grammar Nest;
    tokens char { '(' => "(", ')' => ")", 'x' => "x" }
    pub rule whole -> Range<usize> { nest => span!() }
    pub rule nest -> usize { "x" => 0, "(" inner:nest ")" => inner + 1 }
}

#[test]
fn seven_forms() {
    let mut parser = Nest::whole();
    assert_eq!(parser.parse(['x']), Ok(0..1));
    assert_eq!(parser.parse([('x', 3..5)]), Ok(3..5));
    assert_eq!(parser.parse([(3, 'x', 5)]), Ok(3..5));
    assert_eq!(parser.parse([Ok::<_, ()>('x')]), Ok(0..1));
    assert_eq!(parser.parse([Ok::<_, ()>(('x', 3..5))]), Ok(3..5));
    assert_eq!(parser.parse([Ok::<_, ()>((3, 'x', 5))]), Ok(3..5));
    assert_eq!(parser.parse([(Ok::<_, ()>('x'), 3..5)]), Ok(3..5));
}

#[test]
fn lexer_errors_have_a_span_where_the_stream_gives_one() {
    let mut parser = Nest::whole();
    assert_eq!(parser.parse([Ok('('), Err(7)]), Err(ParseError::Lexer { error: 7, span: Some(1..2) }));
    assert_eq!(parser.parse([Ok((0, '(', 1)), Err(7)]), Err(ParseError::Lexer { error: 7, span: None }));
    assert_eq!(parser.parse([(Err(7), 4..6)]), Err(ParseError::Lexer { error: 7, span: Some(4..6) }));
}

#[test]
fn an_error_outlives_its_source_in_a_box() {
    fn parse(text: &str) -> Result<usize, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Nest::nest().parse(text.chars().map(|c| if c == '?' { Err(()) } else { Ok(c) }))?)
    }
    assert_eq!(parse("(x").unwrap_err().to_string(), "expected `)`, found end of input");
    assert_eq!(parse("(y").unwrap_err().to_string(), "expected `(` or `x`, found an unknown token");
    assert_eq!(parse("(?").unwrap_err().to_string(), "invalid token");
}

#[test]
fn a_parser_can_be_stored_sent_and_used_again() {
    struct Holder(Parser<Nest, usize>);
    let mut holder = Holder(Nest::nest());
    let results = std::thread::spawn(move || ["((x))", "((x", "(x)"].map(|text| holder.0.parse(text.chars()).ok()));
    assert_eq!(results.join().unwrap(), [Some(2), None, Some(1)]);
}

#[test]
fn depth_is_limited_and_nothing_recurses() {
    let nested = |depth| std::iter::repeat_n('(', depth).chain(['x']).chain(std::iter::repeat_n(')', depth));
    assert_eq!(Nest::nest().max_depth(5).parse(nested(3)), Ok(3));
    assert_eq!(Nest::nest().max_depth(4).parse(nested(3)), Err(ParseError::TooDeep { span: 4..5 }));
    assert_eq!(Nest::nest().max_depth(0).parse(nested(0)), Err(ParseError::TooDeep { span: 0..1 }));

    let mut lowered_late = Nest::nest();
    nested(100).take(100).for_each(|token| lowered_late.push(token).unwrap());
    assert_eq!(lowered_late.max_depth(10).parse(nested(50)), Err(ParseError::TooDeep { span: 10..11 }));
    assert_eq!(Nest::nest().parse(nested(200_000)), Ok(200_000));
    assert_eq!(Nest::nest().parse(std::iter::repeat('(')), Err(ParseError::TooDeep { span: 1_000_000..1_000_001 }));
}
