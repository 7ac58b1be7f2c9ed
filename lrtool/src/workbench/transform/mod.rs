//! Rewrites a grammar for top-down parsing, and keeps its language.
//!
//! Terminals keep their ids. Useless rules are dropped, and so are precedence and marks, which a top-down parser
//! cannot use.

mod draft;
mod factor;
mod recursion;

pub use factor::left_factor;
pub use recursion::remove_left_recursion;
