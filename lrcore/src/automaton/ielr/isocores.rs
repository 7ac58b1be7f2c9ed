//! Lets lookaheads share a copy of a core if they agree on the winner of each of its annotations.

use super::annotation::Annotation;
use crate::automaton::budget::{Budget, Exceeded};
use crate::automaton::cell::Winner;
use crate::automaton::cores::CoreId;
use crate::automaton::split::{Copies, Merging};
use crate::automaton::states::CopyId;
use crate::sets::{SetId, SetPool, TerminalSet};

/// For each annotation of a core, its winner, or `None` if no action claims the cell.
type Winners = Vec<Option<Winner<usize>>>;

/// The copies of each annotated core.
pub(super) struct Isocores {
    is_annotated: Vec<bool>,
    annotations: Vec<Vec<Annotation>>,
    /// A winner never changes once it is known, so lookaheads that fit a copy go on fitting it.
    copies: Vec<Vec<(CopyId, Winners)>>,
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
        budget.work(annotations.iter().map(|annotation| 4 * annotation.size() + isocores.len()).sum())?;
        let winners: Winners = annotations.iter().map(|annotation| annotation.winner(lookaheads, pool)).collect();
        let lookaheads = relevant(lookaheads, annotations, pool);
        budget.check_pool(pool)?;

        let agree = |held: &Winners| held.iter().zip(&winners).all(|(a, b)| a == b || a.is_none() || b.is_none());
        if let Some((copy, held)) = isocores.iter_mut().find(|(_, held)| agree(held)) {
            for (held, winner) in held.iter_mut().zip(winners) {
                *held = held.or(winner);
            }
            copies.merge(*copy, &lookaheads, pool);
            return Ok(*copy);
        }
        budget.spend(size_of_val(winners.as_slice()))?;
        let copy = copies.add(core, &lookaheads, budget)?;
        isocores.push((copy, winners));
        Ok(copy)
    }
}

/// The part of `lookaheads` that an annotation asks about. The rest would only make copies grow, and be done again.
fn relevant(lookaheads: &[SetId], annotations: &[Annotation], pool: &mut SetPool) -> Vec<SetId> {
    let mut kept: Vec<Option<TerminalSet>> = vec![None; lookaheads.len()];
    for annotation in annotations {
        for slot in annotation.slots().map(|slot| slot as usize) {
            if pool.get(lookaheads[slot]).contains(annotation.terminal) {
                kept[slot].get_or_insert_with(|| pool.empty_set()).insert(annotation.terminal);
            }
        }
    }
    kept.into_iter().map(|set| set.map_or(SetId::EMPTY, |set| pool.intern(&set))).collect()
}
