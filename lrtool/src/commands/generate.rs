//! `lrtool generate`: random sentences.

use super::soundness;
use crate::cli::Generate;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::workbench::Sentences;
use std::io::Write;

pub fn run(subject: &Subject, options: &Generate, out: &mut dyn Write) -> Outcome {
    let entry = subject.entry(options.start.as_deref())?;
    let table = subject.build(&subject.grammar, subject.algorithm)?;
    let soundness = soundness::remark_on(subject, &table);
    if soundness.endless_loop.is_some() {
        return Ok(Status::Faulty);
    }

    let start = subject.grammar.starts()[entry];
    let forking = soundness.is_forking.then(|| subject.forking_parser(&table, start)).transpose()?;
    let is_one_character = |terminal| subject.names.word(terminal).chars().count() == 1;
    let gap = if subject.by_characters && subject.grammar.terminals().all(is_one_character) { "" } else { " " };
    let mut sentences = Sentences::new(&table, forking, entry, options.seed, options.max_length)
        .map_err(|error| error.note("`--max-length N` sets the limit"))?;
    for _ in 0..options.count {
        writeln!(out, "{}", subject.names.words(&sentences.generate()?).join(gap))?;
    }
    Ok(Status::Fine)
}
