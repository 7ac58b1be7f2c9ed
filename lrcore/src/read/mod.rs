//! Reads grammars from Yacc and BNF files.
//!
//! ```
//! use lrcore::{read, table::Table};
//!
//! let text = read::decode(b"%left '+'\r\n%%\r\nsum: sum '+' sum { $$ = $1 + $3; } | 'n';\r\n")?;
//! let file = read::yacc(&text)?;
//! let table = Table::new(&file.grammar, file.algorithm.unwrap_or_default())?;
//! assert_eq!(table.conflict_counts(), file.expected_conflicts);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bnf;
mod characters;
mod encoding;
mod problems;
mod yacc;

#[doc(hidden)]
pub use bnf::is_plain_bnf_word;
pub use encoding::{MAX_FILE_SIZE, decode};
pub use problems::ReadError;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::table::{Algorithm, ConflictCounts};

/// A grammar, and what its file says about it.
///
/// ```
/// use lrcore::table::Algorithm;
///
/// let file = lrcore::read::yacc("%define lr.type ielr %expect 1 %% e: e '+' e | 'n';")?;
/// assert_eq!(file.grammar.rules().len(), 2);
/// assert_eq!(file.algorithm, Some(Algorithm::Ielr));
/// assert_eq!(file.expected_conflicts.shift_reduce, 1);
/// # Ok::<(), lrcore::read::ReadError>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GrammarFile {
    /// The symbols, rules and precedence.
    pub grammar: Grammar,
    /// For Yacc, what `%define lr.type` says, or else LALR(1). BNF has none.
    pub algorithm: Option<Algorithm>,
    /// What `%expect` and `%expect-rr` declare, or else zero.
    pub expected_conflicts: ConflictCounts,
    /// What was ignored, or was perhaps not read as its author meant.
    pub warnings: Vec<Diagnostic>,
}

/// Reads a Yacc or Bison file. Actions and other code are skipped.
///
/// # Errors
/// If the text is not a usable grammar. The error holds every mistake that was found.
pub fn yacc(text: &str) -> Result<GrammarFile, ReadError> {
    encoding::check(text)?;
    yacc::read(text)
}

/// Reads classroom BNF, with spaces between the symbols. A name that no rule defines is a terminal.
///
/// ```
/// let file = lrcore::read::bnf("S -> ( S ) S | ε")?;
/// assert_eq!(file.grammar.rules().len(), 2);
/// # Ok::<(), lrcore::read::ReadError>(())
/// ```
///
/// # Errors
/// If the text is not a usable grammar. The error holds every mistake that was found.
pub fn bnf(text: &str) -> Result<GrammarFile, ReadError> {
    encoding::check(text)?;
    bnf::read(text, bnf::Unit::Word)
}

/// Reads BNF in which each character is a symbol, such as `S -> aSb | ε`.
///
/// # Errors
/// If the text is not a usable grammar. The error holds every mistake that was found.
pub fn bnf_characters(text: &str) -> Result<GrammarFile, ReadError> {
    encoding::check(text)?;
    bnf::read(text, bnf::Unit::Character)
}
