//! `lrtool sets --lookahead K`: FIRST_k and FOLLOW_k.

use super::building::past_limit;
use crate::cli::Query;
use crate::commands::sets::write;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::workbench::lrk::{Limits, StringSets};
use lrcore::grammar::NonterminalId;
use lrcore::sets::Sets;
use std::io::Write;

pub fn run(subject: &Subject, options: &Query, out: &mut dyn Write) -> Outcome {
    subject.tell_of_useless_rules();
    let (Subject { grammar, lookahead: k, .. }, limits) = (subject, &mut Limits::new(subject.max_states));
    let error = |limit| past_limit(subject, &format!("FIRST_{k} and FOLLOW_{k}"), limit);
    let sets = StringSets::new(grammar, *k, limits).map_err(error)?;
    let follow = sets.follow(limits).map_err(error)?;
    let of = |id: NonterminalId| [sets.first(id).members(), follow[id.index()].members()];
    write(subject, options, Some(*k), &Sets::new(grammar), of, out)?;
    Ok(Status::Fine)
}
