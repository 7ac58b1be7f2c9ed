// Grammars that cannot have the syntax trees that they ask for.
use lrmacro::grammar;

grammar! {
    #[syntax(cst)] grammar NoMod;
    tokens char { 'a' => "a" }
    pub rule start { "a" }
}

grammar! {
    #[syntax(mod clashes)] grammar Clashes;
    tokens char { #[node(Trivia)] ' ' => _, 'a' => "a" }
    pub rule start { #[node(Kind)] "a", #[node(Pair)] node:"a" x:"a" _x:"a", #[node(Self)] "a" "a" }
}

grammar! {
    #[syntax(mod steered)] grammar Steered;
    tokens char { 'a' => "a" }
    #[feedback] pub rule start { "a" }
}

grammar! {
    #[syntax(mod placeless)] grammar Placeless;
    type Span = ();
    tokens char { 'a' => "a" }
    pub rule start { "a" }
}

grammar! {
    #[syntax(mod misplaced)] grammar Misplaced;
    tokens char { 'a' => "a" }
    pub rule start { "a" #[node(Second)] "a" }
}

grammar! {
    grammar NoTrees;
    tokens char { 'a' => "a" }
    #[node(Start)] pub rule start { "a" }
}

fn main() {
    NoTrees::start().syntax(1, ['a']);
    // The views are there in spite of the errors.
    let _ = clashes::Pair::x;
}
