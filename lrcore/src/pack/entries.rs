//! Packs the places where the table calls direct code.

use super::numbering::Numbering;
use super::sections::Sections;
use crate::direct::{Body, Entry, Plan};
use crate::driver::tables::{Count, Section};
use indexmap::IndexMap;

pub(super) fn pack(plan: &Plan, numbering: &Numbering, sections: &mut Sections) {
    let mask_cells = (plan.inexact + 1) / 32;
    let set = |id: Option<usize>| id.map_or(0, |id| plan.sets[id]);
    let cells = |Entry { starts, goal, call, .. }: &Entry| {
        let follow = set(call.follow.own) | u128::from(call.follow.is_inexact) << plan.inexact;
        let masks = [plan.sets[*starts], set(call.takes), follow].into_iter();
        let masks = masks.flat_map(|mask| (0..mask_cells).rev().map(move |cell| (mask >> (32 * cell)) as u32));
        let is_climb = matches!(plan.functions[call.function].body, Body::Climb);
        masks.chain([call.function as u32, goal.0 * 2 + u32::from(is_climb)])
    };
    // The list at 0 is empty.
    let (mut starts, mut all, mut known) = (vec![0; numbering.first_eager() as usize], vec![0], IndexMap::new());
    for entries in plan.entries.chunk_by(|a, b| a.state == b.state) {
        let list: Vec<u32> = [entries.len() as u32].into_iter().chain(entries.iter().flat_map(cells)).collect();
        starts[numbering.state(entries[0].state) as usize] = *known.entry(list).or_insert_with_key(|list| {
            all.extend(list);
            (all.len() - list.len()) as u32
        });
    }
    sections.count(Count::MaskCells, mask_cells);
    sections.add(Section::EntryLists, &starts);
    sections.add(Section::Entries, &all);
}
