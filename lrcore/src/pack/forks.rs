//! Packs the cells that fork, and what it takes to choose between two readings.

use super::numbering::{Fork, Numbering};
use super::sections::Sections;
use super::semantics::Forking;
use crate::diagnostic::Diagnostic;
use crate::driver::tables::{Count, Section};
use crate::grammar::{Grammar, Symbol};
use crate::table::{Action, Conflict, Table};

/// The forks, and if there are any, the table without them. Fails if that table could reduce for ever.
pub(super) fn split_off(table: &Table, cells: &[Conflict]) -> Result<(Vec<Fork>, Option<Table>), Diagnostic> {
    if cells.is_empty() {
        return table.endless_loop().map_or(Ok((Vec::new(), None)), |endless| Err(endless.diagnostic(table.grammar())));
    }
    let (mut cells, mut between) = (cells.to_vec(), table.without(cells));
    if between.endless_loop_anywhere().is_some() {
        cells = table.with_piling_cells(&cells);
        between = table.without(&cells);
        if let Some(endless) = between.endless_loop_anywhere() {
            return Err(endless.diagnostic(table.grammar()));
        }
    }
    let fork =
        |cell: &Conflict| (cell.state(), cell.terminal(), table.actions(cell.state(), cell.terminal()).collect());
    Ok((cells.iter().map(fork).collect(), Some(between)))
}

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
        preferences.extend([
            own.role as u32 * 2 + u32::from(own.is_list),
            rank,
            own.alternative,
            own.form,
            own.rule_name,
            own.text,
        ]);
        preferences.push(own.written_ends.len() as u32);
        preferences.extend(own.written_ends.iter().map(|&end| end as u32));
    }
    sections.add(Section::Preferences, &preferences);

    let written = written_rules(table.grammar());
    let mut first_rules = vec![0; numbering.state_count() as usize];
    for state in table.states() {
        first_rules[numbering.state(state) as usize] =
            table.kernel(state).iter().map(|item| written[item.rule.index()]).min().unwrap_or(0);
    }
    sections.add(Section::FirstRules, &first_rules);
}

/// For each rule, itself, or for a helper's the first of the user's rules that holds it.
fn written_rules(grammar: &Grammar) -> Vec<u32> {
    let mut written: Vec<u32> = (0..grammar.rule_bound() as u32).collect();
    let mut is_seen = vec![false; grammar.nonterminal_bound()];
    for user in grammar.rules().filter(|&rule| !grammar[grammar[rule].lhs()].is_helper()) {
        let mut pending = vec![user];
        while let Some(rule) = pending.pop() {
            written[rule.index()] = user.0;
            for symbol in grammar[rule].rhs() {
                if let &Symbol::Nonterminal(part) = symbol
                    && grammar[part].is_helper()
                    && !std::mem::replace(&mut is_seen[part.index()], true)
                {
                    pending.extend(grammar[part].rules());
                }
            }
        }
    }
    written
}
