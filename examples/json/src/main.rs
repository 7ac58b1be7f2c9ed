//! Checks that files are JSON.

use annotate_snippets::Renderer;
use std::io::{self, IsTerminal, Write};
use std::{env, ffi::OsString, fs, process::ExitCode};

const VALID: u8 = 0;
const INVALID: u8 = 1;
const UNUSABLE: u8 = 2;

const USAGE: &str = "\
usage: json FILE...

Checks that each file is JSON, strictly by RFC 8259.
Exits with 0 if all are, 1 on a syntax error, and 2 if a file cannot be read.";

fn main() -> ExitCode {
    let mut paths: Vec<OsString> = env::args_os().skip(1).collect();
    // The first option decides: each of them ends either the options or the program.
    let option = paths.iter().position(|path| path.to_str().is_some_and(|path| path.starts_with('-')));
    let status = match option.map(|at| paths.remove(at)).as_ref().and_then(|option| option.to_str()) {
        None | Some("--") => {
            let worst = paths.iter().map(check).max();
            worst.unwrap_or_else(|| complain(&format!("error: no file given\n\n{USAGE}"), UNUSABLE))
        }
        Some("-h" | "--help") => match writeln!(io::stdout(), "{USAGE}") {
            Ok(()) => VALID,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => UNUSABLE,
            Err(error) => complain(&format!("error: {error}"), UNUSABLE),
        },
        Some(option) => complain(&format!("error: unknown option `{option}`\n\n{USAGE}"), UNUSABLE),
    };
    status.into()
}

fn check(path: &OsString) -> u8 {
    let name = path.to_string_lossy();
    let source = match fs::read(path) {
        Ok(source) => source,
        Err(error) => return complain(&format!("error: cannot read {name}: {error}"), UNUSABLE),
    };
    let Err(problem) = json::parse(&source) else { return VALID };
    let is_plain = !io::stderr().is_terminal() || env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let renderer = if is_plain { Renderer::plain() } else { Renderer::styled() };
    complain(&json::render(&name, &source, &problem, &renderer), INVALID)
}

/// Gives `status` even if standard error is closed, where `eprintln!` would panic.
fn complain(message: &str, status: u8) -> u8 {
    _ = writeln!(io::stderr(), "{message}");
    status
}
