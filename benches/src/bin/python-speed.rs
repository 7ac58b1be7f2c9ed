//! Times lexing Python and building its tree, beside other parsers. All use the system's allocator.

use benches::{
    markdown::{Table, ratio},
    process::{Fallible, exit_code},
    python_parsers::{Parse, bytes, corpus, entrants},
    timing::{interleaved, median, timed, turns},
};
use clap::Parser;
use std::{hint::black_box, num::NonZeroUsize, path::PathBuf, process::ExitCode};

/// Parses the `.py` files under a folder with each parser in turn.
#[derive(Parser)]
struct Options {
    /// Such as /usr/lib/python3.11
    folder: PathBuf,
    #[arg(long, default_value = "9")]
    rounds: NonZeroUsize,
    /// Leave out the peers that are slower than Ruff
    #[arg(long)]
    quick: bool,
}

fn main() -> ExitCode {
    exit_code(run(&Options::parse()))
}

fn run(options: &Options) -> Fallible {
    let mut entrants = entrants()?;
    entrants.truncate(if options.quick { 2 } else { usize::MAX });
    let texts = corpus(&options.folder, &mut entrants)?;
    let speed = |seconds: f64| format!("{:.1}", bytes(&texts) / 1e6 / seconds);

    let mut samples = vec![Vec::new(); entrants.len()];
    for index in turns(options.rounds, entrants.len()) {
        samples[index].push(round(&mut entrants[index].parse, &texts));
    }
    let seconds = |index: usize| [0, 1].map(|part| median(samples[index].iter().map(|it| it[part]).collect()));
    let table = Table::start("Lexing and building the tree", 1, &["parser", "MB/s", "times ours", "with dropping"]);
    for (index, entrant) in entrants.iter().enumerate() {
        let ([built, dropped], ours) = (seconds(index), seconds(0));
        table.row(&[entrant.name.into(), speed(built), ratio(built, ours[0]), ratio(dropped, ours[1])]);
    }

    let mut jobs = [our_tokens, ruff_tokens].map(|lex| {
        let texts = &texts;
        move || texts.iter().map(|text| lex(text)).sum::<usize>()
    });
    let seconds = interleaved(options.rounds, &mut jobs);
    let table = Table::start("Lexing alone", 1, &["lexer", "MB/s", "times ours"]);
    for (entrant, &time) in entrants.iter().zip(&seconds) {
        table.row(&[entrant.name.into(), speed(time), ratio(time, seconds[0])]);
    }
    Ok(())
}

/// The seconds for building all trees, and for that and dropping them. Each is dropped before the next is built.
fn round(parse: &mut Parse, texts: &[String]) -> [f64; 2] {
    let (building, in_all) = timed(|| texts.iter().map(|text| timed(|| parse(text)).1).sum());
    [building, in_all]
}

fn our_tokens(text: &str) -> usize {
    python::lexer::Lexer::new(text).map(black_box).count()
}

fn ruff_tokens(text: &str) -> usize {
    let mut lexer = ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module);
    std::iter::repeat_with(|| lexer.next_token()).take_while(|kind| !kind.is_eof()).map(black_box).count()
}
