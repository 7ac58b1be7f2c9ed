//! Collects what is wrong with a file.

use super::characters::UNDECODED;
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::{Grammar, GrammarBuilder};
use std::{fmt, ops::Range};

/// A file with more mistakes than this is probably not a grammar.
const MAX_REPORTED: usize = 50;

/// Why a file could not be read as a grammar. It displays as its first mistake, with the line and column.
///
/// ```
/// let error = lrcore::read::yacc("%token NUM\n%%\nsum: sum '+' NUN | NUM;").unwrap_err();
/// assert_eq!(error.to_string(), "3:14: `NUN` is not a declared token and has no rules");
/// assert_eq!(error.diagnostics()[0].help.as_deref(), Some("did you mean `NUM`?"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReadError {
    diagnostics: Vec<Diagnostic>,
    line_and_column: Option<(usize, usize)>,
}

impl ReadError {
    /// At least one error, in the order of the text, and then any warnings. Labels are byte ranges of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(super) fn placed(text: &str, diagnostics: Vec<Diagnostic>) -> Self {
        Self { line_and_column: place(&diagnostics[0]).map(|offset| line_and_column(&text[..offset])), diagnostics }
    }
}

impl From<Diagnostic> for ReadError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic], line_and_column: None }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.line_and_column {
            write!(f, "{line}:{column}: ")?;
        }
        write!(f, "{}", self.diagnostics[0])?;
        match self.diagnostics[1..].iter().filter(|other| other.severity == Severity::Error).count() {
            0 => Ok(()),
            others => write!(f, " (and {others} more)"),
        }
    }
}

impl std::error::Error for ReadError {}

#[derive(Debug, Default)]
pub(super) struct Problems {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Problems {
    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        let (list, kind) = match diagnostic.severity {
            Severity::Error => (&mut self.errors, "errors"),
            Severity::Warning => (&mut self.warnings, "warnings"),
        };
        if list.len() < MAX_REPORTED {
            list.push(diagnostic);
        } else if list.len() == MAX_REPORTED {
            let notice = Diagnostic::error(format!("there are more {kind}; only {MAX_REPORTED} are shown"));
            list.push(Diagnostic { severity: diagnostic.severity, ..notice });
        }
    }

    /// Adds a warning, unless another starts at its place.
    pub(super) fn hint(&mut self, warning: Diagnostic) {
        if self.warnings.iter().all(|other| place(other) != place(&warning)) {
            self.add(warning);
        }
    }

    pub(super) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether more would be dropped, so that costly advice need not be worked out.
    pub(super) fn is_full(&self, severity: Severity) -> bool {
        match severity {
            Severity::Error => self.errors.len() > MAX_REPORTED,
            Severity::Warning => self.warnings.len() > MAX_REPORTED,
        }
    }

    /// The grammar and the warnings, unless there has been an error.
    pub(super) fn finish(
        mut self,
        text: &str,
        builder: GrammarBuilder,
    ) -> Result<(Grammar, Vec<Diagnostic>), ReadError> {
        for list in [&mut self.errors, &mut self.warnings] {
            list.sort_by_key(|diagnostic| place(diagnostic).unwrap_or(usize::MAX));
        }
        if self.errors.is_empty() {
            match builder.build() {
                Ok(grammar) => return Ok((grammar, self.warnings)),
                Err(error) => self.errors.push(error),
            }
        }
        self.errors.append(&mut self.warnings);
        Err(ReadError::placed(text, self.errors))
    }
}

fn place(diagnostic: &Diagnostic) -> Option<usize> {
    diagnostic.labels.first().map(|label| label.location.start)
}

fn line_and_column(before: &str) -> (usize, usize) {
    let lines = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let columns = before.chars().rev().take_while(|character| !matches!(character, '\n' | '\r')).count();
    (lines + 1, columns + 1)
}

/// The error for a character that has no place outside comments and code.
pub(super) fn stray(character: char, location: Range<usize>) -> Diagnostic {
    if character == UNDECODED {
        return Diagnostic::error("this is not UTF-8, and nothing says which character it is")
            .at(location, "a byte of another encoding, such as Latin-1")
            .help("save the file as UTF-8");
    }
    let message = match character {
        '!'..='~' => format!("stray character `{character}`"),
        _ if character.is_control() => format!("stray control character U+{:04X}", u32::from(character)),
        _ => format!("stray character `{character}` (U+{:04X})", u32::from(character)),
    };
    Diagnostic::error(message).at(location, "")
}
