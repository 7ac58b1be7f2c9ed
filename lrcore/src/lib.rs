//! LR parse tables and a generic shift-reduce driver.
//!
//! With `lrmacro`'s `grammar!`, all that you need from here is [`Parser`] and what it returns. The modules are for
//! grammars that are built or read at run time.
//!
//! | Feature | Adds |
//! |---|---|
//! | none | The driver. It needs only `core` and `alloc`. |
//! | `std` | Nothing yet but a link to `std`. |
//! | `tables` | The grammar model, table construction, explanations of conflicts, and parsing into a tree. |
//! | `readers` | Yacc and BNF files. |
//!
//! All three are on by default.

#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod driver;

#[doc(hidden)]
pub use driver::__private;
pub use driver::{Edit, IntoToken, Language, Outcome, ParseError, Parser, Span, SyntaxError, TerminalName};
#[cfg(feature = "tables")]
pub use {forest::Forest, interpreter::Interpreter};

#[cfg(feature = "tables")]
mod automaton;
#[cfg(feature = "tables")]
mod collections;
#[cfg(feature = "tables")]
pub mod diagnostic;
#[cfg(feature = "tables")]
pub mod explain;
#[cfg(feature = "tables")]
mod forest;
#[cfg(feature = "tables")]
pub mod grammar;
#[cfg(feature = "tables")]
mod interpreter;
#[cfg(feature = "readers")]
pub mod read;
#[cfg(feature = "tables")]
pub mod sets;
#[cfg(feature = "tables")]
pub mod table;
#[cfg(feature = "tables")]
pub mod tree;

// What follows is for lrmacro and lrtool, which pin this crate's version exactly.
#[cfg(feature = "tables")]
#[doc(hidden)]
pub mod direct;
#[cfg(feature = "tables")]
#[doc(hidden)]
pub mod lookahead;
#[cfg(feature = "tables")]
#[doc(hidden)]
pub mod pack;
