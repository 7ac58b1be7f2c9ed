//! Times grammars that fork.

mod bison;
mod growth;
mod ours;
mod overhead;
mod rusty;
mod statements;

use benches::process::{Fallible, exit_code};
use clap::{Parser, ValueEnum, builder::RangedU64ValueParser};
use std::{num::NonZeroUsize, process::ExitCode};

/// Times grammars that fork, beside Bison and rusty_lr. Each filter takes a list with commas, and lets all through when
/// absent.
#[derive(Parser)]
struct Options {
    #[arg(long, value_delimiter = ',')]
    scenario: Vec<Scenario>,
    /// For `statements`
    #[arg(long, value_delimiter = ',')]
    parser: Vec<statements::Contestant>,
    /// For `statements`
    #[arg(long, value_delimiter = ',')]
    input: Vec<statements::Input>,
    #[arg(long, default_value = "1000000", value_parser = RangedU64ValueParser::<usize>::new().range(10..))]
    tokens: usize,
    /// The longest input of `s: s s s | s s | 'b'`
    #[arg(long, default_value = "400", value_parser = RangedU64ValueParser::<usize>::new().range(8..))]
    ambiguous_tokens: usize,
    /// For `too-deep` [default: the parser's own]
    #[arg(long)]
    max_depth: Option<usize>,
    /// The seconds that `too-deep` waits for each grammar
    #[arg(long, default_value = "20")]
    patience: u32,
    #[arg(long, default_value = "15")]
    rounds: NonZeroUsize,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Scenario {
    /// `#[glr]` on grammars that never fork
    Overhead,
    /// A fork in every statement, beside the peers
    Statements,
    /// Time and memory as one fork gets longer
    Growth,
    /// Time and memory until a fork is given up
    TooDeep,
}

/// Those that a filter lets through, in the order of their declaration.
fn chosen<T: ValueEnum + PartialEq>(filter: &[T]) -> Vec<T> {
    T::value_variants().iter().filter(|value| filter.is_empty() || filter.contains(value)).cloned().collect()
}

fn start(options: &Options) -> Fallible {
    for scenario in chosen(&options.scenario) {
        match scenario {
            Scenario::Overhead => overhead::report(options),
            Scenario::Statements => statements::report(options)?,
            Scenario::Growth => growth::report(options)?,
            Scenario::TooDeep => growth::report_too_deep(options)?,
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    exit_code(start(&Options::parse()))
}
