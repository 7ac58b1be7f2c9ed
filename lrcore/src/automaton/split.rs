//! Splits cores into copies by the lookaheads that reach them. Canonical LR(1) and IELR(1) differ only in which
//! lookaheads may share a copy.

use super::budget::{Budget, Exceeded};
use super::cores::{CoreId, Cores, Slot};
use super::lookaheads::{InnerFlow, Reads, end_marker_alone};
use super::states::{Automaton, CopyId};
use crate::collections::{Lists, WordSet, intern};
use crate::sets::{SetId, SetPool};
use std::collections::VecDeque;

const NO_COPY: CopyId = CopyId(u32::MAX);

/// Decides which lookaheads share a copy.
pub(super) trait Merging {
    /// For each core, whether its lookaheads can matter. If not, it gets one copy.
    fn may_split(&self) -> &[bool];

    /// The copy for a transition that brings these kernel lookaheads to `core`. It is asked once for each such pair.
    fn place(
        &mut self,
        core: CoreId,
        lookaheads: &[SetId],
        copies: &mut Copies<'_>,
        pool: &mut SetPool,
        budget: &mut Budget<'_>,
    ) -> Result<CopyId, Exceeded>;
}

/// Knuth's construction: only equal lookaheads share a copy.
struct NoMerging(Vec<bool>);

impl Merging for NoMerging {
    fn may_split(&self) -> &[bool] {
        &self.0
    }

    fn place(
        &mut self,
        core: CoreId,
        lookaheads: &[SetId],
        copies: &mut Copies<'_>,
        _: &mut SetPool,
        budget: &mut Budget<'_>,
    ) -> Result<CopyId, Exceeded> {
        copies.add(core, lookaheads, budget)
    }
}

impl Automaton {
    /// The canonical LR(1) automaton.
    pub(crate) fn canonical(
        cores: &Cores,
        reads: &Reads,
        pool: &mut SetPool,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Exceeded> {
        split(cores, reads, &mut NoMerging(vec![true; cores.len()]), pool, budget)
    }
}

/// The copies so far, with the lookaheads of their kernels.
pub(super) struct Copies<'a> {
    cores: &'a Cores,
    automaton: Automaton,
    lookaheads: Lists<SetId>,
    /// Copies whose lookaheads have grown since their transitions were found.
    stale: VecDeque<CopyId>,
    is_stale: Vec<bool>,
}

impl Copies<'_> {
    pub(super) fn add(
        &mut self,
        core: CoreId,
        lookaheads: &[SetId],
        budget: &mut Budget<'_>,
    ) -> Result<CopyId, Exceeded> {
        self.automaton.cores.push(core);
        self.lookaheads.push_list(lookaheads);
        self.is_stale.push(false);
        budget.reach_states(self.automaton.len())?;
        // Paying now for what it will take later stops a hopeless construction before it holds much.
        budget.spend(self.cores.bytes_per_copy(core))?;
        Ok(CopyId::from_index(self.automaton.len() - 1))
    }

    /// Adds `lookaheads` to those of `copy`.
    pub(super) fn merge(&mut self, copy: CopyId, lookaheads: &[SetId], pool: &mut SetPool) {
        let (mut scratch, mut has_grown) = (pool.empty_set(), false);
        for (held, &more) in self.lookaheads.get_mut(copy.index()).iter_mut().zip(lookaheads) {
            let union = pool.union(&[*held, more], &mut scratch);
            has_grown |= std::mem::replace(held, union) != union;
        }
        let is_begun = copy.index() < self.automaton.targets.len();
        if has_grown && is_begun && !std::mem::replace(&mut self.is_stale[copy.index()], true) {
            self.stale.push_back(copy);
        }
    }

    /// The next copy whose transitions must be found, or found again.
    fn next_pending(&mut self) -> Option<CopyId> {
        if let Some(copy) = self.stale.pop_front() {
            self.is_stale[copy.index()] = false;
            return Some(copy);
        }
        let copy = CopyId::from_index(self.automaton.targets.len());
        let core = self.automaton.cores.get(copy.index())?;
        self.automaton.targets.push_repeated(NO_COPY, self.cores.targets(*core).len());
        Some(copy)
    }
}

/// Copies are numbered breadth first. Where `merging` widens a copy, some may end up unreachable.
pub(super) fn split(
    cores: &Cores,
    reads: &Reads,
    merging: &mut dyn Merging,
    pool: &mut SetPool,
    budget: &mut Budget<'_>,
) -> Result<Automaton, Exceeded> {
    let automaton = Automaton { cores: Vec::new(), targets: Lists::new() };
    let mut splitter = Splitter {
        copies: Copies { cores, automaton, lookaheads: Lists::new(), stale: VecDeque::new(), is_stale: Vec::new() },
        may_split: merging.may_split().into(),
        merging,
        arrivals: WordSet::default(),
        placed: Vec::new(),
        latest: [(SetId::EMPTY, NO_COPY)].repeat(cores.len()).into(),
        key: Vec::new(),
        targets: Vec::new(),
    };
    let end = end_marker_alone(pool);
    for core in cores.ids().take(cores.starts) {
        splitter.copies.add(core, &[end], budget)?;
    }
    let mut inner_flow = InnerFlow::new(cores, reads, pool);
    while let Some(copy) = splitter.copies.next_pending() {
        let core = splitter.copies.automaton.core(copy);
        let slots = if splitter.any_may_split(cores.targets(core)) {
            inner_flow.spread(core, splitter.copies.lookaheads.get(copy.index()), pool, budget)?
        } else {
            &[]
        };
        splitter.find_transitions(copy, slots, pool, budget)?;
    }
    Ok(splitter.copies.automaton)
}

struct Splitter<'a> {
    copies: Copies<'a>,
    merging: &'a mut dyn Merging,
    may_split: Box<[bool]>,
    /// Each core with each list of kernel lookaheads that has reached it, and the copy that was chosen.
    arrivals: WordSet,
    placed: Vec<CopyId>,
    /// For a core that cannot split, its copy. For one with a single kernel item, its latest arrival.
    latest: Box<[(SetId, CopyId)]>,
    key: Vec<u32>,
    targets: Vec<CopyId>,
}

impl Splitter<'_> {
    fn any_may_split(&self, mut cores: &[CoreId]) -> bool {
        while let [core, rest @ ..] = cores {
            if self.may_split[core.index()] {
                return true;
            }
            cores = rest;
        }
        false
    }

    /// `slots` holds the lookaheads of every slot of `copy`, if any of its targets may split.
    fn find_transitions(
        &mut self,
        copy: CopyId,
        slots: &[SetId],
        pool: &mut SetPool,
        budget: &mut Budget<'_>,
    ) -> Result<(), Exceeded> {
        let (cores, core) = (self.copies.cores, self.copies.automaton.core(copy));
        let (mut targets, sources, kernel_bounds) =
            (cores.targets(core), cores.sources.get(core.index()), cores.kernels.bounds());
        let mut end = 0;
        self.targets.clear();
        while let [target, rest @ ..] = targets {
            let start = end;
            end += kernel_bounds[target.index() + 1] - kernel_bounds[target.index()];
            let (latest_set, mut found) = self.latest[target.index()];
            if !self.may_split[target.index()] {
                if found.0 == NO_COPY.0 {
                    found = self.copies.add(*target, &[SetId::EMPTY].repeat(end - start), budget)?;
                    self.latest[target.index()].1 = found;
                }
            } else if found.0 == NO_COPY.0 || end - start > 1 || latest_set.0 != slots[sources[start] as usize].0 {
                found = self.arrive(*target, &sources[start..end], slots, pool, budget)?;
                self.latest[target.index()] = (slots[sources[start] as usize], found);
            }
            self.targets.push(found);
            targets = rest;
        }
        self.copies.automaton.targets.get_mut(copy.index()).copy_from_slice(&self.targets);
        budget.work(sources.len())
    }

    fn arrive(
        &mut self,
        core: CoreId,
        sources: &[Slot],
        slots: &[SetId],
        pool: &mut SetPool,
        budget: &mut Budget<'_>,
    ) -> Result<CopyId, Exceeded> {
        self.key.clear();
        self.key.push(core.0);
        let mut rest = sources;
        while let [source, tail @ ..] = rest {
            self.key.push(slots[*source as usize].0);
            rest = tail;
        }
        let (arrival, is_new) = intern(&mut self.arrivals, &self.key);
        if is_new {
            budget.spend(32 + size_of_val(self.key.as_slice()))?;
            let lookaheads: Vec<_> = sources.iter().map(|&source| slots[source as usize]).collect();
            self.placed.push(self.merging.place(core, &lookaheads, &mut self.copies, pool, budget)?);
        }
        Ok(self.placed[arrival])
    }
}
