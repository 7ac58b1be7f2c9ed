//! The places from which a lexer can go on. They are kept in blocks that trees share, so an edit copies few of them.

use crate::driver::sharing::Arc;
use alloc::vec::Vec;

const BLOCK: usize = 64;

/// The end of a token that the parser saw, and that is not empty.
#[derive(Clone, Default)]
pub(super) struct Checkpoint<S> {
    pub(super) offset: u32,
    /// How many tokens lie before it.
    pub(super) ordinal: u32,
    /// The tokens since the last checkpoint depend on no text from here on.
    pub(super) reach: u32,
    pub(super) state: S,
}

/// How far an edit has moved what follows it. Both wrap around.
#[derive(Clone, Copy, Default)]
pub(super) struct Shift {
    pub(super) bytes: u32,
    pub(super) tokens: u32,
}

#[derive(Clone)]
struct Block<S> {
    points: Arc<[Checkpoint<S>]>,
    /// The greatest of theirs, before the shift.
    reach: u32,
    shift: Shift,
}

pub(super) struct Checkpoints<S>(Vec<Block<S>>);

impl Shift {
    fn then(self, next: Self) -> Self {
        Self { bytes: self.bytes.wrapping_add(next.bytes), tokens: self.tokens.wrapping_add(next.tokens) }
    }

    fn of<S>(self, point: &Checkpoint<S>) -> Checkpoint<&S> {
        Checkpoint {
            offset: point.offset.wrapping_add(self.bytes),
            ordinal: point.ordinal.wrapping_add(self.tokens),
            reach: point.reach.wrapping_add(self.bytes),
            state: &point.state,
        }
    }
}

impl<S: Clone> Checkpoint<&S> {
    pub(super) fn cloned(self) -> Checkpoint<S> {
        Checkpoint { offset: self.offset, ordinal: self.ordinal, reach: self.reach, state: self.state.clone() }
    }
}

impl<S> Block<S> {
    fn points(&self) -> impl DoubleEndedIterator<Item = Checkpoint<&S>> {
        self.points.iter().map(|point| self.shift.of(point))
    }
}

impl<S: Clone> Checkpoints<S> {
    pub(super) fn new(points: Vec<Checkpoint<S>>) -> Self {
        Self(blocks(points).collect())
    }

    /// The last that is not past `offset`.
    pub(super) fn up_to(&self, offset: u32) -> Option<Checkpoint<&S>> {
        self.0.get(self.block_of(offset))?.points().rfind(|point| point.offset <= offset)
    }

    /// Those past `offset`.
    pub(super) fn after(&self, offset: u32) -> impl Iterator<Item = Checkpoint<&S>> {
        self.0[self.block_of(offset)..].iter().flat_map(Block::points).skip_while(move |point| point.offset <= offset)
    }

    /// The last before which no token depends on the text from `offset` on.
    pub(super) fn last_unaffected(&self, offset: u32) -> Option<Checkpoint<&S>> {
        let blocks = self.0.iter().filter(|block| block.reach.wrapping_add(block.shift.bytes) > offset);
        let affected = blocks.flat_map(Block::points).find(|point| point.reach > offset);
        self.up_to(affected.map_or(offset, |point| point.offset - 1))
    }

    /// Those up to `start`, then `new`, and then those past `end`, which move by `shift`.
    pub(super) fn spliced(&self, start: u32, new: Vec<Checkpoint<S>>, end: u32, shift: Shift) -> Self {
        let (first, mut rest) = (self.block_of(start), self.0.len().min(self.block_of(end) + 1));
        let before = self.0.get(first).into_iter().flat_map(Block::points).take_while(|point| point.offset <= start);
        let mut points: Vec<_> = before.map(Checkpoint::cloned).chain(new).collect();
        let moved = |block: &Block<S>| Block { shift: block.shift.then(shift), ..block.clone() };
        if let Some(last) = self.0[..rest].last() {
            let passed = last.points().take_while(|point| point.offset <= end).count();
            points.extend(moved(last).points().skip(passed).map(Checkpoint::cloned));
        }
        // Otherwise deletions would leave ever smaller blocks.
        if let Some(next) = self.0.get(rest).filter(|_| points.len() < BLOCK / 2) {
            points.extend(moved(next).points().map(Checkpoint::cloned));
            rest += 1;
        }
        Self(self.0[..first].iter().cloned().chain(blocks(points)).chain(self.0[rest..].iter().map(moved)).collect())
    }

    /// The last block that does not start past `offset`, or else the first.
    fn block_of(&self, offset: u32) -> usize {
        self.0.partition_point(|block| block.shift.of(&block.points[0]).offset <= offset).saturating_sub(1)
    }
}

/// Of nearly equal sizes.
fn blocks<S>(points: Vec<Checkpoint<S>>) -> impl Iterator<Item = Block<S>> {
    let mut points = points.into_iter();
    (1..points.len().div_ceil(BLOCK) + 1).rev().map(move |remaining| {
        let size = points.len() / remaining;
        let points: Arc<[_]> = points.by_ref().take(size).collect();
        Block { reach: points.iter().map(|point| point.reach).max().unwrap_or(0), points, shift: Shift::default() }
    })
}
