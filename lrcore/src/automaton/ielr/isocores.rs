//! Lets lookaheads share a copy of a core if they agree on the winner of each of its annotations.

use super::annotation::{Annotation, Winners};
use crate::automaton::budget::{Budget, Exceeded};
use crate::automaton::cores::CoreId;
use crate::automaton::split::{Copies, Merging};
use crate::automaton::states::CopyId;
use crate::sets::{SetId, SetPool, TerminalSet};

/// The copies of each annotated core.
pub(super) struct Isocores {
    is_annotated: Vec<bool>,
    annotations: Vec<Vec<Annotation>>,
    /// Each copy has the winners of each annotation. A winner never changes once it is known,
    /// so lookaheads that fit a copy go on fitting it.
    copies: Vec<Vec<(CopyId, Vec<Winners>)>>,
}

impl Isocores {
    pub(super) fn new(annotations: Vec<Vec<Annotation>>) -> Self {
        let is_annotated = annotations.iter().map(|of_core| !of_core.is_empty()).collect();
        Self { is_annotated, copies: vec![Vec::new(); annotations.len()], annotations }
    }
}

impl Merging for Isocores {
    fn may_split(&self) -> &[bool] {
        &self.is_annotated
    }

    fn place(
        &mut self,
        core: CoreId,
        lookaheads: &[SetId],
        copies: &mut Copies<'_>,
        pool: &mut SetPool,
        budget: &mut Budget<'_>,
    ) -> Result<CopyId, Exceeded> {
        let (annotations, isocores) = (&self.annotations[core.index()], &mut self.copies[core.index()]);
        let winners: Vec<_> = annotations.iter().map(|annotation| annotation.winners(lookaheads, pool)).collect();
        let lookaheads = relevant(lookaheads, annotations, pool);
        let sets: usize = winners.iter().map(|winners| 1 + winners.size()).sum();
        let size: usize = annotations.iter().map(|annotation| annotation.rivalry.size()).sum();
        budget.work((size + sets) * pool.bytes_per_set() / 4)?;
        budget.check_pool(pool)?;

        for (copy, held) in isocores.iter_mut() {
            let agreed = held.iter().zip(&winners).take_while(|(held, winners)| held.agrees_with(winners)).count();
            budget.work((agreed + 1) * pool.bytes_per_set() / 16)?;
            if agreed == winners.len() {
                held.iter_mut().zip(winners).for_each(|(held, winners)| held.merge(winners));
                copies.merge(*copy, &lookaheads, pool);
                return Ok(*copy);
            }
        }
        budget.spend(sets * pool.bytes_per_set())?;
        let copy = copies.add(core, &lookaheads, budget)?;
        isocores.push((copy, winners));
        Ok(copy)
    }
}

/// The part of `lookaheads` that an annotation asks about. The rest would only make copies grow, and be done again.
fn relevant(lookaheads: &[SetId], annotations: &[Annotation], pool: &mut SetPool) -> Vec<SetId> {
    let mut kept: Vec<Option<TerminalSet>> = vec![None; lookaheads.len()];
    for annotation in annotations {
        for slot in annotation.rivalry.slots().map(|slot| slot as usize) {
            let set = kept[slot].get_or_insert_with(|| pool.empty_set());
            set.union_with_common(pool.get(lookaheads[slot]), &annotation.terminals);
        }
    }
    kept.into_iter().map(|set| set.map_or(SetId::EMPTY, |set| pool.intern(&set))).collect()
}
