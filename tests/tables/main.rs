//! Sets, automata and plain tables.

mod endless;
mod forests;
mod ielr;
mod knuth;
mod languages;
mod limits;
mod lookahead;
mod marks;
mod precedence;
mod sets;
mod textbook;

use lrcore::grammar::Grammar;
use lrcore::table::{Algorithm, Table};
use tests::{Ending, ReferenceParser, Rng, Shape, grammar, random_grammar, seeds, spell, tokens};

fn build(grammar: &Grammar, algorithm: Algorithm) -> Table {
    Table::new(grammar, algorithm).expect("the grammar is within the limits")
}

fn table(text: &str, algorithm: Algorithm) -> Table {
    build(&grammar(text), algorithm)
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
fn counts(table: &Table) -> (usize, usize, usize) {
    (table.states().len(), table.conflict_counts().shift_reduce, table.conflict_counts().reduce_reduce)
}

/// The numbers of the rules that are reduced, or where the parse fails and what it expects there.
fn parse(table: &Table, sentence: &str) -> Result<Vec<usize>, (usize, String)> {
    let grammar = table.grammar();
    let run = ReferenceParser::new(table, 0).eager().run(&tokens(grammar, sentence));
    match run.ending {
        Ending::Accepted => Ok(run.reductions.iter().map(|&rule| grammar[rule].number()).collect()),
        Ending::Rejected(rejection) => Err((rejection.at, spell(grammar, rejection.expected))),
        Ending::Looped => panic!("`{sentence}` makes the parser loop"),
    }
}

/// Grammars of each shape in turn, each with a generator for its inputs.
fn random_grammars(count: u64, shapes: &[Shape]) -> impl Iterator<Item = (Grammar, Rng)> {
    seeds(count).zip(shapes.iter().cycle()).map(|(seed, &shape)| {
        let mut rng = Rng::new(seed);
        (random_grammar(&mut rng, shape), rng)
    })
}
