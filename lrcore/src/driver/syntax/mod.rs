//! Lossless syntax trees, for a grammar with `#[syntax]`.
//!
//! [`Parser::syntax`](crate::Parser::syntax) makes a [`Tree`], and [`Parser::reparse`](crate::Parser::reparse) makes the
//! next one after an edit.
//!
//! ```
//! lrmacro::grammar! {
//!     #[syntax(mod cst)]
//!     grammar Lists;
//!     tokens u8 { b'(' => "(", b')' => ")", b'a'..=b'z' => NAME, b' ' => _ }
//!     pub rule item { NAME, #[node(List)] "(" items:item* ")" }
//! }
//!
//! let tree = Lists::item().syntax(8, "(a (b c)".bytes());
//! assert_eq!(tree.errors()[0].to_string(), "expected `(`, `)` or NAME, found end of input; inserted `)`");
//!
//! let list = tree.root().children().find_map(cst::List::cast).unwrap();
//! assert_eq!(list.items().map(|item| item.span()).collect::<Vec<_>>(), [1..2, 3..8]);
//! ```

// `lexing` and `splice` give `tokens` to the `engine`, whose moves `builder` and `packer` turn into `chunk`s.
mod builder;
mod changes;
mod checkpoints;
mod chunk;
mod detour;
mod engine;
pub(super) mod lexing;
mod node;
mod packer;
mod parsing;
mod recorder;
mod relexing;
mod reuse;
pub(super) mod shapes;
mod splice;
mod tokens;
mod tree;
mod walk;

pub use lexing::Lexer;
pub use node::Node;
pub use tree::Tree;
pub use walk::{Visit, Walk};
