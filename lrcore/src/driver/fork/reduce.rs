//! Takes a token on every stack.
//!
//! A reduction waits at each node that it comes to, and follows edges that the node gains later, as an Earley parser's
//! items do. Each pair of a reduction and an edge is so met exactly once, whatever empty rules there are.

use super::graph::{BASE, Graph, ItemId, NONE, NodeId, Task, Waiter, Way};
use crate::driver::stack::States;
use crate::driver::tables::{Move, Reduction, Tables, Terminal};
use alloc::vec::Vec;
use core::{mem, ops::Range};

/// What became of a token. Unless it is shifted or accepted, the graph is as it was.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fed {
    Shifted,
    /// The frontier is now the node that accepts.
    Accepted,
    Refused,
    TooDeep,
}

/// The tables, the parser's own stack, and the lookahead.
#[derive(Clone, Copy)]
struct Phase<'a> {
    tables: &'a Tables,
    base: States<'a>,
    terminal: Terminal,
}

impl Graph {
    /// Parses a terminal, or those `readings` of a compound that any stack takes.
    pub(crate) fn feed(&mut self, tables: &Tables, base: States<'_>, token: Terminal, readings: Range<u32>) -> Fed {
        let (size, frontier, mut shifted) = (self.size(), mem::take(&mut self.frontier), mem::take(&mut self.shifted));
        shifted.clear();
        if tables.is_compound(token) {
            let mut taken = 0;
            for reading in tables.readings(token).filter(|reading| readings.contains(&reading.index)) {
                let mut tops = Vec::new();
                for (piece, terminal) in reading.pieces(tables).enumerate() {
                    self.reduce(Phase { tables, base, terminal }, if piece == 0 { &frontier } else { &tops }, true);
                    let is_last = piece + 1 == reading.len();
                    taken += usize::from(is_last && !self.shifts.is_empty());
                    tops.clear();
                    self.shift(if is_last { &mut shifted } else { &mut tops }, reading.index as u16, piece as u16);
                }
            }
            if taken > 1 {
                self.last_split = self.position + 1;
            }
        } else {
            self.reduce(Phase { tables, base, terminal: token }, &frontier, true);
            match self.accepting {
                Some(node) => shifted.push(node),
                None => self.shift(&mut shifted, 0, 0),
            }
        }

        if self.is_full() || shifted.is_empty() {
            let fed = if self.is_full() { Fed::TooDeep } else { Fed::Refused };
            self.shrink(size);
            (self.frontier, self.shifted) = (frontier, shifted);
            return fed;
        }
        (self.frontier, self.shifted, self.position) = (shifted, frontier, self.position + 1);
        if self.accepting.is_some() { Fed::Accepted } else { Fed::Shifted }
    }

    /// Whether [`feed`](Self::feed) would take the token.
    pub(crate) fn would_take(
        &mut self,
        tables: &Tables,
        base: States<'_>,
        token: Terminal,
        readings: Range<u32>,
    ) -> bool {
        let (size, frontier, counts) = (self.size(), self.frontier.clone(), (self.position, self.last_split));
        let fed = self.feed(tables, base, token, readings);
        self.shrink(size);
        (self.frontier, (self.position, self.last_split)) = (frontier, counts);
        fed != Fed::Refused
    }

    /// Makes the reductions of `terminal` from `tops`, or else from the frontier, shows the graph to `look`, and undoes them.
    pub(crate) fn try_terminal<R>(
        &mut self,
        (tables, base): (&Tables, States<'_>),
        tops: Option<&[NodeId]>,
        terminal: Terminal,
        look: impl FnOnce(&Self) -> R,
    ) -> R {
        let (size, frontier) = (self.size(), mem::take(&mut self.frontier));
        self.reduce(Phase { tables, base, terminal }, tops.unwrap_or(&frontier), false);
        let seen = look(self);
        self.shrink(size);
        self.frontier = frontier;
        seen
    }

    /// After a terminal's reductions: whether any stack would go on to shift it, or accept.
    pub(crate) fn has_taker(&self) -> bool {
        !self.shifts.is_empty() || self.accepting.is_some()
    }

    /// Leaves the nodes that shift in `shifts`.
    fn reduce(&mut self, phase: Phase<'_>, tops: &[NodeId], must_choose: bool) {
        let (first_item, first_rival) = (self.items.len(), self.rivals.len());
        (self.first_node, self.accepting) = (self.nodes.len() as u32, None);
        self.index.clear();
        self.waiters.clear();
        self.shifts.clear();
        for &top in tops {
            self.act(phase, top);
        }
        while let Some(task) = self.tasks.pop() {
            match task {
                _ if self.is_full() => return self.tasks.clear(),
                Task::Act(node) => self.act(phase, node),
                Task::Wait(node, waiter) => self.wait(phase, node, waiter),
                Task::Follow(edge, waiter) => self.follow(phase, edge, self.items[edge as usize].below, waiter),
            }
        }
        if !self.keeps_rivals && !self.is_full() {
            if must_choose && self.has_taker() && (self.rivals.len() > first_rival || !self.doubts.is_empty()) {
                self.choose(phase.tables, first_item);
            }
            self.rivals.clear();
        }
    }

    #[inline]
    fn act(&mut self, phase: Phase<'_>, node: NodeId) {
        match phase.tables.next_move(self.state(node, phase.base), phase.terminal) {
            Move::Fork(cell) => phase.tables.moves(cell).for_each(|one| self.make(phase, node, one)),
            only => self.make(phase, node, only),
        }
    }

    #[inline]
    fn make(&mut self, phase: Phase<'_>, node: NodeId, one: Move) {
        match one {
            Move::Shift(target) => self.shifts.push((node, target)),
            Move::Accept => self.accepting = Some(node),
            Move::Reduce(reduction) => match phase.tables.length(reduction) as u32 {
                0 => self.complete(phase, node, reduction, NONE, NONE),
                remaining => self.wait(phase, node, Waiter { reduction, remaining, rest: NONE, next: NONE }),
            },
            Move::Fork(_) | Move::Refuse => {}
        }
    }

    fn wait(&mut self, phase: Phase<'_>, node: NodeId, waiter: Waiter) {
        if node >= BASE {
            return self.follow(phase, BASE, node - 1, waiter);
        }
        // Only this terminal's own nodes can still gain edges.
        if node >= self.first_node {
            let next = mem::replace(&mut self.nodes[node as usize].waiter, self.waiters.len() as u32);
            self.waiters.push(Waiter { next, ..waiter });
        }
        let mut edge = self.nodes[node as usize].edge;
        while let Some(&item) = self.item(edge) {
            self.follow(phase, edge, item.below, waiter);
            edge = item.next;
        }
    }

    #[inline]
    fn follow(
        &mut self,
        phase: Phase<'_>,
        edge: ItemId,
        below: NodeId,
        Waiter { reduction, remaining, rest, .. }: Waiter,
    ) {
        if remaining == 1 {
            return self.complete(phase, below, reduction, edge, rest);
        }
        let way = Way::Rule { reduction, first: edge, rest };
        match self.index.get_or_insert([below, reduction, remaining], self.items.len() as u32) {
            Some(tail) => self.rivals.push((tail, way)),
            None => {
                let rest = self.add_item(below, way);
                self.tasks.push(Task::Wait(below, Waiter { reduction, remaining: remaining - 1, rest, next: NONE }));
            }
        }
    }

    #[inline]
    fn complete(&mut self, phase: Phase<'_>, below: NodeId, reduction: Reduction, first: ItemId, rest: ItemId) {
        let (tables, way) = (phase.tables, Way::Rule { reduction, first, rest });
        let state = tables.goto(self.state(below, phase.base), tables.nonterminal(reduction));
        let Some(known) = self.nodes[self.first_node as usize..].iter().position(|node| node.state == state) else {
            if tables.next_move(state, phase.terminal) != Move::Refuse {
                let node = self.add_node(state, self.position, below);
                self.add_edge(node, below, way);
                self.tasks.push(Task::Act(node));
            }
            return;
        };
        // Most nodes have one edge, so the oldest is not in the index.
        let node = self.first_node + known as u32;
        let same_edge = match self.nodes[node as usize].first_below == below {
            true => self.edges(node).last(),
            false => self.index.get_or_insert([below, node, 0], self.items.len() as u32),
        };
        if let Some(edge) = same_edge {
            return self.rivals.push((edge, way));
        }
        let (edge, mut next) = (self.add_edge(node, below, way), self.nodes[node as usize].waiter);
        while let Some(&waiter) = self.waiters.get(next as usize) {
            self.tasks.push(Task::Follow(edge, waiter));
            next = waiter.next;
        }
    }

    fn shift(&mut self, tops: &mut Vec<NodeId>, reading: u16, piece: u16) {
        for at in 0..self.shifts.len() {
            let (below, target) = self.shifts[at];
            let node =
                tops.iter().copied().find(|&top| self.nodes[top as usize].state == target).unwrap_or_else(|| {
                    tops.push(self.add_node(target, self.position + 1, below));
                    self.nodes.len() as u32 - 1
                });
            self.add_edge(node, below, Way::Token { reading, piece, target });
        }
    }
}
