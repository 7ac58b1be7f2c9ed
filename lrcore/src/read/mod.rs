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
mod file;
mod problems;
mod yacc;

#[doc(hidden)]
pub use bnf::is_plain_bnf_word;
pub use encoding::{MAX_FILE_SIZE, decode};
pub use file::GrammarFile;
pub use problems::ReadError;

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
