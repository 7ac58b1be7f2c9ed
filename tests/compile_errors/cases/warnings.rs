// Warnings, made errors so that they are checked.

#![deny(deprecated, unused_variables, unreachable_patterns, unfulfilled_lint_expectations)]

use lrmacro::grammar;

grammar! {
    grammar Unreachable;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
    rule forgotten { "b" }
    rule template<X> { X }
    #[allow(unused)] rule kept { helper }
    rule helper { "b" }
}

grammar! {
    grammar IdlePrecedence;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left "a" "b"; }
    pub rule start { "a" }
}

grammar! {
    grammar IdleMark;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left "a"; }
    pub rule start { start "a" start, #[prec("a")] "b" }
}

grammar! {
    grammar UnusedBinding;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> usize { n:NUM used:NUM => span!(used).start }
}

grammar! {
    grammar HiddenArm;
    tokens char { 'a'..='z' => "a", 'b' => "b", c @ '0' => ZERO }
    pub rule start { "a" }
}

grammar! {
    grammar IdleConflictMark;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { #[conflict(lose)] "a"+ "b" }
}

grammar! {
    grammar IdleMarkOnRule;
    tokens char { 'a' => "a", 'b' => "b" }
    #[conflict(win)] pub rule start { "a", "b" }
}

grammar! {
    grammar Unfulfilled;
    tokens char { 'a' => "a", 'b' => "b" }
    #[expect(unused_variables)] pub rule start { "a" }
}

fn main() {}
