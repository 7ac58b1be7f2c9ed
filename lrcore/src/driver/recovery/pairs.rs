//! A hash set of integer pairs, since `alloc` has none.

use alloc::{vec, vec::Vec};

const VACANT: u32 = u32::MAX;
/// Multiplying by it spreads a number over the high bits.
pub(super) const ODD: u64 = 0x9E37_79B9_7F4A_7C15;

/// Numbers distinct pairs in order of first appearance.
pub(super) struct Pairs {
    pairs: Vec<(usize, u64)>,
    /// Open addressing, a power of two long and at most half full.
    slots: Vec<u32>,
}

impl Pairs {
    pub(super) fn new() -> Self {
        Self { pairs: Vec::new(), slots: vec![VACANT; 128] }
    }

    pub(super) fn get(&self, id: usize) -> (usize, u64) {
        self.pairs[id]
    }

    /// The number of `pair`, and whether this call added it.
    pub(super) fn intern(&mut self, pair: (usize, u64)) -> (usize, bool) {
        let slot = self.slot_of(pair);
        if self.slots[slot] != VACANT {
            return (self.slots[slot] as usize, false);
        }
        self.slots[slot] = self.pairs.len() as u32;
        self.pairs.push(pair);
        if self.pairs.len() * 2 > self.slots.len() {
            self.slots = vec![VACANT; self.slots.len() * 4];
            for id in 0..self.pairs.len() {
                let slot = self.slot_of(self.pairs[id]);
                self.slots[slot] = id as u32;
            }
        }
        (self.pairs.len() - 1, true)
    }

    /// The slot that holds `pair`, or the vacant one where it belongs.
    fn slot_of(&self, pair: (usize, u64)) -> usize {
        let hash = ((pair.0 as u64).wrapping_mul(ODD).rotate_left(29) ^ pair.1).wrapping_mul(ODD);
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[slot] != VACANT && self.pairs[self.slots[slot] as usize] != pair {
            slot = (slot + 1) & mask;
        }
        slot
    }
}
