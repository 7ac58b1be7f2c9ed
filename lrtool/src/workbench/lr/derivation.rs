//! The sentential forms of a parse tree.

use lrcore::grammar::{RuleId, Symbol};
use lrcore::tree::{Node, Tree};
use std::ops::Range;

/// Which nonterminal each step of a derivation replaces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// The order of an LL parser.
    Leftmost,
    /// The reverse of the order of an LR parser.
    Rightmost,
}

/// A derivation in progress. It holds one sentential form at a time, beginning with the start symbol.
#[derive(Debug, Clone)]
pub struct Derivation<'t> {
    direction: Direction,
    /// The terminals that lie on the side from which the derivation works, outermost first.
    settled: Vec<Symbol>,
    /// The rest of the form. The node that is next in turn is last.
    pending: Vec<Node<'t>>,
}

impl<'t> Derivation<'t> {
    pub fn new(tree: &'t Tree, direction: Direction) -> Self {
        Self { direction, settled: Vec::new(), pending: vec![tree.root()] }
    }

    /// Replaces the next nonterminal. Gives the rule, and where its symbols now stand in the form: in a rightmost
    /// derivation, that is the handle.
    pub fn step(&mut self) -> Option<(RuleId, Range<usize>)> {
        loop {
            let node = self.pending.pop()?;
            let Some(rule) = node.rule() else {
                self.settled.push(node.symbol());
                continue;
            };
            let children = node.children();
            let start = match self.direction {
                Direction::Leftmost => self.settled.len(),
                Direction::Rightmost => self.pending.len(),
            };
            let place = start..start + children.len();
            match self.direction {
                Direction::Leftmost => self.pending.extend(children.rev()),
                Direction::Rightmost => self.pending.extend(children),
            }
            return Some((rule, place));
        }
    }

    /// The number of symbols in the form.
    pub fn length(&self) -> usize {
        self.settled.len() + self.pending.len()
    }

    /// The symbol at `position` of the form, counting from the left.
    pub fn symbol(&self, position: usize) -> Symbol {
        let inward = match self.direction {
            Direction::Leftmost => position,
            Direction::Rightmost => self.length() - 1 - position,
        };
        self.settled.get(inward).copied().unwrap_or_else(|| self.pending[self.length() - 1 - inward].symbol())
    }
}
