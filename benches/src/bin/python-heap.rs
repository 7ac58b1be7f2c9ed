//! Counts the memory of Python's trees. The counting allocator would disturb timings, so this is a program of its own.

use allocation_counter::measure;
use benches::{
    markdown::{Table, ratio},
    process::{Fallible, exit_code},
    python_parsers::{bytes, corpus, entrants},
};
use clap::Parser;
use std::{path::PathBuf, process::ExitCode};

/// Parses the `.py` files under a folder, and prints heap bytes for each byte of source, spare capacity included.
#[derive(Parser)]
struct Options {
    /// Such as /usr/lib/python3.11
    folder: PathBuf,
}

fn main() -> ExitCode {
    exit_code(run(&Options::parse()))
}

fn run(options: &Options) -> Fallible {
    let mut entrants = entrants()?;
    entrants.retain(|entrant| !entrant.is_c);
    let texts = corpus(&options.folder, &mut entrants)?;
    let table = Table::start("Heap bytes a source byte", 1, &["parser", "tree", "peak", "allocations a KB"]);
    for entrant in &mut entrants {
        let (mut kept, mut peak, mut allocations) = (0.0, 0.0, 0.0);
        for text in &texts {
            let mut tree = None;
            let counts = measure(|| tree = (entrant.parse)(text));
            kept += counts.bytes_current as f64;
            peak += counts.bytes_max as f64;
            allocations += counts.count_total as f64;
        }
        let size = bytes(&texts);
        table.row(&[entrant.name.into(), ratio(kept, size), ratio(peak, size), ratio(allocations, size / 1e3)]);
    }
    Ok(())
}
