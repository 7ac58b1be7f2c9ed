//! `lrtool sets --lookahead K`: FIRST_k and FOLLOW_k.

use super::building::past_limit;
use super::spelling::{bare_set, shown_set};
use crate::cli::Query;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::print::{grid, json::Object};
use crate::workbench::lrk::{Limits, StringSets};
use lrcore::grammar::NonterminalId;
use lrcore::sets::Sets;
use std::io::Write;

pub fn run(subject: &Subject, options: &Query, out: &mut dyn Write) -> Outcome {
    subject.tell_of_useless_rules();
    let (Subject { grammar, names, lookahead: k, .. }, limits) = (subject, &mut Limits::new(subject.max_states));
    let error = |limit| past_limit(subject, &format!("FIRST_{k} and FOLLOW_{k}"), limit);
    let sets = StringSets::new(grammar, *k, limits).map_err(error)?;
    let (follow, one_token) = (sets.follow(limits).map_err(error)?, Sets::new(grammar));
    let (first, follow) = (|id| sets.first(id).members(), |id: NonterminalId| follow[id.index()].members());
    if options.json {
        let mut object = Object::open(out)?;
        object.field("lookahead", *k)?;
        let nullable = grammar.nonterminals().filter(|&id| one_token.is_nullable(id));
        object.field("nullable", nullable.map(|id| names.bare(id)).collect::<Vec<_>>())?;
        object.map("first", grammar.nonterminals().map(|id| (names.bare(id), bare_set(names, first(id)))))?;
        object.map("follow", grammar.nonterminals().map(|id| (names.bare(id), bare_set(names, follow(id)))))?;
        object.close()?;
    } else {
        let row = |id: NonterminalId| {
            let nullable = if one_token.is_nullable(id) { "yes" } else { "no" };
            vec![names.shown(id).into(), nullable.into(), shown_set(names, first(id)), shown_set(names, follow(id))]
        };
        let headings = ["Nonterminal".into(), "Nullable".into(), format!("FIRST_{k}"), format!("FOLLOW_{k}")];
        grid::text(out, &headings, || grammar.nonterminals().map(row))?;
    }
    Ok(Status::Fine)
}
