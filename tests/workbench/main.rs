//! LL(1), rewriting, random sentences and the item NFA.

mod ll1;
mod nfa;
mod sentences;
mod transform;

use lrcore::grammar::Grammar;

fn bnf(text: &str) -> Grammar {
    lrcore::read::bnf(text).unwrap().grammar
}
