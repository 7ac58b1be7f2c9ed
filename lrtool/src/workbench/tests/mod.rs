//! The workbench on classic, random and mutated grammars.

mod forks;
mod fuzz;
mod ll1;
mod lr;
mod lrk;
mod nfa;
mod sentences;
mod transform;

use lrcore::grammar::Grammar;

fn bnf(text: &str) -> Grammar {
    lrcore::read::bnf(text).unwrap().grammar
}
