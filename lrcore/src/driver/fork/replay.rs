//! Makes the moves of the one stack that is left, with their actions.

use super::graph::{Graph, ItemId, NONE, Way};
use crate::driver::error::Ambiguity;
use crate::driver::held::{Held, Matter};
use crate::driver::language::Language;
use crate::driver::machine::Halt;
use crate::driver::parser::Parser;
use crate::driver::span::Extent;
use crate::driver::stepwise::{Setback, lowering};
use alloc::{boxed::Box, vec::Vec};
use core::{iter, mem};

/// On an edge that is waiting to be replayed: its symbols are done, and its rule is next.
const IS_READ: u32 = 1 << 30;

impl<G: Language, T> Parser<G, T> {
    /// The smallest stretch in the trees of `edges` that has two readings.
    pub(super) fn ambiguity(&mut self, edges: &[ItemId]) -> Option<Ambiguity<G::Span>> {
        let (tables, graph) = (self.language.tables(), self.probe.get_mut().graph());
        if graph.doubts.is_empty() {
            return None;
        }
        let doubts = edges.iter().map(|&edge| graph.items[edge as usize].doubt);
        let doubt = *graph.doubts.get(doubts.rev().fold(NONE, |a, b| graph.smaller(a, b)) as usize)?;
        let origin = graph.origin as usize;

        let from = origin.min(doubt.start as usize);
        let base = self.stack.extents.iter().take(origin + 1).skip(from).cloned();
        let tokens = self.held.in_fork().filter(|held| held.matter != Matter::Dropped);
        let pieces =
            tokens.flat_map(|held| iter::repeat_n(held.extent.clone(), tables.most_pieces(held.class.terminal)));
        let mut extents: Vec<Extent<G::Span>> = Vec::new();
        for extent in base.chain((self.stack.extents.is_empty()).then(Extent::default)).chain(pieces) {
            let is_after = extent.is_empty.then(|| extents.last()).flatten();
            extents.push(is_after.map_or(extent, |last| Extent::empty_after(&last.span)));
        }
        let (start, end) = (doubt.start as usize - from, doubt.end as usize - from);
        let span = if start < end {
            Extent::covering(&extents[start + 1..=end])
        } else {
            Extent::empty_after(&extents[end].span)
        }
        .span;
        let [first, second] = doubt.reductions.map(|reduction| tables.preference(reduction));
        let (rule, text, other) = (first.rule_name(), first.alternative_text(), second.alternative_text());
        let description = match first.alternative() == second.alternative() {
            true => alloc::format!("this `{rule}` can be read as `{text}` in two ways"),
            false => alloc::format!("this `{rule}` can be read as `{text}` or as `{other}`"),
        };
        Some(Ambiguity { span, description: Box::from(description) })
    }

    /// Ends the fork with the stack that has `edges`, from the top down. If an action fails, the tokens after its
    /// rule stay held.
    pub(in crate::driver) fn replay(&mut self, edges: &mut Vec<ItemId>) -> Result<(), Setback<G>> {
        let mut graph = self.probe.get_mut().take_graph();
        let replayed = self.replay_edges(&graph, edges);
        graph.close();
        self.probe.get_mut().put_graph(graph);
        self.end_fork();
        replayed.and_then(|()| self.settle())
    }

    fn replay_edges(&mut self, graph: &Graph, pending: &mut Vec<ItemId>) -> Result<(), Setback<G>> {
        let mut token = None;
        while let Some(entry) = pending.pop() {
            let Some(item) = graph.item(entry & !IS_READ) else { continue };
            match item.way {
                Way::Rule { reduction, .. } if entry & IS_READ != 0 => {
                    let mut failure = None;
                    let reduced = self.with_machine(&mut failure, |machine, unchanged| {
                        machine.reduce(reduction, None, &mut lowering(unchanged))
                    });
                    reduced.map_err(|halt| self.setback(halt, failure))?;
                }
                Way::Rule { .. } => {
                    pending.push(entry | IS_READ);
                    let (first_symbol, mut way) = (pending.len(), Some(item.way));
                    while let Some(Way::Rule { first, rest, .. }) = way {
                        pending.push(first);
                        way = graph.item(rest).map(|tail| tail.way);
                    }
                    pending[first_symbol..].reverse();
                }
                Way::Token { reading, piece, target } => {
                    if !self.stack.reserve(G::TRACKS_SPANS) {
                        return Err(self.setback(Halt::TooDeep, None));
                    }
                    if piece == 0 {
                        token = self.release_next();
                    }
                    let Some(Held { class, extent, matter, .. }) = &token else {
                        unreachable!("each token of a fork is held")
                    };
                    match matter {
                        Matter::MadeUp => self.language.insert(&mut self.values, class.terminal),
                        _ if piece == 0 => G::release(&mut self.values, class.reading + u32::from(reading)),
                        _ => G::shift_piece(&mut self.values, class.reading + u32::from(reading), piece.into()),
                    }
                    let extent = if extent.is_empty {
                        Extent::empty_after(&self.stack.end(G::TRACKS_SPANS))
                    } else {
                        extent.clone()
                    };
                    self.with_machine(&mut None, |machine, unchanged| {
                        machine.shift(target, extent, lowering(unchanged))
                    });
                }
            }
        }
        Ok(())
    }

    fn release_next(&mut self) -> Option<Held<G::Span>> {
        loop {
            match self.held.pop()? {
                Held { class, matter: Matter::Dropped, .. } => G::forget(&mut self.values, class.reading),
                held => return Some(held),
            }
        }
    }

    /// Gives up the graph. The tokens of the input that it still holds are left over, to be parsed again.
    pub(in crate::driver) fn end_fork(&mut self) {
        self.is_forked = false;
        if !self.held.is_empty() {
            let mut held = mem::take(&mut self.held);
            held.leave_over(|reading| G::forget(&mut self.values, reading));
            self.held = held;
        }
    }
}
