//! Writes a grammar in another language: BNF, a recursive-descent parser, or a `grammar!`.

mod bnf;
mod descent;
mod identifiers;
mod import;
mod symbols;

pub use bnf::bnf;
pub use descent::descent;
pub use import::import;

use lrcore::diagnostic::Diagnostic;

/// A text, and what it could not carry over.
pub struct Translation {
    pub text: String,
    pub warnings: Vec<Diagnostic>,
}

/// The widest line that is written where there is a choice.
const LINE_WIDTH: usize = 100;
