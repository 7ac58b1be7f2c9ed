//! How lookaheads are written, whether they are terminals or strings of them.

use super::names::Names;
use crate::workbench::lrk::Lookahead;
use lrcore::sets::TerminalSet;
use serde_json::Value;

/// A set of lookaheads.
pub trait Lookaheads: Copy {
    fn count(self) -> usize;

    /// Such as `a $`, or for strings `a b | a $`.
    fn shown(self, names: &Names) -> String;

    /// For JSON.
    fn bare(self, names: &Names) -> Value;
}

impl Lookaheads for &TerminalSet {
    fn count(self) -> usize {
        self.len()
    }

    fn shown(self, names: &Names) -> String {
        names.set(self)
    }

    fn bare(self, names: &Names) -> Value {
        names.bare_set(self).into()
    }
}

impl Lookaheads for &[Lookahead] {
    fn count(self) -> usize {
        self.len()
    }

    fn shown(self, names: &Names) -> String {
        self.iter().map(|&string| shown(names, string)).collect::<Vec<_>>().join(" | ")
    }

    fn bare(self, names: &Names) -> Value {
        self.iter().map(|&string| bare(names, string)).collect()
    }
}

pub fn shown(names: &Names, string: Lookahead) -> String {
    if string == Lookahead::EMPTY { "ε".to_owned() } else { names.row(string.terminals()) }
}

/// For JSON: a list of terminals.
pub fn bare(names: &Names, string: Lookahead) -> Value {
    string.terminals().map(|terminal| names.bare(terminal)).collect()
}
