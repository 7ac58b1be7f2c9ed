//! Packs the cells that fork, and what it takes to choose between two readings.

use super::numbering::Numbering;
use super::sections::Sections;
use super::semantics::Forking;
use crate::driver::tables::{Count, Section};
use crate::table::{Action, Table};

pub(super) fn pack(table: &Table, forking: &Forking, numbering: &Numbering, sections: &mut Sections) {
    sections.count(Count::HasForks, 1);
    let mut forks = vec![0; numbering.forks.len()];
    for (index, actions) in numbering.forks.iter().enumerate() {
        forks[index] = forks.len() as u32;
        forks.push(actions.len() as u32);
        forks.extend(actions.iter().map(|&action| match action {
            Action::Shift(target) => numbering.state(target),
            Action::Reduce(rule) => numbering.reduce_cell(rule),
            Action::Accept => numbering.accept_cell(),
            Action::Error => numbering.error_cell(),
        }));
    }
    sections.add(Section::Forks, &forks);

    let mut preferences = vec![0; numbering.reductions.len()];
    for (index, rule) in numbering.reductions.iter().enumerate() {
        let own = &forking.preferences[rule.index()];
        preferences[index] = preferences.len() as u32;
        let rank = own.rank.map_or(0, |rank| rank + 1);
        preferences.extend([own.role as u32, rank, own.alternative, own.form, own.rule_name, own.text]);
        preferences.push(own.written_ends.len() as u32);
        preferences.extend(own.written_ends.iter().map(|&end| end as u32));
    }
    sections.add(Section::Preferences, &preferences);

    let mut first_rules = vec![0; numbering.state_count() as usize];
    for state in table.states() {
        first_rules[numbering.state(state) as usize] =
            table.kernel(state).iter().map(|item| item.rule.0).min().unwrap_or(0);
    }
    sections.add(Section::FirstRules, &first_rules);
}
