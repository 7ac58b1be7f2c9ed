//! What a syntax error says.

use crate::{failure, names};
use lrmacro::grammar;

grammar! {
    grammar Sums;

    tokens char {
        #[name("an operator")] '+' => "+",
        #[name("a number")] '0'..='9' => NUM,
        #[name("an operator")] '*' => "*",
        'a'..='z' => NAME,
        '(' => "(", ')' => ")", '[' => "[", ']' => "]", ';' => ";", '=' => "=", '\n' => '\n',
    }

    pub rule sum { sum "+" product, product }
    rule product { product "*" atom, atom }
    rule atom { NUM, "(" sum ")", "[" sep<sum, ";"> #[message("this list is not closed")] "]" }

    pub rule assignment { NAME #[message("a name needs `=`")] "=" #[message("`=` needs a value")] sum '\n' }
}

fn message(text: &str) -> String {
    Sums::assignment().parse(text.chars()).unwrap_err().to_string()
}

#[test]
fn literals_come_first_and_a_shared_name_comes_once() {
    assert_eq!(message("a=(1;"), "expected `)` or an operator, found `;`");
    assert_eq!(message("a=1+*"), "expected `(`, `[` or a number, found an operator");
    assert_eq!(message("="), "expected NAME, found `=`");
    assert_eq!(message("a=1"), "expected `\\n` or an operator, found end of input");
    assert_eq!(failure(Sums::sum().parse("1 ".chars())), (1, "an operator end of input".into()));
}

#[test]
fn a_message_does_not_contradict_itself() {
    grammar! {
        grammar Signs;
        tokens char { #[name("an operator")] '+' => "+", #[name("an operator")] '-' => "-", '1' => "1" }
        pub rule sum { "-"? "1" ("+" "1")* }
    }
    assert_eq!(Signs::sum().parse(['+']).unwrap_err().to_string(), "expected `1` or an operator, found `+`");
}

#[test]
fn a_message_is_said_where_its_symbol_was_due() {
    assert_eq!(message("a1"), "a name needs `=`");
    assert_eq!(message("a=)"), "`=` needs a value");
    assert_eq!(message("a=[)"), "this list is not closed");
    assert_eq!(message("a=[1;2*3)"), "this list is not closed");
    assert_eq!(message("a=[1;)"), "expected `(`, `[` or a number, found `)`");
    assert_eq!(message("a=[(1]"), "expected `)` or an operator, found `]`");
}

#[test]
fn a_message_does_not_hide_the_details() {
    let Err(lrcore::ParseError::Syntax(error)) = Sums::assignment().parse("a".chars()) else { panic!() };
    assert_eq!((error.message(), names(error.expected())), (Some("a name needs `=`"), vec!["="]));
    assert_eq!((error.is_end_of_input(), error.found().unwrap().name()), (true, "end of input"));
}

#[test]
fn reductions_on_the_wrong_token_do_not_shrink_the_expected_set() {
    grammar! {
        #[algorithm(lalr)]
        grammar Merged;
        tokens char { 'n' => "n", '.' => ".", '!' => "!", '[' => "[", ']' => "]" }
        pub rule s { v ".", "[" v "]" }
        rule v { "n", "n" "!" }
    }
    assert_eq!(failure(Merged::s().parse("n]".chars())), (1, ". !".into()));
}
