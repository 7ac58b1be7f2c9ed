//! The lookaheads of reductions, which each construction has in its own form.

use crate::automaton::{CopyId, Finished, Lookaheads};
use crate::grammar::Grammar;
use crate::sets::SetId;

/// On which terminals a finished item is reduced.
#[derive(Debug, Clone)]
pub(super) enum Reducing {
    Always(SetId),
    /// Holds a set for each nonterminal.
    OnFollow(Vec<SetId>),
    OnLookaheads(Lookaheads),
}

impl Reducing {
    pub(super) fn set(&self, grammar: &Grammar, copy: CopyId, finished: Finished) -> SetId {
        match self {
            Self::Always(set) => *set,
            Self::OnFollow(sets) => sets[grammar[finished.rule].lhs().index()],
            Self::OnLookaheads(lookaheads) => lookaheads.of(copy, finished.slot),
        }
    }
}
