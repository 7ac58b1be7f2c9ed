//! A hash map that is emptied in constant time, since that happens for every token.

use alloc::{vec, vec::Vec};

type Key = [u32; 3];

#[derive(Debug, Clone, Copy, Default)]
struct Slot {
    key: Key,
    value: u32,
    /// The slot is vacant unless this is the map's.
    generation: u64,
}

#[derive(Debug, Clone)]
pub(super) struct Index {
    /// Open addressing, a power of two long and at most half full.
    slots: Vec<Slot>,
    len: usize,
    generation: u64,
}

impl Default for Index {
    fn default() -> Self {
        Self { slots: vec![Slot::default(); 32], len: 0, generation: 1 }
    }
}

impl Index {
    #[inline]
    pub(super) fn clear(&mut self) {
        (self.len, self.generation) = (0, self.generation + 1);
    }

    /// The value that `key` has already, or else nothing, and then it has `value`.
    #[inline]
    pub(super) fn get_or_insert(&mut self, key: Key, value: u32) -> Option<u32> {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        let hash = (u64::from(key[0]) << 32 ^ u64::from(key[1]) << 8 ^ u64::from(key[2])).wrapping_mul(ODD);
        let mask = self.slots.len() - 1;
        let mut at = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[at].generation == self.generation {
            if self.slots[at].key == key {
                return Some(self.slots[at].value);
            }
            at = (at + 1) & mask;
        }
        self.slots[at] = Slot { key, value, generation: self.generation };
        self.len += 1;
        if self.len * 2 > mask {
            self.grow();
        }
        None
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); self.slots.len() * 4];
        let (old, generation) = (core::mem::replace(&mut self.slots, larger), self.generation);
        self.len = 0;
        for slot in old.into_iter().filter(|slot| slot.generation == generation) {
            self.get_or_insert(slot.key, slot.value);
        }
    }
}
