//! Parse trees of grammars that are loaded at run time.

use crate::grammar::{Grammar, RuleId, Symbol};

/// A parse tree. It is stored flat, so a deep one is safe to drop, clone and compare.
///
/// ```
/// use lrcore::table::{Algorithm, Table};
///
/// let grammar = lrcore::read::bnf("S -> ( S ) | x")?.grammar;
/// let tokens = ["(", "x", ")"].map(|name| grammar.find_terminal(name).unwrap());
/// let tree = Table::new(&grammar, Algorithm::Ielr)?.parser()?.parse(tokens)?;
///
/// assert!(tree.root().children().map(|child| grammar.name(child.symbol())).eq(["(", "S", ")"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    /// In postorder: the root is last.
    entries: Vec<Entry>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Entry {
    symbol: Symbol,
    rule: Option<RuleId>,
    /// The number of entries in this subtree, itself included.
    size: usize,
}

/// A node of a [`Tree`].
#[derive(Debug, Clone, Copy)]
pub struct Node<'t> {
    /// The subtree's entries, never empty.
    entries: &'t [Entry],
}

impl Tree {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        let entries = &self.entries;
        Node { entries }
    }

    /// The rules in the order in which an LR parser reduces them: a rightmost derivation, reversed.
    pub fn reductions(&self) -> impl Iterator<Item = RuleId> {
        self.entries.iter().filter_map(|entry| entry.rule)
    }

    /// The leaves, from left to right.
    pub fn leaves(&self) -> impl Iterator<Item = Symbol> {
        let leaves = self.entries.iter().filter(|entry| entry.rule.is_none());
        leaves.map(|entry| entry.symbol)
    }
}

impl<'t> Node<'t> {
    /// The terminal that was read, or the nonterminal that was built.
    pub fn symbol(self) -> Symbol {
        self.entries[self.entries.len() - 1].symbol
    }

    /// The rule that built this node. A leaf has none.
    pub fn rule(self) -> Option<RuleId> {
        self.entries[self.entries.len() - 1].rule
    }

    /// One node for each symbol of the rule, from left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'t>> + ExactSizeIterator {
        let mut children = Vec::new();
        let mut rest = &self.entries[..self.entries.len() - 1];
        while let Some(last) = rest.last() {
            let (before, entries) = rest.split_at(rest.len() - last.size);
            children.push(Node { entries });
            rest = before;
        }
        children.into_iter().rev()
    }
}

/// A stack of finished subtrees, which grows as an LR parser's stack does.
#[doc(hidden)]
#[derive(Debug, Clone, Default)]
pub struct TreeStack {
    entries: Vec<Entry>,
}

impl TreeStack {
    /// Pushes a leaf. In an example, that may be a nonterminal left unexpanded.
    pub fn shift(&mut self, symbol: impl Into<Symbol>) {
        let (symbol, rule, size) = (symbol.into(), None, 1);
        self.entries.push(Entry { symbol, rule, size });
    }

    /// Joins the top subtrees under a node for `rule`.
    pub fn reduce(&mut self, grammar: &Grammar, rule: RuleId) {
        let start = self.start_of_top(grammar[rule].rhs().len());
        self.entries.push(Entry {
            symbol: grammar[rule].lhs().into(),
            rule: Some(rule),
            size: self.entries.len() - start + 1,
        });
    }

    /// Takes the top subtree.
    pub fn pop(&mut self) -> Tree {
        let entries = self.entries.split_off(self.start_of_top(1));
        Tree { entries }
    }

    fn start_of_top(&self, subtrees: usize) -> usize {
        (0..subtrees).fold(self.entries.len(), |end, _| end - self.entries[end - 1].size)
    }
}
