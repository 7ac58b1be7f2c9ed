//! How much work the searches may do.

/// How far to search for examples, and for the fix that a message proposes.
///
/// Work is counted, never timed, so one table and one effort always give the same explanations.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// No examples, and no fix but a stronger algorithm.
    None,
    /// Little enough to run at each keystroke, as `grammar!` does.
    Quick,
    /// As far as `lrtool check` goes.
    Thorough,
}

pub(super) struct Budget {
    /// The pairs of stacks that the search for examples may look at, for one cause.
    pub(super) pairs_per_cause: usize,
    /// The same, for all causes together.
    pub(super) pairs: usize,
    /// The states of all the tables that are built on trial.
    pub(super) states: usize,
    /// The steps of the proofs about more lookahead.
    pub(super) proof_steps: usize,
    /// The parser steps of one search for a sentence that advice would lose. All of them may take five times as many.
    pub(super) loss_steps: usize,
}

impl Effort {
    pub(super) fn budget(self) -> Budget {
        match self {
            Self::None => Budget { pairs_per_cause: 0, pairs: 0, states: 100_000, proof_steps: 0, loss_steps: 0 },
            Self::Quick => Budget {
                pairs_per_cause: 8_000,
                pairs: 40_000,
                states: 5_000,
                proof_steps: 2_000_000,
                loss_steps: 20_000,
            },
            Self::Thorough => Budget {
                pairs_per_cause: 300_000,
                pairs: 4_000_000,
                states: 100_000,
                proof_steps: 30_000_000,
                loss_steps: 400_000,
            },
        }
    }
}
