//! Annotates each core that has a contested cell, and then its predecessors, for as long as lookaheads matter.

use super::Lalr;
use super::annotation::{Annotation, Claim, Condition, Rivalry};
use super::origins::{Origin, Origins};
use crate::automaton::budget::{Budget, Exceeded};
use crate::automaton::cell::{Contest, Outcome, Rank};
use crate::automaton::cores::{CoreId, Slot};
use crate::sets::{SetPool, TerminalSet};
use indexmap::{IndexMap, map};
use std::collections::VecDeque;

/// For each core, its annotations.
pub(super) fn annotate(
    lalr: Lalr<'_>,
    pool: &mut SetPool,
    budget: &mut Budget<'_>,
) -> Result<Vec<Vec<Annotation>>, Exceeded> {
    let mut tracer = Tracer {
        lalr,
        bytes_per_set: pool.bytes_per_set(),
        origins: Origins::new(lalr, pool),
        budget,
        entries: IndexMap::new(),
        pending: VecDeque::new(),
    };
    let (mut contest, mut shiftable) = (Contest::new(lalr.grammar), TerminalSet::new(lalr.grammar));
    for core in lalr.cores.ids().filter(|&core| !lalr.cores.finished(core).is_empty()) {
        lalr.cores.find_shiftable(core, &mut shiftable);
        let cells = tracer.contested_cells(core, &shiftable, &mut contest)?;
        tracer.annotate_own_cells(core, cells)?;
    }
    while let Some(position) = tracer.pending.pop_front() {
        tracer.annotate_predecessors(position)?;
    }
    let mut annotations = vec![Vec::new(); lalr.cores.len()];
    for ((core, rivalry), Entry { terminals, .. }) in tracer.entries {
        annotations[core.index()].push(Annotation { rivalry, terminals });
    }
    Ok(annotations)
}

struct Tracer<'a, 'p> {
    lalr: Lalr<'a>,
    bytes_per_set: usize,
    origins: Origins<'a>,
    budget: &'a mut Budget<'p>,
    entries: IndexMap<(CoreId, Rivalry), Entry>,
    /// The entries that have untraced terminals.
    pending: VecDeque<usize>,
}

struct Entry {
    terminals: TerminalSet,
    /// The terminals that the core's predecessors have not been annotated for.
    untraced: TerminalSet,
}

/// The actions in a cell under LALR(1).
#[derive(PartialEq, Eq, Hash)]
struct Claimants {
    has_shift: bool,
    /// The slot of each finished item, what precedence says about it, and its rank.
    reductions: Vec<(Slot, Option<Outcome>, Rank)>,
}

impl Tracer<'_, '_> {
    /// The cells of `core` in which a reduction could win over another action.
    fn contested_cells(
        &mut self,
        core: CoreId,
        shiftable: &TerminalSet,
        contest: &mut Contest,
    ) -> Result<IndexMap<Claimants, TerminalSet>, Exceeded> {
        let (grammar, finished) = (self.lalr.grammar, self.lalr.cores.finished(core));
        let first = self.origins.first_node(core);
        let sets: Vec<_> = finished.iter().map(|item| self.origins.lookaheads(first + item.slot)).collect();
        let mut cells = IndexMap::new();
        contest.for_each(shiftable, &sets, |terminal, claimants| {
            let has_shift = shiftable.contains(terminal);
            let outcome = |at: usize| Outcome::between(grammar, finished[at].rule, terminal).filter(|_| has_shift);
            let rank = |at: usize| Rank::of(grammar, finished[at].rule);
            let beats_shift = |&at: &usize| match outcome(at) {
                Some(outcome) => outcome != Outcome::Shift,
                None => rank(at) == Rank::Winning,
            };
            if !has_shift || claimants.iter().any(beats_shift) {
                let reductions = claimants.iter().map(|&at| (finished[at].slot, outcome(at), rank(at))).collect();
                let alike =
                    cells.entry(Claimants { has_shift, reductions }).or_insert_with(|| TerminalSet::new(grammar));
                alike.insert(terminal);
            }
            self.budget.work(sets.len() + 16 * claimants.len())
        })?;
        Ok(cells)
    }

    fn annotate_own_cells(&mut self, core: CoreId, cells: IndexMap<Claimants, TerminalSet>) -> Result<(), Exceeded> {
        for (Claimants { has_shift, reductions }, terminals) in cells {
            let has_marks = reductions.iter().any(|&(.., rank)| rank != Rank::Plain);
            let mut drafts = Drafts::new(has_shift, has_marks, terminals.clone());
            for (slot, outcome, rank) in reductions {
                let node = self.origins.first_node(core) + slot;
                let mut origin = self.origins.of(core, &[node], &terminals, self.budget)?;
                origin.always.union_with(&self.origins.certain(node, self.budget)?);
                self.budget.work(drafts.add_claim(outcome, rank, &origin) * self.bytes_per_set / 4)?;
            }
            self.keep(core, drafts)?;
        }
        Ok(())
    }

    fn annotate_predecessors(&mut self, position: usize) -> Result<(), Exceeded> {
        let ((core, rivalry), entry) = self.entries.get_index_mut(position).expect("only entries are queued");
        let (core, rivalry, terminals) = (*core, rivalry.clone(), entry.untraced.clone());
        entry.untraced.clear();
        let (inherits, first) = (&self.lalr.flow.inherits, self.origins.first_node(core));
        let sources = |slot: Slot| inherits.get((first + slot) as usize);
        for (nth, &node) in sources(0).iter().enumerate() {
            let predecessor = self.origins.owner(node);
            let mut drafts = Drafts::new(rivalry.has_shift, rivalry.has_marks, terminals.clone());
            for claim in &rivalry.claims {
                let steps = if let Condition::AnyOf(slots) = &claim.condition {
                    let nodes: Vec<_> = slots.iter().map(|&slot| sources(slot)[nth]).collect();
                    let origin = self.origins.of(predecessor, &nodes, &terminals, self.budget)?;
                    drafts.add_claim(claim.outcome, claim.rank, &origin)
                } else {
                    drafts.add_to_all(claim)
                };
                self.budget.work(steps * self.bytes_per_set / 4)?;
            }
            self.keep(predecessor, drafts)?;
        }
        Ok(())
    }

    /// Gives `core` those of `drafts` that still depend on lookaheads, and queues what is new in them.
    fn keep(&mut self, core: CoreId, drafts: Drafts) -> Result<(), Exceeded> {
        for Annotation { rivalry, mut terminals } in drafts.0 {
            let Some(rivalry) = rivalry.simplified() else { continue };
            self.budget.work(64 + 16 * rivalry.size())?;
            let slot = self.entries.entry((core, rivalry));
            if let map::Entry::Vacant(new) = &slot {
                self.budget.spend(256 + 2 * self.bytes_per_set + 64 * new.key().1.size())?;
            }
            let (position, none) = (slot.index(), || TerminalSet::new(self.lalr.grammar));
            let entry = slot.or_insert_with(|| Entry { terminals: none(), untraced: none() });
            terminals.subtract(&entry.terminals);
            if entry.terminals.union_with(&terminals) && entry.untraced.is_empty() {
                self.pending.push_back(position);
            }
            entry.untraced.union_with(&terminals);
        }
        Ok(())
    }
}

/// Annotations that are being put together a claim at a time. Each terminal is in one of them.
struct Drafts(Vec<Annotation>);

impl Drafts {
    fn new(has_shift: bool, has_marks: bool, terminals: TerminalSet) -> Self {
        Self(vec![Annotation { rivalry: Rivalry { has_shift, has_marks, claims: Vec::new() }, terminals }])
    }

    /// Divides each draft by whether the claim is made always, perhaps or never. Returns a measure of the work.
    fn add_claim(&mut self, outcome: Option<Outcome>, rank: Rank, origin: &Origin) -> usize {
        let mut steps = self.0.len();
        for mut draft in std::mem::take(&mut self.0) {
            for (is_certain, made_on) in [(true, &origin.always), (false, &origin.inherited)] {
                let Some(terminals) = draft.terminals.take_common(made_on) else { continue };
                let claims = &mut draft.rivalry.claims;
                let mut claims = if draft.terminals.is_empty() {
                    std::mem::take(claims)
                } else {
                    steps += claims.len();
                    claims.clone()
                };
                let condition = if is_certain { Condition::Always } else { Condition::AnyOf(origin.slots.clone()) };
                claims.push(Claim { outcome, rank, condition });
                self.0.push(Annotation { rivalry: Rivalry { claims, ..draft.rivalry }, terminals });
            }
            if !draft.terminals.is_empty() {
                self.0.push(draft);
            }
        }
        steps
    }

    /// Returns a measure of the work.
    fn add_to_all(&mut self, claim: &Claim) -> usize {
        for draft in &mut self.0 {
            draft.rivalry.claims.push(claim.clone());
        }
        self.0.len()
    }
}
