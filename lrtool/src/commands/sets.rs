//! `lrtool sets`: nullable, FIRST and FOLLOW.

use crate::cli::Query;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::print::{grid, json::Object, lookaheads::Lookaheads};
use lrcore::grammar::NonterminalId;
use lrcore::sets::Sets;
use std::io::{self, Write};

pub fn run(subject: &Subject, options: &Query, out: &mut dyn Write) -> Outcome {
    subject.tell_of_useless_rules();
    let sets = Sets::new(&subject.grammar);
    write(subject, options, None, &sets, |id| [sets.first(id), sets.follow(id)], out)?;
    Ok(Status::Fine)
}

/// `of` gives FIRST and FOLLOW, of strings if there is a `k`. `sets` tells what is nullable.
pub fn write<S: Lookaheads>(
    Subject { grammar, names, .. }: &Subject,
    options: &Query,
    k: Option<usize>,
    sets: &Sets,
    of: impl Fn(NonterminalId) -> [S; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    if options.json {
        let mut object = Object::open(out)?;
        k.map_or(Ok(()), |k| object.field("lookahead", k))?;
        let nullable = grammar.nonterminals().filter(|&id| sets.is_nullable(id));
        object.field("nullable", nullable.map(|id| names.bare(id)).collect::<Vec<_>>())?;
        for (index, key) in ["first", "follow"].into_iter().enumerate() {
            object.map(key, grammar.nonterminals().map(|id| (names.bare(id), of(id)[index].bare(names))))?;
        }
        return object.close();
    }
    let row = |id: NonterminalId| {
        let (nullable, [first, follow]) = (if sets.is_nullable(id) { "yes" } else { "no" }, of(id));
        vec![names.shown(id).to_owned(), nullable.to_owned(), first.shown(names), follow.shown(names)]
    };
    let suffix = k.map_or(String::new(), |k| format!("_{k}"));
    let headings = ["Nonterminal".into(), "Nullable".into(), format!("FIRST{suffix}"), format!("FOLLOW{suffix}")];
    grid::text(out, &headings, || grammar.nonterminals().map(row))
}
