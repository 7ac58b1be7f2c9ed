//! Visits all that is under a node.

use super::node::{Children, Node};
use alloc::vec::Vec;
use core::{fmt, iter, iter::FusedIterator, mem};

/// Deeper lines of `{:#?}` start with their depth, so that the output stays linear.
const MAX_INDENT: usize = 64;

/// One step of a [`Walk`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Visit<'t, K: 'static> {
    /// Before a node's children.
    Enter(Node<'t, K>),
    /// After them. A leaf is left as soon as it is entered.
    Leave(Node<'t, K>),
}

/// An iterator that enters and leaves a node and all under it, in the order of the text.
#[derive(Clone)]
pub struct Walk<'t, K: 'static> {
    first: Option<Node<'t, K>>,
    /// The nodes that have been entered. One that is skipped has no children left.
    open: Vec<(Node<'t, K>, Option<Children<'t>>)>,
}

impl<K> Walk<'_, K> {
    /// How many nodes have been entered and not yet left.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Passes over the remaining children of the innermost open node, which is left next.
    pub fn skip_children(&mut self) {
        if let Some((_, children)) = self.open.last_mut() {
            *children = None;
        }
    }
}

impl<'t, K: Copy> Iterator for Walk<'t, K> {
    type Item = Visit<'t, K>;

    fn next(&mut self) -> Option<Visit<'t, K>> {
        let child =
            |(node, children): &mut (Node<'t, K>, Option<Children<'t>>)| Some(node.with(children.as_mut()?.next()?.0));
        match self.first.take().or_else(|| self.open.last_mut().and_then(child)) {
            Some(node) => {
                self.open.push((node, Some(Children::of(node.place))));
                Some(Visit::Enter(node))
            }
            None => self.open.pop().map(|(node, _)| Visit::Leave(node)),
        }
    }
}

impl<K: Copy> FusedIterator for Walk<'_, K> {}

impl<'t, K: Copy> Node<'t, K> {
    /// Enters and leaves it and all under it.
    pub fn walk(&self) -> Walk<'t, K> {
        Walk { first: Some(*self), open: Vec::new() }
    }

    /// It and all under it, in preorder.
    pub fn preorder(&self) -> impl Iterator<Item = Self> + Clone + use<'t, K> {
        let (node, mut row, mut outer) = (*self, (self.place, self.place.after()), Vec::new());
        iter::from_fn(move || {
            loop {
                let (place, end) = row;
                if place.index == end {
                    row = outer.pop()?;
                    continue;
                }
                row.0.index += 1;
                if !place.is_link() {
                    return Some(node.with(place));
                }
                let first = place.follow();
                outer.push(mem::replace(&mut row, (first, first.chunk.count())));
            }
        })
    }

    /// The leaves under it, or itself if it is one. They tile its span.
    pub fn leaves(&self) -> impl Iterator<Item = Self> + Clone + use<'t, K> {
        self.preorder().filter(Self::is_leaf)
    }
}

impl<K: Copy + fmt::Debug> Node<'_, K> {
    fn write_line(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.span())?;
        self.terminal().map_or(Ok(()), |terminal| write!(f, " {terminal:?}"))?;
        f.write_str(if self.is_missing() { " missing" } else { "" })
    }

    pub(super) fn write_lines(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut walk = self.walk();
        while let Some(visit) = walk.next() {
            let Visit::Enter(node) = visit else { continue };
            match walk.depth() - 1 {
                0 => {}
                depth @ ..=MAX_INDENT => write!(f, "\n{:1$}", "", 2 * depth)?,
                depth => write!(f, "\n{:1$}[{depth}] ", "", 2 * MAX_INDENT)?,
            }
            node.write_line(f)?;
        }
        Ok(())
    }
}

impl<K: Copy + fmt::Debug> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() { self.write_lines(f) } else { self.write_line(f) }
    }
}

impl<K: Copy + fmt::Debug> fmt::Debug for Visit<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => write!(f, "Enter({node:?})"),
            Self::Leave(node) => write!(f, "Leave({node:?})"),
        }
    }
}

impl<K> fmt::Debug for Walk<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("depth", &self.depth()).finish_non_exhaustive()
    }
}
