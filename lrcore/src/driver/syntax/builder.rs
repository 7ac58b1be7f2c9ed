//! Turns a parser's moves into records, in postorder.
//!
//! A leaf that floats waits until the next token is shifted. By then the nodes that end before it have been made, and
//! those that start after it will not reach back for it.

use super::chunk::{Chunk, Record};
use super::shapes::{ERROR, Label, ROOT, Role, Shape, Step, UNBINDABLE, UNBOUND};
use crate::driver::sharing::Arc;
use alloc::vec::Vec;

pub(super) const NONE: u32 = u32::MAX;
/// How many records make a chunk worth its header.
pub(super) const CHUNK: u32 = 96;

/// The records of a symbol on the parser's stack, or of some in a row.
#[derive(Debug, Clone, Copy)]
pub(super) struct Symbol {
    pub(super) first: u32,
    pub(super) end: u32,
    /// Where those of its first *solid* part start: one that has a token which does not float. Or `NONE`.
    pub(super) solid: u32,
    /// The clock at that token.
    pub(super) solid_at: u32,
    /// The clock when it began, or 0 if what the parser did then depended on more than its states and one terminal.
    pub(super) opened: u32,
}

impl Symbol {
    #[inline(always)]
    pub(super) fn empty(index: u32, opened: u32) -> Self {
        Self { first: index, end: index, solid: NONE, solid_at: 0, opened }
    }

    #[inline(always)]
    pub(super) fn join(self, next: Self) -> Self {
        if self.solid != NONE {
            return Self { end: next.end, ..self };
        }
        Self { first: if self.first == self.end { next.first } else { self.first }, opened: self.opened, ..next }
    }

    #[inline(always)]
    pub(super) fn size(self) -> u32 {
        self.end - self.first
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Leaf {
    pub(super) label: Label,
    pub(super) start: u32,
    pub(super) end: u32,
}

#[derive(Default)]
pub(super) struct Builder {
    pub(super) records: Vec<Record>,
    /// The chunks of the links among those.
    linked: Vec<Arc<Chunk>>,
    pub(super) symbols: Vec<Symbol>,
    floating: Vec<Leaf>,
    /// The offset at which the records end.
    pub(super) reached: u32,
    /// The ordinal of the next token, counted from 1. It also tells the order of events.
    pub(super) clock: u32,
    /// The clock after the last token that does not float.
    pub(super) solid_until: u32,
    /// Whether a symbol that begins now gets the clock as its `opened`.
    pub(super) is_sure: bool,
    /// What recovery has popped, until `error` is shifted.
    pub(super) wreck: Option<Symbol>,
    slots: Vec<u32>,
}

impl Builder {
    #[inline]
    pub(super) fn new() -> Self {
        Self { clock: 1, solid_until: 1, is_sure: true, ..Self::default() }
    }

    #[inline(always)]
    fn opened(&self) -> u32 {
        if self.is_sure { self.clock } else { 0 }
    }

    /// Adds a leaf that belongs to no symbol.
    #[inline(always)]
    pub(super) fn float(&mut self, leaf: Leaf) {
        self.clock += u32::from(leaf.label.starts_token());
        self.floating.push(leaf);
    }

    #[inline(always)]
    pub(super) fn shift(&mut self, leaf: Leaf) {
        if leaf.label.floats() {
            self.push_empty();
            return self.float(leaf);
        }
        let symbol = self.add_solid(leaf);
        self.symbols.push(symbol);
        self.clock += u32::from(leaf.label.starts_token());
        self.solid_until = self.clock;
    }

    /// Adds a chunk of an earlier tree. The caller puts it on the stack.
    #[inline]
    pub(super) fn adopt(&mut self, chunk: &Arc<Chunk>, start: u32) -> Symbol {
        let symbol = self.add_solid(Leaf { label: Label::LINK, start, end: start + chunk.length });
        self.linked.push(Arc::clone(chunk));
        self.clock += chunk.tokens;
        self.solid_until = self.clock;
        symbol
    }

    #[inline]
    pub(super) fn shift_missing(&mut self, terminal: u16) {
        let (index, label) = (self.records.len() as u32, Label::new(Role::Missing, terminal));
        self.records.push(Record { start: self.reached, size: 0, label, field: UNBOUND });
        self.symbols.push(Symbol { end: index + 1, ..Symbol::empty(index, 0) });
    }

    /// Sets the top symbol aside for `shift_error`.
    #[inline]
    pub(super) fn discard(&mut self) {
        let popped = self.symbols.pop();
        self.wreck = popped.into_iter().chain(self.wreck).reduce(Symbol::join);
    }

    /// Makes a node of the wreck, and of the floating leaves up to the last that is junk.
    #[inline]
    pub(super) fn shift_error(&mut self, is_junk: impl Fn(Label) -> bool) {
        let mut symbol = self.wreck.take().unwrap_or(Symbol::empty(self.records.len() as u32, 0));
        let is_junk = |leaf: &Leaf| is_junk(leaf.label);
        if let (Some(first), Some(last)) =
            (self.floating.iter().position(is_junk), self.floating.iter().rposition(is_junk))
        {
            self.land(first + 1);
            let solid = self.records.len() as u32 - 1;
            self.land(last - first);
            symbol =
                symbol.join(Symbol { first: solid, end: self.records.len() as u32, solid, solid_at: 0, opened: 0 });
        }
        self.symbols.push(Symbol { opened: 0, ..symbol });
        self.wrap(self.symbols.len() - 1, ERROR);
    }

    /// Takes a rule's steps on its symbols, which start at `base`.
    #[inline(always)]
    pub(super) fn apply(&mut self, base: usize, shape: Shape) {
        for step in shape.steps() {
            match step {
                Step::Bind { at, field } => self.bind(self.symbols[base + at], field),
                Step::Node { at, count, kind } => {
                    self.group(base + at, count);
                    self.wrap(base + at, kind);
                }
            }
        }
    }

    /// Makes one symbol of `count`.
    #[inline(always)]
    pub(super) fn group(&mut self, at: usize, count: usize) {
        match count {
            0 => self.insert_empty(at),
            1 => {}
            _ => {
                let (first, last) = (self.symbols[at], self.symbols[at + count - 1]);
                if first.solid == NONE {
                    self.symbols[at] = self.symbols[at + 1..at + count].iter().copied().fold(first, Symbol::join);
                } else {
                    self.symbols[at].end = last.end;
                }
                match at + count == self.symbols.len() {
                    true => self.symbols.truncate(at + 1),
                    false => drop(self.symbols.drain(at + 1..at + count)),
                }
            }
        }
    }

    /// Replaces the records from `symbol.solid` on, which are the last, by a link. `finish` completes their chunk.
    #[inline]
    pub(super) fn seal(&mut self, symbol: &mut Symbol, finish: impl FnOnce(&mut Chunk)) {
        let start = self.records[symbol.solid as usize].start;
        let mut chunk = self.take_chunk(symbol.solid as usize);
        finish(&mut chunk);
        self.linked.push(Arc::new(chunk));
        self.records.push(Record { start, size: 0, label: Label::LINK, field: UNBOUND });
        symbol.end = symbol.solid + 1;
    }

    /// Whether `seal` would make a chunk that has any text.
    #[inline]
    pub(super) fn can_seal(&self, symbol: Symbol) -> bool {
        self.wreck.is_none() && self.records.get(symbol.solid as usize).is_some_and(|first| first.start < self.reached)
    }

    /// Puts all that there is under a root.
    #[inline]
    pub(super) fn finish(mut self, length: u32) -> Arc<Chunk> {
        self.land(self.floating.len());
        self.fill_gap(length);
        self.reached = length;
        let size = self.records.len() as u32;
        self.records.push(Record { start: 0, size, label: Label::new(Role::Node, ROOT), field: UNBOUND });
        Arc::new(self.take_chunk(0))
    }

    /// Where the record at `index` starts, or the records end.
    #[inline(always)]
    pub(super) fn offset(&self, index: u32) -> u32 {
        self.records.get(index as usize).map_or(self.reached, |record| record.start)
    }

    #[inline]
    fn take_chunk(&mut self, first: usize) -> Chunk {
        let chunk = Chunk::new(&self.records[first..], self.reached, &mut self.linked, &mut self.slots);
        self.records.truncate(first);
        chunk
    }

    #[inline(always)]
    fn add_solid(&mut self, Leaf { label, start, end }: Leaf) -> Symbol {
        if !self.floating.is_empty() {
            self.land(self.floating.len());
        }
        self.fill_gap(start);
        let first = self.records.len() as u32;
        self.records.push(Record { start, size: 0, label, field: UNBOUND });
        self.reached = end;
        Symbol { first, end: first + 1, solid: first, solid_at: self.clock, opened: self.opened() }
    }

    /// Makes records of the first `count` floating leaves.
    #[inline]
    fn land(&mut self, count: usize) {
        for index in 0..count {
            let Leaf { label, start, end } = self.floating[index];
            self.fill_gap(start);
            self.records.push(Record { start, size: 0, label, field: UNBINDABLE });
            self.reached = end;
        }
        self.floating.drain(..count);
    }

    /// Whether there is a gap is hard to foresee, so its record is written in any case.
    #[inline(always)]
    fn fill_gap(&mut self, until: u32) {
        let count = self.records.len() + usize::from(self.reached < until);
        self.records.push(Record { start: self.reached, size: 0, label: Label::GAP, field: UNBINDABLE });
        self.records.truncate(count);
    }

    #[inline(always)]
    fn push_empty(&mut self) {
        self.insert_empty(self.symbols.len());
    }

    #[inline(always)]
    fn insert_empty(&mut self, at: usize) {
        let index = at.checked_sub(1).map_or(0, |before| self.symbols[before].end);
        match self.symbols.get(at) {
            Some(next) => self.symbols.insert(at, Symbol::empty(index, next.opened)),
            None => self.symbols.push(Symbol::empty(index, self.opened())),
        }
    }

    #[inline(always)]
    fn bind(&mut self, symbol: Symbol, field: u16) {
        let mut end = symbol.end;
        while end > symbol.first {
            let record = &mut self.records[end as usize - 1];
            if record.field != UNBINDABLE {
                record.field = field;
            }
            end -= record.size + 1;
        }
    }

    /// Puts a symbol's records under a node.
    #[inline(always)]
    fn wrap(&mut self, at: usize, kind: u16) {
        let mut symbol = self.symbols[at];
        if symbol.solid != symbol.first && symbol.solid != NONE {
            symbol.first = self.tighten(symbol);
            symbol.solid = symbol.first;
        }
        let label = Label::new(Role::Node, kind);
        let node = Record { start: self.offset(symbol.first), size: symbol.size(), label, field: UNBOUND };
        if symbol.end as usize == self.records.len() && at + 1 == self.symbols.len() && self.wreck.is_none() {
            self.records.push(node);
        } else {
            self.insert_record(at, node);
        }
        self.symbols[at] = Symbol { end: symbol.end + 1, ..symbol };
    }

    #[inline]
    fn insert_record(&mut self, after_symbol: usize, record: Record) {
        self.records.insert(self.symbols[after_symbol].end as usize, record);
        for later in self.symbols[after_symbol + 1..].iter_mut().chain(&mut self.wreck) {
            (later.first, later.end, later.solid) = (later.first + 1, later.end + 1, later.solid.saturating_add(1));
        }
    }

    /// A node starts at its first token, so what is empty before that moves past what floats. Returns its new index.
    #[inline]
    fn tighten(&mut self, symbol: Symbol) -> u32 {
        let start = self.offset(symbol.solid);
        let before = &mut self.records[symbol.first as usize..symbol.solid as usize];
        before.sort_by_key(|record| !record.label.floats());
        let floats = before.partition_point(|record| record.label.floats());
        before[floats..].iter_mut().for_each(|record| record.start = start);
        symbol.first + floats as u32
    }
}
