//! The stretches of input that some tree has, and the ways to read each.

use crate::grammar::RuleId;

/// An index in [`Parts`]: a symbol, or the last few symbols of a rule.
pub(super) type Part = u32;

/// No symbols at all. It has no ways, and one reading.
pub(super) const NOTHING: Part = 0;
/// Any one token. Which it is follows from its place in a tree.
pub(super) const TOKEN: Part = 1;

#[derive(Debug, Clone, Copy)]
pub(super) struct Way {
    pub(super) rule: RuleId,
    /// A symbol, and those after it.
    pub(super) first: Part,
    pub(super) rest: Part,
}

/// Each part comes after those that it is made of, and the start symbol is last.
#[derive(Debug, Clone)]
pub(super) struct Parts {
    ways: Vec<Way>,
    /// Where the ways of each part begin, and where the last one's end.
    bounds: Vec<u32>,
}

impl Parts {
    pub(super) fn new() -> Self {
        Self { ways: Vec::new(), bounds: vec![0; TOKEN as usize + 2] }
    }

    pub(super) fn add(&mut self, ways: impl Iterator<Item = Way>) -> Part {
        self.ways.extend(ways);
        self.bounds.push(self.ways.len() as u32);
        self.root()
    }

    pub(super) fn root(&self) -> Part {
        self.bounds.len() as u32 - 2
    }

    pub(super) fn ways(&self, part: Part) -> &[Way] {
        &self.ways[self.bounds[part as usize] as usize..self.bounds[part as usize + 1] as usize]
    }

    /// A value for each part, from its ways and the values so far. `leaf` is that of `NOTHING` and `TOKEN`.
    pub(super) fn evaluate<T: Copy>(&self, leaf: T, value: impl Fn(&[Way], &[T]) -> T) -> Vec<T> {
        let mut values = vec![leaf; TOKEN as usize + 1];
        for part in TOKEN + 1..=self.root() {
            values.push(value(self.ways(part), &values));
        }
        values
    }

    /// How many parts the largest tree has, which is at least half its nodes.
    pub(super) fn largest_tree(&self) -> u64 {
        let sizes = self.evaluate(0u64, |ways, sizes| {
            let size = |way: &Way| sizes[way.first as usize].saturating_add(sizes[way.rest as usize]);
            ways.iter().map(size).max().unwrap_or(0).saturating_add(1)
        });
        sizes[self.root() as usize]
    }
}
