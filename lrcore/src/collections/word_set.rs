//! An [`IndexSet`] of slices of integers, which numbers them in order of first appearance.

use indexmap::IndexSet;
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type WordSet<K = Box<[u32]>> = IndexSet<K, BuildHasherDefault<WordHasher>>;

/// The number of `words`, and whether this call added it. Only then is it copied.
pub(crate) fn intern(set: &mut WordSet, words: &[u32]) -> (usize, bool) {
    match set.get_index_of(words) {
        Some(number) => (number, false),
        None => set.insert_full(words.into()),
    }
}

/// Unoptimised, the standard hasher takes several times the work of the lookup itself.
#[derive(Default)]
pub(crate) struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u64(*a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ (self.0 >> 29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn write_usize(&mut self, length: usize) {
        self.write_u64(length as u64);
    }

    /// The table reads the low bits, and a product's best ones are high.
    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 32)
    }
}
