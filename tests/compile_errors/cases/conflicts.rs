// Conflicts, and wrong counts of them.

use lrmacro::grammar;

grammar! {
    grammar Operators;
    tokens char { '+' => "+", '*' => "*", '1' => NUM }
    pub rule expr { expr "+" expr, expr "*" expr, NUM }
}

grammar! {
    grammar DanglingElse;
    tokens char { '?' => "if", ':' => "else", ';' => ";" }
    pub rule statement { "if" statement ("else" statement)?, ";" }
}

grammar! {
    grammar TwoTokensAhead;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { name "a" "a", NUM "a" "b" }
    rule name { NUM }
}

grammar! {
    grammar Lists;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a"* "b"? "a"* }
}

grammar! {
    #[algorithm(lr0)] grammar Weak;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a", "a" "b" }
}

grammar! {
    grammar HiddenByPrecedence;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left LO; left HI; }
    pub rule s { p, q }
    rule p { #[prec(LO)] "a" }
    rule q { #[prec(HI)] "a" }
}

grammar! {
    #[expect_conflicts(shift_reduce = 2)] grammar TooFew;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { start "a" start, "b" }
}

grammar! {
    #[expect_conflicts(shift_reduce = 1)] grammar TooMany;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { start "a" start, "b", "b" }
}

grammar! {
    #[expect_conflicts(reduce_reduce = 1)] grammar NoneLeft;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

fn main() {}
