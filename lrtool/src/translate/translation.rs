//! What a translation gives.

use lrcore::diagnostic::Diagnostic;

/// A text, and what it could not carry over.
pub struct Translation {
    pub text: String,
    pub warnings: Vec<Diagnostic>,
}

/// The widest line that is written where there is a choice.
pub(super) const LINE_WIDTH: usize = 100;
