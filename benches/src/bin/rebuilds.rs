//! Times a debug rebuild of each large example after its grammar is edited.

use benches::{
    files::{about, find},
    markdown::{Table, ratio},
    process::{Fallible, exit_code, run},
    timing::{median, timed, turns},
};
use clap::Parser;
use std::{
    fs,
    num::NonZeroUsize,
    path::Path,
    process::{Command, ExitCode},
};
use tempfile::TempDir;

/// Builds a copy of each example outside the workspace, with Cargo's default profile.
#[derive(Parser)]
struct Options {
    #[arg(long, default_value = "7")]
    rounds: NonZeroUsize,
}

/// Each with a piece of the alternative for `break`, and what an edit makes of it. Java has no actions, so its rule changes.
const EXAMPLES: [(&str, &str, Edit); 3] = [
    ("lua", "StatKind::Break", edit_action),
    ("python", "StmtKind::Break", edit_action),
    ("java", r#""break" label"#, |piece, _| format!(r#""break" {piece}"#)),
];

type Edit = fn(piece: &str, revision: usize) -> String;

fn edit_action(piece: &str, revision: usize) -> String {
    format!("{{ std::hint::black_box({revision}); {piece} }}")
}

fn main() -> ExitCode {
    exit_code(compare(&Options::parse()))
}

fn compare(options: &Options) -> Fallible {
    let scratch = TempDir::new()?;
    for (name, ..) in EXAMPLES {
        copy(name, &scratch.path().join(name))?;
        build(name, scratch.path())?;
    }
    let mut samples = EXAMPLES.map(|_| Vec::new());
    for (revision, index) in turns(options.rounds, EXAMPLES.len()).enumerate() {
        let (name, piece, edit) = EXAMPLES[index];
        let grammar = scratch.path().join(name).join("src/grammar.rs");
        let text = fs::read_to_string(&grammar)?;
        if !text.contains(piece) {
            return about(&grammar, Err(format!("the grammar lacks `{piece}`")));
        }
        fs::write(&grammar, text.replace(piece, &edit(piece, revision)))?;
        samples[index].push(build(name, scratch.path())?);
    }
    let seconds = samples.map(median);
    let table = Table::start("A debug rebuild after editing the grammar", 1, &["example", "seconds", "times Lua's"]);
    for ((name, ..), time) in EXAMPLES.into_iter().zip(seconds) {
        table.row(&[name.into(), format!("{time:.2}"), ratio(time, seconds[0])]);
    }
    Ok(())
}

fn copy(name: &str, to: &Path) -> Fallible {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let from = root.join("examples").join(name);
    for file in find(&from.join("src"), "rs")? {
        let copy = to.join(file.strip_prefix(&from)?);
        fs::create_dir_all(copy.parent().unwrap_or(to))?;
        fs::copy(file, copy)?;
    }
    let manifest = fs::read_to_string(from.join("Cargo.toml"))?.replace("../..", &root.to_string_lossy());
    Ok(fs::write(to.join("Cargo.toml"), manifest + "\n[workspace]\n")?)
}

/// Gives the seconds. The copies share their dependencies.
fn build(name: &str, scratch: &Path) -> Fallible<f64> {
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--color=never", "--target-dir=../target"]).current_dir(scratch.join(name));
    let (output, seconds) = timed(|| run(&mut cargo, &[0]));
    match String::from_utf8_lossy(&output?.stderr).contains(&format!("Compiling {name}")) {
        true => Ok(seconds),
        false => Err("cargo did not notice the edit".into()),
    }
}
