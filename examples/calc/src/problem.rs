//! Why an expression has no value, and how that is shown.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lrcore::ParseError;
use std::{fmt, ops::Range};

/// How many bytes of a long line are shown on each side of an error's start.
const CONTEXT: usize = 120;

/// A mistake in an expression, or arithmetic that cannot be done.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// The bytes of the expression that are to blame.
    pub span: Range<usize>,
}

impl Problem {
    /// The message and its line of `expression`, which comes after `lines_before` lines of the input `name`.
    pub fn render(&self, name: &str, lines_before: usize, expression: &str, renderer: &Renderer) -> String {
        // A byte order mark takes no room.
        let skipped = if expression.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let start = self.span.start.max(skipped);
        let earlier = expression[skipped..start].replace("\r\n", "\n").replace('\r', "\n");
        let left = earlier.rsplit('\n').next().unwrap_or_default();
        let right = expression[start..].split(['\n', '\r']).next().unwrap_or_default();
        let (line, column) = (lines_before + earlier.matches('\n').count() + 1, left.chars().count() + 1);

        let (cut_before, left) = split_near(left, left.len().saturating_sub(CONTEXT));
        let (right, cut_after) = split_near(right, CONTEXT);
        let [opening, closing] = [cut_before, cut_after].map(|cut| if cut.is_empty() { "" } else { "..." });
        let from = opening.len() + left.len();
        let to = from + right.len().min(self.span.end.saturating_sub(start));

        let snippet = Snippet::source([opening, left, right, closing].concat()).line_start(line);
        let title = Level::ERROR.with_name(format!("{name}:{line}:{column}: error")).primary_title(&self.message);
        renderer.render(&[title.element(snippet.annotation(AnnotationKind::Primary.span(from..to)))])
    }
}

/// Splits at `offset`, or as little before it as keeps the characters whole.
fn split_near(text: &str, offset: usize) -> (&str, &str) {
    (0..=offset).rev().find_map(|at| text.split_at_checked(at)).unwrap_or(("", text))
}

impl<E: fmt::Display, L: fmt::Display + fmt::Debug> From<ParseError<Range<usize>, E, L>> for Problem {
    fn from(error: ParseError<Range<usize>, E, L>) -> Self {
        let message = match &error {
            // `ParseError` would show this with `Debug`, which is all that `logos`' default error has.
            ParseError::Lexer { error, .. } => error.to_string(),
            other => other.to_string(),
        };
        Self { message, span: error.span().cloned().unwrap_or_default() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Problem {}
