//! The graph-structured stack, and the trees on its edges.
//!
//! A *node* is a state on top of one or more stacks. An *item* is a stretch of input that has been recognised: an
//! *edge*, which is one symbol from a node down to another, or a *tail*, which is the last few symbols of a rule.
//! Tails make every step of a reduction binary, and that keeps the time cubic (Scott, Johnstone and Economopoulos,
//! "BRNGLR: a cubic Tomita-style GLR parsing algorithm", 2007). Nothing is ever removed, except to undo a whole token.

use super::index::Index;
use crate::driver::stack::States;
use crate::driver::tables::{Reduction, State};
use alloc::vec::Vec;

/// An index in `Graph::nodes`, or `BASE` and a depth in the parser's own stack.
pub(crate) type NodeId = u32;
/// An index in `Graph::items`. `BASE` stands for any symbol of the parser's own stack.
pub(crate) type ItemId = u32;

pub(crate) const BASE: u32 = 1 << 31;
pub(crate) const NONE: u32 = u32::MAX;
/// The nodes, items and ways that a fork may have at once, for each symbol of `max_depth`.
const ENTRIES_A_SYMBOL: usize = 32;
/// How many further ways a fork may weigh in all, for each entry that it may have. They take time, but are not kept.
const RIVALS_AN_ENTRY: usize = 6;
const MIN_ENTRIES: usize = 4096;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Node {
    pub(crate) state: State,
    /// The newest. The others follow through `Item::next`.
    pub(crate) edge: ItemId,
    /// The depth of the parser's stack plus the tokens since. One that can be split counts for each piece.
    pub(super) position: u32,
    pub(crate) oldest: ItemId,
    /// While its token is being reduced for: the first `Waiter` that has come from a node above.
    pub(super) waiter: u32,
    /// Several stacks are known to lie under it.
    pub(super) branches: bool,
}

/// How an item was recognised.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    /// One piece of one reading of a token.
    Token { reading: u16, piece: u16, target: State },
    /// An edge and the tail after it. Either may be `NONE`.
    Rule { reduction: Reduction, first: ItemId, rest: ItemId },
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Item {
    pub(crate) below: NodeId,
    pub(crate) next: ItemId,
    /// The one that is preferred.
    pub(crate) way: Way,
    /// Indices in `Graph::doubts`: the smallest in this tree, and the smallest that no rule has yet answered for.
    pub(super) doubt: u32,
    pub(super) open_doubt: u32,
}

/// A stretch with two readings, of which the grammar prefers neither.
#[derive(Debug, Clone, Copy)]
pub(super) struct Doubt {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) reductions: [Reduction; 2],
}

/// A reduction that has come down to a node, and goes on along each of its edges, present and future.
#[derive(Debug, Clone, Copy)]
pub(super) struct Waiter {
    pub(super) reduction: Reduction,
    pub(super) remaining: u32,
    pub(super) rest: ItemId,
    pub(super) next: u32,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Task {
    Wait(NodeId, Waiter),
    Follow(ItemId, Waiter),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    pub(crate) items: Vec<Item>,
    /// The tops of the stacks, as of the last token.
    pub(crate) frontier: Vec<NodeId>,
    /// Further ways of items. Only those of the present token, unless the graph `keeps_rivals`.
    pub(crate) rivals: Vec<(ItemId, Way)>,
    pub(crate) keeps_rivals: bool,
    /// How many earlier tokens had.
    pub(super) weighed: usize,
    pub(super) doubts: Vec<Doubt>,
    /// The position of the frontier, and that at which the fork began.
    pub(super) position: u32,
    pub(super) origin: u32,
    /// The position after the last token of which several readings were shifted.
    pub(super) last_split: u32,
    pub(crate) max_entries: usize,
    /// How many nodes there were when recovery last found no stack that takes `error`.
    pub(super) searched: u32,
    /// Whether any node has had two edges.
    pub(super) has_joined: bool,
    // The rest is about the terminal in hand.
    pub(super) first_node: NodeId,
    /// Its nodes before this one have made their moves.
    pub(super) acted: NodeId,
    pub(super) index: Index,
    pub(super) tasks: Vec<Task>,
    pub(super) waiters: Vec<Waiter>,
    pub(crate) shifts: Vec<(NodeId, State)>,
    pub(crate) accepting: Option<NodeId>,
    pub(super) shifted: Vec<NodeId>,
}

/// The size of a graph, to go back to.
#[derive(Clone, Copy)]
pub(super) struct Size([usize; 5]);

impl Graph {
    /// Starts afresh, on top of a stack of `depth` symbols.
    #[inline]
    pub(crate) fn open(&mut self, depth: usize, max_depth: usize) {
        self.close();
        self.frontier.push(BASE | depth as u32);
        (self.position, self.origin, self.last_split) = (depth as u32, depth as u32, 0);
        self.max_entries = max_depth.saturating_mul(ENTRIES_A_SYMBOL).clamp(MIN_ENTRIES, BASE as usize / 2);
    }

    #[inline]
    pub(crate) fn close(&mut self) {
        self.shrink(Size([0; 5]));
        self.frontier.clear();
        (self.has_joined, self.searched) = (false, 0);
    }

    pub(crate) fn is_open(&self) -> bool {
        !self.frontier.is_empty()
    }

    #[inline]
    pub(super) fn size(&self) -> Size {
        Size([self.nodes.len(), self.items.len(), self.rivals.len(), self.doubts.len(), self.weighed])
    }

    #[inline]
    pub(super) fn shrink(&mut self, Size([nodes, items, rivals, doubts, weighed]): Size) {
        self.nodes.truncate(nodes);
        self.items.truncate(items);
        self.rivals.truncate(rivals);
        self.doubts.truncate(doubts);
        self.weighed = weighed;
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.nodes.len() + self.items.len() + self.rivals.len() > self.max_entries
            || self.weighed > self.max_entries.saturating_mul(RIVALS_AN_ENTRY)
    }

    #[inline]
    pub(crate) fn state(&self, node: NodeId, base: States<'_>) -> State {
        match node.checked_sub(BASE) {
            Some(depth) => base.under_top.get(depth as usize).copied().unwrap_or(base.top),
            None => self.nodes[node as usize].state,
        }
    }

    #[inline]
    pub(crate) fn position_of(&self, node: NodeId) -> u32 {
        node.checked_sub(BASE).unwrap_or_else(|| self.nodes[node as usize].position)
    }

    /// The edges of a node that is not in the base, newest first.
    pub(crate) fn edges(&self, node: NodeId) -> impl Iterator<Item = ItemId> {
        let next = |&edge: &ItemId| Some(self.items[edge as usize].next).filter(|&next| next != NONE);
        core::iter::successors(Some(self.nodes[node as usize].edge), next)
    }

    /// An item of the graph, as against `NONE` or a symbol of the base.
    #[inline]
    pub(crate) fn item(&self, item: ItemId) -> Option<&Item> {
        self.items.get(item as usize)
    }

    /// With its first edge.
    #[inline(always)]
    pub(super) fn add_node(&mut self, state: State, position: u32, below: NodeId, way: Way) -> NodeId {
        let edge = self.add_item(below, way);
        self.nodes.push(Node { state, edge, position, oldest: edge, waiter: NONE, branches: false });
        self.nodes.len() as u32 - 1
    }

    #[inline]
    pub(super) fn add_item(&mut self, below: NodeId, way: Way) -> ItemId {
        self.items.push(Item { below, next: NONE, way, doubt: NONE, open_doubt: NONE });
        self.items.len() as u32 - 1
    }

    #[inline]
    pub(super) fn add_edge(&mut self, node: NodeId, below: NodeId, way: Way) -> ItemId {
        let edge = self.add_item(below, way);
        self.has_joined = true;
        self.items[edge as usize].next = core::mem::replace(&mut self.nodes[node as usize].edge, edge);
        edge
    }
}
