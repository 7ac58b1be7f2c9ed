//! Yacc and Bison files: text -> tokens -> syntax -> grammar.
//!
//! Names are resolved only when the whole file has been read, since a declaration may follow a use.

mod code;
mod cursor;
mod declarations;
mod lexer;
mod resolve;
mod rules;
mod syntax;

use super::problems::Problems;
use super::{GrammarFile, ReadError};

pub(super) fn read(text: &str) -> Result<GrammarFile, ReadError> {
    let mut problems = Problems::default();
    let mut cursor = cursor::Cursor::new(text, &mut problems);
    let mut file = syntax::File::default();
    declarations::section(&mut cursor, &mut file);
    rules::section(&mut cursor, &mut file);
    rules::warn_of_idle_ranks(&mut cursor, &file);
    let damage = cursor.into_damage();

    let builder = resolve::resolve(&file, &damage, &mut problems);
    let (grammar, warnings) = problems.finish(text, builder)?;
    let algorithm = Some(file.algorithm.unwrap_or(crate::table::Algorithm::Lalr));
    Ok(GrammarFile { grammar, algorithm, expected_conflicts: file.expected_conflicts, is_glr: file.is_glr, warnings })
}
