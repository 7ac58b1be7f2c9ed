//! Bindings, actions and default values.

use lrcore::ParseError;
use lrmacro::grammar;
use std::collections::HashMap;

type Number = u32;

#[derive(Debug, PartialEq)]
enum Fault {
    Zero,
    Overflow,
}

impl From<std::num::TryFromIntError> for Fault {
    fn from(_: std::num::TryFromIntError) -> Self {
        Self::Overflow
    }
}

macro_rules! bail {
    ($error:expr) => {
        return Err($error)
    };
}

grammar! {
    grammar Actions(log: Vec<&'static str>);

    type Error = Fault;

    tokens char {
        c @ '0'..='9' => DIGIT(c: char),
        'a' => 'a', 'b' => "b", 'c' => "c", '/' => "/", '!' => "!", '#' => "#",
    }

    rule digit -> u32 { c:DIGIT => c.to_digit(10).unwrap() }
    rule pair -> (u32, u32) { a:digit b:digit => (a, b) }

    pub rule patterns -> u32 { mut sum:digit (a, b):pair _:digit => { sum += a * b; sum } }
    pub rule wrapped -> u32 { (std::num::Wrapping(n)):wrapper => 'label: { if n == 0 { break 'label 9; } n } "a" => 1 }
    rule wrapper -> std::num::Wrapping<u32> { n:digit => std::num::Wrapping(n) }
    pub rule alias -> Number { "a" digit "b" }
    pub rule unit -> ((), u32) { nothing:"a" n:digit => (nothing, n) }
    pub rule boxed -> Box<u32> { n:digit => Box::new(n), "a" inner:boxed => Box::new(*inner + 1) }

    pub rule commas -> usize {
        "a" => HashMap::<u8, u8>::from([(1, 2)]).len(),
        "b" => { 2 }
        "c" n:digit => if n < 5 { 3 } else { 4 }
        "/" n:digit => match n { 0 => 5, _ => 6 }
        "!" => [3, 1].into_iter().fold(0, |sum, n| 2 * sum + n),
        "#" => todo!(),
    }

    pub rule fallible -> u8 {
        a:digit "/" b:digit => u8::try_from(a.checked_div(b).ok_or(Fault::Zero)? * 100)?,
        "!" => return Err(Fault::Zero),
        "#" n:digit => match n { 0 => bail!(Fault::Zero), _ => 1 },
    }

    pub rule order { first second? third => self.log.push("all") }
    rule first { "a" => self.log.push("first") }
    #[inline]
    rule second { "b" => self.log.push("second") }
    #[inline]
    rule third { "c" => self.note("third"), => self.note("no third") }
}

impl Actions {
    fn note(&mut self, text: &'static str) {
        self.log.push(text);
    }
}

#[test]
fn bindings_are_patterns() {
    assert_eq!(Actions::patterns(vec![]).parse("1239".chars()), Ok(7));
    assert_eq!(Actions::wrapped(vec![]).parse("0".chars()), Ok(9));
    assert_eq!(Actions::unit(vec![]).parse("a4".chars()), Ok(((), 4)));
    assert_eq!(Actions::boxed(vec![]).parse("aa4".chars()), Ok(Box::new(6)));
}

#[test]
fn the_default_value_may_have_its_type_spelt_differently() {
    assert_eq!(Actions::alias(vec![]).parse("a7b".chars()), Ok(7));
}

#[test]
fn an_action_ends_where_a_match_arm_would() {
    let values =
        ["a", "b", "c1", "c7", "/0", "/1", "!"].map(|text| Actions::commas(vec![]).parse(text.chars()).unwrap());
    assert_eq!(values, [1, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn an_action_fails_with_the_span_of_its_alternative() {
    let parse = |text: &str| Actions::fallible(vec![]).parse(text.chars());
    assert_eq!(parse("4/2"), Ok(200));
    assert_eq!(parse("4/0"), Err(ParseError::Action { error: Fault::Zero, span: 0..3 }));
    assert_eq!(parse("9/1"), Err(ParseError::Action { error: Fault::Overflow, span: 0..3 }));
    assert_eq!(parse("!"), Err(ParseError::Action { error: Fault::Zero, span: 0..1 }));
    assert_eq!(parse("#0"), Err(ParseError::Action { error: Fault::Zero, span: 0..2 }));
}

#[test]
fn inline_actions_run_in_order_even_if_their_values_are_unused() {
    let mut parser = Actions::order(vec![]);
    parser.parse("abc".chars()).unwrap();
    assert_eq!(std::mem::take(&mut parser.context_mut().log), ["first", "second", "third", "all"]);
    parser.parse("a".chars()).unwrap();
    assert_eq!(parser.into_context().log, ["first", "no third", "all"]);
}

#[test]
fn an_action_may_return_early_without_an_error_type() {
    grammar! {
        grammar Early;
        tokens bool { flag => FLAG(flag: bool) }
        pub rule value -> u8 { flag:FLAG => { if flag { return Ok(1); } 2 } }
    }
    assert_eq!([true, false].map(|flag| Early::value().parse([flag])), [Ok(1), Ok(2)]);
}

#[test]
fn a_failure_on_the_way_to_a_syntax_error_is_that_syntax_error() {
    grammar! {
        #[algorithm(lalr)]
        grammar Merged;
        type Error = &'static str;
        tokens char { 'n' => "n", '!' => "!", '.' => ".", '[' => "[", ']' => "]" }
        pub rule start { value ".", "[" value "]" }
        rule value { "n" => return Err("refused"), "n" "!" }
    }
    let error = Merged::start().parse("n]".chars()).unwrap_err();
    assert_eq!(error.to_string(), "expected `!` or `.`, found `]`");
    assert_eq!(Merged::start().parse("n.".chars()), Err(ParseError::Action { error: "refused", span: 0..1 }));
}
