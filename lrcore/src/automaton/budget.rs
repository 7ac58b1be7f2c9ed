//! Stops a construction that grows too large.

use crate::sets::SetPool;

/// The memory allowed for each state of the limit.
const BYTES_PER_STATE: u64 = 2048;
/// A low limit on states is about states, not memory.
const MIN_BYTES: u64 = 64 << 20;
/// Whatever gets a 32-bit number is charged at least 8 bytes, so this keeps those numbers from wrapping.
const MAX_BYTES: u64 = 16 << 30;
const STEPS_PER_BYTE: u64 = 1;
const STATES_PER_REPORT: usize = 1024;

/// The limit that a construction has passed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exceeded {
    States(usize),
    Bytes(u64),
    Steps,
}

/// What a construction may still use.
pub(crate) struct Budget<'p> {
    max_states: usize,
    max_bytes: u64,
    spent_bytes: u64,
    steps: u64,
    reported_states: usize,
    on_progress: &'p mut dyn FnMut(usize),
}

impl<'p> Budget<'p> {
    pub(crate) fn new(max_states: usize, on_progress: &'p mut dyn FnMut(usize)) -> Self {
        let max_bytes = (max_states as u64).saturating_mul(BYTES_PER_STATE).clamp(MIN_BYTES, MAX_BYTES);
        Self { max_states, max_bytes, spent_bytes: 0, steps: 0, reported_states: 0, on_progress }
    }

    /// Notes that the automaton now has so many states.
    pub(crate) fn reach_states(&mut self, states: usize) -> Result<(), Exceeded> {
        if states > self.max_states {
            return Err(Exceeded::States(self.max_states));
        }
        if states >= self.reported_states + STATES_PER_REPORT {
            self.reported_states = states;
            (self.on_progress)(states);
        }
        Ok(())
    }

    pub(crate) fn spend(&mut self, bytes: usize) -> Result<(), Exceeded> {
        self.spent_bytes += bytes as u64;
        self.has_room_for(0)
    }

    /// Charges for work that takes no memory. A step is a few instructions.
    pub(crate) fn work(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.steps += steps as u64;
        if self.steps > self.max_bytes * STEPS_PER_BYTE { Err(Exceeded::Steps) } else { Ok(()) }
    }

    /// Checks that `pool` fits beside all that has been spent.
    pub(crate) fn check_pool(&self, pool: &SetPool) -> Result<(), Exceeded> {
        self.has_room_for(pool.bytes())
    }

    fn has_room_for(&self, bytes: usize) -> Result<(), Exceeded> {
        if self.spent_bytes + bytes as u64 > self.max_bytes { Err(Exceeded::Bytes(self.max_bytes)) } else { Ok(()) }
    }
}
