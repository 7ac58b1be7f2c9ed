//! Rewrites a grammar for top-down parsing, and keeps its language.
//!
//! Terminals keep their ids. Precedence, which a top-down parser cannot use, and useless rules are dropped.

mod draft;
mod factor;
mod recursion;

pub use factor::left_factor;
pub use recursion::remove_left_recursion;
