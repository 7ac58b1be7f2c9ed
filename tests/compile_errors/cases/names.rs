// Names that mean nothing, or too much.

use lrmacro::grammar;

grammar! {
    grammar Misspelt;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u32 { a:numbr b:numbr => a.to_digit(10).unwrap() + b }
    rule number -> char { NUM }
}

grammar! {
    grammar Undefined;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { "a" statement }
}

grammar! {
    grammar UnknownLiteral;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "+" }
}

grammar! {
    grammar Unquoted;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { a }
}

grammar! {
    grammar Quoted;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "NUM" }
}

grammar! {
    grammar RuleTwice;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
    pub rule start { "b" }
}

grammar! {
    grammar RuleAsTerminal;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
    rule NUM { "b" }
}

grammar! {
    grammar ReservedRule;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
    rule error { "b" }
}

grammar! {
    grammar ParameterTwice;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
    rule pair<X, X> { X X }
}

grammar! {
    grammar BoundTwice;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { n:NUM n:NUM => n }
}

grammar! {
    grammar TooFewArguments;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { sep<NUM> }
}

grammar! {
    grammar NoArguments;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { list }
    rule list<X> { X+ }
}

grammar! {
    grammar NeedlessArguments;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { NUM<"a"> }
}

grammar! {
    grammar EntryWithParameters;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start<X> { X }
}

grammar! {
    grammar BindingInParentheses;
    tokens char { 'a' => "a", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { NUM(n) => n }
}

grammar! {
    grammar EndOfFile;
    tokens char { 'a' => "a", c @ '0'..='9' => NUM(c: char) }
    pub rule start { NUM* EOF }
}

fn main() {}
