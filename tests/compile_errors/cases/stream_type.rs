// A stream of something other than the grammar's tokens.

lrmacro::grammar! {
    grammar Letters;
    tokens char { 'a' => "a" }
    pub rule start { "a" }
}

fn main() {
    let _ = Letters::start().parse(&['a']);
}
