//! Finds the stretch in which two trees differ, by walking both from each end. Chunks that they share are passed over.

use super::chunk::{Chunk, Place};
use crate::driver::sharing::Arc;
use alloc::vec::Vec;
use core::{iter, ops::Range};

/// It covers `inserted`, before and after which the texts are the same.
pub(super) fn changed(old: &Chunk, new: &Chunk, inserted: Range<u32>) -> Range<usize> {
    let before = agreement([old, new], false, inserted.start);
    let after = agreement([old, new], true, new.length - inserted.end);
    before as usize..(new.length - after) as usize
}

/// The records that are still to be visited, with their depths. The next is the last.
struct Frontier<'t> {
    pending: Vec<(Place<'t>, u32)>,
    is_backward: bool,
}

impl<'t> Frontier<'t> {
    /// Replaces the next record by what is under it, or behind it.
    #[inline]
    fn open(&mut self) {
        let Some((place, depth)) = self.pending.pop() else { return };
        let (first, end, depth) = match place.is_link() {
            true => (place.follow(), place.follow().chunk.count(), depth),
            false => (place.at(place.index + 1), place.after(), depth + 1),
        };
        let within = |place: Place<'t>| (place.index < end).then_some(place);
        let (row, kept) =
            (iter::successors(within(first), |place| within(place.at(place.after()))), self.pending.len());
        self.pending.extend(row.map(|place| (place, depth)));
        if !self.is_backward {
            self.pending[kept..].reverse();
        }
    }
}

/// For how many bytes from one end the trees are alike, up to `limit`.
fn agreement(roots: [&Chunk; 2], is_backward: bool, limit: u32) -> u32 {
    let [mut old, mut new] = roots.map(|root| Frontier { pending: [(Place::first_of(root), 0)].into(), is_backward });
    old.open();
    new.open();
    let mut agreed = 0;
    while let (Some(&(a, depth)), Some(&(b, other_depth))) = (old.pending.last(), new.pending.last()) {
        let (length, other_length) = (a.end() - a.start(), b.end() - b.start());
        let is_same = match (a.is_link(), b.is_link()) {
            (true, true) => Arc::ptr_eq(a.chunk.linked(a.index), b.chunk.linked(b.index)) && agreed + length <= limit,
            (false, false) if a.record().label != b.record().label || depth != other_depth => break,
            (false, false) => a.record().size == 0 || b.record().size == 0,
            _ => false,
        };
        if is_same {
            if (depth, length) != (other_depth, other_length) || agreed + length > limit {
                break;
            }
            agreed += length;
            old.pending.pop();
            new.pending.pop();
        } else if a.is_link() && (!b.is_link() || length >= other_length) {
            old.open();
        } else if b.is_link() {
            new.open();
        } else {
            old.open();
            new.open();
        }
    }
    agreed
}
