//! LR parse tables and a generic shift-reduce driver.
//!
//! # With `grammar!`
//!
//! Each `pub rule` of `lrmacro`'s `grammar!` gives a [`Parser`]. That and what it returns are all that you need from here.
//!
//! ```
//! lrmacro::grammar! {
//!     grammar Lists;
//!     tokens char { '[' => "[", ']' => "]", ',' => ",", letter @ 'a'..='z' => LETTER(letter: char) }
//!     pub rule list -> Vec<char> { "[" sep<LETTER, ","> "]" }
//! }
//!
//! let mut parser = Lists::list();
//! assert_eq!(parser.parse("[a,b]".chars()), Ok(vec!['a', 'b']));
//!
//! // `parse` stops at the first error, which knows its place and all that could have stood there.
//! let error = parser.parse("[a,b".chars()).unwrap_err();
//! assert_eq!(error.to_string(), "expected `]` or `,`, found end of input");
//! assert_eq!(error.span(), Some(&(4..4)));
//!
//! // `repair` mends the input and goes on.
//! let outcome = parser.repair("[a,b".chars());
//! assert_eq!((outcome.value, outcome.errors.len()), (Some(vec!['a', 'b']), 1));
//!
//! // `push` takes a token at a time, and `expected` says what may come next.
//! parser.push('[').unwrap();
//! assert_eq!(parser.expected().len(), 2);
//! ```
//!
//! With `#[syntax]` it also makes the lossless trees of [`syntax`].
//!
//! # At run time
//!
//! The other modules are for grammars that a program builds or reads. `read` or `grammar` gives a `Grammar`, `table` its item
//! sets and actions, and `explain` the causes of its conflicts.
//!
//! ```
//! # #[cfg(feature = "readers")] {
//! use lrcore::table::{Algorithm, Table};
//!
//! let grammar = lrcore::read::bnf("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id").unwrap().grammar;
//! let table = Table::new(&grammar, Algorithm::Lalr).unwrap();
//! assert_eq!((table.states().len(), table.conflicts().len()), (12, 0));
//!
//! let tokens = ["id", "+", "id"].map(|name| grammar.find_terminal(name).unwrap());
//! assert!(table.parser().unwrap().parse(tokens).is_ok());
//! # }
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | none | The driver, with forks and recovery. It needs only `core` and `alloc`. |
//! | `std` | A [`Parser`] that is `Sync`. |
//! | `tables` | The grammar model, table construction, explanations of conflicts, and parsing into a tree. |
//! | `readers` | Yacc, BNF and EBNF files. |
//!
//! All three are on by default.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod driver;

#[doc(hidden)]
pub use driver::__private;
pub use driver::{Edit, IntoToken, Language, Outcome, ParseError, Parser, Span, SyntaxError, TerminalName, syntax};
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
