//! Counts bytes for `forks`. The counting allocator would disturb timings, so this is a program of its own.

use allocation_counter::measure;
use benches::worst_cases::WorstCase;
use clap::Parser;
use std::num::NonZeroUsize;

/// Prints the most bytes that a new parser holds at once.
#[derive(Parser)]
struct Options {
    case: WorstCase,
    tokens: NonZeroUsize,
    max_depth: Option<usize>,
}

fn main() {
    let Options { case, tokens, max_depth } = Options::parse();
    println!("{}", measure(|| _ = case.parse(tokens.get(), max_depth, None)).bytes_max);
}
