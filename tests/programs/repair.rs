//! Repair by insertions and deletions.

use lrcore::{Edit, ParseError};
use lrmacro::grammar;

grammar! {
    grammar Calls;
    tokens char {
        #[insert('0')] #[name("a digit")] c @ '0'..='9' => DIGIT(c: char),
        c @ 'a'..='z' => NAME(c: char),
        '(' => "(", ')' => ")", ',' => ",", ';' => ";", '=' => "=",
    }
    pub rule program -> String { all:statement* => all.concat() }
    rule statement -> String { name:NAME "=" value:expr ";" => format!("{name}={value};") }
    rule expr -> String {
        digit:DIGIT => digit.to_string(),
        name:NAME "(" arguments:sep<expr, ","> ")" => format!("{name}({})", arguments.join(",")),
    }
}

fn repair(text: &str) -> (String, Vec<String>) {
    let outcome = Calls::program().repair(text.chars());
    let repairs = outcome.errors.iter().map(|error| error.to_string().split_once("; ").unwrap().1.to_owned());
    (outcome.value.unwrap(), repairs.collect())
}

#[test]
fn actions_run_on_the_repaired_input() {
    assert_eq!(repair("a=f(1;b=2;"), ("a=f(1);b=2;".into(), vec!["inserted `)`".into()]));
    assert_eq!(repair("a=;"), ("a=0;".into(), vec!["inserted a digit".into()]));
    assert_eq!(repair("a=1));"), ("a=1;".into(), vec!["deleted `)`, `)`".into()]));
    assert_eq!(repair("a=f(g(1"), ("a=f(g(1));".into(), vec!["inserted `)`, `)`, `;`".into()]));
    assert_eq!(repair("a,1;b=2;"), ("a=1;b=2;".into(), vec!["inserted `=`; deleted `,`".into()]));
    assert_eq!(repair("a=1?;"), ("a=1;".into(), vec!["deleted it".into()]));
}

#[test]
fn each_mistake_gets_its_own_error() {
    assert_eq!(repair("a=1b=2;c==3;").1, ["inserted `;`", "deleted `=`"]);
}

#[test]
fn of_equal_repairs_the_one_that_keeps_the_users_tokens_wins() {
    assert_eq!(repair("a=f(12);").0, "a=f(1,2);");
}

#[test]
fn of_equal_repairs_the_one_that_parses_furthest_wins() {
    // Inserting `(` gets past three tokens too, but leaves a `)` missing.
    assert_eq!(repair("a=f(gh(1,2,3),4);b=5;"), ("a=f(g(1,2,3),4);b=5;".into(), vec!["deleted NAME".into()]));
}

#[test]
fn a_value_without_insert_is_never_made_up() {
    assert_eq!(repair("=1;b=2;"), ("b=2;".into(), vec!["deleted `=`, a digit, `;`".into()]));
}

#[test]
fn edits_have_places() {
    let outcome = Calls::program().repair("a,1;".chars());
    let [ParseError::Syntax(error)] = &outcome.errors[..] else { panic!("{:?}", outcome.errors) };
    assert!(matches!(error.repair(), [Edit::Insert { span: inserted, .. }, Edit::Delete { span: deleted, .. }]
        if *inserted == (1..1) && *deleted == (1..2)));
}

#[test]
fn a_hopeless_search_ends_the_same_way_each_time() {
    grammar! {
        grammar Pairs;
        tokens char { 'a' => "a", 'b' => "b", 'c' => "c", '(' => "(", ',' => ",", ')' => ")" }
        pub rule e { "a", "b", "c", "(" e "," e ")" }
    }
    let outcome = Pairs::e().repair(['('; 30]);
    assert_eq!(outcome.errors.len(), 1);
    assert_eq!(outcome, Pairs::e().repair(['('; 30]));
}

#[test]
fn without_a_repair_it_recovers_or_skips() {
    grammar! {
        grammar Far;
        tokens char { c @ 'a' => A(c: char), c @ 'b' => B(c: char), c @ ';' => END(c: char) }
        pub rule with_error -> Vec<bool> { line* }
        rule line -> bool { A B END => true, B error END => false }
        pub rule without_error -> Vec<char> { A+ }
    }
    // More than a search may read ahead.
    let junk = |token| std::iter::repeat_n(token, 20_000);
    let outcome = Far::with_error().repair("ab;b".chars().chain(junk('a')).chain(";ab;".chars()));
    assert_eq!((outcome.value, outcome.errors.len()), (Some(vec![true, false, true]), 1));

    let outcome = Far::without_error().repair("a".chars().chain(junk('b')).chain("a".chars()));
    assert_eq!((outcome.value, outcome.errors.len()), (Some(vec!['a', 'a']), 1));
}
