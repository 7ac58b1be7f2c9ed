// Mistakes in `tokens` and `precedence`.

use lrmacro::grammar;

grammar! {
    grammar NoArrow;
    tokens char { 'a', 'b' => "b" }
    pub rule start { "a" }
}

grammar! {
    grammar NoComma;
    tokens char { 'a' => "a" 'b' => "b" }
    pub rule start { "a" }
}

grammar! {
    grammar NumberAsTerminal;
    tokens char { 'a' => 1 }
    pub rule start { "a" }
}

grammar! {
    grammar EmptyTerminal;
    tokens char { 'a' => "" }
    pub rule start { "a" }
}

grammar! {
    grammar ValueWithoutBinding;
    tokens char { c => A(char) }
    pub rule start { A }
}

grammar! {
    grammar WrongBinding;
    tokens char { c => A(d: char) }
    pub rule start { A }
}

grammar! {
    grammar NothingBound;
    tokens char { 'a' => A(c: char) }
    pub rule start { A }
}

grammar! {
    grammar ValueInOneArm;
    tokens char { c @ 'a' => A(c: char), 'b' => A }
    pub rule start { A }
}

grammar! {
    grammar TwoNames;
    tokens char { #[name("one")] 'a' => A, #[name("two")] 'b' => A }
    pub rule start { A }
}

grammar! {
    grammar NameOnSkip;
    tokens char { 'a' => "a", #[name("space")] ' ' => _ }
    pub rule start { "a" }
}

grammar! {
    grammar NeedlessInsert;
    tokens char { #[insert(1)] 'a' => "a" }
    pub rule start { "a" }
}

grammar! {
    grammar MalformedAttribute;
    tokens char { #[name = "a"] 'a' => "a" }
    pub rule start { "a" }
}

grammar! {
    grammar AttributeTwice;
    tokens char { #[name("a")] #[name("a")] 'a' => "a" }
    pub rule start { "a" }
}

grammar! {
    grammar ReservedTerminal;
    tokens char { 'a' => error }
    pub rule start { error }
}

grammar! {
    grammar BadLevel;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { lefft "a"; }
    pub rule start { "a" }
}

grammar! {
    grammar LevelWithoutSemicolon;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left "a" left "b"; }
    pub rule start { "a" }
}

grammar! {
    grammar PrecedenceTwice;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left "a"; right "a"; }
    pub rule start { "a" }
}

grammar! {
    grammar TwoBlocks;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left "a"; }
    precedence { left "b"; }
    pub rule start { "a" }
}

grammar! {
    grammar UnknownInPrecedence;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left "+"; }
    pub rule start { "a" }
}

grammar! {
    grammar RuleInPrecedence;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left start; }
    pub rule start { "a" }
}

grammar! {
    grammar PrecedenceNameAsSymbol;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { level NEG; }
    pub rule start { NEG "a" }
}

grammar! {
    grammar MisspeltPrec;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { level NEGATE; }
    pub rule start { #[prec(NEGAT)] "a" }
}

grammar! {
    grammar PrecWithoutLevel;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { #[prec("b")] "a" }
}

grammar! {
    grammar PrecOfArgument;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { pair<"a"> }
    rule pair<X> { #[prec(X)] X X }
}

grammar! {
    grammar TerminalFirst;
    tokens char { "a" => Token::A }
    pub rule start { "a" }
}

fn main() {}
