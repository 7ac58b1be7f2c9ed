//! `repair` at the end of input, where closing a construct takes many tokens.

use lrmacro::grammar;

grammar! {
    grammar Switch;
    tokens char {
        's' => "switch", 'c' => "case", 'r' => "range", ':' => ":", ';' => ";", 'x' => "x", '-' => "-", '!' => "!",
        '+' => "+", '(' => "(", ')' => ")", '[' => "[", ']' => "]", '{' => "{", '}' => "}", '<' => "<", '>' => ">",
    }
    pub rule statement -> usize {
        "switch" sum ":" "{" "case" sum ":" sum ";" "case" sum ":" sum ";" "}" => 1,
        // The same states come to the top twice.
        "range" bound bound bound ";" => 2,
    }
    rule bound { "{" ":" sum ":" sum ":" "}" }
    rule sum { operand, sum "+" operand }
    rule operand { "x", "-" operand, "!" operand, "(" sum ")", "[" sum "]", "<" sum ">" }
}

#[test]
fn a_stack_that_was_passed_over_may_be_needed_later() {
    // Both `=` and `;` end a rule here, and the only way on from the first leads through the second. The blocks put
    // the end out of reach of the search for the cheapest repair.
    grammar! {
        grammar Nested;
        tokens char { '=' => "=", ';' => ";", 'x' => "x", '{' => "{", '}' => "}" }
        pub rule block { "{" statements "}" }
        rule statements { statement, statements statement }
        rule statement { targets "x" ";", block }
        rule targets { "x" "=", targets "x" "=" }
    }
    assert_eq!(Nested::block().repair(("{".repeat(100) + "x=x").chars()).value, Some(()));
}

#[test]
fn a_construct_that_lacks_many_tokens_is_finished() {
    for (text, value, insertions) in [("sx", 1, 13), ("s((", 1, 16), ("r", 2, 22)] {
        let outcome = Switch::statement().repair(text.chars());
        assert_eq!(outcome.value, Some(value), "{text}");
        let [lrcore::ParseError::Syntax(error)] = &outcome.errors[..] else { panic!("{text}: {:?}", outcome.errors) };
        assert_eq!(error.repair().len(), insertions, "{text}: {error}");
    }
}
