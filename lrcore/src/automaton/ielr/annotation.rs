//! How the winner of a contested cell, here or further on, depends on the kernel lookaheads of a core.

use crate::automaton::cell::{Cell, Outcome, Winner};
use crate::automaton::cores::Slot;
use crate::grammar::TerminalId;
use crate::sets::{SetId, SetPool};

/// When a reduction has the cell's terminal among its lookaheads.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Condition {
    Always,
    /// If any of these kernel slots has it. They are sorted.
    AnyOf(Vec<Slot>),
}

/// A reduction that may claim the cell: a *contribution* in the paper.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Claim {
    /// What precedence says about it and the shift.
    pub(super) outcome: Option<Outcome>,
    pub(super) condition: Condition,
}

/// It names neither the cell's state nor its rules, so cells that depend on a core in the same way share one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub(super) terminal: TerminalId,
    pub(super) has_shift: bool,
    /// In rule order.
    pub(super) claims: Vec<Claim>,
}

impl Annotation {
    /// Drops the claims that cannot change the winner. `None` if the winner is the same whatever the lookaheads,
    /// which the paper calls *split-stable*.
    pub(super) fn simplified(mut self) -> Option<Self> {
        let has_shift = self.has_shift;
        // A claim that loses to the shift can stay in the cell only behind one that has beaten the shift.
        self.claims.retain(|claim| {
            claim.outcome != Some(Outcome::Shift)
                && !matches!(&claim.condition, Condition::AnyOf(slots) if slots.is_empty())
        });
        // A claim is decisive if, once it is made, no later one matters.
        let is_decisive = |claim: &Claim| !has_shift || claim.outcome.is_some();
        let is_certain = |claim: &Claim| matches!(claim.condition, Condition::Always);
        let certain = self.claims.iter().position(|claim| is_decisive(claim) && is_certain(claim));
        let last = certain.or_else(|| self.claims.iter().rposition(is_decisive))?;
        self.claims.truncate(last + 1);

        let none_has = |outcome| self.claims.iter().all(|claim| claim.outcome != Some(outcome));
        let is_always_error = has_shift && none_has(Outcome::Reduce);
        let is_always_first = is_certain(&self.claims[0]) && none_has(Outcome::Error);
        (certain.is_none() || !(is_always_error || is_always_first)).then_some(self)
    }

    /// The winner if the core's kernel has these lookaheads. A reduction is named by its position among the claims.
    pub(super) fn winner(&self, lookaheads: &[SetId], pool: &SetPool) -> Option<Winner<usize>> {
        let mut cell = Cell::new(self.has_shift);
        for (position, claim) in self.claims.iter().enumerate() {
            let is_made = match &claim.condition {
                Condition::Always => true,
                Condition::AnyOf(slots) => {
                    slots.iter().any(|&slot| pool.get(lookaheads[slot as usize]).contains(self.terminal))
                }
            };
            if is_made {
                cell.offer(position, claim.outcome);
            }
        }
        cell.winner()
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

    /// The number of claims and slots, to which its memory and the time of [`winner`](Self::winner) are proportional.
    pub(super) fn size(&self) -> usize {
        self.claims.len() + self.slots().count()
    }
}
