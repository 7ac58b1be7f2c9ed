//! Annotates each core that has a contested cell, and then its predecessors, for as long as lookaheads matter.

use super::Lalr;
use super::annotation::{Annotation, Claim, Condition};
use crate::automaton::budget::{Budget, Exceeded};
use crate::automaton::cell::{Contest, Outcome};
use crate::automaton::cores::{CoreId, Slot};
use crate::automaton::lookaheads::{InnerFlow, Node};
use crate::grammar::TerminalId;
use crate::sets::{SetId, SetPool, TerminalSet};
use std::collections::HashSet;

/// For each core, its annotations.
pub(super) fn annotate(
    lalr: Lalr<'_>,
    pool: &mut SetPool,
    budget: &mut Budget<'_>,
) -> Result<Vec<Vec<Annotation>>, Exceeded> {
    let mut tracer = Tracer {
        lalr,
        inner_flow: InnerFlow::new(lalr.cores, lalr.reads, pool),
        pool,
        budget,
        annotations: vec![Vec::new(); lalr.cores.len()],
        known: HashSet::new(),
        pending: Vec::new(),
        spontaneous: vec![Vec::new(); lalr.cores.len()],
        walk: Walk { last_visit: vec![0; lalr.flow.inherits.len()].into(), number: 0, pending: Vec::new() },
    };
    let (mut contest, mut shiftable) = (Contest::new(lalr.grammar), TerminalSet::new(lalr.grammar));
    for core in lalr.cores.ids().filter(|&core| !lalr.cores.finished(core).is_empty()) {
        lalr.cores.find_shiftable(core, &mut shiftable);
        tracer.annotate_own_cells(core, &shiftable, &mut contest)?;
    }
    while let Some((core, annotation)) = tracer.pending.pop() {
        tracer.annotate_predecessors(core, &annotation)?;
        tracer.annotations[core.index()].push(annotation);
    }
    Ok(tracer.annotations)
}

struct Tracer<'a, 'p> {
    lalr: Lalr<'a>,
    inner_flow: InnerFlow<'a>,
    pool: &'a mut SetPool,
    budget: &'a mut Budget<'p>,
    annotations: Vec<Vec<Annotation>>,
    known: HashSet<(CoreId, Annotation)>,
    pending: Vec<(CoreId, Annotation)>,
    /// For each core and slot, the lookaheads that it has in every copy. Empty until the core is first asked about.
    spontaneous: Vec<Vec<SetId>>,
    walk: Walk,
}

impl Tracer<'_, '_> {
    fn annotate_own_cells(
        &mut self,
        core: CoreId,
        shiftable: &TerminalSet,
        contest: &mut Contest,
    ) -> Result<(), Exceeded> {
        let (grammar, finished, first) = (self.lalr.grammar, self.lalr.cores.finished(core), self.first_node(core));
        let set_of = |slot| self.pool.get(self.lalr.lookaheads.sets[(first + slot) as usize]);
        let sets: Vec<_> = finished.iter().map(|item| set_of(item.slot)).collect();
        let mut cells = Vec::new();
        contest.for_each(shiftable, &sets, |terminal, claimants| {
            let has_shift = shiftable.contains(terminal);
            let outcome = |at: usize| Outcome::between(grammar, finished[at].rule, terminal).filter(|_| has_shift);
            let claims: Vec<_> = claimants.iter().map(|&at| (at, outcome(at))).collect();
            if !has_shift || claims.iter().any(|(_, outcome)| matches!(outcome, Some(Outcome::Reduce | Outcome::Error)))
            {
                cells.push((terminal, has_shift, claims));
            }
            self.budget.work(sets.len() + 16 * claimants.len())
        })?;

        let mut certain = vec![None; if cells.is_empty() { 0 } else { finished.len() }];
        for (terminal, has_shift, claimants) in cells {
            let mut claims = Vec::new();
            for (at, outcome) in claimants {
                let node = first + finished[at].slot;
                let certain = match &mut certain[at] {
                    Some(set) => set,
                    unknown => unknown.insert(self.certain_lookaheads(node)?),
                };
                let condition = if certain.contains(terminal) {
                    Condition::Always
                } else {
                    self.condition(core, terminal, [node])?
                };
                claims.push(Claim { outcome, condition });
            }
            self.add(core, Annotation { terminal, has_shift, claims })?;
        }
        Ok(())
    }

    /// Lookaheads that a finished item has on every path, as each transition that it looks back to makes them itself.
    ///
    /// Tracing would find the same, a terminal at a time. This settles a table of operators a whole set at a time.
    fn certain_lookaheads(&mut self, finished: Node) -> Result<TerminalSet, Exceeded> {
        let mut certain = self.pool.get(self.lalr.lookaheads.sets[finished as usize]).clone();
        self.walk.start([finished]);
        while let Some(node) = self.walk.pending.pop() {
            let (core, sources) = (self.owner(node), self.lalr.flow.inherits.get(node as usize));
            let slot = node - self.first_node(core);
            if (slot as usize) < self.lalr.cores.kernel_len(core) {
                self.walk.reach(sources);
            } else {
                let spontaneous = self.spontaneous(core, slot)?;
                certain.intersect_with(self.pool.get(spontaneous));
            }
            self.budget.work(8 + sources.len())?;
        }
        Ok(certain)
    }

    fn annotate_predecessors(&mut self, core: CoreId, annotation: &Annotation) -> Result<(), Exceeded> {
        let (inherits, first) = (&self.lalr.flow.inherits, self.first_node(core));
        let sources = |slot: Slot| inherits.get((first + slot) as usize);
        for (position, &node) in sources(0).iter().enumerate() {
            let (predecessor, mut claims) = (self.owner(node), Vec::with_capacity(annotation.claims.len()));
            for claim in &annotation.claims {
                let condition = match &claim.condition {
                    Condition::Always => Condition::Always,
                    Condition::AnyOf(slots) => self.condition(
                        predecessor,
                        annotation.terminal,
                        slots.iter().map(|&slot| sources(slot)[position]),
                    )?,
                };
                claims.push(Claim { outcome: claim.outcome, condition });
            }
            self.add(predecessor, Annotation { claims, ..*annotation })?;
        }
        Ok(())
    }

    /// When any of `nodes`, which are slots of `core`, has `terminal` among its lookaheads.
    fn condition(
        &mut self,
        core: CoreId,
        terminal: TerminalId,
        nodes: impl IntoIterator<Item = Node>,
    ) -> Result<Condition, Exceeded> {
        let (first, kernel_len, mut slots) = (self.first_node(core), self.lalr.cores.kernel_len(core), Vec::new());
        self.walk.start(nodes);
        while let Some(node) = self.walk.pending.pop() {
            self.budget.work(16)?;
            let slot = node - first;
            if !self.pool.get(self.lalr.lookaheads.sets[node as usize]).contains(terminal) {
                continue;
            }
            if (slot as usize) < kernel_len {
                slots.push(slot);
                continue;
            }
            let spontaneous = self.spontaneous(core, slot)?;
            if self.pool.get(spontaneous).contains(terminal) {
                return Ok(Condition::Always);
            }
            let sources = self.lalr.flow.inherits.get(node as usize);
            self.budget.work(sources.len())?;
            self.walk.reach(sources);
        }
        slots.sort_unstable();
        Ok(Condition::AnyOf(slots))
    }

    fn add(&mut self, core: CoreId, annotation: Annotation) -> Result<(), Exceeded> {
        let Some(annotation) = annotation.simplified() else { return Ok(()) };
        if self.known.insert((core, annotation.clone())) {
            self.budget.spend(192 + 64 * annotation.size())?;
            self.pending.push((core, annotation));
        }
        Ok(())
    }

    fn spontaneous(&mut self, core: CoreId, slot: Slot) -> Result<SetId, Exceeded> {
        let sets = &mut self.spontaneous[core.index()];
        if sets.is_empty() {
            let kernel = [SetId::EMPTY].repeat(self.lalr.cores.kernel_len(core));
            sets.extend_from_slice(self.inner_flow.spread(core, &kernel, self.pool, self.budget)?);
        }
        Ok(sets[slot as usize])
    }

    fn first_node(&self, core: CoreId) -> Node {
        self.lalr.flow.first_nodes[core.index()]
    }

    fn owner(&self, node: Node) -> CoreId {
        CoreId::from_index(self.lalr.flow.first_nodes.partition_point(|&first| first <= node) - 1)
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
    fn start(&mut self, nodes: impl IntoIterator<Item = Node>) {
        self.number += 1;
        self.pending.clear();
        for node in nodes {
            self.reach(&[node]);
        }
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
