//! How a tree is stored: in *chunks* of a hundred records or so, which trees share.
//!
//! A chunk is a row of subtrees in preorder. A *link* stands for all the subtrees of another chunk, so a chunk need not
//! be a node: the chunks of a long list form a balanced tree that nobody sees. Offsets count from the chunk's start, so
//! an edit moves no chunk but those around it. Leaves tile the text, so a record ends where the next one starts.

use super::shapes::Label;
use crate::driver::sharing::Arc;
use crate::driver::tables::{State, Terminal};
use alloc::{boxed::Box, vec::Vec};
use core::{iter, mem, ops::Range};

#[derive(Debug, Clone, Copy)]
pub(super) struct Record {
    pub(super) start: u32,
    /// How many records of this chunk lie under it.
    pub(super) size: u32,
    pub(super) label: Label,
    /// The binding that stands for it in its parent.
    pub(super) field: u16,
}

enum Records {
    /// Nearly all fit into six bytes each.
    Narrow(Box<[[u16; 3]]>),
    /// Each with the index of the node around it, or `NO_PARENT`. A run of comments can make a chunk of any size.
    Wide(Box<[(Record, u32)]>),
}

const NO_PARENT: u32 = u32::MAX;
/// So many records can be searched for a parent.
const MAX_NARROW: usize = 1024;

pub(super) struct Link {
    /// The index of its record.
    pub(super) index: u32,
    pub(super) tokens_before: u32,
    pub(super) chunk: Arc<Chunk>,
}

pub(super) struct Chunk {
    records: Records,
    pub(super) links: Box<[Link]>,
    /// In bytes. Only the chunk of a root can be empty, so a chunk and its offset name one place in a tree.
    pub(super) length: u32,
    /// How many tokens the parser saw in it.
    pub(super) tokens: u32,
    pub(super) terms: Option<Terms>,
}

/// When a parser may take a chunk in place of its tokens.
#[derive(Debug, Clone, Copy)]
pub(super) struct Terms {
    pub(super) nonterminal: u32,
    /// Set if it is not a whole symbol, but a *run* of further elements for a list: its height among such runs.
    pub(super) level: Option<u8>,
    /// It is the start of such a list.
    pub(super) opens_list: bool,
    /// The state on which it began.
    pub(super) state: State,
    /// A hash of the states under that, if a fork or a token's readings made them matter.
    pub(super) context: Option<u64>,
    /// The terminal on which it ended, if it needed one.
    pub(super) lookahead: Option<Terminal>,
    /// How many of its tokens float before its first record, and after its last.
    pub(super) leading: u32,
    pub(super) trailing: u32,
    /// A bound on how much deeper it made the stack.
    pub(super) room: u32,
}

impl Chunk {
    /// `postorder` is subtrees that end at the offset `end`. It takes the chunks of its links from the end of `linked`.
    /// `slots` is scratch.
    #[inline]
    pub(super) fn new(postorder: &[Record], end: u32, linked: &mut Vec<Arc<Chunk>>, slots: &mut Vec<u32>) -> Self {
        // In preorder, the records that start at one leaf stand together, outermost first.
        slots.clear();
        slots.resize(postorder.len(), 0);
        let slots = &mut slots[..];
        let (mut widest, mut link_count, mut tokens) = (0, 0, 0);
        for (index, record) in postorder.iter().enumerate() {
            slots[index - record.size as usize] += 1;
            widest |= record.size | u32::from(record.field);
            link_count += usize::from(record.label == Label::LINK);
            tokens += u32::from(record.label.starts_token());
        }
        let mut total = 0;
        for slot in slots.iter_mut() {
            total += *slot;
            *slot = total;
        }

        let mut links = Vec::with_capacity(link_count);
        let (mut records, mut tokens_before) = (postorder.iter().zip(&*slots), 0);
        for chunk in linked.drain(linked.len() - link_count..) {
            let is_link = |(record, _): &(&Record, &u32)| {
                tokens_before += u32::from(record.label.starts_token());
                record.label == Label::LINK
            };
            let Some((_, after)) = records.find(is_link) else { unreachable!("the links have been counted") };
            let own = chunk.tokens;
            links.push(Link { index: after - 1, tokens_before, chunk });
            (tokens, tokens_before) = (tokens + own, tokens_before + own);
        }

        let base = postorder[0].start;
        let mut place = |index: usize, size: u32| {
            let slot = &mut slots[index - size as usize];
            *slot -= 1;
            *slot as usize
        };
        let records = if widest <= u8::MAX.into() && end - base <= u16::MAX.into() && postorder.len() <= MAX_NARROW {
            let mut narrow = alloc::vec![[0; 3]; postorder.len()];
            for (index, &Record { start, size, label, field }) in postorder.iter().enumerate() {
                narrow[place(index, size)] = [(start - base) as u16, label.0, field << 8 | size as u16];
            }
            Records::Narrow(narrow.into())
        } else {
            let mut wide = alloc::vec![(postorder[0], NO_PARENT); postorder.len()];
            for (index, record) in postorder.iter().enumerate() {
                wide[place(index, record.size)].0 = Record { start: record.start - base, ..*record };
            }
            note_parents(&mut wide);
            Records::Wide(wide.into())
        };
        Self { records, links: links.into(), length: end - base, tokens, terms: None }
    }

    #[inline]
    pub(super) fn count(&self) -> u32 {
        match &self.records {
            Records::Narrow(records) => records.len() as u32,
            Records::Wide(records) => records.len() as u32,
        }
    }

    #[inline]
    pub(super) fn record(&self, index: u32) -> Record {
        match &self.records {
            Records::Narrow(records) => {
                let [start, label, rest] = records[index as usize];
                Record { start: start.into(), size: u32::from(rest & 255), label: Label(label), field: rest >> 8 }
            }
            Records::Wide(records) => records[index as usize].0,
        }
    }

    /// Where the record at `index` starts, or the chunk ends.
    #[inline]
    pub(super) fn offset(&self, index: u32) -> u32 {
        if index < self.count() { self.record(index).start } else { self.length }
    }

    /// The index after a record and all under it.
    #[inline]
    pub(super) fn after(&self, index: u32) -> u32 {
        index + 1 + self.record(index).size
    }

    /// The chunk that the link at `index` stands for.
    #[inline]
    pub(super) fn linked(&self, index: u32) -> &Arc<Chunk> {
        &self.links[self.links.partition_point(|link| link.index < index)].chunk
    }

    /// The innermost node of this chunk that is around the record at `index`.
    #[inline]
    pub(super) fn enclosing(&self, index: u32) -> Option<u32> {
        match &self.records {
            Records::Narrow(_) => (0..index).rev().find(|&earlier| self.after(earlier) > index),
            Records::Wide(records) => Some(records[index as usize].1).filter(|&parent| parent != NO_PARENT),
        }
    }

    /// The last of the subtrees that make up the records `row`.
    pub(super) fn last_of(&self, row: Range<u32>) -> Option<u32> {
        iter::successors(row.clone().last(), |&inner| self.enclosing(inner).filter(|outer| row.contains(outer))).last()
    }

    /// The leaf or link that has the byte at `offset`.
    #[inline]
    pub(super) fn holder(&self, offset: u32) -> u32 {
        let after = match &self.records {
            Records::Narrow(records) => records.partition_point(|&[start, ..]| u32::from(start) <= offset),
            Records::Wide(records) => records.partition_point(|(record, _)| record.start <= offset),
        };
        after as u32 - 1
    }
}

fn note_parents(preorder: &mut [(Record, u32)]) {
    for parent in 0..preorder.len() {
        let mut child = parent + 1;
        while child <= parent + preorder[parent].0.size as usize {
            preorder[child].1 = parent as u32;
            child += 1 + preorder[child].0.size as usize;
        }
    }
}

/// A tree can be as deep as its text is long.
impl Drop for Chunk {
    fn drop(&mut self) {
        let mut orphans = mem::take(&mut self.links).into_vec();
        while let Some(link) = orphans.pop() {
            if let Some(mut chunk) = Arc::into_inner(link.chunk) {
                orphans.extend(mem::take(&mut chunk.links));
            }
        }
    }
}

/// A record of a tree.
#[derive(Clone, Copy)]
pub(super) struct Place<'t> {
    pub(super) chunk: &'t Chunk,
    /// The offset of the chunk.
    pub(super) base: u32,
    pub(super) index: u32,
}

impl<'t> Place<'t> {
    #[inline]
    pub(super) fn first_of(chunk: &'t Chunk) -> Self {
        Self { chunk, base: 0, index: 0 }
    }

    #[inline]
    pub(super) fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    #[inline]
    pub(super) fn record(self) -> Record {
        self.chunk.record(self.index)
    }

    #[inline]
    pub(super) fn is_link(self) -> bool {
        self.record().label == Label::LINK
    }

    #[inline]
    pub(super) fn start(self) -> u32 {
        self.base + self.record().start
    }

    #[inline]
    pub(super) fn after(self) -> u32 {
        self.chunk.after(self.index)
    }

    #[inline]
    pub(super) fn end(self) -> u32 {
        self.base + self.chunk.offset(self.after())
    }

    /// The first record behind a link.
    #[inline]
    pub(super) fn follow(self) -> Self {
        Self { chunk: self.chunk.linked(self.index), base: self.start(), index: 0 }
    }

    #[inline]
    pub(super) fn is_in_chunk_of(self, other: Self) -> bool {
        core::ptr::eq(self.chunk, other.chunk) && self.base == other.base
    }

    /// The links that lead from `root` to its chunk, outermost first.
    #[inline]
    pub(super) fn links_from(self, root: &'t Chunk) -> Vec<Self> {
        let (mut links, mut outer) = (Vec::new(), Self::first_of(root));
        while !outer.is_in_chunk_of(self) {
            let Self { chunk, base, .. } = outer;
            let link = match &*chunk.links {
                [only] => only,
                all => &all[all.partition_point(|link| base + chunk.record(link.index).start <= self.base) - 1],
            };
            links.push(outer.at(link.index));
            outer = Self { chunk: &link.chunk, base: base + chunk.record(link.index).start, index: 0 };
        }
        links
    }
}
