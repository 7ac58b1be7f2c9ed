// Mistakes before the rules.

use lrmacro::grammar;

grammar! {
}

grammar! {
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar ;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar NoSemicolon
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar BadParameter(depth);
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar ParameterTwice(depth: u8, depth: u8);
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar BadGenerics<'a 'b>;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    #[algorithm(glr)] grammar BadAlgorithm;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    #[algoritm(lalr)] grammar Misspelt;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    #[expect_conflicts(1)] grammar BadCounts;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    #[expect_conflicts(shift_reduce = 1, shift_reduce = 2)] grammar CountTwice;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar OtherType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    type Value = u8;
    pub rule start { "a" }
}

grammar! {
    grammar TypeTwice;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    type Error = u8;
    type Error = u16;
    pub rule start { "a" }
}

grammar! {
    grammar TypeWithoutSemicolon;
    type Error = u8
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar NoTokens;
    pub rule start { "a" }
}

grammar! {
    grammar NoRules;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
}

grammar! {
    grammar NoEntryPoint;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    rule start { "a" }
}

grammar! {
    grammar NoKeyword;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    start { "a" }
    pub rule other { start }
}

grammar! {
    grammar PubWithoutRule;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub start { "a" }
}

grammar! {
    grammar TokensTwice;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar UndeclaredLifetime;
    tokens &'s str { text => WORD(text: &'s str) }
    pub rule start -> &'s str { word:WORD => word.trim() }
}

grammar! {
    grammar ElidedLifetime;
    tokens &str { text => WORD(text: &str) }
    pub rule start -> &str { word:WORD => word.trim() }
}

fn main() {}
