// Grammars that cannot fork as they ask to.
use lrmacro::grammar;

grammar! {
    #[glr] grammar Cycle;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { item }
    rule item { "a", pad start }
    rule pad { => (), "b" }
}

grammar! {
    #[lookahead(2)] grammar TooFewTokens;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { one "a" "a" "b", other "a" "a" "c" }
    rule one { "b" }
    rule other { "b" }
}

grammar! {
    #[lookahead(5)] grammar TooManyTokens;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { "a" }
}

grammar! {
    #[algorithm(lr0)] #[lookahead(2)] grammar NeverLooksAhead;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { "a" }
}

grammar! {
    #[glr] #[lookahead(2)] grammar TwoPolicies;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { "a" }
}

grammar! {
    grammar OtherConflictsRemain;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { one "a" "b", other "a" "c", "c" sum }
    #[conflict(fork)] rule one { "b" }
    rule other { "b" }
    rule sum { sum "a" sum, "c" }
}

grammar! {
    grammar OrSkip;
    tokens char { 'a' => "a" or _ }
    pub rule start { "a" }
}

grammar! {
    #[glr] grammar RankOnInline;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { item }
    #[inline] rule item { #[rank(1)] "a" }
}

grammar! {
    #[glr] grammar RankOnRule;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    #[rank(1)] pub rule start { "a" }
}

grammar! {
    #[glr] #[ambiguous(last)] grammar AmbiguousLast;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { "a" }
}

grammar! {
    #[glr] grammar FeedbackInAFork;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { one "a" "a" "b", other "a" "a" "c" }
    #[feedback] rule one { "b" }
    rule other { "b" }
}

grammar! {
    grammar ConflictBesideAFork;
    tokens char { 'n' => N, '+' => "+", '*' => "*" }
    pub rule e { #[conflict(fork)] e "+" e, e "*" e, N }
}

grammar! {
    grammar BareMark;
    tokens char { 'a' => "a" }
    pub rule start { #[fork] "a" }
}

fn main() {}
