//! A module for each command, [`lookahead`] for their forms with more tokens, and what several of them share.

mod check;
mod classify;
mod generate;
mod graph;
mod listing;
mod lookahead;
mod losses;
mod parse;
mod report;
mod rewrite;
mod sets;
mod sheet;
mod soundness;
mod states;
mod table;

use crate::cli::Command;
use crate::exit::Outcome;
use crate::input::{Source, Subject};
use std::io::Write;

/// Writes the command's answer to `out`. Whatever else there is to say goes to standard error.
pub fn run(command: &Command, source: &Source, out: &mut dyn Write) -> Outcome {
    let asked = command.lookahead();
    // The parser of a `#[lookahead]` runs on the table of one token, so to show that is not to judge by it.
    let judged = asked.filter(|&tokens| tokens > 1 || matches!(command, Command::Check(_)));
    let mut subject = Subject::read(source, command.file(), judged)?;
    if matches!(command, Command::Parse(options) if options.glr) {
        subject.fork_everywhere()?;
    }
    let subject = &subject;
    // For `check`, warnings are part of the answer.
    if !matches!(command, Command::Check(_)) {
        subject.tell(&subject.warnings);
    }
    let looks_further = asked.unwrap_or(subject.lookahead) > 1;
    match command {
        Command::Sets(options) if looks_further => lookahead::sets::run(subject, &options.query, out),
        Command::States(options) if looks_further => lookahead::states::run(subject, options, out),
        Command::Table(options) if looks_further => lookahead::table::run(subject, options, out),
        Command::Check(options) => check::run(subject, options, out),
        Command::Classify(options) => classify::run(subject, options, out),
        Command::Sets(options) => sets::run(subject, &options.query, out),
        Command::States(options) => states::run(subject, options, out),
        Command::Table(options) => table::run(subject, options, out),
        Command::Parse(options) => parse::run(subject, options, out),
        Command::Graph(options) => graph::run(subject, options, out),
        Command::Report(options) => report::run(subject, options, out),
        Command::Transform(options) => rewrite::transform(subject, options, out),
        Command::Descent(_) => rewrite::descent(subject, out),
        Command::Generate(options) => generate::run(subject, options, out),
        Command::Import(file) => rewrite::import(subject, file, out),
    }
}
