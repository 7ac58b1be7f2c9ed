//! What a reader returns.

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
    /// Whether a Yacc file asks for a GLR parser, which [`Table::forking_parser`](crate::table::Table::forking_parser) is.
    pub is_glr: bool,
    /// What was ignored, or was perhaps not read as its author meant.
    pub warnings: Vec<Diagnostic>,
}
