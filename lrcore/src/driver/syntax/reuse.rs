//! Takes chunks of the old tree in place of their tokens.
//!
//! Until an LR parser pops the state on which a symbol began, its moves depend only on that state and on the tokens. So
//! if it comes to that state before the same tokens, it would build the same symbol. Forks and readings look further down
//! the stack, so a chunk that has any also needs the same states under it.

use super::chunk::{Chunk, Terms};
use super::engine::{Engine, Glance};
use super::packer::{Ahead, context};
use super::shapes::HasSyntaxAttribute;
use super::splice::Damage;
use crate::driver::sharing::Arc;
use crate::driver::stepwise::Decision;
use crate::driver::tables::{END, Terminal};
use alloc::vec;

impl<G: HasSyntaxAttribute> Engine<'_, G> {
    /// Parses all the input, and tries each chunk under `root` when it gets there, the outermost first.
    pub(super) fn run_reusing(&mut self, root: &Chunk, damage: &Damage) {
        // The links that are still to come in each open chunk, and the old ordinal of its first token.
        let mut open = vec![(root.links.iter(), 0)];
        while let Some((links, base)) = open.last_mut() {
            let Some(link) = links.next() else {
                open.pop();
                continue;
            };
            let (chunk, first) = (&link.chunk, *base + link.tokens_before);
            if let Some((terms, start)) =
                chunk.terms.and_then(|terms| Some((terms, start(chunk, terms, first, damage)?)))
            {
                if !self.run_to(start) {
                    return;
                }
                let is_passed = self.tokens.ordinal() >= start + terms.leading + chunk.tokens;
                if is_passed || self.tokens.ordinal() == start && self.reuse(chunk, terms) {
                    continue;
                }
            }
            open.push((chunk.links.iter(), first));
        }
        self.run_to(u32::MAX);
    }

    /// Returns whether it took the chunk, whose tokens are next. Even if not, it may have made some reductions.
    fn reuse(&mut self, chunk: &Arc<Chunk>, terms: Terms) -> bool {
        let tables = G::shared_tables();
        let Some(terminal) = self.come_to_state(terms) else { return false };
        let (top, depth) = (self.parser.stack.top, self.parser.stack.depth);
        let peak = depth + terms.room as usize;
        if peak > self.parser.stack.max_depth || !self.parser.stack.reserve(G::FORKS) {
            return false;
        }

        if terms.level.is_none() {
            self.push_top(terminal);
        }
        let stack = &mut self.parser.stack;
        let under = &stack.states[..stack.depth];
        stack.top = tables.goto(under[under.len() - 1], terms.nonterminal);
        let has_context = terms.context.is_none_or(|wanted| context(under) == Some(wanted));
        // If its lookahead is an error here, the parser would not have made its last reductions.
        if !has_context || terms.lookahead.is_some_and(|lookahead| !self.fits(lookahead)) {
            (self.parser.stack.top, self.parser.stack.depth) = (top, depth);
            return false;
        }
        self.peak = self.peak.max(peak);
        self.adopt(chunk, terms);
        true
    }

    /// Makes the reductions that lead to the state on which a chunk began, if there are such. Returns the next terminal.
    fn come_to_state(&mut self, terms: Terms) -> Option<Terminal> {
        let tables = G::shared_tables();
        let mut terminal = self.settle().then(|| self.tokens.peek(0))??.class;
        if G::HAS_COMPOUNDS && tables.is_compound(terminal) {
            match self.decide(terminal) {
                Decision::Shift(class, Some(reading)) if reading.index == 0 && reading.len() == 1 => {
                    terminal = class.terminal
                }
                // Any other reading may depend on reductions that have not been made yet. A bypass state would too.
                _ => {
                    let is_there = self.parser.stack.top == terms.state && self.ahead == Ahead::Nothing;
                    let is_plain = !tables.is_bypass(terms.state);
                    return (is_there && is_plain && terms.context.is_some()).then_some(END);
                }
            }
        }
        let wanted = tables.resolve(terms.state, terminal);
        loop {
            let glance = self.glance(terminal);
            if glance == Glance::Trouble || !matches!(glance, Glance::Shift(_)) && !self.fits(terminal) {
                return None;
            }
            let mut tops = [self.parser.stack.top].into_iter().chain(self.moves.iter().map(|&(_, top)| top));
            let count = tops.position(|top| tables.resolve(top, terminal) == wanted);
            if count.is_none() && glance != Glance::Long {
                return None;
            }
            self.moves.truncate(count.unwrap_or(usize::MAX));
            if !self.moves.is_empty() {
                self.look_at(terminal, true);
                self.make_moves(terminal);
            }
            if count.is_some() {
                return Some(terminal);
            }
        }
    }

    /// The tree's side of it.
    fn adopt(&mut self, chunk: &Arc<Chunk>, terms: Terms) {
        if let Some(level) = terms.level {
            self.at_moment(terms.nonterminal, |packer, moment| packer.prepare_for_run(level, moment));
        }
        let opened = self.packer.builder.clock;
        if terms.context.is_some() {
            self.packer.contextual = opened;
        }
        self.float_as_before(terms.leading);
        let Some(first) = self.tokens.peek(0) else { unreachable!("a chunk with terms has a token") };
        self.advance();
        self.tokens.skip(chunk.tokens - 1);
        let mut symbol = self.packer.builder.adopt(chunk, first.start);
        symbol.opened = opened;
        self.float_as_before(terms.trailing);

        self.ahead = terms.lookahead.map_or(Ahead::Nothing, Ahead::Terminal);
        (self.has_passed, self.packer.builder.is_sure) = (false, true);
        if let Some(level) = terms.level {
            return self.at_moment(terms.nonterminal, |packer, moment| packer.append_run(symbol, level, moment));
        }
        self.packer.builder.symbols.push(symbol);
        if terms.opens_list {
            self.at_moment(terms.nonterminal, |packer, moment| packer.open_list(moment));
        }
    }

    fn float_as_before(&mut self, count: u32) {
        for _ in 0..count {
            let Some(token) = self.tokens.peek(0) else { unreachable!("the old tree has these tokens") };
            self.float(token, token.label);
        }
    }
}

/// The new ordinal at which a chunk begins, unless the edit has touched a token that it depends on.
fn start(chunk: &Chunk, terms: Terms, first: u32, damage: &Damage) -> Option<u32> {
    let (start, end) = (first - terms.leading, first + chunk.tokens + terms.trailing);
    match end + u32::from(terms.lookahead.is_some()) <= damage.tokens.start {
        true => Some(start),
        false => (start >= damage.tokens.end).then(|| start.wrapping_add(damage.shift.tokens)),
    }
}
