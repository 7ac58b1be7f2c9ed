//! All of Python 3.11's syntax.
//!
//! [`parse`] or [`repair`] builds a [`Module`], and accepts what CPython's `ast.parse` does. [`decode`] first turns a
//! file into text, and [`report`] shows a [`Problem`] in its source. For an editor, [`syntax`] and [`reparse`] make a
//! lossless [`Tree`].
//!
//! ```
//! use python::ast::{Constant, ExprKind, StmtKind};
//!
//! let module = python::parse("def greet(name):\n    return 'Hello,\\t' + name\n")?;
//! let StmtKind::FunctionDef { name, parameters, body, .. } = module.body()[0].kind else { panic!() };
//! assert_eq!((&module[name], parameters.len()), ("greet", 1));
//!
//! let StmtKind::Return(Some(sum)) = module[body][0].kind else { panic!() };
//! let ExprKind::BinOp { left, .. } = module[sum].kind else { panic!() };
//! let ExprKind::Constant(Constant::Str { value, .. }) = module[left].kind else { panic!() };
//! assert_eq!((&module[value], module[left].span.range()), ("Hello,\t", 28..38));
//!
//! assert_eq!(module.walk().filter(|node| node.kind() == "Name").count(), 1);
//! # Ok::<(), python::Problem>(())
//! ```

pub mod ast;
mod brackets;
mod builder;
pub mod dump;
mod encoding;
mod explain;
mod grammar;
pub mod lexer;
mod mending;
mod problem;
pub mod report;

pub use encoding::{Decoded, decode};
pub use explain::MAX_DEPTH;
pub use grammar::cst;
pub use problem::Problem;

use ast::Module;
use brackets::Brackets;
use builder::Builder;
use grammar::Python;
use lexer::{Fault, Lexer, Lossless, MAX_LENGTH};
use lrcore::ParseError;
use std::ops::Range;

/// A lossless syntax tree. [`cst`] has its kinds and typed views.
///
/// It has the errors of the lexer and the grammar, but not those that only actions find, as in `f() = 1`.
pub type Tree = lrcore::syntax::Tree<cst::Kind, Fault>;

/// Parses a module, and gives the first error if there is any. A `coding` line means nothing here: see [`decode`].
pub fn parse(source: &str) -> Result<Module<'_>, Problem> {
    check_text(source)?;
    let mut parser = Python::file_input(Builder::new(source)).max_depth(MAX_DEPTH);
    let parsed = parser.parse(Lexer::new(source));
    let (module, complaints) = parser.into_context().tree.finish();
    match (complaints.into_iter().next(), parsed) {
        (Some(complaint), _) => Err(complaint),
        (None, Err(error)) => Err(explain::with_brackets(source, &error, &Brackets::of(source), false)),
        (None, Ok(())) => Ok(module),
    }
}

/// Parses a module, mending each error by the fewest insertions and deletions of tokens.
///
/// ```
/// let (module, problems) = python::repair("if ready\n    go(1, 2\nprint('done')\n");
/// assert_eq!(module.unwrap().body().len(), 2);
/// assert!(problems[0].message.ends_with("inserted `:`"));
/// assert_eq!(problems[1].message, "this `(` is never closed");
/// ```
pub fn repair(source: &str) -> (Option<Module<'_>>, Vec<Problem>) {
    if let Err(problem) = check_text(source) {
        return (None, vec![problem]);
    }
    let mut parser = Python::file_input(Builder::new(source)).max_depth(MAX_DEPTH);
    let layout = mending::Layout::of(source);
    let outcome = parser.repair(layout.tokens());
    let (module, complaints) = parser.into_context().tree.finish();
    (outcome.value.map(|()| module), mending::sift(source, &layout, &outcome.errors, complaints))
}

/// Makes the syntax tree of a module, however broken that is.
///
/// ```
/// let source = "go(1, 2\ndef stop(): pass  # Later.\n";
/// let tree = python::syntax(source);
/// let function = tree.root().children().find_map(python::cst::FunctionDef::cast).unwrap();
/// assert_eq!(&source[function.node().span()], "def stop(): pass");
/// assert_eq!(tree.errors().len(), 1);
/// ```
pub fn syntax(source: &str) -> Tree {
    let lexer = Lossless::new(source, 0, Default::default());
    Python::file_input(Builder::default()).max_depth(MAX_DEPTH).syntax_with(source.len(), lexer)
}

/// Makes the tree of `source`, which differs from the text of `old` only where that had the bytes `replaced`.
pub fn reparse(old: &Tree, replaced: Range<usize>, source: &str) -> Result<Tree, ParseError> {
    let lex = |offset, state| Lossless::new(source, offset, state);
    Python::file_input(Builder::default()).max_depth(MAX_DEPTH).reparse_with(old, replaced, source.len(), lex)
}

fn check_text(source: &str) -> Result<(), Problem> {
    if source.len() > MAX_LENGTH {
        return Err(Problem::new(format!("the text is longer than {} MiB", MAX_LENGTH >> 20), 0..0));
    }
    match memchr::memchr(0, source.as_bytes()) {
        Some(at) => Err(Problem::new("source text cannot have a NUL character", at..at + 1)),
        None => Ok(()),
    }
}
