//! Direct code recurses, but only so far.

use lrcore::ParseError;
use std::{iter::repeat_n, thread};

const DEPTH: usize = 1_000_000;

/// Declares `depth_of`, for a grammar whose values have so many words.
macro_rules! nesting {
    ($words:literal) => {
        lrmacro::grammar! {
            grammar Nesting;
            tokens char { '(' => "(", ')' => ")", '-' => "-", '^' => "^", ',' => ",", 'x' => "x" }
            precedence { right "^"; left "-"; }
            pub rule expr -> [usize; $words] {
                "x" => [0; $words],
                "(" inner:sep1<expr, ","> ")" => [inner[inner.len() - 1][0] + 1; $words],
                "-" inner:expr => [inner[0] + 1; $words],
                _:expr "^" inner:expr => [inner[0] + 1; $words],
            }
        }

        fn depth_of(open: &'static str, close: &'static str, max_depth: usize) -> Result<usize, ParseError> {
            let text = repeat_n(open, DEPTH).chain(["x"]).chain(repeat_n(close, DEPTH)).flat_map(str::chars);
            let parse = move || Nesting::expr().max_depth(max_depth).parse(text).map(|value| value[0]);
            thread::Builder::new().stack_size(256 * 1024).spawn(parse).unwrap().join().unwrap()
        }

        fn has_direct_code() -> bool {
            <Nesting as lrcore::__private::Actions>::DIRECT
        }
    };
}

#[test]
fn a_million_levels_parse_on_a_small_thread() {
    nesting!(1);
    assert!(has_direct_code());
    for (open, close) in [("(", ")"), ("(x,", ")"), ("-", ""), ("x^", "")] {
        assert_eq!(depth_of(open, close, usize::MAX), Ok(DEPTH), "{open}");
    }
    assert_eq!(depth_of("(", ")", 5000), Err(ParseError::TooDeep { span: 5000..5001 }));
}

#[test]
fn large_values_do_not_raise_the_bound() {
    nesting!(64);
    assert!(has_direct_code());
    assert_eq!(depth_of("(", ")", usize::MAX), Ok(DEPTH));
}

#[test]
fn huge_values_are_left_to_the_table() {
    nesting!(1024);
    assert!(!has_direct_code());
    assert!(matches!(depth_of("(", ")", 50_000), Err(ParseError::TooDeep { .. })));
}
