//! Errors and warnings about a grammar.

use std::{fmt, ops::Range};

/// Whether a [`Diagnostic`] makes the grammar unusable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The grammar cannot be used.
    Error,
    /// The grammar works, but probably not as its author meant.
    Warning,
}

/// A place in the source that a [`Diagnostic`] points at.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// Byte offsets in the grammar's text.
    pub location: Range<usize>,
    /// What to say there. May be empty.
    pub text: String,
}

/// One error or warning. It displays as its message.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// Where. The first label is the main one.
    pub labels: Vec<Label>,
    /// Background, such as examples. A note may have several lines.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
}

#[doc(hidden)]
impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), labels: Vec::new(), notes: Vec::new(), help: None }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Adds a label, unless the place is unknown, as in a grammar built by hand.
    #[must_use]
    pub fn at(mut self, location: impl Into<Option<Range<usize>>>, text: impl Into<String>) -> Self {
        if let Some(location) = location.into() {
            let text = text.into();
            self.labels.push(Label { location, text });
        }
        self
    }

    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// The candidate that `wrong` is most likely a misspelling of, for "did you mean".
#[doc(hidden)]
pub fn closest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let folded = |name: &str| -> Vec<char> { name.to_lowercase().chars().collect() };
    let wrong = folded(wrong);
    if wrong.len() > LONGEST_COMPARED {
        return None;
    }
    let tolerance = (wrong.len() + 1) / 3;
    candidates
        .into_iter()
        .map(|candidate| (folded(candidate), candidate))
        .filter(|(folded, _)| folded.len().abs_diff(wrong.len()) <= tolerance)
        .map(|(folded, candidate)| (edit_distance(&wrong, &folded), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, replacements and swaps of neighbours, at one each.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
