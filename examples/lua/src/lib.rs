//! All of Lua 5.4's syntax.
//!
//! [`parse`] or [`repair`] builds a [`Chunk`], and [`check`] finds what the language forbids beyond its grammar.
//! [`report`] shows a [`Problem`] in its source.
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
pub use grammar::Lua;
pub use problem::Problem;

use ast::{Arena, Chunk};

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
