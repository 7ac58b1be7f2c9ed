//! Numbers distinct sequences of integers in order of first appearance.

use super::{HashIndex, Lists, mix};

/// A set of `u32` slices, stored end to end.
#[derive(Debug, Clone)]
pub(crate) struct Interner {
    sequences: Lists<u32>,
    index: HashIndex,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Self { sequences: Lists::new(), index: HashIndex::new() }
    }

    /// Every sequence, end to end.
    pub(crate) fn words(&self) -> &[u32] {
        self.sequences.flat()
    }

    /// The number of `sequence`, and whether this call added it.
    pub(crate) fn intern(&mut self, sequence: &[u32]) -> (usize, bool) {
        let (id, is_new) = self.index.find_or_add(hash(sequence), |id| self.sequences.get(id) == sequence);
        if is_new {
            self.sequences.push_list(sequence);
        }
        (id, is_new)
    }
}

fn hash(mut sequence: &[u32]) -> u64 {
    let mut hash = mix(0, sequence.len() as u64);
    while let [word, rest @ ..] = sequence {
        hash = mix(hash, *word as u64);
        sequence = rest;
    }
    hash
}
