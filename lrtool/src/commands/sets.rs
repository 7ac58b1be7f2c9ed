//! `lrtool sets`: nullable, FIRST and FOLLOW.

use crate::cli::Query;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::print::{grid, json::Object};
use lrcore::grammar::NonterminalId;
use lrcore::sets::Sets;
use std::io::{self, Write};

pub fn run(subject: &Subject, options: &Query, out: &mut dyn Write) -> Outcome {
    subject.tell_of_useless_rules();
    let sets = Sets::new(&subject.grammar);
    if options.json { json(subject, &sets, out) } else { text(subject, &sets, out) }?;
    Ok(Status::Fine)
}

fn text(Subject { grammar, names, .. }: &Subject, sets: &Sets, out: &mut dyn Write) -> io::Result<()> {
    let row = |id: NonterminalId| {
        let nullable = if sets.is_nullable(id) { "yes" } else { "no" };
        vec![names.shown(id).to_owned(), nullable.to_owned(), names.set(sets.first(id)), names.set(sets.follow(id))]
    };
    let headings = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"].map(String::from);
    grid::text(out, &headings, || grammar.nonterminals().map(row))
}

fn json(Subject { grammar, names, .. }: &Subject, sets: &Sets, out: &mut dyn Write) -> io::Result<()> {
    let mut object = Object::open(out)?;
    let nullable = grammar.nonterminals().filter(|&id| sets.is_nullable(id));
    object.field("nullable", nullable.map(|id| names.bare(id)).collect::<Vec<_>>())?;
    object.map("first", grammar.nonterminals().map(|id| (names.bare(id), names.bare_set(sets.first(id)).into())))?;
    object.map("follow", grammar.nonterminals().map(|id| (names.bare(id), names.bare_set(sets.follow(id)).into())))?;
    object.close()
}
