//! Lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
//!
//! What follows a transition on a nonterminal is what its target can read, perhaps past nullable nonterminals
//! (their *reads*), and what follows each rule that it can end (*includes*). A reduction's lookaheads are what
//! follows the transitions that it can lead to (*lookback*). The paper finds the last two relations by walking each
//! rule from each transition. Here the kernel items on those walks are nodes of the graph too. The solution is the
//! same, but walks that meet share the rest of their way, and every item gets its lookaheads.
//!
//! Nothing in this needs the automaton to be LR(0). On any other, a slot gets the union of its canonical LR(1)
//! lookaheads over all paths to its state, so IELR(1) and canonical LR(1) end with this step too.

use super::budget::{Budget, Exceeded};
use super::cores::{CoreId, Cores, Slot};
use super::states::{Automaton, CopyId};
use crate::collections::Lists;
use crate::grammar::{Symbol, TerminalId};
use crate::sets::{SetId, SetPool, Solver};

/// A slot's position among those of all states.
pub(super) type Node = u32;

/// For each core that a nonterminal leads to, the terminals that it can shift next, perhaps after empty reductions.
pub(crate) struct Reads(Vec<SetId>);

impl Reads {
    pub(crate) fn new(cores: &Cores, pool: &mut SetPool, budget: &Budget<'_>) -> Result<Self, Exceeded> {
        let (mut sets, mut graph) = ([SetId::EMPTY].repeat(cores.len()), Lists::new());
        let mut shiftable = pool.empty_set();
        for core in cores.ids() {
            if let Some(Symbol::Nonterminal(_)) = cores.symbols[core.index()] {
                cores.find_shiftable(core, &mut shiftable);
                sets[core.index()] = pool.intern(&shiftable);
                budget.check_pool(pool)?;
                for target in cores.gotos.get(core.index()) {
                    let symbol = cores.symbols[target.index()];
                    if matches!(symbol, Some(Symbol::Nonterminal(skipped)) if cores.items.nullable[skipped.index()]) {
                        graph.push(target.0);
                    }
                }
            }
            graph.finish_list();
        }
        Solver::new(pool).solve(&graph, 0, &mut sets, pool, |pool| budget.check_pool(pool))?;
        Ok(Self(sets))
    }

    /// Appends what each transition of `core` on a nonterminal reads, in the order of their slots.
    fn append_gotos(&self, cores: &Cores, core: CoreId, sets: &mut Vec<SetId>) {
        let (reads, mut gotos) = (self.0.as_slice(), cores.gotos.get(core.index()));
        while let [target, rest @ ..] = gotos {
            sets.push(reads[target.index()]);
            gotos = rest;
        }
    }
}

/// Takes lookaheads from the kernel of a core to its closure. Its buffers serve one core after another.
pub(super) struct InnerFlow<'a> {
    cores: &'a Cores,
    reads: &'a Reads,
    solver: Solver,
    sets: Vec<SetId>,
}

impl<'a> InnerFlow<'a> {
    pub(super) fn new(cores: &'a Cores, reads: &'a Reads, pool: &SetPool) -> Self {
        Self { cores, reads, solver: Solver::new(pool), sets: Vec::new() }
    }

    /// The lookaheads of every slot of `core`, given those of its kernel.
    pub(super) fn spread(
        &mut self,
        core: CoreId,
        kernel: &[SetId],
        pool: &mut SetPool,
        budget: &Budget<'_>,
    ) -> Result<&[SetId], Exceeded> {
        self.sets.clear();
        self.sets.extend_from_slice(kernel);
        self.reads.append_gotos(self.cores, core, &mut self.sets);
        if self.sets.len() > kernel.len() {
            let first = self.cores.first_slots[core.index()];
            self.solver.solve(&self.cores.inner_flow, first, &mut self.sets, pool, |pool| budget.check_pool(pool))?;
        }
        Ok(&self.sets)
    }
}

/// How lookaheads flow between the slots of all states of an automaton.
pub(crate) struct Flow {
    /// For each state, the node of its first slot. It has one more entry, for the total.
    pub(super) first_nodes: Vec<Node>,
    /// For each node, those whose lookaheads it takes in. A kernel item has one in each predecessor of its state,
    /// and the kernel items of a state have them in the same order.
    pub(super) inherits: Lists<Node>,
}

impl Flow {
    pub(crate) fn new(cores: &Cores, automaton: &Automaton) -> Self {
        let predecessors = count_predecessors(automaton);
        let (mut first_nodes, mut bounds, mut edges) = (Vec::new(), Vec::new(), 0);
        for copy in automaton.ids() {
            let core = automaton.core(copy);
            first_nodes.push(bounds.len() as Node);
            let inner = &cores.inner_flow.bounds()[cores.first_slots[core.index()]..];
            let (kernel_len, slot_count, mut slot) = (cores.kernel_len(core), cores.slot_count(core), 0);
            while slot < slot_count {
                bounds.push(edges);
                edges += if slot < kernel_len { predecessors[copy.index()] } else { inner[slot + 1] - inner[slot] };
                slot += 1;
            }
        }
        first_nodes.push(bounds.len() as Node);
        bounds.push(edges);
        let inherits = Lists::from_parts(list_edges(cores, automaton, &first_nodes, &bounds), bounds);
        Self { first_nodes, inherits }
    }
}

fn count_predecessors(automaton: &Automaton) -> Box<[usize]> {
    let mut counts: Box<[usize]> = vec![0; automaton.len()].into();
    let mut targets = automaton.targets.flat();
    while let [target, rest @ ..] = targets {
        counts[target.index()] += 1;
        targets = rest;
    }
    counts
}

/// The edges of every node, each node's at its place in `bounds`.
fn list_edges(cores: &Cores, automaton: &Automaton, first_nodes: &[Node], bounds: &[usize]) -> Vec<Node> {
    let mut all_edges = vec![0; bounds[bounds.len() - 1]];
    let mut predecessors_seen: Box<[usize]> = vec![0; automaton.len()].into();
    let kernel_lens: Box<[usize]> = automaton.cores.iter().map(|&core| cores.kernel_len(core)).collect();
    let edges = all_edges.as_mut_slice();
    for copy in automaton.ids() {
        let (core, first) = (automaton.core(copy).index(), first_nodes[copy.index()]);
        let (mut targets, sources, mut at) = (automaton.targets(copy), cores.sources.get(core), 0);
        while let [target, rest @ ..] = targets {
            let (mut node, end) = (first_nodes[target.index()] as usize, at + kernel_lens[target.index()]);
            while at < end {
                edges[bounds[node] + predecessors_seen[target.index()]] = first + sources[at];
                (node, at) = (node + 1, at + 1);
            }
            predecessors_seen[target.index()] += 1;
            targets = rest;
        }

        let (inner, inner_bounds) = (cores.inner_flow.flat(), cores.inner_flow.bounds());
        let (mut from, end) = (inner_bounds[cores.first_slots[core]], inner_bounds[cores.first_slots[core + 1]]);
        let mut to = bounds[first as usize + kernel_lens[copy.index()]];
        while from < end {
            edges[to] = first + inner[from];
            (from, to) = (from + 1, to + 1);
        }
    }
    all_edges
}

/// The lookahead set of every slot of every state of an automaton.
#[derive(Debug, Clone)]
pub(crate) struct Lookaheads {
    first_nodes: Vec<Node>,
    pub(super) sets: Vec<SetId>,
}

impl Lookaheads {
    pub(crate) fn new(
        cores: &Cores,
        automaton: &Automaton,
        flow: &Flow,
        reads: &Reads,
        pool: &mut SetPool,
        budget: &Budget<'_>,
    ) -> Result<Self, Exceeded> {
        let end = end_marker_alone(pool);
        let mut sets = Vec::with_capacity(flow.inherits.len());
        for copy in automaton.ids() {
            let core = automaton.core(copy);
            let own = if copy.index() < cores.starts { end } else { SetId::EMPTY };
            sets.resize(sets.len() + cores.kernel_len(core), own);
            reads.append_gotos(cores, core, &mut sets);
        }
        Solver::new(pool).solve(&flow.inherits, 0, &mut sets, pool, |pool| budget.check_pool(pool))?;
        Ok(Self { first_nodes: flow.first_nodes.clone(), sets })
    }

    pub(crate) fn of(&self, copy: CopyId, slot: Slot) -> SetId {
        self.sets[(self.first_nodes[copy.index()] + slot) as usize]
    }
}

/// The lookahead set of a start item.
pub(super) fn end_marker_alone(pool: &mut SetPool) -> SetId {
    let mut set = pool.empty_set();
    set.insert(TerminalId::END);
    pool.intern(&set)
}
