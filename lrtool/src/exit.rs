//! How a command ends.

use lrcore::diagnostic::Diagnostic;
use lrcore::table::BuildError;
use std::{io, path::PathBuf};

/// What a command gives.
pub type Outcome = Result<Status, Failure>;

/// The exit status.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Fine = 0,
    /// Unexpected conflicts, a table that could loop, or a rejected sentence.
    Faulty = 1,
    Unusable = 2,
}

impl Status {
    pub fn fine_if(is_fine: bool) -> Self {
        if is_fine { Self::Fine } else { Self::Faulty }
    }
}

/// Why a command stops before it has printed its answer.
#[derive(Debug)]
pub enum Failure {
    Refused(Status, Vec<Diagnostic>),
    /// A file, or else standard output, cannot be written.
    Output(Option<PathBuf>, io::Error),
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self::Refused(Status::Unusable, diagnostics)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic].into()
    }
}

impl From<BuildError> for Failure {
    fn from(error: BuildError) -> Self {
        error.diagnostic().note("`--max-states N` sets the limit, and `--algorithm` the construction").into()
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(None, error)
    }
}
