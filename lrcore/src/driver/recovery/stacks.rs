//! The many stacks of a repair search, sharing what they have in common.

use super::pairs::{ODD, Pairs};
use crate::driver::readings::Reading;
use crate::driver::tables::{Move, Reduction, State, Tables, Terminal};

/// As a configuration's top: its `under_top` is a list in `Stacks::lists`.
pub(super) const SEVERAL: State = State::MAX;

/// A parser's states. Equal stacks have equal numbers.
#[derive(Clone, Copy)]
pub(super) struct Configuration {
    /// Up to the real stack's depth, that many of its states. Past it, a node of `Stacks::nodes`.
    pub(super) under_top: usize,
    pub(super) top: State,
    /// How many symbols at the top hold no token of the input.
    invented: u32,
}

impl Configuration {
    pub(super) fn new(under_top: usize, top: State) -> Self {
        Self { under_top, top, invented: 0 }
    }
}

pub(super) enum Fed {
    Shifted(Configuration),
    /// Shifted, and a `#[feedback]` rule has ended.
    Paused {
        at: Configuration,
        holds_input: bool,
    },
    /// The token ends in `else _`, and no other reading fits.
    Skipped,
    Accepted,
    Refused,
}

pub(super) struct Stacks<'a> {
    pub(super) tables: &'a Tables,
    real: &'a [State],
    /// A state on top of another stack.
    nodes: Pairs,
    /// A configuration in front of a list of others.
    pub(super) lists: Pairs,
    /// Terminals tried and rules reduced. Unit rules are free, so that the count is the same with bypasses.
    pub(super) work: usize,
}

impl<'a> Stacks<'a> {
    pub(super) fn new(tables: &'a Tables, real: &'a [State]) -> Self {
        Self { tables, real, nodes: Pairs::new(), lists: Pairs::new(), work: 0 }
    }

    /// Parses a token of the input. It counts as refused if `work` would pass `limit`.
    pub(super) fn feed(&mut self, at: Configuration, token: Terminal, limit: usize) -> Fed {
        let tables = self.tables;
        if !tables.is_compound(token) {
            return self.parse(at, token, true, limit);
        }
        let reading = tables.choose(token, |terminal| !matches!(self.parse(at, terminal, true, limit), Fed::Refused));
        let Some(reading) = reading else { return Fed::Refused };
        let is_in_fork = at.top == SEVERAL;
        let others =
            tables.readings(token).skip(reading.index as usize + 1).take_while(|other| is_in_fork || other.follows_or);
        let mut fed = self.read_as(at, &reading, limit);
        for other in others {
            fed = match (fed, self.read_as(at, &other, limit)) {
                (Fed::Shifted(a) | Fed::Paused { at: a, .. }, Fed::Shifted(b) | Fed::Paused { at: b, .. }) => {
                    self.join([self.members(a), self.members(b)].concat()).map_or(Fed::Refused, Fed::Shifted)
                }
                (Fed::Refused, later @ (Fed::Shifted(_) | Fed::Paused { .. })) => later,
                (earlier, _) => earlier,
            };
        }
        fed
    }

    pub(super) fn depth(&self) -> usize {
        self.real.len()
    }

    fn read_as(&mut self, at: Configuration, reading: &Reading, limit: usize) -> Fed {
        reading.pieces(self.tables).fold(Fed::Skipped, |so_far, piece| match so_far {
            Fed::Skipped => self.parse(at, piece, true, limit),
            Fed::Shifted(at) => self.parse(at, piece, true, limit),
            Fed::Paused { at, holds_input } => match self.parse(at, piece, true, limit) {
                Fed::Shifted(at) => Fed::Paused { at, holds_input },
                other => other,
            },
            Fed::Accepted | Fed::Refused => Fed::Refused,
        })
    }

    /// As `feed`, for a terminal that is made up.
    pub(super) fn insert(&mut self, at: Configuration, terminal: Terminal, limit: usize) -> Fed {
        self.parse(at, terminal, false, limit)
    }

    fn parse(&mut self, mut at: Configuration, terminal: Terminal, is_input: bool, limit: usize) -> Fed {
        self.work += 1;
        if at.top == SEVERAL {
            return self.parse_on_all(at, terminal, limit);
        }
        let (mut is_shifted, mut pause) = (false, None);
        while self.work <= limit {
            if is_shifted && self.tables.eager_reduction(at.top).is_none() {
                return pause.map_or(Fed::Shifted(at), |holds_input| Fed::Paused { at, holds_input });
            }
            match self.tables.next_move(at.top, terminal) {
                Move::Shift(top) => {
                    let invented = if is_input { 0 } else { at.invented + 1 };
                    at = Configuration { under_top: self.push(at, terminal), top, invented };
                    is_shifted = true;
                }
                Move::Reduce(reduction) => {
                    at = self.reduce(at, reduction, terminal);
                    if is_shifted && self.tables.is_feedback(reduction) {
                        pause = Some(pause == Some(true) || is_input || at.invented == 0);
                    }
                }
                Move::Accept => return Fed::Accepted,
                Move::Fork(_) => return self.parse_on_all(at, terminal, limit),
                Move::Refuse => break,
            }
        }
        Fed::Refused
    }

    /// How many of the real stack's states a configuration still has, and how many of its own are on them.
    pub(super) fn shape(&mut self, at: Configuration) -> (usize, usize) {
        if at.top == SEVERAL {
            return self.members(at).into_iter().map(|member| self.shape(member)).min().unwrap_or_default();
        }
        let (mut stack, mut own) = (at.under_top, 0);
        while stack > self.real.len() {
            (stack, own) = (self.split(stack).0, own + 1);
        }
        self.work += own;
        (stack, own)
    }

    /// A hash of the top `count` states.
    pub(super) fn summary(&mut self, at: Configuration, count: usize) -> u64 {
        if at.top == SEVERAL {
            return self.members(at).into_iter().fold(0, |sum, member| sum.wrapping_add(self.summary(member, count)));
        }
        let mix = |hash: u64, state: State| (hash.rotate_left(29) ^ u64::from(state)).wrapping_mul(ODD);
        let (mut stack, mut hash, mut taken) = (at.under_top, mix(ODD, at.top), 1);
        while stack > 0 && taken < count {
            let (rest, state) = self.split(stack);
            (stack, hash, taken) = (rest, mix(hash, state), taken + 1);
        }
        self.work += taken;
        hash
    }

    pub(super) fn reduce(&mut self, at: Configuration, reduction: Reduction, terminal: Terminal) -> Configuration {
        let length = self.tables.length(reduction);
        self.work += usize::from(length != 1);
        let under_top = match length {
            0 => self.push(at, terminal),
            _ => (1..length).fold(at.under_top, |stack, _| self.split(stack).0),
        };
        let top = self.tables.goto(self.split(under_top).1, self.tables.nonterminal(reduction));
        Configuration { under_top, top, invented: at.invented.checked_sub(length as u32).map_or(0, |rest| rest + 1) }
    }

    pub(super) fn push(&mut self, at: Configuration, terminal: Terminal) -> usize {
        let state = self.tables.resolve(at.top, terminal);
        if self.real.get(at.under_top) == Some(&state) {
            return at.under_top + 1;
        }
        self.real.len() + 1 + self.nodes.intern((at.under_top, state.into())).0
    }

    /// A stack without its last state, and that state.
    fn split(&self, stack: usize) -> (usize, State) {
        match stack.checked_sub(self.real.len() + 1) {
            None => (stack - 1, self.real[stack - 1]),
            Some(node) => {
                let (rest, state) = self.nodes.get(node);
                (rest, state as State)
            }
        }
    }
}
