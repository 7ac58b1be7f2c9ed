//! Finds the cells that several actions claim, and settles them as Yacc does.
//!
//! The table and IELR(1) both decide through this, so they cannot disagree about who wins.

use crate::grammar::{Associativity, Grammar, RuleId, TerminalId};
use crate::sets::TerminalSet;
use std::cmp::Ordering;

/// What precedence says about a rule and a terminal that could be shifted instead.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Outcome {
    Shift,
    Reduce,
    /// Neither: the two are on one `%nonassoc` level.
    Error,
}

impl Outcome {
    /// `None` leaves the conflict.
    pub(crate) fn between(grammar: &Grammar, rule: RuleId, terminal: TerminalId) -> Option<Self> {
        let (of_rule, of_terminal) = (grammar[rule].precedence?, grammar[terminal].precedence?);
        match (of_rule.level.cmp(&of_terminal.level), of_terminal.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Self::Reduce),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Self::Shift),
            (Ordering::Equal, Associativity::Nonassoc) => Some(Self::Error),
            (Ordering::Equal, Associativity::Unspecified) => None,
        }
    }
}

/// The action that a cell ends up with. `R` identifies a reduction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Winner<R> {
    Shift,
    Reduce(R),
    Error,
}

/// A cell that is being offered its reductions, in rule order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell<R> {
    has_shift: bool,
    is_error: bool,
    first_left: Option<R>,
}

impl<R: Copy> Cell<R> {
    pub(crate) fn new(has_shift: bool) -> Self {
        Self { has_shift, is_error: false, first_left: None }
    }

    /// Offers a reduction, with what precedence says about it. Returns that outcome if it took effect, which it
    /// does only while the shift is there.
    pub(crate) fn offer(&mut self, reduction: R, outcome: Option<Outcome>) -> Option<Outcome> {
        let outcome = if self.has_shift { outcome } else { None };
        if matches!(outcome, Some(Outcome::Reduce | Outcome::Error)) {
            self.has_shift = false;
        }
        match outcome {
            Some(Outcome::Error) => self.is_error = true,
            Some(Outcome::Reduce) | None if self.first_left.is_none() => self.first_left = Some(reduction),
            _ => {}
        }
        outcome
    }

    /// `None` if nothing has claimed the cell.
    pub(crate) fn winner(&self) -> Option<Winner<R>> {
        match self {
            Self { is_error: true, .. } => Some(Winner::Error),
            Self { has_shift: true, .. } => Some(Winner::Shift),
            Self { first_left, .. } => first_left.map(Winner::Reduce),
        }
    }
}

/// Finds the terminals on which a state has several actions. Its sets serve one state after another.
pub(crate) struct Contest {
    claimed: TerminalSet,
    contested: TerminalSet,
}

impl Contest {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self { claimed: TerminalSet::new(grammar), contested: TerminalSet::new(grammar) }
    }

    /// Each contested terminal, in order, with the positions in `lookaheads` of the sets that hold it.
    /// `visit` may stop the work.
    pub(crate) fn for_each<E>(
        &mut self,
        shiftable: &TerminalSet,
        lookaheads: &[&TerminalSet],
        mut visit: impl FnMut(TerminalId, &[usize]) -> Result<(), E>,
    ) -> Result<(), E> {
        if matches!(lookaheads, [only] if !only.intersects(shiftable)) || lookaheads.is_empty() {
            return Ok(());
        }
        self.contested.clear();
        self.claimed.clear();
        self.claimed.union_with(shiftable);
        for set in lookaheads {
            self.contested.union_with_common(&self.claimed, set);
            self.claimed.union_with(set);
        }
        let mut claimants = Vec::new();
        for terminal in self.contested.iter() {
            claimants.clear();
            claimants.extend((0..lookaheads.len()).filter(|&at| lookaheads[at].contains(terminal)));
            visit(terminal, &claimants)?;
        }
        Ok(())
    }
}
