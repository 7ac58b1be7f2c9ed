//! Turns the sets of terminals that the code tests into bit masks.

use super::code::{Mask, SetId};
use super::frames::Fits;
use crate::sets::TerminalSet;
use indexmap::{IndexMap, IndexSet};

#[derive(Debug, Default)]
pub(super) struct Sets(IndexSet<TerminalSet>);

impl Sets {
    pub(super) fn id(&mut self, set: &TerminalSet) -> SetId {
        self.0.get_index_of(set).unwrap_or_else(|| self.0.insert_full(set.clone()).0)
    }

    pub(super) fn get(&self, id: SetId) -> &TerminalSet {
        &self.0[id]
    }

    pub(super) fn unless_empty(&mut self, set: &TerminalSet) -> Option<SetId> {
        (!set.is_empty()).then(|| self.id(set))
    }

    pub(super) fn mask(&mut self, fits: &Fits) -> Mask {
        let [own, takes, follow] = [&fits.own, &fits.takes, &fits.follow].map(|set| self.unless_empty(set));
        Mask { own, takes, follow, is_inexact: fits.is_inexact }
    }

    /// The bit of each of so many terminals, and each set's bits. `None` if 127 are too few.
    pub(super) fn bits(&self, terminals: usize) -> Option<(Vec<u32>, Vec<u128>)> {
        // Where there is a bit for each, the code needs no table to find it.
        let mut bits: Vec<u32> = (0..terminals as u32).collect();
        if terminals >= u64::BITS as usize {
            let mut holders = vec![Vec::new(); terminals];
            for (id, set) in self.0.iter().enumerate() {
                set.iter().for_each(|terminal| holders[terminal.index()].push(id));
            }
            let mut classes = IndexMap::new();
            for (bit, holders) in bits.iter_mut().zip(holders) {
                let count = classes.len() as u32;
                *bit = *classes.entry(holders).or_insert(count);
            }
            if classes.len() >= u128::BITS as usize {
                return None;
            }
        }
        let sets = self.0.iter().map(|set| set.iter().fold(0, |all, terminal| all | 1 << bits[terminal.index()]));
        let sets = sets.collect();
        Some((bits, sets))
    }
}
