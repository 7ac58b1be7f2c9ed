//! Why a table was not built.

use super::Algorithm;
use crate::automaton::Exceeded;
use crate::diagnostic::Diagnostic;
use std::fmt;

/// A construction passed its limit on states, or the bound on memory that goes with it.
///
/// It displays as the cause, followed by advice. [`TableBuilder::max_states`](super::TableBuilder::max_states) sets
/// the limit.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BuildError {
    pub(super) algorithm: Algorithm,
    pub(super) exceeded: Exceeded,
    /// Whether the LR(0) automaton was within the limits, so that a weaker algorithm may be too.
    pub(super) cores_fit: bool,
}

impl BuildError {
    /// The cause as the message, and the advice as the help.
    #[doc(hidden)]
    pub fn diagnostic(&self) -> Diagnostic {
        Diagnostic::error(self.cause()).help(self.advice())
    }

    fn cause(&self) -> String {
        let algorithm = self.algorithm;
        match self.exceeded {
            Exceeded::States(limit) => format!("the {algorithm} table needs more than the limit of {limit} states"),
            Exceeded::Steps => format!("the {algorithm} table takes more work than goes with the limit on states"),
            Exceeded::Bytes(limit) => {
                let limit = limit >> 20;
                format!("the {algorithm} table needs more than the {limit} MiB that go with the limit on states")
            }
        }
    }

    fn advice(&self) -> &'static str {
        match (self.algorithm, self.cores_fit) {
            (Algorithm::Lr1, true) => "use `ielr`, which parses the same way with far fewer states, or raise the limit",
            (Algorithm::Ielr, true) => "use `lalr` and remove the conflicts that it reports, or raise the limit",
            (Algorithm::Lr0 | Algorithm::Slr, true) => "use `lalr`, which has fewer conflicts, or raise the limit",
            _ => "simplify or divide the grammar, or raise the limit",
        }
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.cause(), self.advice())
    }
}

impl std::error::Error for BuildError {}
