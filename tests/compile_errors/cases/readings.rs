// Misuses of readings, marks, names, `#[layout]` and `#[feedback]`.
use lrmacro::grammar;

grammar! {
    grammar ElseAfterSkip;
    tokens char { 'a' => "a" else _ else "b" }
    pub rule start { "a" }
}

grammar! {
    grammar ElseAndNothing;
    tokens char { 'a' => "a" else }
    pub rule start { "a" }
}

grammar! {
    grammar SkipAsPiece;
    tokens char { 'a' => "a" _ }
    pub rule start { "a" }
}

grammar! {
    grammar BarForElse;
    tokens char { 'a' => "a" | "b" }
    pub rule start { "a" }
}

grammar! {
    grammar NeverTaken;
    tokens char { 'a' => "a" else "a" "b" }
    pub rule start { "a" }
}

grammar! {
    grammar UnboundValue;
    tokens char { 'a' => "a" else NAME(c: char) }
    pub rule start { "a" }
}

grammar! {
    grammar NameOfPieces;
    tokens char { #[name("two")] 'a' => "a" "a" }
    pub rule start { "a" }
}

grammar! {
    grammar MarkOnArm;
    tokens char { #[conflict(win)] 'a' => "a" }
    pub rule start { "a" }
}

grammar! {
    grammar MarkOnSymbol;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { "a" #[conflict(win)] "b" }
}

grammar! {
    grammar UnknownMark;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { #[conflict(shift)] "a" }
}

grammar! {
    grammar BothWin;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { one, other }
    #[conflict(win)] rule one { "a" }
    #[conflict(win)] rule other { "a" }
}

grammar! {
    grammar MarkThatLoops;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule list { pad list, "a" }
    #[conflict(win)] rule pad { => () }
}

grammar! {
    grammar LayoutOnSkip;
    tokens char { 'a' => "a", #[layout] ' ' => _ }
    pub rule start { "a" }
}

grammar! {
    grammar LayoutOnRule;
    tokens char { 'a' => "a", 'b' => "b" }
    #[layout] pub rule start { "a" }
}

grammar! {
    grammar NameOnAlternative;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { #[name("an a")] "a" }
}

grammar! {
    grammar FeedbackNeedsLookahead;
    tokens char { 'a' => "a", 'b' => "b", 'c' => "c" }
    pub rule start { mode ("a" | "b") }
    #[feedback] rule mode { "b", "b" "c" }
}

grammar! {
    grammar FeedbackEndsInAList;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { mode "b" }
    #[feedback] rule mode { "b" "a"+ }
}

grammar! {
    grammar FeedbackAfterALateRule;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { inner mode "b" }
    rule inner { "a", "a" "a" }
    #[feedback] rule mode { => () }
}

grammar! {
    grammar InlineFeedback;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { mode }
    #[inline] #[feedback] rule mode { "a" }
}

fn main() {}
