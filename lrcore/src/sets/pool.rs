//! Keeps one copy of each distinct set of terminals.
//!
//! A real grammar has far fewer distinct sets than places that need one. Sharing them saves the memory, makes
//! equality a comparison of ids, and lets a union skip the operands that it has already seen.

use super::TerminalSet;
use crate::collections::WordSet;
use crate::grammar::Grammar;

/// Identifies a set in one [`SetPool`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct SetId(pub(crate) u32);

impl SetId {
    pub(crate) const EMPTY: Self = Self(0);
}

#[derive(Debug, Clone)]
pub(crate) struct SetPool {
    sets: WordSet<TerminalSet>,
    /// For each set, the number of the last union that took it in.
    last_union: Vec<u64>,
    unions: u64,
}

impl SetPool {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut pool = Self { sets: WordSet::default(), last_union: Vec::new(), unions: 0 };
        pool.intern(&TerminalSet::new(grammar));
        pool
    }

    #[inline(always)]
    pub(crate) fn get(&self, id: SetId) -> &TerminalSet {
        &self.sets[id.0 as usize]
    }

    /// A fresh empty set of the right width.
    pub(crate) fn empty_set(&self) -> TerminalSet {
        self.get(SetId::EMPTY).clone()
    }

    /// About how much memory one set takes.
    pub(crate) fn bytes_per_set(&self) -> usize {
        const OVERHEAD: usize = 64;
        OVERHEAD + size_of_val(self.get(SetId::EMPTY).words())
    }

    /// About how much memory the pool holds.
    pub(crate) fn bytes(&self) -> usize {
        self.sets.len() * self.bytes_per_set()
    }

    pub(crate) fn intern(&mut self, set: &TerminalSet) -> SetId {
        let id = self.sets.get_index_of(set).unwrap_or_else(|| {
            self.last_union.push(0);
            self.sets.insert_full(set.clone()).0
        });
        SetId(id as u32)
    }

    /// The union of `operands`. What `scratch` holds before and after is of no account.
    pub(crate) fn union(&mut self, mut operands: &[SetId], scratch: &mut TerminalSet) -> SetId {
        self.unions += 1;
        let (sets, last_union) = (&self.sets, self.last_union.as_mut_slice());
        last_union[SetId::EMPTY.0 as usize] = self.unions;
        let (mut first, mut distinct, mut has_grown) = (SetId::EMPTY, 0, false);
        while let [operand, rest @ ..] = operands {
            operands = rest;
            if last_union[operand.0 as usize] == self.unions {
                continue;
            }
            last_union[operand.0 as usize] = self.unions;
            distinct += 1;
            if distinct == 1 {
                first = *operand;
                continue;
            }
            if distinct == 2 {
                scratch.clear();
                scratch.union_with(&sets[first.0 as usize]);
            }
            has_grown |= scratch.union_with(&sets[operand.0 as usize]);
        }
        if has_grown { self.intern(scratch) } else { first }
    }
}
