//! Tokens that have several readings, or one of several terminals.
//!
//! Such a token is classified as a *compound*: a number past those of the terminals, under which the tables list its
//! readings. The parser takes the first whose first terminal it would go on to shift.

use super::tables::{Section, Tables, Terminal};
use core::ops::Range;

/// One way to read a token.
#[derive(Debug, Clone)]
pub(super) struct Reading {
    /// Its place among the token's readings.
    pub(super) index: u32,
    /// It stands after `or`, not after `else`.
    pub(super) follows_or: bool,
    /// The cells that hold its terminals. There are none if it skips the token.
    cells: Range<usize>,
}

impl Reading {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub(super) fn first(&self, tables: &Tables) -> Option<Terminal> {
        self.pieces(tables).next()
    }

    #[inline(always)]
    pub(super) fn pieces<'t>(&self, tables: &'t Tables) -> impl ExactSizeIterator<Item = Terminal> + use<'t> {
        self.cells.clone().map(|cell| tables.cell(Section::Readings, cell))
    }
}

impl Tables {
    /// A compound's readings, in order. Each is stored as twice its length, plus 1 after `or`, and then its terminals.
    #[inline(always)]
    pub(super) fn readings(&self, compound: Terminal) -> impl Iterator<Item = Reading> {
        let count_at = self.compound_start(compound) + 2;
        let mut next = count_at + 1;
        (0..self.cell(Section::Readings, count_at)).map(move |index| {
            let header = self.cell(Section::Readings, next) as usize;
            let cells = next + 1..next + 1 + header / 2;
            next = cells.end;
            Reading { index, follows_or: header % 2 == 1, cells }
        })
    }

    /// The reading that the parser takes, given the test for a terminal.
    pub(super) fn choose(&self, compound: Terminal, mut fits: impl FnMut(Terminal) -> bool) -> Option<Reading> {
        self.readings(compound).find(|reading| reading.first(self).is_none_or(&mut fits))
    }

    /// The readings after `chosen` that `or` joins to it.
    #[inline(always)]
    pub(super) fn equals(&self, compound: Terminal, chosen: &Reading) -> impl Iterator<Item = Reading> {
        self.readings(compound).skip(chosen.index as usize + 1).take_while(|reading| reading.follows_or)
    }

    /// Whether the token ends in `else _`, and so is never an error.
    pub(super) fn may_skip(&self, token: Terminal) -> bool {
        self.is_compound(token) && self.readings(token).any(|reading| reading.len() == 0)
    }

    /// How many terminals the token's longest reading has.
    pub(super) fn most_pieces(&self, token: Terminal) -> usize {
        if self.is_compound(token) { self.readings(token).fold(1, |most, reading| most.max(reading.len())) } else { 1 }
    }

    /// Whether any terminal of any reading passes `test`.
    pub(super) fn any_piece(&self, token: Terminal, mut test: impl FnMut(Terminal) -> bool) -> bool {
        match self.is_compound(token) {
            true => self.readings(token).any(|reading| reading.pieces(self).any(&mut test)),
            false => test(token),
        }
    }
}
