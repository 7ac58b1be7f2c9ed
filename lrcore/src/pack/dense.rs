//! The dense layout: a cell for every state and symbol, column by column.
//!
//! The column is known before the state is, so only an addition and a load wait for the state.

use super::bypass::{Bypasses, Target};
use super::numbering::Numbering;
use super::sections::Sections;
use crate::driver::tables::{Section, State};
use crate::table::{StateId, Table};

/// How to find the state after a nonterminal.
#[derive(Debug, Clone, Copy)]
pub enum Goto {
    /// It is always this one.
    Fixed(State),
    /// In the column that starts at this cell.
    Column(usize),
}

pub(super) fn pack_actions(table: &Table, numbering: &Numbering, bypasses: &Bypasses<'_>, sections: &mut Sections) {
    let height = numbering.first_eager() as usize;
    let columns = table.grammar().terminals().len() + 1;
    let mut actions = vec![numbering.error_cell(); columns * height];
    for &state in &numbering.plain {
        let row = &mut actions[numbering.state(state) as usize..];
        for (&(terminal, _), &target) in table.shifts(state).iter().zip(&bypasses.shifts[state.index()]) {
            row[terminal.index() * height] = number(target, numbering);
        }
        for (rule, lookaheads) in table.reductions(state) {
            let cell = numbering.reduce_cell(rule);
            lookaheads.iter().for_each(|terminal| row[terminal.index() * height] = cell);
        }
        numbering.fork_cells(state).for_each(|(terminal, cell)| row[terminal.index() * height] = cell);
        if table.accepts(state) {
            row[0] = numbering.accept_cell();
        }
    }

    if !bypasses.transitions.is_empty() {
        let mut resolved = (0..height as State).collect::<Vec<_>>().repeat(columns);
        for (row, &(under, first)) in bypasses.transitions.iter().enumerate() {
            let chain = Chain::new(under, first, numbering, bypasses);
            for column in (0..columns).map(|terminal| terminal * height) {
                (actions[column + row], resolved[column + row]) = chain.end(&actions[column..column + height]);
            }
        }
        sections.add(Section::Resolved, &resolved);
    }
    sections.add(Section::Actions, &actions);
}

pub(super) fn pack_gotos(
    table: &Table,
    numbering: &Numbering,
    bypasses: &Bypasses<'_>,
    sections: &mut Sections,
) -> Vec<Goto> {
    let height = numbering.stacked().count();
    let nonterminals = table.grammar().nonterminals().len();
    let mut gotos = vec![0; nonterminals * height];
    let mut first_targets = vec![None; nonterminals];
    let mut varies = vec![false; nonterminals];
    for (row, state) in numbering.stacked().enumerate() {
        for (&(nonterminal, _), &target) in table.gotos(state).iter().zip(&bypasses.gotos[state.index()]) {
            let (column, target) = (nonterminal.index(), number(target, numbering));
            gotos[column * height + row] = target;
            varies[column] |= *first_targets[column].get_or_insert(target) != target;
        }
    }
    sections.add(Section::Gotos, &gotos);
    let goto = |column: usize| {
        first_targets[column].filter(|_| !varies[column]).map_or(Goto::Column(column * height), Goto::Fixed)
    };
    (0..nonterminals).map(goto).collect()
}

/// A majority vote for each terminal (Boyer and Moore). Without a majority any target will do, as this is only a hint.
pub(super) fn usual_shifts(table: &Table, numbering: &Numbering, bypasses: &Bypasses<'_>) -> Vec<Option<State>> {
    let mut leaders = vec![(0, 0_usize); table.grammar().terminals().len()];
    for &state in &numbering.plain {
        for (&(terminal, _), &target) in table.shifts(state).iter().zip(&bypasses.shifts[state.index()]) {
            let (target, (leader, lead)) = (number(target, numbering), &mut leaders[terminal.index()]);
            if *lead == 0 {
                *leader = target;
            }
            *lead = if *leader == target { *lead + 1 } else { *lead - 1 };
        }
    }
    leaders.into_iter().map(|(leader, _)| Some(leader).filter(|&state| state >= numbering.first_fused())).collect()
}

fn number(target: Target, numbering: &Numbering) -> State {
    match target {
        Target::State(state) => numbering.state(state),
        Target::Bypass(index) => index,
    }
}

/// The states of one bypass, as a tree whose root is link 0.
struct Chain {
    links: Vec<Link>,
}

struct Link {
    state: State,
    /// What it does if it needs no lookahead.
    eager_action: Option<u32>,
    /// Each action cell that passes through, and the link that it leads to.
    next: Vec<(u32, usize)>,
}

impl Chain {
    fn new(under: StateId, first: StateId, numbering: &Numbering, bypasses: &Bypasses<'_>) -> Self {
        let (mut states, mut links) = (vec![first], Vec::new());
        while let Some(&state) = states.get(links.len()) {
            let mut next = Vec::new();
            for (rule, to) in bypasses.links(under, state) {
                next.push((numbering.reduce_cell(rule), states.len()));
                states.push(to);
            }
            let is_eager = numbering.state(state) >= numbering.first_eager();
            links.push(Link {
                state: numbering.state(state),
                eager_action: is_eager.then(|| numbering.eager_cell(state)),
                next,
            });
        }
        Self { links }
    }

    /// The first action in `column` that does not pass through, and the state that has it.
    fn end(&self, column: &[u32]) -> (u32, State) {
        let mut link = &self.links[0];
        loop {
            let action = link.eager_action.unwrap_or_else(|| column[link.state as usize]);
            match link.next.iter().find(|&&(cell, _)| cell == action) {
                Some(&(_, next)) => link = &self.links[next],
                None => return (action, link.state),
            }
        }
    }
}
