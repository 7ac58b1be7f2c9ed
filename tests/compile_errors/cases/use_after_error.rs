// The struct and its entry points outlive a mistake, so the code that uses them gets no errors.

use lrmacro::grammar;
use std::num::ParseIntError;

grammar! {
    grammar Sum<'s>(limit: u32);
    type Error = ParseIntError;
    tokens &'s str { "+" => "+", text => NUM(text: &'s str) }
    pub rule sum -> u32 { a:sum "+" b:numbr => (a + b).min(self.limit), number }
    rule number -> u32 { text:NUM => text.parse()? }
}

fn main() {
    let mut parser = Sum::sum(9);
    let _: u32 = parser.parse(["1", "+", "2"]).unwrap() + parser.context().limit;
}
