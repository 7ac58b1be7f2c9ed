// Rules that give no value or no table.

use lrmacro::grammar;

grammar! {
    grammar NoValue;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { "a" }
}

grammar! {
    grammar TwoValues;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { NUM "a" NUM }
}

grammar! {
    grammar MixedGroup;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { n:(NUM | "a") => n }
}

grammar! {
    grammar NeverFinishes;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { list "b" }
    rule list { list "a" }
}

grammar! {
    grammar Knot;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { "a", odd }
    rule odd { "a" even }
    rule even { "a" odd+ }
}

grammar! {
    grammar RecursiveInline;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { list }
    #[inline] rule list { "a" list? }
}

grammar! {
    grammar TooManyForms;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { bit bit bit bit bit bit bit bit bit bit bit bit bit }
    #[inline] rule bit { "a", "b" }
}

grammar! {
    grammar GrowingArgument;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { nest<"a"> }
    rule nest<X> { X, "b" nest<(X X)> }
}

grammar! {
    grammar GrowingSlowly;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> usize { nest<NUM> }
    rule nest<X> -> usize { X => 0, "b" n:nest<X+> => n + 1 }
}

grammar! {
    grammar HugeType;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    pub rule start { two<two<two<two<two<two<two<two<two<two<two<two<NUM>>>>>>>>>>>> }
    rule two<X> -> (X, X) { (X X) }
}

grammar! {
    grammar Endless;
    tokens char { 'a' => "a", 'b' => "b", c @ '0'..='9' => NUM(c: char) }
    precedence { left "a"; }
    pub rule list { pad list, "a" }
    rule pad { #[prec("a")] => () }
}

grammar! {
    #[max_states(3)]
    grammar TooManyStates;
    tokens char { 'a' => "a" }
    pub rule start { "a" "a" "a" }
}

grammar! {
    grammar MixedDefault;
    tokens char { 'a' => "a", c @ '0'..='9' => NUM(c: char) }
    pub rule start -> char { (NUM | "a") }
}

fn main() {}
