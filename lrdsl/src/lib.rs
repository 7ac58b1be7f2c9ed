//! Reads the `grammar!` notation, for `lrmacro` and `lrtool`. They pin this crate's version, and nothing in it is stable.
//!
//! | Pass | Afterwards |
//! |---|---|
//! | `configure` | each `#[cfg]` is true or false |
//! | `syntax` | there is a syntax tree; `rust` has found the ends and the bindings of the Rust in it |
//! | `names` | every name means one thing, and has the right number of arguments |
//! | `lower` | there are only plain productions, each with the steps that compute its value |
//! | `nodes` | with `#[syntax]`, there are kinds and their views, and each production has its shape |
//! | `finishing` | every rule can finish |
//! | `expand` | inline rules are gone, and so are the EBNF helpers that precedence or a conflict called for |
//! | `marks` | the helpers that are in conflicts have the `#[conflict]` of their alternative |
//! | `assemble` | there is a [`Grammar`](lrcore::grammar::Grammar) |
//! | `feedback` | no `#[feedback]` rule needs a lookahead to end |
//!
//! The first five run whatever the errors, so that the macro can still emit the actions.

#![allow(missing_docs, reason = "every item is hidden")]

mod assemble;
mod assembly;
mod configure;
mod expand;
mod feedback;
mod finishing;
mod graph;
#[doc(hidden)]
pub mod lower;
mod marks;
mod names;
#[doc(hidden)]
pub mod nodes;
mod program;
mod report;
#[doc(hidden)]
pub mod rust;
mod rust_file;
mod semantics;
#[doc(hidden)]
pub mod syntax;
mod warnings;

#[doc(hidden)]
pub use {
    assembly::Assembly,
    configure::{cfg_option, configure},
    names::{TerminalDefinition, TerminalKind},
    program::{Built, Program, read},
    report::{Place, Report},
    rust_file::{FileOptions, RustGrammar, read_rust_file},
    semantics::semantics,
};
