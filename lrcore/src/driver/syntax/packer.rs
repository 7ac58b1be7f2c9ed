//! Decides which records become a chunk, and on what terms a later parse may take that.
//!
//! A symbol is sealed once it is large enough. A long list is cut into runs instead, and those are sealed in groups, so
//! that an edit opens only a logarithmic number of them.

use super::builder::{Builder, CHUNK, NONE, Symbol};
use super::chunk::Terms;
use super::shapes::Shape;
use crate::driver::tables::{State, Terminal};
use alloc::vec::Vec;

/// How many runs are sealed together, and how few will do before a higher one that is reused.
const FAN_OUT: usize = 8;
const MIN_FAN_OUT: usize = 3;
/// A chunk whose context is deeper than this is not reused, which keeps hashing linear.
const MAX_CONTEXT: usize = 2048;

/// What the parser's present moves depend on, besides its states.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ahead {
    Nothing,
    Terminal(Terminal),
    /// A fork, a repair, or a choice between readings that could not be made again later.
    More,
}

/// The parser, just after a reduction.
pub(super) struct Moment<'a> {
    /// Up to the one under the new symbol.
    pub(super) states: &'a [State],
    pub(super) top: State,
    pub(super) nonterminal: u32,
    pub(super) ahead: Ahead,
    /// A bound on how deep the stack has been.
    pub(super) peak: usize,
}

/// A hidden left-recursive symbol that has grown long.
struct List {
    /// Its index on the stack.
    at: usize,
    nonterminal: u32,
    /// Where its own start in `Packer::runs`.
    first_run: usize,
    /// The elements since the last run.
    tail: Symbol,
    /// How its last element ended, and how many tokens floated after that.
    ending: (Ahead, u32),
}

#[derive(Default)]
pub(super) struct Packer {
    pub(super) builder: Builder,
    lists: Vec<List>,
    /// With their levels.
    runs: Vec<(Symbol, u8)>,
    /// The clock at the last error, and at the last choice that depended on the whole stack.
    pub(super) spoiled: u32,
    pub(super) contextual: u32,
}

#[inline]
pub(super) fn context(states: &[State]) -> Option<u64> {
    let mix = |hash: u64, &state: &State| {
        let product = u128::from(hash ^ u64::from(state)) * 0x9E37_79B9_7F4A_7C15;
        product as u64 ^ (product >> 64) as u64
    };
    (states.len() <= MAX_CONTEXT).then(|| states.iter().fold(0x243F_6A88_85A3_08D3, mix))
}

impl Packer {
    #[inline]
    pub(super) fn new() -> Self {
        Self { builder: Builder::new(), ..Self::default() }
    }

    /// Returns whether to call `pack`.
    #[inline(always)]
    pub(super) fn reduce(&mut self, shape: Shape, length: usize, nonterminal: u32) -> bool {
        if length == 1 && shape.is_idle() {
            return false;
        }
        let base = self.builder.symbols.len() - length;
        let is_long_list =
            self.lists.last().is_some_and(|list| list.at >= base) && self.keep_list(base, shape, nonterminal);
        self.builder.apply(base, shape);
        if is_long_list && let Some(list) = self.lists.last_mut() {
            list.tail = self.builder.symbols[base + 1..].iter().copied().fold(list.tail, Symbol::join);
        }
        self.builder.group(base, self.builder.symbols.len() - base);
        is_long_list || self.builder.symbols[base].size() >= CHUNK
    }

    #[inline]
    pub(super) fn discard(&mut self) {
        self.builder.discard();
        self.forget_lists(self.builder.symbols.len());
    }

    /// Seals what is due of the top symbol. One that could not be reused waits a while for a better moment.
    #[inline]
    pub(super) fn pack(&mut self, appends: bool, moment: &Moment<'_>) {
        let at = self.builder.symbols.len() - 1;
        let ending = (moment.ahead, self.builder.clock - self.builder.solid_until);
        let list = self.lists.last_mut().filter(|list| list.at == at);
        let is_run = list.is_some();
        let mut symbol = list.map_or(self.builder.symbols[at], |list| {
            list.ending = ending;
            list.tail
        });
        if symbol.size() < CHUNK || !self.builder.can_seal(symbol) {
            return;
        }
        let terms = self.terms(symbol, is_run.then_some(0), ending, moment);
        // The next run can only be reused if it starts at a good moment.
        let is_good = if appends { moment.ahead != Ahead::More } else { terms.is_some() };
        if !is_good && symbol.size() < 2 * CHUNK {
            return;
        }
        self.seal(&mut symbol, terms.map(|terms| Terms { opens_list: appends && !is_run, ..terms }));
        if is_run {
            self.add_run(symbol, 0, moment);
        } else if appends {
            self.open_list(moment);
        }
    }

    /// Before a run of an earlier tree: seals those before it that are lower, if they are enough.
    #[inline]
    pub(super) fn prepare_for_run(&mut self, level: u8, moment: &Moment<'_>) {
        let at = self.builder.symbols.len() - 1;
        let Some(list) = self.lists.last().filter(|list| list.at == at && list.nonterminal == moment.nonterminal)
        else {
            self.forget_lists(at);
            return self.open_list(moment);
        };
        let mut tail = list.tail;
        if tail.size() >= CHUNK / 2 && self.builder.can_seal(tail) {
            let terms = self.terms(tail, Some(0), list.ending, moment);
            self.seal(&mut tail, terms);
        }
        if tail.size() > 0 {
            self.add_run(tail, 0, moment);
        }
        (0..level).for_each(|lower| _ = self.seal_runs(lower, MIN_FAN_OUT, moment));
    }

    /// Appends such a run to the list on top.
    #[inline]
    pub(super) fn append_run(&mut self, run: Symbol, level: u8, moment: &Moment<'_>) {
        let at = self.builder.symbols.len() - 1;
        self.builder.symbols[at] = self.builder.symbols[at].join(run);
        if let Some(list) = self.lists.last_mut() {
            list.ending = (moment.ahead, self.builder.clock - self.builder.solid_until);
        }
        self.add_run(run, level, moment);
    }

    /// Forgets the lists that a reduction from `base` up ends. Returns whether it appends to one.
    #[inline]
    fn keep_list(&mut self, base: usize, shape: Shape, nonterminal: u32) -> bool {
        self.forget_lists(base + 1);
        let goes_on =
            shape.appends && self.lists.last().is_some_and(|list| (list.at, list.nonterminal) == (base, nonterminal));
        if !goes_on {
            self.forget_lists(base);
        }
        goes_on
    }

    #[inline]
    fn forget_lists(&mut self, from: usize) {
        while let Some(list) = self.lists.pop_if(|list| list.at >= from) {
            self.runs.truncate(list.first_run);
        }
    }

    #[inline]
    pub(super) fn open_list(&mut self, moment: &Moment<'_>) {
        self.lists.push(List {
            at: self.builder.symbols.len() - 1,
            nonterminal: moment.nonterminal,
            first_run: self.runs.len(),
            tail: self.new_tail(moment),
            ending: (Ahead::More, 0),
        });
    }

    #[inline]
    fn new_tail(&self, moment: &Moment<'_>) -> Symbol {
        let opened = if moment.ahead == Ahead::More { 0 } else { self.builder.clock };
        Symbol::empty(self.builder.records.len() as u32, opened)
    }

    #[inline]
    fn add_run(&mut self, run: Symbol, mut level: u8, moment: &Moment<'_>) {
        self.runs.push((run, level));
        while self.seal_runs(level, FAN_OUT, moment) {
            level = level.saturating_add(1);
        }
        let tail = self.new_tail(moment);
        if let Some(list) = self.lists.last_mut() {
            list.tail = tail;
        }
    }

    /// Seals the last runs that are no higher than `level`, if there are at `least` so many.
    #[inline]
    fn seal_runs(&mut self, level: u8, least: usize, moment: &Moment<'_>) -> bool {
        let Some(&List { first_run, ending, .. }) = self.lists.last() else { return false };
        let count = self.runs[first_run..].iter().rev().take_while(|&&(_, own)| own <= level).count();
        let first = self.runs.len() - count;
        let joined = self.runs[first..].iter().copied().reduce(|(a, highest), (b, own)| (a.join(b), own.max(highest)));
        let Some((mut run, highest)) = joined.filter(|&(run, _)| count >= least && self.builder.can_seal(run)) else {
            return false;
        };
        let level = highest.saturating_add(1);
        let terms = self.terms(run, Some(level), ending, moment);
        self.seal(&mut run, terms);
        self.runs.truncate(first);
        self.runs.push((run, level));
        true
    }

    #[inline]
    fn seal(&mut self, symbol: &mut Symbol, terms: Option<Terms>) {
        self.builder.seal(symbol, |chunk| chunk.terms = terms);
        if let Some(top) = self.builder.symbols.last_mut() {
            top.end = symbol.end;
        }
    }

    #[inline]
    fn terms(&self, symbol: Symbol, level: Option<u8>, ending: (Ahead, u32), moment: &Moment<'_>) -> Option<Terms> {
        let Moment { states, top, nonterminal, peak, .. } = *moment;
        let lookahead = match ending.0 {
            _ if symbol.opened <= self.spoiled || symbol.solid != symbol.first || symbol.solid == NONE => return None,
            Ahead::More => return None,
            Ahead::Terminal(terminal) => Some(terminal),
            Ahead::Nothing => None,
        };
        Some(Terms {
            nonterminal,
            level,
            opens_list: false,
            state: if level.is_some() { top } else { *states.last()? },
            context: if symbol.opened <= self.contextual { Some(context(states)?) } else { None },
            lookahead,
            leading: symbol.solid_at - symbol.opened,
            trailing: ending.1,
            room: u32::try_from(peak + usize::from(level.is_none()) - states.len()).ok()?,
        })
    }
}
