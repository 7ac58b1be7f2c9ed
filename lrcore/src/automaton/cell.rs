//! Finds the cells that several actions claim, and settles them: by precedence as Yacc does, and then by marks.
//!
//! The table and IELR(1) both decide through this, so they cannot disagree about who wins.

use crate::grammar::{Associativity, Grammar, Mark, RuleId, TerminalId};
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

/// Of the actions that precedence leaves in a cell, only those of the highest rank stay.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Rank {
    Losing,
    /// A reduction without a mark, or the shift.
    Plain,
    Winning,
}

impl Rank {
    pub(crate) fn of(grammar: &Grammar, rule: RuleId) -> Self {
        match grammar[rule].mark {
            Some(Mark::Lose) => Self::Losing,
            None | Some(Mark::Fork) => Self::Plain,
            Some(Mark::Win) => Self::Winning,
        }
    }
}

/// A cell that is being offered its reductions, in rule order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell<R> {
    /// Whether precedence has left the shift.
    has_shift: bool,
    is_error: bool,
    /// The reduction whose precedence removed the shift.
    remover: Option<R>,
    /// The first of the highest rank among the reductions that precedence has left.
    best: Option<(R, Rank)>,
}

impl<R: Copy> Cell<R> {
    pub(crate) fn new(has_shift: bool) -> Self {
        Self { has_shift, is_error: false, remover: None, best: None }
    }

    /// Offers a reduction, with what precedence says about it. Returns that outcome if it took effect, which it
    /// does only while the shift is there.
    pub(crate) fn offer(&mut self, reduction: R, outcome: Option<Outcome>, rank: Rank) -> Option<Outcome> {
        let outcome = if self.has_shift { outcome } else { None };
        if matches!(outcome, Some(Outcome::Reduce | Outcome::Error)) {
            (self.has_shift, self.remover) = (false, Some(reduction));
        }
        match (outcome, self.best) {
            (Some(Outcome::Error), _) => self.is_error = true,
            (Some(Outcome::Shift), _) => {}
            (_, Some((_, best))) if best >= rank => {}
            _ => self.best = Some((reduction, rank)),
        }
        outcome
    }

    /// `None` if nothing has claimed the cell.
    pub(crate) fn winner(&self) -> Option<Winner<R>> {
        match *self {
            Self { is_error: true, .. } => Some(Winner::Error),
            Self { best: Some((reduction, Rank::Winning)), .. } => Some(Winner::Reduce(reduction)),
            Self { has_shift: true, .. } => Some(Winner::Shift),
            Self { best, .. } => best.map(|(reduction, _)| Winner::Reduce(reduction)),
        }
    }

    pub(crate) fn remover(&self) -> Option<R> {
        self.remover
    }

    /// The reduction that would win, had `%nonassoc` not made the cell an error.
    pub(crate) fn overridden(&self) -> Option<R> {
        self.best.filter(|_| self.is_error).map(|(reduction, _)| reduction)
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
