//! What the three programs share: arguments, exit statuses, and printing that survives a closed pipe.

use crate::report::{Problem, Source};
use annotate_snippets::Renderer;
use std::{
    env,
    fmt::Display,
    fs,
    io::{self, IsTerminal, Write},
    path::PathBuf,
    process::{ExitCode, Termination},
};

/// How a program ends. Of several, the greatest counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// All input is valid.
    Valid = 0,
    /// Some input has an error.
    Invalid = 1,
    /// The arguments are wrong, or reading or writing failed.
    Unusable = 2,
}

impl Status {
    /// The status of an input that has these problems.
    pub fn of(problems: &[Problem]) -> Self {
        if problems.is_empty() { Self::Valid } else { Self::Invalid }
    }

    /// Reports a failure to read or write, unless it is only that nobody reads the output any more.
    pub fn or_io_failure(result: io::Result<Self>) -> Self {
        result.unwrap_or_else(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Self::Unusable,
            _ => give_up(error),
        })
    }
}

impl Termination for Status {
    fn report(self) -> ExitCode {
        ExitCode::from(self as u8)
    }
}

/// Runs a program that takes `flags` and files. `check` gets each file's name and bytes, and which flags are set.
pub fn for_each_file<const N: usize>(
    usage: &str,
    flags: [&str; N],
    check: impl Fn(&str, &[u8], [bool; N]) -> io::Result<Status>,
) -> Status {
    let (mut set, mut paths) = ([false; N], Vec::new());
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("-h" | "--help") => return Status::or_io_failure(print(usage).map(|()| Status::Valid)),
            Some("--") => paths.extend(arguments.by_ref().map(PathBuf::from)),
            Some(option) if option.starts_with('-') => match flags.iter().position(|&flag| flag == option) {
                Some(index) => set[index] = true,
                None => return give_up(format_args!("unknown option `{option}`\n\n{usage}")),
            },
            _ => paths.push(argument.into()),
        }
    }
    if paths.is_empty() {
        return give_up(format_args!("no file given\n\n{usage}"));
    }
    Status::or_io_failure(paths.iter().try_fold(Status::Valid, |worst, path| {
        Ok(worst.max(match fs::read(path) {
            Ok(bytes) => check(&path.to_string_lossy(), &bytes, set)?,
            Err(error) => give_up(format_args!("cannot read {}: {error}", path.display())),
        }))
    }))
}

/// Like `println!`, but a failure is returned instead of causing a panic.
pub fn print(line: impl Display) -> io::Result<()> {
    writeln!(io::stdout(), "{line}")
}

/// Writes to standard error. A failure there has nowhere to be reported.
pub fn prompt(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// Shows each problem in its source, on standard error.
pub fn show(source: &mut Source<'_>, problems: &[Problem]) -> Status {
    let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if in_color { Renderer::styled() } else { Renderer::plain() };
    for problem in problems {
        prompt(&(source.render(problem, &renderer) + "\n"));
    }
    Status::of(problems)
}

fn give_up(reason: impl Display) -> Status {
    prompt(&format!("error: {reason}\n"));
    Status::Unusable
}
