//! The tokens of an edited text: the leaves of the old tree, and between them those that were lexed again.

use super::builder::Leaf;
use super::checkpoints::Shift;
use super::chunk::{Chunk, Place};
use super::shapes::{Label, Pieces, Role};
use super::tokens::{Batch, Lexeme, Source};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// So few tokens are read at a time, since most are about to be passed over.
const SIP: u32 = 12;

/// The part of the old tree that was lexed again. The ranges end at `u32::MAX` if that is all the rest.
pub(super) struct Damage {
    pub(super) bytes: Range<u32>,
    pub(super) tokens: Range<u32>,
    pub(super) shift: Shift,
    /// What takes its place.
    pub(super) batch: Batch,
}

pub(super) struct Splice<'t> {
    root: &'t Chunk,
    pieces: Pieces,
    damage: &'t Damage,
    /// The next record of each open chunk.
    path: Vec<Place<'t>>,
    /// The old ordinal of the first token from there on.
    ordinal: u32,
}

impl<'t> Splice<'t> {
    pub(super) fn new(root: &'t Chunk, pieces: Pieces, damage: &'t Damage) -> Self {
        Self { root, pieces, damage, path: vec![Place::first_of(root)], ordinal: 0 }
    }

    /// Goes to the record after the one that starts the token before `ordinal`.
    fn seek(&mut self, ordinal: u32) {
        self.path.clear();
        self.ordinal = ordinal;
        let (mut place, mut wanted) = (Place::first_of(self.root), ordinal - 1);
        loop {
            let links = &place.chunk.links;
            let Some(link) = links[..links.partition_point(|link| link.tokens_before <= wanted)].last() else { break };
            wanted -= link.tokens_before;
            if wanted >= link.chunk.tokens {
                (place.index, wanted) = (link.index + 1, wanted - link.chunk.tokens);
                break;
            }
            self.path.push(place.at(link.index + 1));
            place = Place { chunk: &link.chunk, base: place.at(link.index).start(), index: 0 };
        }
        let mut tokens = (place.index..place.chunk.count()).filter(|&at| place.chunk.record(at).label.starts_token());
        self.path.extend(tokens.nth(wanted as usize).map(|index| place.at(index + 1)));
    }

    /// Copies the old leaves that lie before the token `limit` and the offset `end`. Returns whether any are left.
    fn copy(&mut self, batch: &mut Batch, limit: u32, end: u32, shift: u32) -> bool {
        while let Some(next) = self.path.last_mut() {
            let place = *next;
            if place.index == place.chunk.count() {
                self.path.pop();
                continue;
            }
            let label = place.record().label;
            if label.starts_token() && self.ordinal == limit {
                return true;
            }
            next.index += 1;
            let leaf =
                || Leaf { label, start: place.start().wrapping_add(shift), end: place.end().wrapping_add(shift) };
            if label.starts_token() {
                let (Leaf { start, end, .. }, piece) = (leaf(), self.pieces.get(label.index()));
                batch.tokens.push(Lexeme { start, end, class: piece.class.into(), arm: piece.arm, label });
                self.ordinal += 1;
            } else if label == Label::LINK {
                self.path.push(place.follow());
            } else if let Some(token) = batch.tokens.last_mut().filter(|_| label.continues_token()) {
                token.end = leaf().end;
            } else if (label.is(Role::Skipped) || label == Label::FAULT) && place.start() < end {
                batch.add_trivia(leaf());
            }
        }
        false
    }
}

impl Source for Splice<'_> {
    fn fill(&mut self, batch: &mut Batch) -> bool {
        let (Damage { bytes, tokens, shift, batch: relexed }, next) = (self.damage, batch.next_ordinal());
        if next == tokens.start {
            batch.tokens.extend(&relexed.tokens);
            batch.trivia.extend(&relexed.trivia);
            return tokens.end != u32::MAX;
        }
        let is_before = next < tokens.start;
        let old = if is_before { next } else { next.wrapping_sub(shift.tokens) };
        // Where the copying stopped before the damage, it may have passed trivia that belongs after it.
        if old != self.ordinal || old == tokens.end {
            self.seek(old);
        }
        match is_before {
            true => self.copy(batch, tokens.start.min(old + SIP), bytes.start, 0) | true,
            false => self.copy(batch, old + SIP, u32::MAX, shift.bytes),
        }
    }
}
