//! Short strings of terminals, and sets of them.

use super::limits::{Limits, TooLarge};
use lrcore::grammar::TerminalId;
use lrcore::lookahead::MAX_TOKENS;

const NOTHING: u32 = 0;
/// It sorts last, as in the textbook.
const END: u32 = u32::MAX;

/// A string of terminals, in which nothing follows the end marker. They sort as in a dictionary.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lookahead([u32; MAX_TOKENS]);

impl Lookahead {
    pub const EMPTY: Self = Self([NOTHING; MAX_TOKENS]);

    /// The first `k` of `terminals`, or as far as the end marker.
    pub fn new(terminals: impl IntoIterator<Item = TerminalId>, k: usize) -> Self {
        let mut codes = [NOTHING; MAX_TOKENS];
        for (code, terminal) in codes[..k].iter_mut().zip(terminals) {
            *code = if terminal == TerminalId::END { END } else { terminal.index() as u32 };
            if *code == END {
                break;
            }
        }
        Self(codes)
    }

    pub fn terminals(self) -> impl Iterator<Item = TerminalId> {
        let terminal = |code| if code == END { TerminalId::END } else { TerminalId::from_index(code as usize) };
        self.0.into_iter().take(self.length()).map(terminal)
    }

    pub fn length(self) -> usize {
        self.0.iter().position(|&code| code == NOTHING).unwrap_or(MAX_TOKENS)
    }

    /// How many more terminals it takes to be a whole lookahead of `k`.
    fn room(self, k: usize) -> usize {
        if self.0.contains(&END) { 0 } else { k - self.length() }
    }

    fn cut(mut self, length: usize) -> Self {
        self.0[length..].fill(NOTHING);
        self
    }

    /// The two must fit in one.
    fn then(mut self, rest: Self) -> Self {
        let length = self.length();
        self.0[length..].copy_from_slice(&rest.0[..MAX_TOKENS - length]);
        self
    }
}

/// A set of strings, in order.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Strings(Vec<Lookahead>);

impl Strings {
    pub fn only(string: Lookahead) -> Self {
        Self(vec![string])
    }

    pub fn members(&self) -> &[Lookahead] {
        &self.0
    }

    /// Tells whether the set grew.
    pub fn add(&mut self, other: &Self, limits: &mut Limits) -> Result<bool, TooLarge> {
        limits.charge(1 + other.0.len())?;
        let new: Vec<_> = other.0.iter().filter(|string| self.0.binary_search(string).is_err()).collect();
        if new.is_empty() {
            return Ok(false);
        }
        // Merging two sorted runs is far cheaper than making the strings.
        limits.charge(self.0.len() / 8)?;
        self.0.extend(new);
        self.0.sort();
        Ok(true)
    }

    /// Each of these strings before each of `rest`, cut to `k` terminals.
    pub fn then(&self, rest: &Self, k: usize, limits: &mut Limits) -> Result<Self, TooLarge> {
        if rest.0.is_empty() {
            return Ok(Self::default());
        }
        let mut endings: [Vec<Lookahead>; MAX_TOKENS + 1] = Default::default();
        endings[0].push(Lookahead::EMPTY);
        let mut joined = Vec::new();
        for &string in &self.0 {
            let room = string.room(k);
            if endings[room].is_empty() {
                limits.charge(rest.0.len() / 8)?;
                endings[room].extend(rest.0.iter().map(|ending| ending.cut(room)));
                endings[room].dedup();
            }
            limits.charge(endings[room].len())?;
            joined.extend(endings[room].iter().map(|&ending| string.then(ending)));
        }
        joined.sort();
        joined.dedup();
        Ok(Self(joined))
    }
}
