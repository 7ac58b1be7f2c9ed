//! Recovery through `error`.

use lrcore::{Outcome, ParseError};
use lrmacro::grammar;
use std::ops::Range;

grammar! {
    grammar Statements;
    type Error = &'static str;
    tokens char { 'a' => "a", 'b' => "b", 'f' => "f", ';' => ";", '{' => "{", '}' => "}", ' ' => _ }

    pub rule block -> String { all:statement* => all.join(" ") }
    rule statement -> String {
        "a" "b" ";" => "ab".into(),
        "a" failing ";" => "af".into(),
        "{" inner:block "}" => format!("{{{inner}}}"),
        skipped:error ";" => format!("{:?}", span!(skipped)),
    }
    rule failing { "f" "f" => return Err("failed") }
}

fn places<T, E, L>(outcome: &Outcome<T, Range<usize>, E, L>) -> Vec<usize> {
    outcome.errors.iter().map(|error| error.span().unwrap().start).collect()
}

fn recover(text: &str) -> (Option<String>, Vec<usize>) {
    let outcome = Statements::block().recover(text.chars());
    (outcome.value.clone(), places(&outcome))
}

#[test]
fn error_covers_what_was_popped_and_dropped() {
    assert_eq!(recover("ab; a a b ; ab;"), (Some("ab 4..9 ab".into()), vec![6]));
    assert_eq!(recover("ab; ; ab;"), (Some("ab 3..3 ab".into()), vec![4]));
    assert_eq!(recover("{ b b; ab; } ab;"), (Some("{2..5 ab} ab".into()), vec![2]));
    assert_eq!(recover("ab; a"), (None, vec![5]));
}

#[test]
fn it_is_quiet_until_three_tokens_are_shifted() {
    assert_eq!(recover("b;a;ab;").1, [0]);
    assert_eq!(recover("b;abb;").1, [0, 4]);
}

#[test]
fn an_actions_error_is_recovered_from() {
    let outcome = Statements::block().recover("ab;aff;ab;".chars());
    assert_eq!(outcome.value.as_deref(), Some("ab 3..6 ab"));
    assert_eq!(outcome.errors, [ParseError::Action { error: "failed", span: 4..6 }]);
}

#[test]
fn lexer_errors_and_unknown_tokens_are_reported_and_passed_over() {
    let outcome = Statements::block().recover("a?b;az?b;".chars().map(|c| if c == '?' { Err("bad") } else { Ok(c) }));
    assert_eq!((outcome.value.as_deref(), places(&outcome)), (Some("ab ab"), vec![1, 5, 6]));
    assert_eq!(outcome.errors[1].to_string(), "expected `b` or `f`, found an unknown token");
}

#[test]
fn parse_neither_recovers_nor_expects_error() {
    let error = Statements::block().parse("b;".chars()).unwrap_err();
    assert_eq!(error.to_string(), "expected `a`, `{` or end of input, found `b`");
}

#[test]
fn the_action_runs_once_after_the_tokens_are_dropped() {
    grammar! {
        grammar Values(runs: usize);
        tokens char { 'n' => "n", '.' => ".", '[' => "[", ']' => "]" }
        pub rule s -> Range<usize> { v ".", "[" v "]" }
        rule v -> Range<usize> { "n" => span!(), error => { self.runs += 1; span!() } }
    }
    for (text, value) in [("].", Some(0..1)), ("]]].", Some(0..3)), ("[.]", Some(1..2)), ("]", None)] {
        let mut parser = Values::s(0);
        let outcome = parser.recover(text.chars());
        assert_eq!((parser.context().runs, outcome.errors.len()), (usize::from(value.is_some()), 1), "{text}");
        assert_eq!(outcome.value, value, "{text}");
    }
}

#[test]
fn a_recovery_action_that_always_fails_does_not_loop() {
    grammar! {
        grammar Stubborn;
        type Error = ();
        tokens char { 'a' => "a", 'b' => "b" }
        pub rule s { item* }
        rule item { "a", error => return Err(()) }
    }
    let outcome = Stubborn::s().recover("abaa".chars());
    assert_eq!((outcome.errors.len(), outcome.value), (4, None));
}

#[test]
fn error_after_an_optional_part_or_a_list_recovers() {
    grammar! {
        grammar After;
        tokens char { 'a' => "a", 'b' => "b", ',' => ",", ';' => ";", '*' => "*", '?' => "?", 's' => "sep" }
        pub rule all -> usize {
            "*" n:pair* error ";" => n,
            "?" n:pair? error ";" => n.into(),
            "sep" all:sep<pair, ","> error ";" => all.len(),
        }
        rule pair { "a" "b" }
    }
    for (text, pairs) in [("*aa;", 0), ("*ababa;", 2), ("?a;", 0), ("?abb;", 1), ("sa;", 0), ("sab,ab,a;", 2)] {
        let outcome = After::all().recover(text.chars());
        assert_eq!((outcome.value, outcome.errors.len()), (Some(pairs), 1), "{text}");
    }
}
