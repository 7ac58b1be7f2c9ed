//! Actions that build a tree with a span on every node.

pub use super::Kind;

/// A subtree.
#[derive(Debug, PartialEq, Eq)]
pub struct Node {
    kind: Kind,
    value: u32,
    span: Span,
    children: List,
}

/// A sequence of subtrees.
pub type List = Vec<Node>;

/// Byte offsets.
pub type Span = std::ops::Range<usize>;

/// Makes a span.
#[inline]
pub fn span(start: usize, end: usize) -> Span {
    start..end
}

/// For parsers that keep no spans for nonterminals.
#[inline]
pub fn extent(node: &Node) -> Span {
    node.span.clone()
}

/// Covers both spans and what lies between.
#[inline]
pub fn join(first: Span, last: Span) -> Span {
    first.start..last.end
}

/// A node that holds a token's value.
#[inline]
pub fn leaf(kind: Kind, value: u32, span: Span) -> Node {
    Node { kind, value, span, children: list() }
}

/// A node whose children take one allocation, as a `Box` would.
#[inline]
pub fn node<const N: usize>(kind: Kind, children: [Node; N], span: Span) -> Node {
    close(kind, children.into(), span)
}

/// Starts a list.
#[inline]
pub fn list() -> List {
    Vec::new()
}

/// Extends a list.
#[inline]
pub fn push(mut list: List, node: Node) -> List {
    list.push(node);
    list
}

/// Makes a list the children of a node.
#[inline]
pub fn close(kind: Kind, children: List, span: Span) -> Node {
    Node { kind, value: 0, span, children }
}

/// Takes its span from its children, as parsers disagree on where an empty rule lies.
#[inline]
pub fn group(children: List) -> Node {
    let span = children.first().zip(children.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end);
    close(Kind::Group, children, span)
}
