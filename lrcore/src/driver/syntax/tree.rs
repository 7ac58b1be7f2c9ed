//! The tree that users hold.

use super::chunk::Place;
use super::lexing::Fault;
use super::node::{Children, Node, Trunk};
use crate::driver::error::ParseError;
use crate::driver::sharing::{AnyShared, Arc};
use alloc::{boxed::Box, vec, vec::Vec};
use core::{convert::Infallible, fmt, iter, ops::Range, panic::RefUnwindSafe};

pub(super) type Error<L> = ParseError<Range<usize>, Infallible, L>;

/// A lossless syntax tree: its leaves tile the text, whatever that is.
///
/// `K` is the grammar's `Kind`, and `L` the lexer's error. A tree holds no text and never changes. It is cheap to
/// clone, and it is `Send`, `Sync` and `'static` if `L` is and the target has atomics. Two are equal if they have the same nodes and errors.
pub struct Tree<K: 'static, L = Infallible>(pub(super) Arc<Parts<K, L>>);

pub(super) struct Parts<K: 'static, L> {
    pub(super) trunk: Trunk<K>,
    pub(super) errors: Vec<Error<L>>,
    /// For each of those that is the lexer's, where the next token starts.
    pub(super) fault_places: Vec<u32>,
    /// The lexer's `Checkpoints`, unless the input was unusable.
    pub(super) checkpoints: Option<Box<AnyShared>>,
    pub(super) max_depth: usize,
    pub(super) changed: Range<usize>,
}

/// The checkpoints hide the type of their states, which are only ever copied and compared.
impl<K: RefUnwindSafe, L: RefUnwindSafe> RefUnwindSafe for Parts<K, L> {}

impl<K, L> Parts<K, L> {
    /// The lexer's errors.
    pub(super) fn faults(&self) -> impl Iterator<Item = Fault<&L>> {
        let errors = self.errors.iter().filter_map(|error| match error {
            ParseError::Lexer { error, span } => Some((error, span.clone())),
            _ => None,
        });
        errors.zip(&self.fault_places).map(|((error, span), &before)| Fault { error, span, before })
    }
}

impl<K: Copy, L> Tree<K, L> {
    /// The node of `Kind::Root`, which spans the whole text.
    pub fn root(&self) -> Node<'_, K> {
        Node { trunk: &self.0.trunk, place: Place::first_of(&self.0.trunk.root) }
    }

    /// What [`repair`](crate::Parser::repair) would report, with spans in bytes.
    pub fn errors(&self) -> &[ParseError<Range<usize>, Infallible, L>] {
        &self.0.errors
    }

    /// The leaf that has the byte at `offset`. There is none from the end of the text on.
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_, K>> {
        if offset >= self.0.trunk.length {
            return None;
        }
        let (root, offset) = (self.root(), u32::try_from(offset).unwrap_or(u32::MAX));
        let mut place = root.place;
        loop {
            place = place.at(place.chunk.holder(offset - place.base));
            if !place.is_link() {
                return Some(root.with(place));
            }
            place = place.follow();
        }
    }

    /// The lowest node or leaf whose span has all of `range`, if that is within the text.
    ///
    /// An empty range goes with the byte after it, or at the end of the text with the last.
    pub fn covering(&self, range: Range<usize>) -> Option<Node<'_, K>> {
        let length = self.0.trunk.length;
        if range.start > range.end || range.end > length {
            return None;
        }
        let leaf = self.leaf_at(range.start.min(length.saturating_sub(1))).unwrap_or_else(|| self.root());
        iter::once(leaf).chain(leaf.ancestors()).find(|node| node.span().end >= range.end)
    }

    /// The part of the text in which this tree differs from the one that it was reparsed from, or else all of it.
    ///
    /// It holds the inserted text. Each leaf before or after it is in the old tree too, as far from that end of the text,
    /// with the same kind and under nodes of the same kinds.
    pub fn changed(&self) -> Range<usize> {
        self.0.changed.clone()
    }

    fn has_nodes_of(&self, other: &Self) -> bool {
        let (own, others) = (self.root(), other.root());
        let mut open = vec![(Children::of(own.place), Children::of(others.place))];
        while let Some((a, b)) = open.last_mut() {
            match (a.next(), b.next()) {
                (None, None) => _ = open.pop(),
                (Some((a, field)), Some((b, other_field))) => {
                    let facts =
                        |node: Node<'_, K>| (node.kind_index(), node.span(), node.terminal(), node.is_missing());
                    if field != other_field || facts(own.with(a)) != facts(others.with(b)) {
                        return false;
                    }
                    open.push((Children::of(a), Children::of(b)));
                }
                _ => return false,
            }
        }
        true
    }
}

impl<K, L> Clone for Tree<K, L> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<K: Copy, L: PartialEq> PartialEq for Tree<K, L> {
    fn eq(&self, other: &Self) -> bool {
        self.errors() == other.errors() && self.has_nodes_of(other)
    }
}

impl<K: Copy, L: Eq> Eq for Tree<K, L> {}

/// A line for each node and leaf, indented by its depth, and then one for each error.
impl<K: Copy + fmt::Debug, L: fmt::Debug> fmt::Debug for Tree<K, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().write_lines(f)?;
        self.errors().iter().try_for_each(|error| match error.span() {
            Some(span) => write!(f, "\nerror@{span:?}: {error}"),
            None => write!(f, "\nerror: {error}"),
        })
    }
}
