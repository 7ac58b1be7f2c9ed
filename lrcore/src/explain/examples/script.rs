//! A tree as the steps by which an LR parser builds it. Each subtree is then a range of steps.

use crate::grammar::{Grammar, RuleId, Symbol};
use crate::table::Item;
use crate::tree::{Tree, TreeStack};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::explain) enum Step {
    /// A leaf. A nonterminal stands for any tree of its own.
    Shift(Symbol),
    Reduce(RuleId),
}

impl Step {
    pub(in crate::explain) fn symbol(self, grammar: &Grammar) -> Symbol {
        match self {
            Self::Shift(symbol) => symbol,
            Self::Reduce(rule) => grammar[rule].lhs().into(),
        }
    }
}

pub(in crate::explain) fn leaves(script: &[Step]) -> impl Iterator<Item = Symbol> {
    script.iter().filter_map(|step| match step {
        Step::Shift(symbol) => Some(*symbol),
        Step::Reduce(_) => None,
    })
}

/// The last tree that `script` builds.
pub(super) fn tree(grammar: &Grammar, script: &[Step]) -> Tree {
    let mut stack = TreeStack::default();
    for &step in script {
        match step {
            Step::Shift(symbol) => stack.shift(symbol),
            Step::Reduce(rule) => stack.reduce(grammar, rule),
        }
    }
    stack.pop()
}

/// Where a step's node stands in its tree.
#[derive(Debug, Clone, Copy)]
pub(in crate::explain) struct Place {
    /// The first step of its subtree.
    pub(in crate::explain) start: usize,
    /// The step that builds its parent, and the parent's rule with the dot before this node.
    pub(in crate::explain) parent: Option<(usize, Item)>,
}

pub(in crate::explain) fn places(grammar: &Grammar, script: &[Step]) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::with_capacity(script.len());
    let mut roots: Vec<usize> = Vec::new();
    for (index, &step) in script.iter().enumerate() {
        let mut start = index;
        if let Step::Reduce(rule) = step {
            for (dot, child) in roots.drain(roots.len() - grammar[rule].rhs().len()..).enumerate() {
                start = start.min(places[child].start);
                places[child].parent = Some((index, Item { rule, dot }));
            }
        }
        places.push(Place { start, parent: None });
        roots.push(index);
    }
    places
}
