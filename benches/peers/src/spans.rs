// pomelo keeps no spans for nonterminals, so its actions work them out from the children.

/// From the first child to the last.
#[inline]
pub(crate) fn spanning<const N: usize>(kind: Kind, children: [Node; N]) -> Node {
    since(kind, extent(&children[0]), children)
}

/// From a token to the last child.
#[inline]
pub(crate) fn since<const N: usize>(kind: Kind, first: Span, children: [Node; N]) -> Node {
    let span = join(first, extent(&children[N - 1]));
    node(kind, children, span)
}

/// From the first child to a token.
#[inline]
pub(crate) fn until<const N: usize>(kind: Kind, children: [Node; N], last: Span) -> Node {
    let span = join(extent(&children[0]), last);
    node(kind, children, span)
}
