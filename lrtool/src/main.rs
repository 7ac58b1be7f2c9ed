//! Checks grammars and shows their item sets, tables and parses.
//!
//! [`cli`] reads the arguments, [`input`] the grammar and the sentence. Each of the [`commands`] asks `lrcore` or the
//! [`workbench`] for its analysis and presents it, with the help of [`mod@print`] or [`translate`].

mod cli;
mod commands;
mod exit;
mod input;
mod print;
mod translate;
mod workbench;

use clap::Parser;
use cli::Cli;
use exit::{Failure, Status};
use input::Source;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::{path::PathBuf, process::ExitCode};

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let status = match Source::read(&command.file().path) {
        Ok(source) => run(&command, &source),
        Err(error) => {
            print::diagnostics::plain_error(&error);
            Status::Unusable
        }
    };
    ExitCode::from(status as u8)
}

fn run(command: &cli::Command, source: &Source) -> Status {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let result = commands::run(command, source, &mut out);
    let flushed = out.flush();
    match result {
        Ok(status) => flushed.map_or_else(|error| after_failed_write(None, &error, status), |()| status),
        Err(Failure::Output(path, error)) => after_failed_write(path, &error, Status::Fine),
        Err(Failure::Refused(status, diagnostics)) => {
            print::diagnostics::to_stderr(source, &diagnostics);
            status
        }
    }
}

/// A reader that closes the pipe has seen all that it wants, so that is no error.
fn after_failed_write(path: Option<PathBuf>, error: &io::Error, status: Status) -> Status {
    if error.kind() == ErrorKind::BrokenPipe {
        return status;
    }
    let target = path.map_or_else(|| "the output".to_owned(), |path| format!("`{}`", path.display()));
    print::diagnostics::plain_error(&format!("cannot write {target}: {}", print::wording::cause(error)));
    Status::Unusable
}
