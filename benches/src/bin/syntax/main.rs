//! Times making syntax trees and reparsing them, beside tree-sitter and javac. Lexing is included.

mod edits;
mod forks;
mod javac;

use benches::{
    markdown::{Table, ratio},
    process::{Fallible, exit_code},
    syntax_parsers::{Folders, JAVA, LUA, Language, PYTHON},
    timing::{median, timed, turns},
};
use clap::Parser;
use std::{num::NonZeroUsize, path::Path, process::ExitCode};

/// Parses the files under some folders, and then edits a long text that is made of them.
#[derive(Parser)]
struct Options {
    #[command(flatten)]
    folders: Folders,
    #[arg(long, default_value = "5")]
    rounds: NonZeroUsize,
    /// How many places to edit
    #[arg(long, default_value = "100")]
    edits: NonZeroUsize,
}

fn main() -> ExitCode {
    exit_code(run(&Options::parse()))
}

fn run(options: &Options) -> Fallible {
    let Folders { lua, python, java } = &options.folders;
    lua.as_ref().map_or(Ok(()), |folder| compare(&LUA, folder, options))?;
    python.as_ref().map_or(Ok(()), |folder| compare(&PYTHON, folder, options))?;
    let Some(folder) = java else { return Ok(()) };
    compare(&JAVA, folder, options)?;
    forks::print_share(folder)?;
    forks::print_growth(options.rounds)
}

fn compare<K: Copy, L>(language: &Language<K, L>, folder: &Path, options: &Options) -> Fallible {
    let ((paths, texts), mut peer) = (language.corpus(folder)?, language.peer()?);
    let mut samples = [Vec::new(), Vec::new()];
    for index in turns(options.rounds, 2) {
        // Each tree is dropped before the next is made, and that is not timed.
        let seconds = |text: &String| match index {
            0 => timed(|| (language.syntax)(text)).1,
            _ => timed(|| peer.parse(text, None)).1,
        };
        samples[index].push(texts.iter().map(seconds).sum());
    }
    let [ours, theirs] = samples.map(median);
    let javac = (language.extension == "java").then(|| javac::warm_seconds(&paths, options.rounds)).transpose()?;

    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let table = Table::start("A tree from scratch", 1, &["parser", "MB/s", "times ours"]);
    for (name, seconds) in [("ours", ours), ("tree-sitter", theirs)].into_iter().chain(javac.map(|it| ("javac", it))) {
        table.row(&[name.into(), format!("{:.1}", megabytes / seconds), ratio(seconds, ours)]);
    }
    edits::print(language, &texts, options.edits.get())
}
