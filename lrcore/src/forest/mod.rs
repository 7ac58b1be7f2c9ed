//! All the parse trees of one input.
//!
//! `grow` runs the driver's graph of stacks over the input and keeps every reading. `parts` is what is left of that
//! graph, which `count` counts and `walk` turns into trees.

mod count;
mod grow;
mod parts;
mod walk;

pub(crate) use grow::Grower;

use crate::grammar::{Grammar, TerminalId};
use crate::tree::Tree;
use parts::Parts;
use std::{fmt, ops::Range};

/// Every parse tree of one input, from [`Parser::forest`](crate::Parser::forest). There is at least one.
///
/// The trees share their parts, so its size is at most cubic in the length of the input, however many they are.
///
/// ```
/// use lrcore::table::{Algorithm, Table};
///
/// let grammar = lrcore::read::bnf("S -> S S | b")?.grammar;
/// let parser = Table::new(&grammar, Algorithm::Ielr)?.forking_parser()?;
/// let forest = parser.forest([grammar.find_terminal("b").unwrap(); 40])?;
///
/// assert_eq!(forest.count(), "680425371729975800390");
/// let first = forest.trees().next().unwrap();
/// assert!(first.root().children().map(|child| child.span()).eq([0..39, 39..40]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Forest {
    grammar: Grammar,
    tokens: Vec<(TerminalId, Range<usize>)>,
    parts: Parts,
}

impl Forest {
    /// The exact number of trees, in decimal, since it soon outgrows every integer type.
    ///
    /// What precedence rules out is not counted. Ranks rule nothing out.
    pub fn count(&self) -> String {
        count::decimal(&self.parts)
    }

    /// Each tree once. A tree is built only when it is asked for, in time proportional to its size.
    ///
    /// In the first, each stretch is read by the rule of the highest rank, or else by the earliest, with its earlier
    /// symbols as long as they can be.
    pub fn trees(&self) -> impl Iterator<Item = Tree> {
        walk::Trees::new(&self.grammar, &self.tokens, &self.parts)
    }

    pub(crate) fn new(grammar: &Grammar, grown: grow::Grown) -> Self {
        Self { grammar: grammar.clone(), tokens: grown.tokens, parts: grown.parts }
    }
}

impl fmt::Debug for Forest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("tokens", &self.tokens.len()).finish_non_exhaustive()
    }
}
