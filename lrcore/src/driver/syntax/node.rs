//! A node or a leaf, and the ways from it to its neighbours.

use super::chunk::{Chunk, Place};
use super::shapes::{Label, Role, Shapes, UNBINDABLE, UNBOUND};
use crate::driver::sharing::Arc;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::{iter, mem, ops::Range};

/// The part of a tree that its nodes refer to.
pub(super) struct Trunk<K: 'static> {
    pub(super) root: Arc<Chunk>,
    pub(super) shapes: &'static Shapes<K>,
    /// That of the text, even if it is too long for the offsets of a chunk.
    pub(super) length: usize,
}

/// A node or a leaf of a [`Tree`](super::Tree). `K` is the grammar's `Kind`.
///
/// It is a small reference into the tree, and two are equal if they are the same place in it. `{:?}` prints its kind and
/// span, and `{:#?}` also all that is under it.
pub struct Node<'t, K: 'static> {
    pub(super) trunk: &'t Trunk<K>,
    pub(super) place: Place<'t>,
}

impl<'t, K: Copy> Node<'t, K> {
    /// What it is.
    pub fn kind(&self) -> K {
        self.trunk.shapes.kinds[usize::from(self.kind_index())]
    }

    /// Its bytes in the text.
    pub fn span(&self) -> Range<usize> {
        let end = match self.place.end() {
            u32::MAX => self.trunk.length,
            end => end as usize,
        };
        self.place.start() as usize..end
    }

    /// For a token, its literal's text or its terminal's name. Nodes and trivia have none.
    pub fn terminal(&self) -> Option<&'static str> {
        self.trunk.shapes.terminal(self.label())
    }

    /// Whether it is a token that repair has inserted. Such a leaf is empty.
    pub fn is_missing(&self) -> bool {
        self.label().is(Role::Missing)
    }

    /// Whether it has no children: it is a token, trivia, or a node that matched nothing.
    pub fn is_leaf(&self) -> bool {
        self.place.record().size == 0
    }

    /// The node around it. Only the root has none.
    pub fn parent(&self) -> Option<Self> {
        self.ancestors().next()
    }

    /// Its parent, and so on up to the root.
    pub fn ancestors(&self) -> impl Iterator<Item = Self> + Clone + use<'t, K> {
        let (node, mut place, mut links) = (*self, self.place, None);
        iter::from_fn(move || {
            loop {
                if let Some(index) = place.chunk.enclosing(place.index) {
                    place = place.at(index);
                    return Some(node.with(place));
                }
                place = links.get_or_insert_with(|| place.links_from(&node.trunk.root)).pop()?;
            }
        })
    }

    /// The nodes and leaves directly under it, trivia included. They tile its span.
    pub fn children(&self) -> impl Iterator<Item = Self> + Clone + use<'t, K> {
        let node = *self;
        Children::of(self.place).map(move |(place, _)| node.with(place))
    }

    /// The next child of its parent.
    pub fn next_sibling(&self) -> Option<Self> {
        let mut next = self.sideways(|place, siblings| Some(place.after()).filter(|&next| next < siblings.end))?;
        while next.is_link() {
            next = next.follow();
        }
        Some(self.with(next))
    }

    /// The child of its parent before it.
    pub fn previous_sibling(&self) -> Option<Self> {
        let mut previous = self.sideways(|place, siblings| place.chunk.last_of(siblings.start..place.index))?;
        while previous.is_link() {
            let first = previous.follow();
            previous = first.at(first.chunk.last_of(0..first.chunk.count())?);
        }
        Some(self.with(previous))
    }

    /// The children that a binding stands for.
    #[doc(hidden)]
    pub fn __bound(&self, wanted: u16) -> impl Iterator<Item = Self> + Clone + use<'t, K> {
        let node = *self;
        Children::of(self.place).filter(move |&(_, field)| field == wanted).map(move |(place, _)| node.with(place))
    }

    pub(super) fn with(self, place: Place<'t>) -> Self {
        Self { place, ..self }
    }

    pub(super) fn kind_index(&self) -> u16 {
        self.trunk.shapes.kind_index(self.label())
    }

    fn label(&self) -> Label {
        self.place.record().label
    }

    /// Tries `step` among the siblings in its chunk, and then among those of each link that leads there.
    fn sideways(&self, step: impl Fn(Place<'t>, Range<u32>) -> Option<u32>) -> Option<Place<'t>> {
        let (mut place, mut links) = (self.place, None);
        loop {
            let parent = place.chunk.enclosing(place.index);
            let siblings = parent.map_or(0..place.chunk.count(), |parent| parent + 1..place.chunk.after(parent));
            match (step(place, siblings), parent) {
                (Some(index), _) => return Some(place.at(index)),
                (None, Some(_)) => return None,
                (None, None) => place = links.get_or_insert_with(|| place.links_from(&self.trunk.root)).pop()?,
            }
        }
    }
}

impl<K> Clone for Node<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Node<'_, K> {}

impl<K> PartialEq for Node<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.trunk, other.trunk)
            && self.place.is_in_chunk_of(other.place)
            && self.place.index == other.place.index
    }
}

impl<K> Eq for Node<'_, K> {}

impl<K> Hash for Node<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.place.base, self.place.index).hash(state);
    }
}

/// Siblings that are still to come, in one chunk.
#[derive(Clone, Copy)]
struct Row<'t> {
    next: Place<'t>,
    end: u32,
    /// That of the links which lead here.
    field: u16,
}

/// The children of a node, each with its field.
#[derive(Clone)]
pub(super) struct Children<'t> {
    row: Row<'t>,
    outer: Vec<Row<'t>>,
}

impl<'t> Children<'t> {
    #[inline]
    pub(super) fn of(node: Place<'t>) -> Self {
        Self { row: Row { next: node.at(node.index + 1), end: node.after(), field: UNBOUND }, outer: Vec::new() }
    }
}

impl<'t> Iterator for Children<'t> {
    type Item = (Place<'t>, u16);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if self.row.next.index == self.row.end {
                self.row = self.outer.pop()?;
            }
            let (place, record) = (self.row.next, self.row.next.record());
            self.row.next.index += 1 + record.size;
            // The outermost binding claims a child.
            let field =
                if record.field == UNBINDABLE || self.row.field == UNBOUND { record.field } else { self.row.field };
            if record.label != Label::LINK {
                return Some((place, field));
            }
            let next = place.follow();
            let rest = mem::replace(&mut self.row, Row { next, end: next.chunk.count(), field });
            if rest.next.index < rest.end {
                self.outer.push(rest);
            }
        }
    }
}
