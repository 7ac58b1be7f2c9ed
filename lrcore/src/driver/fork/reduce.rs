//! Takes a token on every stack.
//!
//! A reduction waits at each node that it comes to, and follows edges that the node gains later, as an Earley parser's
//! items do. Each pair of a reduction and an edge is so met exactly once, whatever empty rules there are.
//!
//! In most forks the stacks only split. Until two have joined, a reduction has one path, and takes the *straight descent*.
//! That is inlined into each grammar's parser, where the tables are constants.

use super::graph::{BASE, Graph, Item, ItemId, NONE, Node, NodeId, Task, Waiter, Way};
use crate::driver::stack::States;
use crate::driver::tables::{Move, Reduction, Tables, Terminal};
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
    #[inline(always)]
    pub(crate) fn feed(&mut self, tables: &Tables, base: States<'_>, token: Terminal, readings: Range<u32>) -> Fed {
        let (size, mut end) = (self.size(), self.position + 1);
        self.shifted.clear();
        if tables.is_compound(token) {
            end = self.feed_compound(Phase { tables, base, terminal: token }, readings);
        } else {
            self.reduce_inline(Phase { tables, base, terminal: token }, true);
            match self.accepting {
                Some(node) => self.shifted.push(node),
                None => self.shift(0, 0, end),
            }
        }

        let is_full = self.is_full() || end >= BASE;
        if is_full || self.shifted.is_empty() {
            let fed = if is_full { Fed::TooDeep } else { Fed::Refused };
            self.shrink(size);
            return fed;
        }
        mem::swap(&mut self.frontier, &mut self.shifted);
        self.position = end;
        if self.accepting.is_some() { Fed::Accepted } else { Fed::Shifted }
    }

    /// Returns the position after the token, at which all its readings end.
    #[inline(never)]
    fn feed_compound(&mut self, phase: Phase<'_>, readings: Range<u32>) -> u32 {
        let (frontier, start, mut taken) = (self.frontier.clone(), self.position, 0);
        let end = start + phase.tables.most_pieces(phase.terminal) as u32;
        for reading in phase.tables.readings(phase.terminal).filter(|reading| readings.contains(&reading.index)) {
            for (piece, terminal) in reading.pieces(phase.tables).enumerate() {
                self.position = start + piece as u32;
                self.reduce(Phase { terminal, ..phase }, true);
                if piece + 1 == reading.len() {
                    taken += usize::from(!self.shifts.is_empty());
                    self.shift(reading.index as u16, piece as u16, end);
                } else {
                    let whole_tokens = mem::take(&mut self.shifted);
                    self.shift(reading.index as u16, piece as u16, self.position + 1);
                    self.frontier = mem::replace(&mut self.shifted, whole_tokens);
                }
            }
            self.frontier.clone_from(&frontier);
        }
        if taken > 1 {
            self.last_split = end;
        }
        self.position = start;
        end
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
        let (size, frontier) = (self.size(), tops.map(|tops| mem::replace(&mut self.frontier, tops.to_vec())));
        self.reduce(Phase { tables, base, terminal }, false);
        let seen = look(self);
        self.shrink(size);
        if let Some(frontier) = frontier {
            self.frontier = frontier;
        }
        seen
    }

    /// After a terminal's reductions: whether any stack would go on to shift it, or accept.
    #[inline]
    pub(crate) fn has_taker(&self) -> bool {
        !self.shifts.is_empty() || self.accepting.is_some()
    }

    #[inline(never)]
    fn reduce(&mut self, phase: Phase<'_>, must_choose: bool) {
        self.reduce_inline(phase, must_choose);
    }

    /// Makes the reductions from the frontier, and leaves the nodes that shift in `shifts`.
    #[inline(always)]
    fn reduce_inline(&mut self, phase: Phase<'_>, must_choose: bool) {
        let (first_item, mut tops) = (self.items.len(), 0);
        (self.first_node, self.acted, self.accepting) = (self.nodes.len() as u32, self.nodes.len() as u32, None);
        self.index.clear();
        self.waiters.clear();
        self.shifts.clear();
        loop {
            let node = if let Some(&top) = self.frontier.get(tops) {
                tops += 1;
                top
            } else if (self.acted as usize) < self.nodes.len() {
                self.acted += 1;
                self.acted - 1
            } else if !self.tasks.is_empty() && self.run_tasks(phase) {
                continue;
            } else {
                break;
            };
            self.act(phase, node);
        }
        if !(self.rivals.is_empty() && self.doubts.is_empty() || self.keeps_rivals || self.is_full()) {
            if must_choose && self.has_taker() {
                self.choose(phase.tables, first_item);
            }
            self.weighed += self.rivals.len();
            self.rivals.clear();
        }
    }

    /// Returns whether there was room for them.
    #[inline(never)]
    fn run_tasks(&mut self, phase: Phase<'_>) -> bool {
        while let Some(task) = self.tasks.pop() {
            match task {
                _ if self.is_full() => self.tasks.clear(),
                Task::Wait(node, waiter) => self.wait(phase, node, waiter),
                Task::Follow(edge, waiter) => self.follow(phase, edge, self.items[edge as usize].below, waiter),
            }
        }
        !self.is_full()
    }

    /// Makes a node's moves along the edges that it has now. `join` sees to those that it gains.
    #[inline(always)]
    fn act(&mut self, phase: Phase<'_>, node: NodeId) {
        let (state, edge) = match self.nodes.get(node as usize) {
            Some(known) => (known.state, known.edge),
            None => (self.state(node, phase.base), BASE),
        };
        let (mut one, mut others) = (phase.tables.next_move(state, phase.terminal), None);
        loop {
            match one {
                Move::Shift(target) => self.shifts.push((node, target)),
                Move::Reduce(reduction) => self.descend(phase, node, edge, reduction),
                Move::Accept => self.accepting = Some(node),
                Move::Fork(cell) => others = Some(phase.tables.moves(cell)),
                Move::Refuse => {}
            }
            let Some(next) = others.as_mut().and_then(Iterator::next) else { return };
            one = next;
        }
    }

    /// The straight descent from `node`, as far as it goes.
    #[inline(always)]
    fn descend(&mut self, phase: Phase<'_>, node: NodeId, mut edge: ItemId, reduction: Reduction) {
        let (mut below, mut remaining, mut rest) = (node, phase.tables.length(reduction) as u32, NONE);
        if remaining == 0 {
            edge = NONE;
        } else if self.has_joined && edge != BASE {
            return self.follow_all(phase, edge, Waiter { reduction, remaining, rest, next: NONE });
        }
        while remaining > 0 {
            (below, remaining) = (self.item(edge).map_or(below.wrapping_sub(1), |edge| edge.below), remaining - 1);
            if remaining > 0 {
                rest = self.add_item(below, Way::Rule { reduction, first: edge, rest });
                edge = match self.nodes.get(below as usize) {
                    Some(_) if below >= self.first_node => {
                        return self.tasks.push(Task::Wait(below, Waiter { reduction, remaining, rest, next: NONE }));
                    }
                    Some(known) => known.edge,
                    None => BASE,
                };
            }
        }
        self.complete(phase, below, Way::Rule { reduction, first: edge, rest }, reduction);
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
        self.follow_all(phase, self.nodes[node as usize].edge, waiter);
    }

    #[inline(never)]
    fn follow_all(&mut self, phase: Phase<'_>, mut edge: ItemId, waiter: Waiter) {
        while let Some(&Item { below, next, .. }) = self.item(edge) {
            self.follow(phase, edge, below, waiter);
            edge = next;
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
        let way = Way::Rule { reduction, first: edge, rest };
        if remaining == 1 {
            return self.complete(phase, below, way, reduction);
        }
        match self.index.get_or_insert([below, reduction, remaining], self.items.len() as u32) {
            Some(tail) => self.rivals.push((tail, way)),
            None => {
                let rest = self.add_item(below, way);
                self.tasks.push(Task::Wait(below, Waiter { reduction, remaining: remaining - 1, rest, next: NONE }));
            }
        }
    }

    #[inline(always)]
    fn complete(&mut self, phase: Phase<'_>, below: NodeId, way: Way, reduction: Reduction) {
        let state = phase.tables.goto(self.state(below, phase.base), phase.tables.nonterminal(reduction));
        match self.nodes[self.first_node as usize..].iter().position(|node| node.state == state) {
            Some(known) => self.join(phase, self.first_node + known as u32, below, way),
            None => _ = self.add_node(state, self.position, below, way),
        }
    }

    /// Gives a node that is there already one more edge, or one of its edges one more way.
    #[inline(never)]
    fn join(&mut self, phase: Phase<'_>, node: NodeId, below: NodeId, way: Way) {
        // Most nodes have one edge, so the oldest is not in the index.
        let Node { state, oldest, waiter: mut next, .. } = self.nodes[node as usize];
        let same_edge = match self.items[oldest as usize].below == below {
            true => Some(oldest),
            false => self.index.get_or_insert([below, node, 0], self.items.len() as u32),
        };
        if let Some(edge) = same_edge {
            return self.rivals.push((edge, way));
        }
        let edge = self.add_edge(node, below, way);
        while let Some(&waiter) = self.waiters.get(next as usize) {
            self.tasks.push(Task::Follow(edge, waiter));
            next = waiter.next;
        }
        for one in phase.tables.all_moves(state, phase.terminal).filter(|_| node < self.acted) {
            if let Move::Reduce(reduction) = one
                && let remaining @ 1.. = phase.tables.length(reduction) as u32
            {
                self.tasks.push(Task::Follow(edge, Waiter { reduction, remaining, rest: NONE, next: NONE }));
            }
        }
    }

    #[inline(always)]
    fn shift(&mut self, reading: u16, piece: u16, end: u32) {
        for at in 0..self.shifts.len() {
            let (below, target) = self.shifts[at];
            let way = Way::Token { reading, piece, target };
            match self.shifted.iter().find(|&&top| self.nodes[top as usize].state == target) {
                Some(&node) => _ = self.add_edge(node, below, way),
                None => {
                    let node = self.add_node(target, end, below, way);
                    self.shifted.push(node);
                }
            }
        }
    }
}
