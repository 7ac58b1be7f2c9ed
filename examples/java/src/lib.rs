//! All of Java 17's syntax, from a grammar that has no actions.
//!
//! [`syntax`] makes a lossless [`Tree`], [`cst`] has its typed views, and [`report`] shows a [`Problem`] in its source.
//!
//! ```
//! use java::cst::{Cast, Kind};
//!
//! let source = "class A { Object f = (List<List<T>>) () -> a < b; }";
//! let tree = java::syntax(source.as_bytes());
//! assert!(tree.errors().is_empty());
//!
//! let cast = tree.root().preorder().find_map(Cast::cast).unwrap();
//! assert_eq!(&source[cast.ty().unwrap().span()], "List<List<T>>");
//! assert_eq!(cast.operand().unwrap().kind(), Kind::Lambda);
//! ```

mod constructors;
mod grammar;
pub mod javac;
pub mod lexer;
mod problem;
pub mod report;

pub use constructors::misnamed_constructors;
pub use grammar::{Java, cst};
pub use problem::Problem;

use lexer::{Fault, Lexer};
use lrcore::ParseError;
use std::ops::Range;

/// A lossless syntax tree.
pub type Tree = lrcore::syntax::Tree<cst::Kind, Fault>;

/// Makes the tree of a file, however broken that is.
pub fn syntax(source: &[u8]) -> Tree {
    Java::compilation_unit().syntax(source.len(), Lexer::new(source, 0))
}

/// Makes the tree of `source`, which differs from the text of `old` only where that had the bytes `replaced`.
pub fn reparse(old: &Tree, replaced: Range<usize>, source: &[u8]) -> Result<Tree, ParseError> {
    Java::compilation_unit().reparse(old, replaced, source.len(), |offset| Lexer::new(source, offset))
}

/// The first error of a file. Unlike [`syntax`], this spends no time on mending it.
pub fn check(source: &[u8]) -> Result<(), Problem> {
    Java::compilation_unit().parse(Lexer::new(source, 0)).map_err(|error| Problem::from(&error))
}
