//! A map and a set that keep their keys in order.
//!
//! Every user's first build compiles this crate, and each use of `BTreeMap` or of a slice sort adds thousands of lines
//! of code to that. These add a few hundred.

use std::{fmt, ops::Index};

/// Entries lie in sorted runs of at most this many, so an insertion moves few.
const MAX_RUN: usize = 256;

#[derive(Clone)]
pub(crate) struct OrderedMap<K, V> {
    /// None is empty.
    runs: Vec<Vec<(K, V)>>,
}

/// A run, and a position in it.
type Slot = (usize, usize);

impl<K: Ord, V> OrderedMap<K, V> {
    pub(crate) fn new() -> Self {
        Self { runs: Vec::new() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub(crate) fn get(&self, key: &K) -> Option<&V> {
        let (run, at) = self.find(key).ok()?;
        Some(&self.runs[run][at].1)
    }

    /// Returns the value that was there.
    pub(crate) fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok((run, at)) => Some(std::mem::replace(&mut self.runs[run][at].1, value)),
            Err(slot) => {
                self.add(slot, key, value);
                None
            }
        }
    }

    /// The value of `key`, which is `absent` if it had none.
    pub(crate) fn get_or(&mut self, key: K, absent: V) -> &mut V {
        self.get_or_else(key, || absent)
    }

    pub(crate) fn get_or_else(&mut self, key: K, absent: impl FnOnce() -> V) -> &mut V {
        let (run, at) = self.find(&key).unwrap_or_else(|slot| self.add(slot, key, absent()));
        &mut self.runs[run][at].1
    }

    pub(crate) fn remove(&mut self, key: &K) -> Option<V> {
        let (run, at) = self.find(key).ok()?;
        let (_, value) = self.runs[run].remove(at);
        if self.runs[run].is_empty() {
            self.runs.remove(run);
        }
        Some(value)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &(K, V)> + Clone {
        let (mut runs, mut entries) = (&self.runs[..], &[][..]);
        std::iter::from_fn(move || {
            if entries.is_empty() {
                let (run, later) = runs.split_first()?;
                (entries, runs) = (run, later);
            }
            entries.split_off_first()
        })
    }

    pub(crate) fn into_values(self) -> Vec<V> {
        let mut values = Vec::new();
        for (_, value) in self {
            values.push(value);
        }
        values
    }

    /// Where `key` is, or else where it belongs.
    fn find(&self, key: &K) -> Result<Slot, Slot> {
        let Some((_, earlier)) = self.runs.split_last() else { return Err((0, 0)) };
        let run = earlier.partition_point(|run| run[run.len() - 1].0 < *key);
        match self.runs[run].binary_search_by(|(known, _)| known.cmp(key)) {
            Ok(at) => Ok((run, at)),
            Err(at) => Err((run, at)),
        }
    }

    fn add(&mut self, (mut run, mut at): Slot, key: K, value: V) -> Slot {
        if self.runs.is_empty() {
            self.runs.push(Vec::new());
        }
        if self.runs[run].len() == MAX_RUN {
            let upper = self.runs[run].split_off(MAX_RUN / 2);
            self.runs.insert(run + 1, upper);
            if at >= MAX_RUN / 2 {
                (run, at) = (run + 1, at - MAX_RUN / 2);
            }
        }
        self.runs[run].insert(at, (key, value));
        (run, at)
    }
}

impl<K: Ord, V> Index<&K> for OrderedMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K, V> IntoIterator for OrderedMap<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(mut self) -> Self::IntoIter {
        let mut entries = Vec::new();
        for run in &mut self.runs {
            entries.append(run);
        }
        entries.into_iter()
    }
}

impl<K: Ord, V> Extend<(K, V)> for OrderedMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for OrderedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

#[derive(Clone)]
pub(crate) struct OrderedSet<K>(OrderedMap<K, ()>);

impl<K: Ord> OrderedSet<K> {
    pub(crate) fn new() -> Self {
        Self(OrderedMap::new())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.runs.iter().map(Vec::len).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn contains(&self, key: &K) -> bool {
        self.0.find(key).is_ok()
    }

    /// Returns whether it is new.
    pub(crate) fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ()).is_none()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &K> + Clone {
        self.0.iter().map(|(key, ())| key)
    }
}

impl<K: Ord> Default for OrderedSet<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + fmt::Debug> fmt::Debug for OrderedSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<K> IntoIterator for OrderedSet<K> {
    type Item = K;
    type IntoIter = std::iter::Map<std::vec::IntoIter<(K, ())>, fn((K, ())) -> K>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter().map(|(key, ())| key)
    }
}

impl<K: Ord> Extend<K> for OrderedSet<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Ord> FromIterator<K> for OrderedSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::new();
        set.extend(keys);
        set
    }
}

/// A stable sort.
pub(crate) fn sorted_by_key<T, K: Ord>(items: Vec<T>, mut key: impl FnMut(&T) -> K) -> Vec<T> {
    let mut sorted = OrderedMap::new();
    for (index, item) in items.into_iter().enumerate() {
        sorted.insert((key(&item), index), item);
    }
    sorted.into_values()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn behaves_as_the_standard_map() {
        let (mut ours, mut standard) = (OrderedMap::new(), BTreeMap::new());
        for step in 0..20_000_u64 {
            let key = step.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 52;
            match step % 3 {
                _ if step > 12_000 => assert_eq!(ours.remove(&key), standard.remove(&key)),
                0 => assert_eq!(ours.insert(key, step), standard.insert(key, step)),
                1 => assert_eq!(ours.get_or(key, step), standard.entry(key).or_insert(step)),
                _ => assert_eq!(ours.get(&key), standard.get(&key)),
            }
            if step % 1000 == 0 {
                assert!(ours.iter().copied().eq(standard.clone()) && ours.clone().into_iter().eq(standard.clone()));
            }
        }
    }
}
