//! Collects diagnostics, and gives tokens the places that diagnostics refer to.

use lrcore::diagnostic::{Diagnostic, Severity};
use proc_macro2::Span;
use std::{collections::HashSet, ops::Range};

/// In a file, a range of bytes. In a macro, which knows no offsets, an index into [`Report::spans`].
pub type Place = Range<usize>;

/// Finds a token's bytes in its file.
pub type Locate = fn(Span) -> Range<usize>;

/// Shows that an error has been reported.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Reported;

pub(crate) type Checked<T> = Result<T, Reported>;

#[derive(Debug, Default)]
pub struct Report {
    locate: Option<Locate>,
    spans: Vec<(Span, Span)>,
    pub diagnostics: Vec<Diagnostic>,
    /// A parameterised rule is lowered once for each use, but its mistakes are reported once.
    seen: HashSet<(Option<Place>, String)>,
    has_errors: bool,
    /// After a syntax error, anything may be missing, and further errors would be guesses.
    is_muted: bool,
}

impl Report {
    pub(crate) fn for_file(locate: Locate) -> Self {
        Self { locate: Some(locate), ..Self::default() }
    }

    /// The first and last token of a place in a macro.
    pub fn spans(&self, place: &Place) -> (Span, Span) {
        self.spans[place.start]
    }

    /// Whether rustc will not see the code.
    pub(crate) fn is_for_file(&self) -> bool {
        self.locate.is_some()
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    pub fn add(&mut self, diagnostic: Diagnostic) {
        let place = diagnostic.labels.first().map(|label| label.location.clone());
        if !self.is_muted && self.seen.insert((place, diagnostic.message.clone())) {
            self.has_errors |= diagnostic.severity == Severity::Error;
            self.diagnostics.push(diagnostic);
        }
    }

    pub(crate) fn mute_if_failed(&mut self) {
        self.is_muted = self.has_errors;
    }

    pub(crate) fn place(&mut self, first: Span, last: Span) -> Place {
        if let Some(locate) = self.locate {
            return locate(first).start..locate(last).end;
        }
        self.spans.push((first, last));
        self.spans.len() - 1..self.spans.len()
    }

    pub(crate) fn error(&mut self, place: &Place, message: impl Into<String>) -> Reported {
        self.add(Diagnostic::error(message).at(place.clone(), ""));
        Reported
    }

    pub(crate) fn error_with_help(
        &mut self,
        place: &Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Reported {
        self.add(Diagnostic::error(message).at(place.clone(), "").help(help));
        Reported
    }

    pub(crate) fn error_at(&mut self, span: Span, message: impl Into<String>) -> Reported {
        let place = self.place(span, span);
        self.error(&place, message)
    }

    pub(crate) fn error_at_with_help(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Reported {
        let place = self.place(span, span);
        self.error_with_help(&place, message, help)
    }
}
