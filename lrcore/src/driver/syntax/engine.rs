//! The loop that builds a tree.
//!
//! It takes the usual token itself: a dry run finds its reductions, and only if the token fits are they made. So after an
//! error the stack is as of the last shift, as repair wants it. `detour` has what is not usual.

use super::builder::Leaf;
use super::chunk::Chunk;
use super::packer::{Ahead, Moment, Packer};
use super::recorder::Recorder;
use super::shapes::{HasSyntaxAttribute, Label, Role};
use super::tokens::{Lexeme, Source, Tokens};
use crate::driver::error::ParseError;
use crate::driver::fork::survey::Survey;
use crate::driver::language::Class;
use crate::driver::parser::{Parser, Phase, new_parser};
use crate::driver::recovery::stretch::Progress;
use crate::driver::sharing::Arc;
use crate::driver::stepwise::Decision;
use crate::driver::tables::{END, Move, Reduction, State, Terminal};
use alloc::vec::Vec;
use core::{marker::PhantomData, ops::Range};

/// The most reductions of one dry run. Otherwise each error under a long right-recursive list would walk all of it.
const MAX_GLANCE: usize = 32;

/// What stopped a dry run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Glance {
    Shift(State),
    Accept,
    Fork,
    Long,
    /// The terminal is refused, or the stack is full.
    Trouble,
}

/// What became of a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Taken {
    Yes,
    Accepted,
    /// The terminal comes to a fork after the `moves`.
    Forks(Terminal),
    No,
}

pub(super) struct Engine<'s, G: HasSyntaxAttribute> {
    pub(super) parser: Parser<Recorder<G>, ()>,
    pub(super) tokens: Tokens<'s>,
    pub(super) packer: Packer,
    pub(super) progress: Progress<Range<usize>>,
    pub(super) ahead: Ahead,
    /// Whether `else _` has skipped a token since the last shift.
    pub(super) has_passed: bool,
    /// The reductions of the last dry run, each with the state that it leads to.
    pub(super) moves: Vec<(Reduction, State)>,
    /// The lowest index of the stack that has been written since the probe was told, and since its extents were.
    pub(super) unchanged: usize,
    pub(super) measured: usize,
    /// A bound on the depth within the chunks that have been reused.
    pub(super) peak: usize,
    pub(super) survey: Survey,
}

impl<'s, G: HasSyntaxAttribute> Engine<'s, G> {
    pub(super) fn new(start: State, max_depth: usize, source: &'s mut dyn Source) -> Self {
        let mut parser = new_parser(Recorder(PhantomData), start, |_| ()).max_depth(max_depth);
        parser.phase = Phase::Busy;
        Self {
            parser,
            tokens: Tokens::new(source),
            packer: Packer::new(),
            progress: Progress::default(),
            ahead: Ahead::Nothing,
            has_passed: false,
            moves: Vec::new(),
            unchanged: 0,
            measured: 0,
            peak: 0,
            survey: Survey::default(),
        }
    }

    /// Parses tokens until the one with the ordinal `limit` is next, or one is not usual.
    #[inline(never)]
    pub(super) fn run(&mut self, limit: u32) -> Taken {
        loop {
            match self.step() {
                Taken::Yes if self.tokens.ordinal() < limit => {}
                other => return other,
            }
        }
    }

    #[inline(always)]
    fn step(&mut self) -> Taken {
        let tables = G::shared_tables();
        if !self.settle() {
            return Taken::No;
        }

        let token = self.tokens.peek(0);
        let (mut terminal, mut reading) = token.map_or((END, 0), |token| (token.class, token.arm));
        let mut is_sure = true;
        if G::HAS_COMPOUNDS && tables.is_compound(terminal) {
            match self.decide(terminal) {
                Decision::Skip => return token.map_or(Taken::No, |token| self.pass(token)),
                Decision::Shift(class, Some(chosen)) if chosen.len() == 1 => {
                    (terminal, reading, is_sure) = (class.terminal, reading + chosen.index as u16, chosen.index == 0);
                }
                _ => return Taken::No,
            }
        }

        let target = loop {
            let glance = self.glance(terminal);
            match glance {
                Glance::Fork => return Taken::Forks(terminal),
                Glance::Trouble => return Taken::No,
                Glance::Long if self.ahead == Ahead::Nothing && !self.fits(terminal) => return Taken::No,
                _ => {}
            }
            self.look_at(terminal, is_sure);
            self.make_moves(terminal);
            match glance {
                Glance::Shift(target) => break target,
                Glance::Accept => return Taken::Accepted,
                _ => self.parser.stack.reserve_several(MAX_GLANCE + 1, G::FORKS),
            }
        };
        let Some(token) = token else { return Taken::No };
        self.shift(token, terminal, reading, target);
        Taken::Yes
    }

    /// Makes the reductions that need no lookahead, and room for a dry run. Returns whether the stack had room for those.
    #[inline(always)]
    pub(super) fn settle(&mut self) -> bool {
        let tables = G::shared_tables();
        while let Some(reduction) = tables.eager_reduction(self.parser.stack.top) {
            if tables.length(reduction) == 0 && !self.parser.stack.reserve(G::FORKS) {
                return false;
            }
            self.reduce(reduction, END);
        }
        self.parser.stack.reserve_several(MAX_GLANCE + 1, G::FORKS);
        true
    }

    pub(super) fn finish(self, length: u32) -> (Arc<Chunk>, Vec<ParseError>) {
        (self.packer.builder.finish(length), self.progress.errors)
    }

    /// Notes that the next moves depend on the lookahead. It `is_sure` if it would be read alike after any of them.
    #[inline(always)]
    pub(super) fn look_at(&mut self, terminal: Terminal, is_sure: bool) {
        self.ahead =
            if is_sure && !(G::HAS_COMPOUNDS && self.has_passed) { Ahead::Terminal(terminal) } else { Ahead::More };
        self.packer.builder.is_sure = is_sure;
    }

    /// Finds the `moves` for a terminal, and changes nothing.
    #[inline(always)]
    pub(super) fn glance(&mut self, terminal: Terminal) -> Glance {
        let (tables, Parser { stack, overwritten, .. }) = (G::shared_tables(), &mut self.parser);
        let (mut top, mut depth) = (stack.top, stack.depth);
        self.moves.clear();
        let glance = loop {
            let reduction = match tables.next_move(top, terminal) {
                Move::Shift(target) if depth < stack.states.len() => break Glance::Shift(target),
                Move::Reduce(reduction) => reduction,
                Move::Accept => break Glance::Accept,
                Move::Fork(_) => break Glance::Fork,
                Move::Shift(_) | Move::Refuse => break Glance::Trouble,
            };
            let length = tables.length(reduction);
            if length == 0 {
                let Some(slot) = stack.states.get_mut(depth) else { break Glance::Trouble };
                overwritten.push((depth, core::mem::replace(slot, tables.resolve(top, terminal))));
            }
            depth = depth + 1 - length;
            top = tables.goto(stack.states[depth - 1], tables.nonterminal(reduction));
            self.moves.push((reduction, top));
            if self.moves.len() == MAX_GLANCE {
                break Glance::Long;
            }
        };
        while let Some((index, state)) = overwritten.pop() {
            stack.states[index] = state;
        }
        glance
    }

    #[inline(always)]
    pub(super) fn make_moves(&mut self, terminal: Terminal) {
        for index in 0..self.moves.len() {
            let (reduction, top) = self.moves[index];
            self.pop(reduction, terminal);
            self.parser.stack.top = top;
            self.build(reduction);
        }
    }

    /// The stack has room.
    #[inline(always)]
    pub(super) fn reduce(&mut self, reduction: Reduction, terminal: Terminal) {
        self.pop(reduction, terminal);
        let (tables, stack) = (G::shared_tables(), &mut self.parser.stack);
        stack.top = tables.goto(stack.states[stack.depth - 1], tables.nonterminal(reduction));
        self.build(reduction);
    }

    #[inline(always)]
    fn pop(&mut self, reduction: Reduction, terminal: Terminal) {
        match G::shared_tables().length(reduction) {
            0 => self.push_top(terminal),
            length => self.parser.stack.depth -= length - 1,
        }
    }

    #[inline(always)]
    pub(super) fn push_top(&mut self, terminal: Terminal) {
        let stack = &mut self.parser.stack;
        stack.states[stack.depth] = G::shared_tables().resolve(stack.top, terminal);
        self.unchanged = self.unchanged.min(stack.depth);
        stack.depth += 1;
    }

    /// The tree's side of a reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn build(&mut self, reduction: Reduction) {
        let (tables, shape) = (G::shared_tables(), G::shapes().shape(reduction));
        if self.packer.reduce(shape, tables.length(reduction), tables.nonterminal(reduction)) {
            self.pack(shape.appends, tables.nonterminal(reduction));
        }
    }

    #[inline(never)]
    fn pack(&mut self, appends: bool, nonterminal: u32) {
        self.at_moment(nonterminal, |packer, moment| packer.pack(appends, moment));
    }

    /// Calls `act` when the top symbol of the tree is `nonterminal`.
    #[inline]
    pub(super) fn at_moment(&mut self, nonterminal: u32, act: impl FnOnce(&mut Packer, &Moment<'_>)) {
        let stack = &self.parser.stack;
        let states = &stack.states[..self.packer.builder.symbols.len()];
        // After a detour the states are not those of the moment, and do not matter.
        let under = states.last().filter(|_| self.ahead != Ahead::More);
        let top = under.map_or(0, |&under| G::shared_tables().goto(under, nonterminal));
        let peak = self.peak.max(stack.states.len());
        act(&mut self.packer, &Moment { states, top, nonterminal, ahead: self.ahead, peak });
    }

    /// The stack has room.
    #[inline(always)]
    pub(super) fn shift(&mut self, token: Lexeme, terminal: Terminal, reading: u16, target: State) {
        self.push_top(terminal);
        self.parser.stack.top = target;
        let role = if G::shapes().piece(reading).is_layout { Role::Layout } else { Role::Token };
        self.advance();
        self.packer.builder.shift(Leaf { label: Label::new(role, reading), start: token.start, end: token.end });
        (self.ahead, self.has_passed) = (Ahead::Nothing, false);
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) {
        self.tokens.advance(|leaf| self.packer.builder.float(leaf));
    }

    /// Moves past the next token, which belongs to no symbol.
    #[inline]
    pub(super) fn float(&mut self, token: Lexeme, label: Label) {
        self.advance();
        self.packer.builder.float(Leaf { label, start: token.start, end: token.end });
    }

    fn pass(&mut self, token: Lexeme) -> Taken {
        self.float(token, Label::new(Role::Passed, token.arm));
        self.has_passed = true;
        Taken::Yes
    }

    #[inline(never)]
    pub(super) fn decide(&mut self, compound: Terminal) -> Decision {
        self.tell_probe();
        self.packer.contextual = self.packer.builder.clock;
        self.parser.decide(Class { terminal: compound, reading: 0 })
    }

    #[inline(never)]
    pub(super) fn fits(&mut self, terminal: Terminal) -> bool {
        self.tell_probe();
        self.parser.fits(terminal)
    }

    pub(super) fn tell_probe(&mut self) {
        let probe = self.parser.probe.get_mut();
        probe.unchanged = probe.unchanged.min(self.unchanged);
        self.measured = self.measured.min(self.unchanged);
        self.unchanged = usize::MAX;
    }
}
