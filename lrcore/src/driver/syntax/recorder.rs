//! A language that has a grammar's tables, and in place of its actions only notes the moves.
//!
//! So forks, readings and repair are the driver's own, and a tree is of just the parse that `repair` would make.

use super::shapes::HasSyntaxAttribute;
use super::tokens::Lexeme;
use crate::driver::language::{Actions, Class, Classify, Frame, Reduced};
use crate::driver::tables::{Reduction, Tables, Terminal};
use alloc::{collections::VecDeque, vec::Vec};
use core::{convert::Infallible, marker::PhantomData, ops::Range};

#[derive(Debug, Clone, Copy)]
pub(super) enum Event {
    /// The first piece of the token after so many others.
    Shift {
        offset: usize,
        reading: u16,
    },
    LaterPiece,
    /// A terminal that no token stands for.
    Insert(Terminal),
    Reduce(Reduction),
    Discard,
}

#[derive(Default)]
pub(super) struct Log {
    pub(super) events: Vec<Event>,
    /// The offsets of the tokens in a fork.
    held: VecDeque<usize>,
}

pub(super) struct Recorder<G>(pub(super) PhantomData<fn() -> G>);

impl<G: HasSyntaxAttribute> Actions for Recorder<G> {
    type Values = Log;
    type Carried = ();
    type Span = Range<usize>;
    type Error = Infallible;
    type Tables = &'static Tables;

    const TRACKS_SPANS: bool = G::FORKS;
    const HAS_COMPOUNDS: bool = G::HAS_COMPOUNDS;
    const FORKS: bool = G::FORKS;

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        G::shared_tables()
    }

    fn no_values() -> Log {
        Log::default()
    }

    #[inline]
    fn reduce(&mut self, log: &mut Log, _: &mut Frame<'_, Self::Span, Infallible>, reduction: Reduction) -> Reduced {
        log.events.push(Event::Reduce(reduction));
        Reduced::Done
    }

    fn insert(&mut self, log: &mut Log, terminal: Terminal) {
        log.events.push(Event::Insert(terminal));
    }

    fn shift_piece(log: &mut Log, _: u32, _: u32) {
        log.events.push(Event::LaterPiece);
    }

    fn release(log: &mut Log, reading: u32) {
        log.events.extend(log.held.pop_front().map(|offset| Event::Shift { offset, reading: reading as u16 }));
    }

    fn forget(log: &mut Log, _: u32) {
        log.held.pop_front();
    }

    fn discard(log: &mut Log, _: u32) {
        log.events.push(Event::Discard);
    }

    fn clear(_: &mut Log) {}
}

impl<G: HasSyntaxAttribute> Classify<(usize, Lexeme)> for Recorder<G> {
    fn classify(&mut self, _: &mut Log, (_, token): &(usize, Lexeme)) -> Class {
        Class { terminal: token.class, reading: token.arm.into() }
    }

    fn shift(log: &mut Log, (offset, _): (usize, Lexeme), reading: u32) {
        log.events.push(Event::Shift { offset, reading: reading as u16 });
    }

    fn hold(log: &mut Log, (offset, _): (usize, Lexeme), _: u32) {
        log.held.push_back(offset);
    }

    fn is_layout(reading: u32) -> bool {
        G::shapes().piece(reading as u16).is_layout
    }
}
