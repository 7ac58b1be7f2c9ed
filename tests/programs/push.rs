//! One token at a time.

use crate::names;
use lrcore::ParseError;
use lrmacro::grammar;

grammar! {
    #[algorithm(lalr)]
    grammar Items(reductions: usize);
    type Error = &'static str;
    tokens char { 'n' => "n", '!' => "!", '?' => "?", '.' => ".", '[' => "[", ']' => "]", ' ' => _ }
    pub rule start -> std::ops::Range<usize> { value ".", "[" value "]" }
    rule value -> std::ops::Range<usize> {
        "n" => { self.reductions += 1; span!() }
        "n" "!" => span!(),
        "?" => return Err("no"),
    }
}

#[test]
fn a_refused_token_leaves_the_parser_as_it_was() {
    let mut parser = Items::start(0);
    assert_eq!(names(parser.expected()), ["n", "?", "["]);
    for token in " n".chars() {
        parser.push(token).unwrap();
    }
    for refused in [']', 'z'] {
        assert_eq!(parser.push(refused).unwrap_err().span(), Some(&(2..3)));
    }
    assert!(matches!(parser.push(Err::<char, _>(())), Err(ParseError::Lexer { .. })));
    assert!(matches!(parser.finish(), Err(ParseError::Syntax(error)) if error.is_end_of_input()));
    assert_eq!((parser.context().reductions, names(parser.expected())), (0, vec!["!", "."]));

    parser.push('!').unwrap();
    parser.push('.').unwrap();
    assert_eq!(names(parser.expected()), ["end of input"]);
    assert_eq!(parser.finish(), Ok(1..3));
}

#[test]
fn the_parser_starts_afresh_after_finishing_failing_or_a_reset() {
    let mut parser = Items::start(0);
    let mut push_all = |text: &str, then_reset| {
        let pushed = text.chars().try_for_each(|token| parser.push(token));
        if then_reset {
            parser.reset();
        }
        pushed.and_then(|()| parser.finish()).map_err(|error| error.to_string())
    };
    assert_eq!(push_all("[n]", false), Ok(1..2));
    assert_eq!(push_all("[?", false), Err("no".into()));
    assert_eq!(push_all("n.", false), Ok(0..1));
    assert_eq!(push_all("[n", true), Err("expected `n`, `?` or `[`, found end of input".into()));
    assert_eq!(push_all("n!.", false), Ok(0..2));
}

#[test]
fn parse_forgets_what_was_pushed() {
    let mut parser = Items::start(0);
    parser.push('[').unwrap();
    assert_eq!(parser.parse("n.".chars()), Ok(0..1));
}
