// Rust that a grammar cannot take as it stands.
use lrmacro::grammar;

grammar! {
    grammar ElidedInParameter(log: &mut Vec<u8>);
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { "a" }
}

grammar! {
    #[crate = "lrcore"] grammar QuotedCrate;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { "a" }
}

grammar! {
    #[crate(lrcore)] grammar CrateWithoutMacro;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { "a" }
}

grammar! {
    grammar EntryNamedSelf;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule self { "a" }
}

grammar! {
    grammar AllRemoved;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { #[cfg(any())] "a" }
}

grammar! {
    grammar CfgOnSymbol;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { "a" #[cfg(all())] "b" }
}

grammar! {
    grammar MalformedCfg;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start { #[cfg] "a" }
}

grammar! {
    grammar DeepType;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule start -> &&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&u8 { "a" => todo!() }
}

fn main() {}
