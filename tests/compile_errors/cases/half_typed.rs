// An action that is still being typed gives one error, inside it.

use lrmacro::grammar;

grammar! {
    grammar Field;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { n:NUM => n., "a" => 'a' }
}

grammar! {
    grammar Operator;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u8 { "a" => 1 +, "b" => 2 }
}

grammar! {
    grammar Block;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u8 { "a" => { let x = ; 1 } }
}

fn main() {}
