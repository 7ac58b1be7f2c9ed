//! Folders of grammars, and runs of the binary in them.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A folder in which `lrtool` runs, so that messages hold no long paths.
pub struct Folder(PathBuf);

impl Folder {
    pub fn textbook() -> Self {
        Self(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/textbook"))
    }

    /// An empty folder. Each test needs a name of its own.
    pub fn new(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli").join(name);
        if path.exists() {
            fs::remove_dir_all(&path).unwrap();
        }
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn with(self, file: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.join(file), contents).unwrap();
        self
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.join(file)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrtool"));
        command.current_dir(&self.0).args(arguments);
        command
    }

    /// Runs a command line whose arguments hold no spaces.
    pub fn run(&self, line: &str) -> Answer {
        self.run_with(line, &[])
    }

    /// The same, with `more` arguments at its end.
    pub fn run_with(&self, line: &str, more: &[&str]) -> Answer {
        let arguments: Vec<&str> = line.split(' ').chain(more.iter().copied()).collect();
        self.command(&arguments).output().unwrap().into()
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Answer {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Answer {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = output.status.code().expect("no signal ends lrtool");
        Self { status, out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Answer {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self
    }

    /// Checks that either stream holds `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.out.contains(text) || self.err.contains(text), "no {text:?} in:\n{}{}", self.out, self.err);
        self
    }

    /// Checks for the status of unusable input, no answer, and a message with `cause`.
    #[track_caller]
    pub fn refuses(self, cause: &str) {
        assert_eq!(self.exits(2).says(cause).out, "");
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error} in:\n{}{}", self.out, self.err))
    }
}

/// The strings of a JSON list.
pub fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|entry| entry.as_str().unwrap()).collect()
}
