//! Where the lookaheads of a slot come from: the core itself, or its kernel.

use super::Lalr;
use crate::automaton::budget::{Budget, Exceeded};
use crate::automaton::cores::{CoreId, Slot};
use crate::automaton::lookaheads::{InnerFlow, Node};
use crate::sets::{SetId, SetPool, TerminalSet};

/// When any of some slots of a core has a terminal among its lookaheads.
pub(super) struct Origin {
    /// The terminals that it has in every copy of the core.
    pub(super) always: TerminalSet,
    /// Those that it may take from `slots`. It never has any other.
    pub(super) inherited: TerminalSet,
    /// Kernel slots, sorted.
    pub(super) slots: Vec<Slot>,
}

/// Answers questions about the flow of LALR(1) lookaheads.
pub(super) struct Origins<'a> {
    lalr: Lalr<'a>,
    pool: &'a mut SetPool,
    inner_flow: InnerFlow<'a>,
    /// For each core and slot, the lookaheads that it has in every copy. Empty until the core is first asked about.
    spontaneous: Vec<Vec<SetId>>,
    walk: Walk,
}

impl<'a> Origins<'a> {
    pub(super) fn new(lalr: Lalr<'a>, pool: &'a mut SetPool) -> Self {
        Self {
            lalr,
            inner_flow: InnerFlow::new(lalr.cores, lalr.reads, pool),
            pool,
            spontaneous: vec![Vec::new(); lalr.cores.len()],
            walk: Walk { last_visit: vec![0; lalr.flow.inherits.len()].into(), number: 0, pending: Vec::new() },
        }
    }

    pub(super) fn lookaheads(&self, node: Node) -> &TerminalSet {
        self.pool.get(self.lalr.lookaheads.sets[node as usize])
    }

    pub(super) fn first_node(&self, core: CoreId) -> Node {
        self.lalr.flow.first_nodes[core.index()]
    }

    pub(super) fn owner(&self, node: Node) -> CoreId {
        CoreId::from_index(self.lalr.flow.first_nodes.partition_point(|&first| first <= node) - 1)
    }

    /// The origin of the terminals in `wanted` at `nodes`, which are slots of `core`.
    pub(super) fn of(
        &mut self,
        core: CoreId,
        nodes: &[Node],
        wanted: &TerminalSet,
        budget: &mut Budget<'_>,
    ) -> Result<Origin, Exceeded> {
        let (first, kernel_len) = (self.first_node(core), self.lalr.cores.kernel_len(core));
        let (mut always, mut inherited, mut slots) = (self.pool.empty_set(), self.pool.empty_set(), Vec::new());
        for &node in nodes {
            inherited.union_with_common(self.lookaheads(node), wanted);
            if (node - first) as usize >= kernel_len {
                always.union_with(self.spontaneous(core, node - first, budget)?);
            }
        }
        inherited.subtract(&always);
        budget.work((2 + nodes.len()) * self.pool.bytes_per_set() / 4)?;

        self.walk.start(nodes);
        while let Some(node) = self.walk.pending.pop() {
            if !self.lookaheads(node).intersects(&inherited) {
                continue;
            }
            if ((node - first) as usize) < kernel_len {
                slots.push(node - first);
            } else {
                let sources = self.lalr.flow.inherits.get(node as usize);
                budget.work(sources.len() * self.pool.bytes_per_set() / 16)?;
                self.walk.reach(sources);
            }
        }
        slots.sort_unstable();
        Ok(Origin { always, inherited, slots })
    }

    /// Lookaheads that a finished item has on every path, as each transition that it looks back to makes them itself.
    ///
    /// Tracing would find the same, but only after annotating every core on the way. Most cells that precedence
    /// settles end here.
    pub(super) fn certain(&mut self, finished: Node, budget: &mut Budget<'_>) -> Result<TerminalSet, Exceeded> {
        let mut certain = self.lookaheads(finished).clone();
        self.walk.start(&[finished]);
        while let Some(node) = self.walk.pending.pop() {
            let (core, sources) = (self.owner(node), self.lalr.flow.inherits.get(node as usize));
            let slot = node - self.first_node(core);
            if (slot as usize) < self.lalr.cores.kernel_len(core) {
                self.walk.reach(sources);
            } else {
                certain.intersect_with(self.spontaneous(core, slot, budget)?);
            }
            budget.work(sources.len() + self.pool.bytes_per_set() / 16)?;
        }
        Ok(certain)
    }

    fn spontaneous(&mut self, core: CoreId, slot: Slot, budget: &Budget<'_>) -> Result<&TerminalSet, Exceeded> {
        let sets = &mut self.spontaneous[core.index()];
        if sets.is_empty() {
            let kernel = [SetId::EMPTY].repeat(self.lalr.cores.kernel_len(core));
            sets.extend_from_slice(self.inner_flow.spread(core, &kernel, self.pool, budget)?);
        }
        Ok(self.pool.get(sets[slot as usize]))
    }
}

/// A search through the nodes of a flow, which reaches each at most once.
struct Walk {
    /// For each node, the number of the last search that reached it.
    last_visit: Box<[u64]>,
    number: u64,
    pending: Vec<Node>,
}

impl Walk {
    fn start(&mut self, nodes: &[Node]) {
        self.number += 1;
        self.pending.clear();
        self.reach(nodes);
    }

    fn reach(&mut self, mut nodes: &[Node]) {
        while let [node, rest @ ..] = nodes {
            if self.last_visit[*node as usize] != self.number {
                self.last_visit[*node as usize] = self.number;
                self.pending.push(*node);
            }
            nodes = rest;
        }
    }
}
