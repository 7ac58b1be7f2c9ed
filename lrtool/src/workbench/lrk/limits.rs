//! Stops a construction that grows too large.

/// The strings that may be made or copied for each state of the limit. It bounds memory as well as time.
const STRINGS_PER_STATE: usize = 160;
/// A low limit on states is about states.
const MIN_STRINGS: usize = 1_000_000;

/// The limit that a construction has passed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TooLarge {
    States(usize),
    Work,
}

/// What a construction may still use.
pub struct Limits {
    max_states: usize,
    strings_left: usize,
}

impl Limits {
    pub fn new(max_states: usize) -> Self {
        Self { max_states, strings_left: max_states.saturating_mul(STRINGS_PER_STATE).max(MIN_STRINGS) }
    }

    pub fn charge(&mut self, strings: usize) -> Result<(), TooLarge> {
        self.strings_left = self.strings_left.checked_sub(strings).ok_or(TooLarge::Work)?;
        Ok(())
    }

    pub fn reach_states(&self, states: usize) -> Result<(), TooLarge> {
        if states > self.max_states { Err(TooLarge::States(self.max_states)) } else { Ok(()) }
    }
}
