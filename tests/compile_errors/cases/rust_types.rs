// Mistakes in the Rust parts, which rustc reports where they are.

use lrmacro::grammar;

grammar! {
    grammar ActionType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u32 { n:NUM => n }
}

grammar! {
    grammar FallibleActionType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    type Error = ();
    pub rule start -> u32 { n:NUM => n.to_digit(10).ok_or(())? > 1 }
}

grammar! {
    grammar DefaultType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u32 { "a" NUM }
}

grammar! {
    grammar ChoiceType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { (NUM | count) }
    rule count -> usize { n:"a"+ => n }
}

grammar! {
    grammar NoErrorType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> u32 { n:NUM => n.to_digit(10).ok_or("no digit")? }
}

grammar! {
    grammar UnknownType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> Tree { a:leaf b:leaf? => a.join(b) }
    rule leaf -> Tree { NUM => todo!() }
}

grammar! {
    grammar TerminalType;
    tokens char { c => NUM(c: u32) }
    pub rule start { NUM }
}

grammar! {
    grammar PatternType;
    tokens char { 1 => "a" }
    pub rule start { "a" }
}

grammar! {
    grammar SharedAction;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { twice "a" twice }
    #[inline] rule twice { "a" => missing(), "b" }
}

fn main() {}
