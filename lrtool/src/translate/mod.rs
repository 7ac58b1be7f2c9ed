//! Writes a grammar out as BNF, a recursive-descent parser, or a `grammar!`.

mod bnf;
mod descent;
mod identifiers;
mod import;
mod symbols;
mod translation;

pub use bnf::bnf;
pub use descent::descent;
pub use import::{Import, import};
pub use translation::Translation;
