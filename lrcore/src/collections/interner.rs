//! Numbers distinct sequences of integers in order of first appearance.

const VACANT: u32 = u32::MAX;

/// A set of `u32` slices, stored end to end.
#[derive(Debug, Clone)]
pub(crate) struct Interner {
    words: Vec<u32>,
    /// Sequence `i` is `words[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing, a power of two long and at most half full.
    slots: Vec<u32>,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Self { words: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![VACANT; 64] }
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    pub(crate) fn get(&self, id: usize) -> &[u32] {
        &self.words[self.bounds[id]..self.bounds[id + 1]]
    }

    /// Every sequence, end to end.
    pub(crate) fn words(&self) -> &[u32] {
        &self.words
    }

    /// The number of `sequence`, and whether this call added it.
    pub(crate) fn intern(&mut self, sequence: &[u32]) -> (usize, bool) {
        let hash = hash(sequence);
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot] != VACANT {
            let id = self.slots[slot] as usize;
            if self.hashes[id] == hash && self.get(id) == sequence {
                return (id, false);
            }
            slot = (slot + 1) & mask;
        }
        let id = self.len();
        self.slots[slot] = id as u32;
        self.hashes.push(hash);
        self.words.extend_from_slice(sequence);
        self.bounds.push(self.words.len());
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        (id, true)
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 4];
        let mask = self.slots.len() - 1;
        for (id, &hash) in self.hashes.iter().enumerate() {
            let mut slot = hash as usize & mask;
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = id as u32;
        }
    }
}

fn hash(mut sequence: &[u32]) -> u32 {
    let mut hash = sequence.len() as u64;
    // A slice pattern compiles to no calls, unlike an iterator.
    while let [word, rest @ ..] = sequence {
        hash = (hash ^ (hash >> 29) ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        sequence = rest;
    }
    (hash >> 32) as u32
}
