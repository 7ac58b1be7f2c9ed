//! Actions that only fold a hash, so that nearly all the time is the parser's.

pub use super::Kind;

/// The hash of a subtree.
pub type Node = u64;

/// The hash of a sequence of subtrees.
pub type List = u64;

/// No position is kept.
#[derive(Debug, Clone)]
pub struct Span;

#[inline]
fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(5) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The span between two offsets.
#[inline]
pub fn span<At>(_start: At, _end: At) -> Span {
    Span
}

/// The span of a node.
#[inline]
pub fn extent(_node: &Node) -> Span {
    Span
}

/// From the start of one span to the end of another.
#[inline]
pub fn join(_first: Span, _last: Span) -> Span {
    Span
}

/// A token that carries a value.
#[inline]
pub fn leaf(kind: Kind, value: impl Into<u64>, _span: Span) -> Node {
    mix(kind as u64, value.into())
}

/// A node with a fixed number of children.
#[inline]
pub fn node<const N: usize>(kind: Kind, children: [Node; N], _span: Span) -> Node {
    children.into_iter().fold(kind as u64, mix)
}

/// An empty list.
#[inline]
pub fn list() -> List {
    1
}

/// A list with one more node.
#[inline]
pub fn push(list: List, node: Node) -> List {
    mix(list, node)
}

/// A node with any number of children.
#[inline]
pub fn close(kind: Kind, children: List, _span: Span) -> Node {
    mix(children, kind as u64)
}

/// A node for a list that has no brackets.
#[inline]
pub fn group(children: List) -> Node {
    close(Kind::Group, children, Span)
}
