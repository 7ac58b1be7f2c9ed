//! `lrtool transform`, `descent` and `import`.

mod bnf;
mod descent;
mod import;

use std::path::{Path, PathBuf};
use std::process::Command;

/// What a program printed, and its exit status.
#[derive(Debug)]
struct Printed {
    out: String,
    err: String,
    status: Option<i32>,
}

fn run(command: &mut Command) -> Printed {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Printed { out, err, status: output.status.code() }
}

/// Tests run side by side, so each uses names of its own.
fn scratch(name: &str, text: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("translate");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

fn lrtool(arguments: &[&str], name: &str, text: &str) -> Printed {
    run(Command::new(env!("CARGO_BIN_EXE_lrtool")).args(arguments).arg(scratch(name, text)))
}
