//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
//! grammars with conflict resolution" (2010).
//!
//! Merging canonical states can change a parse only in a cell that several actions claim under LALR(1), and only if
//! the states would settle that cell differently. So each such cell is traced back through the LR(0) automaton. Each
//! core on the way gets an annotation, which tells from the core's kernel lookaheads how the cell will be settled.
//! Cores are then split as for canonical LR(1), except that lookaheads share a copy if no annotation tells them apart.
//!
//! The paper traces one terminal at a time. Here terminals travel as sets, and part only where their fates do, as one
//! mistake in a large grammar can contest hundreds of cells in the same way.
//!
//! Merging is sound because a winner survives a union: if two sets of actions have the same winner, or one is empty,
//! their union has that winner too. Where a canonical state has no action and its merged state has a reduction, the
//! terminal is not viable, so the parser still fails before it shifts.
//!
//! With marks a winner alone does not survive a union. One set may remove the shift early, and so save a reduction of
//! the other that had lost to the shift and now outranks the winner. So where a cell has marks, sets must also agree on
//! which reduction removes the shift. Precedence then leaves of their union just what it leaves of either, the actions
//! of the highest rank are those of either, and merging neither hides a conflict nor makes one.

mod annotation;
mod isocores;
mod lalr;
mod origins;
mod trace;

pub(crate) use lalr::Lalr;

use super::budget::{Budget, Exceeded};
use super::split::split;
use super::states::Automaton;
use crate::sets::SetPool;

impl Automaton {
    /// The IELR(1) automaton, unless it is the LALR(1) one.
    pub(crate) fn ielr(lalr: Lalr<'_>, pool: &mut SetPool, budget: &mut Budget<'_>) -> Result<Option<Self>, Exceeded> {
        let annotations = trace::annotate(lalr, pool, budget)?;
        if annotations.iter().all(Vec::is_empty) {
            return Ok(None);
        }
        let mut isocores = isocores::Isocores::new(annotations);
        let automaton = split(lalr.cores, lalr.reads, &mut isocores, pool, budget)?;
        Ok((automaton.len() > lalr.cores.len()).then(|| automaton.reachable(lalr.cores.starts)))
    }
}
