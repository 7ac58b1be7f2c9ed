//! How strings of terminals are written.

use crate::print::names::Names;
use crate::workbench::lrk::Lookahead;
use serde_json::Value;

pub fn shown(names: &Names, string: Lookahead) -> String {
    if string == Lookahead::EMPTY { "ε".to_owned() } else { names.row(string.terminals()) }
}

/// Such as `a b | a $`.
pub fn shown_set(names: &Names, strings: &[Lookahead]) -> String {
    strings.iter().map(|&string| shown(names, string)).collect::<Vec<_>>().join(" | ")
}

/// For JSON: a list of terminals.
pub fn bare(names: &Names, string: Lookahead) -> Value {
    string.terminals().map(|terminal| names.bare(terminal)).collect()
}

pub fn bare_set(names: &Names, strings: &[Lookahead]) -> Value {
    strings.iter().map(|&string| bare(names, string)).collect()
}
