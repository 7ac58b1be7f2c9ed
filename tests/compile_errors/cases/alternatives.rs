// Alternatives that cannot be read.

use lrmacro::grammar;

grammar! {
    grammar NoAlternatives;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start {}
}

grammar! {
    grammar StrayComma;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a", , "b" }
}

grammar! {
    grammar Bar;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" | "b" }
}

grammar! {
    grammar MissingComma;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u8 { "a" => 1 "b" => 2 }
}

grammar! {
    grammar MissingSpace;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { "a"n:NUM => n }
}

grammar! {
    grammar MissingArrow;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u8 { "a" { 1 } }
}

grammar! {
    grammar MissingAction;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u8 { "a" =>, "b" => 2 }
}

grammar! {
    grammar ColonForArrow;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start: u8 { "a" => 1 }
}

grammar! {
    grammar BindingInGroup;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { ("a" n:NUM)* }
}

grammar! {
    grammar ActionInGroup;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { ("a" => 1)* }
}

grammar! {
    grammar EmptyGroup;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" () }
}

grammar! {
    grammar RustPath;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { Token::Plus }
}

grammar! {
    grammar SequenceAsArgument;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { sep<NUM NUM, "a"> }
}

grammar! {
    grammar MisplacedAttribute;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" #[prec("a")] "b" }
}

grammar! {
    grammar ForeignAttribute;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { #[derive(Debug)] "a" }
}

grammar! {
    grammar SpanOfNothingBound;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> usize { first:"a" => span!(frist).start }
}

grammar! {
    grammar SpanOfSymbol;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> usize { NUM => span!(NUM).start }
}

grammar! {
    grammar SpanOfTwo;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> usize { a:"a" b:"b" => span!(a, b).start }
}

grammar! {
    grammar TooDeep;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a"????????????????????????????????????????????????????????????????? }
}

grammar! {
    grammar Brackets;
    tokens char { 'a' => "a", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" ["a"] }
}

grammar! {
    grammar ArgumentsInParentheses;
    tokens char { 'a' => "a", c @ '0'..='9' => NUM(c: char) }
    pub rule start { sep(NUM, "a") }
}

fn main() {}
