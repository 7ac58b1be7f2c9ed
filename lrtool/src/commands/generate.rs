//! `lrtool generate`: random sentences.

use super::soundness::Soundness;
use crate::cli::Generate;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::workbench::Sentences;
use std::io::Write;

pub fn run(subject: &Subject, options: &Generate, out: &mut dyn Write) -> Outcome {
    let entry = subject.entry(options.start.as_deref())?;
    let table = subject.build(&subject.grammar, subject.algorithm)?;
    let mut soundness = Soundness::of(subject, &table);
    // Where none can be made, a `grammar!` has its error already, and a Yacc file is left with Yacc's choices.
    let forking = (soundness.forks > 0).then(|| subject.forking_parser(&table, subject.grammar.starts()[entry]));
    let forking = forking.and_then(Result::ok);
    soundness.endless_loop.take_if(|_| forking.is_some());
    subject.tell(&soundness.remarks(subject));
    if soundness.endless_loop.is_some() {
        return Ok(Status::Faulty);
    }

    let is_one_character = |terminal| subject.names.word(terminal).chars().count() == 1;
    let gap = if subject.by_characters && subject.grammar.terminals().all(is_one_character) { "" } else { " " };
    let mut sentences = Sentences::new(&table, forking, entry, options.seed, options.max_length)
        .map_err(|error| error.note("`--max-length N` sets the limit"))?;
    for _ in 0..options.count {
        writeln!(out, "{}", subject.names.words(&sentences.generate()?).join(gap))?;
    }
    Ok(Status::Fine)
}
