//! Running other programs, and ending this one.

use std::{
    error::Error,
    process::{Command, ExitCode, Output},
};

/// A value, or a message for whoever runs the benchmark.
pub type Fallible<T = ()> = Result<T, Box<dyn Error>>;

/// Runs a command to its end. Any exit status but those `allowed` is an error that shows what the command said.
pub fn run(command: &mut Command, allowed: &[i32]) -> Fallible<Output> {
    let output =
        command.output().map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    if output.status.code().is_some_and(|code| allowed.contains(&code)) {
        return Ok(output);
    }
    Err(format!("{command:?} ended with {}:\n{}", output.status, String::from_utf8_lossy(&output.stderr)).into())
}

/// What `main` returns. An error is printed with `Display`.
pub fn exit_code(result: Fallible) -> ExitCode {
    result.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
