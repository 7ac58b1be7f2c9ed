//! `#[insert(())]`, for a lexer whose names carry nothing but their spans.

use lrmacro::grammar;

macro_rules! assignments {
    ($name:ident $(, $unit:expr)?) => {
        grammar! {
            grammar $name;
            tokens &'static str { "=" => "=", "nil" => "nil", $(#[insert($unit)])? _ => NAME }
            pub rule assignment -> &'static str { NAME "=" value }
            rule value -> &'static str { "nil" => "keyword", NAME => "name" }
        }
    };
}

#[test]
fn a_placeholder_without_a_value_is_preferred_to_a_keyword() {
    assignments!(Unmarked);
    assignments!(Marked, ());
    assert_eq!(Unmarked::assignment().repair(["x", "="]).value, Some("keyword"));
    assert_eq!(Marked::assignment().repair(["x", "="]).value, Some("name"));
    assert_eq!(Marked::assignment().parse(["x", "=", "nil"]), Ok("keyword"));
}
