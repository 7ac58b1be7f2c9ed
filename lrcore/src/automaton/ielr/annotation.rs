//! How the winners of contested cells, here or further on, depend on the kernel lookaheads of a core.

use crate::automaton::cell::{Cell, Outcome, Rank, Winner};
use crate::automaton::cores::Slot;
use crate::sets::{SetId, SetPool, TerminalSet};

/// When a reduction has the cell's terminal among its lookaheads.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Condition {
    Always,
    /// If any of these kernel slots has it. They are sorted.
    AnyOf(Vec<Slot>),
}

impl Condition {
    /// The terminals for which it is met, where only those in `wanted` are of interest.
    fn terminals(&self, wanted: &TerminalSet, lookaheads: &[SetId], pool: &SetPool) -> TerminalSet {
        let Self::AnyOf(slots) = self else { return wanted.clone() };
        let mut terminals = pool.empty_set();
        for &slot in slots {
            terminals.union_with(pool.get(lookaheads[slot as usize]));
        }
        terminals
    }
}

/// A reduction that may claim the cell: a *contribution* in the paper.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Claim {
    /// What precedence says about it and the shift.
    pub(super) outcome: Option<Outcome>,
    pub(super) rank: Rank,
    pub(super) condition: Condition,
}

impl Claim {
    fn is_certain(&self) -> bool {
        matches!(self.condition, Condition::Always)
    }
}

/// What lookaheads must agree on, about one cell, to share a copy. A reduction is named by its claim's position.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Verdict {
    winner: Winner<usize>,
    // These count only in a cell with marks.
    remover: Option<usize>,
    overridden: Option<usize>,
}

/// The actions that may claim a cell. It names neither the cell nor its rules, so many cells can share one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Rivalry {
    pub(super) has_shift: bool,
    /// Whether any rule of the cell has a mark, even one that makes no claim on this path.
    pub(super) has_marks: bool,
    /// In rule order.
    pub(super) claims: Vec<Claim>,
}

impl Rivalry {
    /// Drops the claims that cannot change the winner. `None` if the winner is the same whatever the lookaheads,
    /// which the paper calls *split-stable*.
    pub(super) fn simplified(mut self) -> Option<Self> {
        if self.has_marks {
            // More claims only move a verdict one way, so the fewest and the most bound all that lies between.
            return (self.verdict_among(Claim::is_certain) != self.verdict_among(|_| true)).then_some(self);
        }
        let has_shift = self.has_shift;
        // A claim that loses to the shift can stay in the cell only behind one that has beaten the shift.
        self.claims.retain(|claim| claim.outcome != Some(Outcome::Shift));
        // A claim is decisive if, once it is made, no later one matters.
        let is_decisive = |claim: &Claim| !has_shift || claim.outcome.is_some();
        let certain = self.claims.iter().position(|claim| is_decisive(claim) && claim.is_certain());
        let last = certain.or_else(|| self.claims.iter().rposition(is_decisive))?;
        self.claims.truncate(last + 1);

        let none_has = |outcome| self.claims.iter().all(|claim| claim.outcome != Some(outcome));
        let is_always_error = has_shift && none_has(Outcome::Reduce);
        let is_always_first = self.claims[0].is_certain() && none_has(Outcome::Error);
        (certain.is_none() || !(is_always_error || is_always_first)).then_some(self)
    }

    fn verdict_among(&self, is_made: fn(&Claim) -> bool) -> Option<Verdict> {
        let mut cell = Cell::new(self.has_shift);
        for (position, claim) in self.claims.iter().enumerate().filter(|(_, claim)| is_made(claim)) {
            cell.offer(position, claim.outcome, claim.rank);
        }
        self.verdict(cell)
    }

    /// `None` if nothing has claimed the cell.
    fn verdict(&self, cell: Cell<usize>) -> Option<Verdict> {
        let (remover, overridden) = if self.has_marks { (cell.remover(), cell.overridden()) } else { (None, None) };
        Some(Verdict { winner: cell.winner()?, remover, overridden })
    }

    /// Every slot that a claim depends on.
    pub(super) fn slots(&self) -> impl Iterator<Item = Slot> {
        self.claims
            .iter()
            .flat_map(|claim| match &claim.condition {
                Condition::Always => &[][..],
                Condition::AnyOf(slots) => slots,
            })
            .copied()
    }

    /// The number of claims and slots.
    pub(super) fn size(&self) -> usize {
        self.claims.len() + self.slots().count()
    }
}

/// A rivalry, and the terminals of the cells that it describes.
#[derive(Debug, Clone)]
pub(super) struct Annotation {
    pub(super) rivalry: Rivalry,
    pub(super) terminals: TerminalSet,
}

impl Annotation {
    /// The winners if the core's kernel has these lookaheads.
    pub(super) fn winners(&self, lookaheads: &[SetId], pool: &SetPool) -> Winners {
        let mut cells = vec![(Cell::new(self.rivalry.has_shift), self.terminals.clone())];
        for (position, claim) in self.rivalry.claims.iter().enumerate() {
            let made_on = claim.condition.terminals(&self.terminals, lookaheads, pool);
            for at in 0..cells.len() {
                let (before, mut after) = (cells[at].0, cells[at].0);
                after.offer(position, claim.outcome, claim.rank);
                if after != before
                    && let Some(terminals) = cells[at].1.take_common(&made_on)
                {
                    cells.push((after, terminals));
                }
            }
            cells.retain(|(_, terminals)| !terminals.is_empty());
        }
        Winners(
            cells.into_iter().filter_map(|(cell, terminals)| Some((self.rivalry.verdict(cell)?, terminals))).collect(),
        )
    }
}

/// The verdict on each terminal of an annotation that any action claims.
#[derive(Debug, Clone)]
pub(super) struct Winners(Vec<(Verdict, TerminalSet)>);

impl Winners {
    /// The number of sets that it holds.
    pub(super) fn size(&self) -> usize {
        self.0.len()
    }

    /// Whether no terminal has one winner here and another there.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.0
            .iter()
            .all(|(ours, on)| other.0.iter().all(|(theirs, also_on)| ours == theirs || !on.intersects(also_on)))
    }

    /// Takes in winners that agree with these.
    pub(super) fn merge(&mut self, other: Self) {
        for (winner, terminals) in other.0 {
            match self.0.iter_mut().find(|(held, _)| *held == winner) {
                Some((_, held)) => _ = held.union_with(&terminals),
                None => self.0.push((winner, terminals)),
            }
        }
    }
}
