//! Holds the Lua and Python examples against themselves without `#[direct]`, on real files: for speed, and for equal
//! results on broken copies.

use benches::{
    files::{about, find},
    markdown::{Table, ratio},
    process::{Fallible, exit_code},
    timing::interleaved,
};
use clap::Parser;
use fastrand::Rng;
use std::{fs, hint::black_box, num::NonZeroUsize, path::PathBuf, process::ExitCode};

/// Parses the `.lua` and `.py` files under some folders, with and without direct code.
#[derive(Parser)]
struct Options {
    #[arg(required = true)]
    folders: Vec<PathBuf>,
    #[arg(long, default_value = "25")]
    rounds: NonZeroUsize,
    /// How many broken copies of each file to compare
    #[arg(long, default_value = "3")]
    mutants: usize,
}

struct Build {
    /// Lexes, builds the tree and drops it.
    accepts: fn(&str) -> bool,
    /// All that a program can see of that.
    describe: fn(&str) -> String,
}

macro_rules! lua_build {
    ($lua:ident) => {
        Build {
            accepts: |text| black_box($lua::parse(text.as_bytes())).is_ok(),
            // The arena shows which actions ran, and in what order, even after an error.
            describe: |text| {
                let (mut arena, mut pulls) = ($lua::ast::Arena::default(), 0);
                let tokens = $lua::lexer::tokens(text.as_bytes()).inspect(|_| pulls += 1);
                let result = $lua::Lua::chunk(&mut arena).parse(tokens);
                format!("{result:?} {:?} {pulls} {arena:?}", result.as_ref().err().map(|error| error.expected()))
            },
        }
    };
}

macro_rules! python_build {
    ($python:ident) => {
        Build {
            accepts: |text| black_box($python::parse(text)).is_ok(),
            describe: |text| format!("{:?}", $python::parse(text)),
        }
    };
}

/// By table, and then direct.
const LANGUAGES: [(&str, [Build; 2]); 2] = [
    ("lua", [lua_build!(lua_by_table), lua_build!(lua)]),
    ("py", [python_build!(python_by_table), python_build!(python)]),
];

fn main() -> ExitCode {
    exit_code(run(&Options::parse()))
}

fn run(options: &Options) -> Fallible {
    let headings = ["files", "count", "MB", "copies refused", "table, MB/s", "direct, MB/s", "times the table's speed"];
    let table = Table::start("Lexing, building the tree and dropping it", 1, &headings);
    for (extension, builds) in &LANGUAGES {
        let (mut texts, mut refused, rng) = (Vec::new(), 0, &mut Rng::with_seed(1993));
        for folder in &options.folders {
            for path in find(folder, extension)? {
                let Ok(text) = String::from_utf8(about(&path, fs::read(&path))?) else { continue };
                about(&path, compare(builds, &text))?;
                for _ in 0..options.mutants {
                    refused += usize::from(!about(&path, compare(builds, &mutant(&text, rng)))?);
                }
                texts.extend((builds[0].accepts)(&text).then_some(text));
            }
        }
        if texts.is_empty() {
            return Err(format!("there is no valid .{extension} file").into());
        }
        let texts = &texts;
        let mut jobs = builds.each_ref().map(|build| move || texts.iter().all(|text| (build.accepts)(text)));
        let (seconds, megabytes) = (interleaved(options.rounds, &mut jobs), texts.concat().len() as f64 / 1e6);
        let counts = [format!(".{extension}"), texts.len().to_string(), format!("{megabytes:.1}"), refused.to_string()];
        let speeds = seconds.iter().map(|seconds| format!("{:.1}", megabytes / seconds));
        table.row(&counts.into_iter().chain(speeds).chain([ratio(seconds[0], seconds[1])]).collect::<Vec<_>>());
    }
    Ok(())
}

/// Whether both accept the text.
fn compare(builds: &[Build; 2], text: &str) -> Result<bool, String> {
    let [table, direct] = builds.each_ref().map(|build| (build.describe)(text));
    if table != direct {
        return Err(format!("direct code gives another result for this text:\n{text}"));
    }
    Ok(table.starts_with("Ok"))
}

/// Replaces up to two pieces by up to two from elsewhere, or cuts the text off. A piece is a word or one other character.
fn mutant(text: &str, rng: &mut Rng) -> String {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    let mut pieces: Vec<&[u8]> = text.as_bytes().chunk_by(|&a, &b| a == b || is_word(a) && is_word(b)).collect();
    let [at, from] = [(); 2].map(|()| rng.usize(..=pieces.len()));
    let inserted: Vec<_> = pieces[from..].iter().copied().take(rng.usize(..3)).collect();
    let end = if rng.u8(..10) == 0 { pieces.len() } else { pieces.len().min(at + rng.usize(..3)) };
    pieces.splice(at..end, inserted);
    String::from_utf8_lossy(&pieces.concat()).into_owned()
}
