//! Reads grammars from Yacc, BNF and EBNF files.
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
mod ebnf;
mod encoding;
mod file;
mod foreign;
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
    yacc::read(text).map_err(|error| foreign::explain(text, error, true))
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
    checked(text, |text| bnf::read(text, bnf::Unit::Word))
}

/// Reads BNF in which each character is a symbol, such as `S -> aSb | ε`.
///
/// # Errors
/// If the text is not a usable grammar. The error holds every mistake that was found.
pub fn bnf_characters(text: &str) -> Result<GrammarFile, ReadError> {
    checked(text, |text| bnf::read(text, bnf::Unit::Character))
}

/// Reads EBNF, as ISO 14977, Wirth, the W3C or a textbook writes it. The grammar has plain rules: options and choices are
/// written out, and each repetition is a left-recursive nonterminal.
///
/// ```
/// let grammar = lrcore::read::ebnf(r#"list = item, { ",", item };"#)?.grammar;
/// assert_eq!(grammar.rules().map(|rule| grammar.rule_text(rule)).nth(1).unwrap(), r#"list -> item ("," item)+"#);
/// # Ok::<(), lrcore::read::ReadError>(())
/// ```
///
/// # Errors
/// If the text is not a usable grammar. The error holds the first mistake of each rule.
pub fn ebnf(text: &str) -> Result<GrammarFile, ReadError> {
    checked(text, ebnf::read)
}

fn checked(text: &str, read: fn(&str) -> Result<GrammarFile, ReadError>) -> Result<GrammarFile, ReadError> {
    encoding::check(text)?;
    read(text).map_err(|error| foreign::explain(text, error, false))
}
