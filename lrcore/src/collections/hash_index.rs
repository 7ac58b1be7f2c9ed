//! A hash table that numbers keys which its owner stores.

const VACANT: u32 = u32::MAX;

/// Folds one more word into a hash.
#[inline(always)]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    (hash ^ (hash >> 29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// Numbers keys in order of first appearance.
#[derive(Debug, Clone)]
pub(crate) struct HashIndex {
    /// Open addressing, a power of two long and at most half full.
    slots: Box<[Slot]>,
    len: usize,
}

#[derive(Debug, Clone, Copy)]
struct Slot {
    hash: u32,
    id: u32,
}

impl HashIndex {
    pub(crate) fn new() -> Self {
        Self { slots: vacant_slots(64), len: 0 }
    }

    /// The number of the key that has this hash and satisfies `is_key`, and whether this call added it.
    pub(crate) fn find_or_add(&mut self, hash: u64, is_key: impl Fn(usize) -> bool) -> (usize, bool) {
        let hash = (mix(hash, 0) >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].id != VACANT {
            if self.slots[at].hash == hash && is_key(self.slots[at].id as usize) {
                return (self.slots[at].id as usize, false);
            }
            at = (at + 1) & mask;
        }
        self.slots[at] = Slot { hash, id: self.len as u32 };
        self.len += 1;
        if self.len * 2 > mask {
            self.grow();
        }
        (self.len - 1, true)
    }

    fn grow(&mut self) {
        let mut slots = vacant_slots(self.slots.len() * 4);
        let mask = slots.len() - 1;
        for slot in self.slots.iter().filter(|slot| slot.id != VACANT) {
            let mut at = slot.hash as usize & mask;
            while slots[at].id != VACANT {
                at = (at + 1) & mask;
            }
            slots[at] = *slot;
        }
        self.slots = slots;
    }
}

fn vacant_slots(len: usize) -> Box<[Slot]> {
    [Slot { hash: 0, id: VACANT }].repeat(len).into()
}
