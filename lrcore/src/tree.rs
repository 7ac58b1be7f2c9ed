//! Parse trees of grammars that are loaded at run time.

use crate::grammar::{Grammar, RuleId, Symbol};
use std::ops::Range;

/// A parse tree. It is stored flat, so a deep one is safe to drop, clone and compare. Spans take no part in comparing.
///
/// ```
/// use lrcore::table::{Algorithm, Table};
///
/// let grammar = lrcore::read::bnf("S -> ( S ) | x")?.grammar;
/// let tokens = ["(", "x", ")"].map(|name| grammar.find_terminal(name).unwrap());
/// let tree = Table::new(&grammar, Algorithm::Ielr)?.parser()?.parse(tokens)?;
///
/// assert!(tree.root().children().map(|child| grammar.name(child.symbol())).eq(["(", "S", ")"]));
/// assert!(tree.root().children().map(|child| child.span()).eq([0..1, 1..2, 2..3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    /// In postorder: the root is last.
    entries: Vec<Entry>,
}

#[derive(Debug, Clone, Eq)]
struct Entry {
    symbol: Symbol,
    rule: Option<RuleId>,
    /// The number of entries in this subtree, itself included.
    size: usize,
    span: Range<usize>,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        (self.symbol, self.rule, self.size) == (other.symbol, other.rule, other.size)
    }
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

    /// From its first token to its last, as a `grammar!`'s `span!()` would be. Tokens that come without spans count
    /// one each, as do the leaves of a conflict's examples.
    pub fn span(self) -> Range<usize> {
        self.entries[self.entries.len() - 1].span.clone()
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
        let start = self.end();
        self.entries.push(Entry { symbol: symbol.into(), rule: None, size: 1, span: start..start.saturating_add(1) });
    }

    /// Joins the top subtrees under a node for `rule`.
    pub fn reduce(&mut self, grammar: &Grammar, rule: RuleId) {
        let first = self.start_of_top(grammar[rule].rhs().len());
        let span = self.entries.get(first).map_or(self.end(), |entry| entry.span.start)..self.end();
        let size = self.entries.len() - first + 1;
        self.entries.push(Entry { symbol: grammar[rule].lhs().into(), rule: Some(rule), size, span });
    }

    /// As `reduce`, where `span` gives that of so many symbols with so many above them.
    pub(crate) fn reduce_spanning(
        &mut self,
        grammar: &Grammar,
        rule: RuleId,
        span: impl Fn(usize, usize) -> Range<usize>,
    ) {
        let (length, mut end) = (grammar[rule].rhs().len(), self.entries.len());
        for above in 0..length {
            self.entries[end - 1].span = span(1, above);
            end -= self.entries[end - 1].size;
        }
        let size = self.entries.len() - end + 1;
        self.entries.push(Entry { symbol: grammar[rule].lhs().into(), rule: Some(rule), size, span: span(length, 0) });
    }

    fn end(&self) -> usize {
        self.entries.last().map_or(0, |entry| entry.span.end)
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
