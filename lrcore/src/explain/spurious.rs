//! Tells the conflicts of the grammar from those of a weak algorithm, by building stronger tables.

use super::contest::Contest;
use super::workshop::Workshop;
use crate::grammar::TerminalId;
use crate::table::{Algorithm, Conflict, Item, Table};
use std::collections::HashMap;

pub(super) struct Sifted {
    /// For each conflict, the actions that still compete in the strongest table. `None` if none do.
    pub(super) genuine: Vec<Option<Contest>>,
    /// The weakest algorithm that has none of the spurious conflicts, if there are any.
    pub(super) cure: Option<Algorithm>,
}

pub(super) fn sift(table: &Table, workshop: &mut Workshop) -> Sifted {
    let mut sifted = Sifted { genuine: table.conflicts().iter().map(|c| Some(Contest::new(c))).collect(), cure: None };
    let stronger: &[Algorithm] = match table.algorithm() {
        Algorithm::Lr0 => &[Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr],
        Algorithm::Slr => &[Algorithm::Lalr, Algorithm::Ielr],
        // Merging states never makes a shift compete.
        Algorithm::Lalr if table.conflicts().iter().any(|conflict| !conflict.has_shift()) => &[Algorithm::Ielr],
        _ => &[],
    };
    let mut fewest = table.conflicts().len();
    for &algorithm in stronger {
        let Some(better) = workshop.build(table.grammar(), algorithm) else { break };
        let genuine = survivors(table, &better);
        let count = genuine.iter().flatten().count();
        if count < fewest {
            (fewest, sifted) = (count, Sifted { genuine, cure: Some(algorithm) });
        }
        if count == 0 {
            break;
        }
    }
    sifted
}

fn survivors(table: &Table, better: &Table) -> Vec<Option<Contest>> {
    let mut remaining = HashMap::new();
    for conflict in better.conflicts() {
        remaining.entry(cell(better, conflict)).or_insert(conflict);
    }
    let survivor = |conflict: &Conflict| {
        let real = remaining.get(&cell(table, conflict))?;
        let is_part = (conflict.has_shift() || !real.has_shift())
            && real.rules().iter().all(|rule| conflict.rules().contains(rule));
        Some(Contest { state: conflict.state(), ..Contest::new(if is_part { real } else { conflict }) })
    };
    table.conflicts().iter().map(survivor).collect()
}

/// Tables number their states differently, but agree on kernels.
fn cell(table: &Table, conflict: &Conflict) -> (TerminalId, Vec<Item>) {
    (conflict.terminal(), table.kernel(conflict.state()))
}
