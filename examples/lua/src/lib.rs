//! All of Lua 5.4's syntax.
//!
//! [`parse`] or [`repair`] builds a [`Chunk`], and [`check`] finds what the language forbids beyond its grammar.
//! [`report`] shows a [`Problem`] in its source. For an editor, [`syntax`] and [`reparse`] make a lossless [`Tree`].
//!
//! ```
//! use lua::ast::StatKind;
//!
//! let chunk = lua::parse(b"local answer <const> = 42\nanswer = 43")?;
//! let stats = &chunk.arena[chunk.body].stats;
//! assert!(matches!(stats[0].kind, StatKind::Local { .. }));
//! assert_eq!(stats[1].span, 26..37);
//! assert_eq!(lua::check(&chunk)[0].message, "cannot assign to the constant `answer`");
//! # Ok::<(), lua::Problem>(())
//! ```

pub mod ast;
mod check;
mod grammar;
pub mod lexer;
mod problem;
pub mod report;
mod scopes;

pub use check::check;
pub use grammar::{Lua, cst};
pub use problem::Problem;

use ast::{Arena, Chunk};
use lrcore::ParseError;
use std::ops::Range;

/// A lossless syntax tree. [`cst`] has its kinds and typed views.
pub type Tree = lrcore::syntax::Tree<cst::Kind, String>;

/// Parses a file, stopping at the first error.
pub fn parse(source: &[u8]) -> Result<Chunk<'_>, Problem> {
    let mut arena = Arena::for_source(source.len());
    let body = Lua::chunk(&mut arena).parse(lexer::tokens(source))?;
    Ok(Chunk { arena, body })
}

/// Parses a file, mending each error by the fewest insertions and deletions of tokens.
///
/// ```
/// let (chunk, problems) = lua::repair(b"if ready then go(1, 2 end");
/// assert!(chunk.is_some());
/// assert!(problems[0].message.contains("inserted `)`"));
/// ```
pub fn repair(source: &[u8]) -> (Option<Chunk<'_>>, Vec<Problem>) {
    let mut arena = Arena::for_source(source.len());
    let outcome = Lua::chunk(&mut arena).repair(lexer::tokens(source));
    (outcome.value.map(|body| Chunk { arena, body }), outcome.errors.into_iter().map(Problem::from).collect())
}

/// Makes the syntax tree of a file, however broken that is.
///
/// ```
/// let tree = lua::syntax(b"while busy do wait() end -- Spin.");
/// let statement = tree.root().preorder().find_map(lua::cst::While::cast).unwrap();
/// assert_eq!(statement.body().unwrap().node().span(), 14..20);
/// assert_eq!(tree.leaf_at(30).unwrap().kind(), lua::cst::Kind::Comment);
/// ```
pub fn syntax(source: &[u8]) -> Tree {
    Lua::chunk(&mut Arena::default()).syntax(source.len(), lexer::tokens_from(source, 0))
}

/// Makes the tree of `source`, which differs from the text of `old` only where that had the bytes `replaced`.
pub fn reparse(old: &Tree, replaced: Range<usize>, source: &[u8]) -> Result<Tree, ParseError> {
    Lua::chunk(&mut Arena::default()).reparse(old, replaced, source.len(), |offset| lexer::tokens_from(source, offset))
}
