//! An automaton whose states are copies of cores.

use super::cores::{CoreId, Cores};
use crate::collections::Lists;
use crate::grammar::id_type;

id_type! {
    /// Identifies a copy of a core. A table has its own numbers, as it leaves out what precedence cuts off.
    CopyId
}

/// One or more copies of each core, and the transitions between them. The start states come first.
#[derive(Debug, Clone)]
pub(crate) struct Automaton {
    pub(super) cores: Vec<CoreId>,
    /// For each copy, in step with the targets of its core.
    pub(super) targets: Lists<CopyId>,
}

impl Automaton {
    /// The LR(0) automaton: one copy of each core, with the core's number.
    pub(crate) fn unsplit(cores: &Cores) -> Self {
        let (mut targets, mut at) = ([CopyId(0)].repeat(cores.targets.flat().len()), 0);
        let (copies, originals) = (targets.as_mut_slice(), cores.targets.flat());
        while at < originals.len() {
            copies[at].0 = originals[at].0;
            at += 1;
        }
        Self { cores: cores.ids().collect(), targets: Lists::from_parts(targets, cores.targets.bounds().to_vec()) }
    }

    /// The part that the first `starts` copies reach.
    pub(super) fn reachable(&self, starts: usize) -> Self {
        let mut found: Vec<_> = self.ids().take(starts).collect();
        let mut numbers: Box<[_]> = self.ids().map(|copy| (copy.index() < starts).then_some(copy)).collect();
        let mut kept = Self { cores: Vec::new(), targets: Lists::new() };
        while let Some(&copy) = found.get(kept.len()) {
            let mut targets = self.targets(copy);
            while let [target, rest @ ..] = targets {
                let number = match numbers[target.index()] {
                    Some(number) => number,
                    None => {
                        found.push(*target);
                        *numbers[target.index()].insert(CopyId::from_index(found.len() - 1))
                    }
                };
                kept.targets.push(number);
                targets = rest;
            }
            kept.targets.finish_list();
            kept.cores.push(self.core(copy));
        }
        kept
    }

    pub(crate) fn len(&self) -> usize {
        self.cores.len()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = CopyId> + use<> {
        (0..self.len() as u32).map(CopyId)
    }

    #[inline(always)]
    pub(crate) fn core(&self, copy: CopyId) -> CoreId {
        self.cores.as_slice()[copy.index()]
    }

    /// In step with the targets of its core.
    pub(crate) fn targets(&self, copy: CopyId) -> &[CopyId] {
        self.targets.get(copy.index())
    }
}
