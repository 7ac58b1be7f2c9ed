//! Counts the work of a proof.

/// The steps that are left. Each is a few hundred instructions unoptimised, and keeps at most a few words of memory.
pub(super) struct Work(pub(super) usize);

pub(super) struct Spent;

impl Work {
    pub(super) fn charge(&mut self, steps: usize) -> Result<(), Spent> {
        self.0 = self.0.saturating_sub(steps);
        if self.0 == 0 { Err(Spent) } else { Ok(()) }
    }
}
