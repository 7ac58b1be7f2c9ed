//! An open file, and the tree that follows its edits.

use crate::lines::Lines;
use lrcore::ParseError;
use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range};
use lua::{Problem, Tree};

pub struct Document {
    pub text: String,
    pub tree: Tree,
    pub lines: Lines,
}

impl Document {
    pub fn new(text: String) -> Self {
        Self { tree: lua::syntax(text.as_bytes()), lines: Lines::of(&text), text }
    }

    /// Without a range, all the text is replaced.
    pub fn edit(&mut self, range: Option<Range>, new: &str) -> Result<(), ParseError> {
        let (from, to) = range.map_or((0, self.text.len()), |range| (self.offset(range.start), self.offset(range.end)));
        let replaced = from.min(to)..from.max(to);
        self.text.replace_range(replaced.clone(), new);
        self.lines = Lines::of(&self.text);
        self.tree = lua::reparse(&self.tree, replaced, self.text.as_bytes())?;
        Ok(())
    }

    pub fn offset(&self, position: Position) -> usize {
        self.lines.offset(&self.text, position)
    }

    /// The syntax errors. If there are none, what the compiler finds in its own tree, which the same grammar builds.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let problems = match self.tree.errors() {
            [] => lua::parse(self.text.as_bytes()).map_or_else(|problem| vec![problem], |chunk| lua::check(&chunk)),
            errors => errors.iter().cloned().map(Problem::from).collect(),
        };
        let diagnostic = |Problem { message, span }| Diagnostic {
            severity: Some(DiagnosticSeverity::ERROR),
            ..Diagnostic::new_simple(self.lines.range(span), message)
        };
        problems.into_iter().map(diagnostic).collect()
    }
}
