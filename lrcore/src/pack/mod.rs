//! Packs a [`Table`] into the form that the driver runs, which `driver::tables` describes.
//!
//! Packing is exact. A packed table refuses a terminal in just the states where the plain one does, and makes the
//! same reductions, apart from pass-through ones, which nobody can observe.

mod bypass;
mod dense;
mod entries;
mod forks;
mod numbering;
mod rule_names;
mod sections;
mod semantics;
mod sparse;
mod terminals;

pub use crate::driver::tables::Role;
pub use dense::Goto;
pub use semantics::{Forking, Layout, NamedStretch, Preference, Semantics};

use crate::diagnostic::Diagnostic;
use crate::direct::{self, Plan};
use crate::driver::tables::{Count, Header, Section, State, Tables};
use crate::grammar::RuleId;
use crate::sets::cycle;
use crate::table::{StateId, Table};
use bypass::Bypasses;
use numbering::Numbering;
use sections::Sections;

/// Dense tables take one load to read, sparse ones three. Up to this many cells, speed wins.
const MAX_DENSE_CELLS: usize = 192 * 1024;
/// How many cells the rows of bypass states may add.
const MAX_BYPASS_CELLS: usize = 64 * 1024;

/// A packed table, with what a code generator needs to know about it.
#[derive(Debug)]
pub struct Packed {
    pub tables: Tables,
    /// In the order of the grammar's start symbols.
    pub start_states: Vec<State>,
    /// The rule of each reduction that the driver can ask for.
    pub reductions: Vec<RuleId>,
    /// For each nonterminal, if the layout is dense.
    pub gotos: Option<Vec<Goto>>,
    /// For each terminal, the fused state that most of its shifts lead to, if that is known.
    pub usual_shifts: Vec<Option<State>>,
    /// If the semantics ask for it.
    pub direct: Option<Plan>,
}

impl Packed {
    /// Packs a table whose rules all build something.
    pub fn new(table: &Table) -> Result<Self, Diagnostic> {
        Self::with_semantics(table, &Semantics::new(table.grammar()))
    }

    /// Fails if the table could reduce for ever, forks in a grammar with a cycle, or is too large.
    pub fn with_semantics(table: &Table, semantics: &Semantics) -> Result<Self, Diagnostic> {
        let grammar = table.grammar();
        let forking = semantics.forking.as_ref();
        if let Some(error) = forking.and_then(|_| cycle(grammar)) {
            return Err(error);
        }
        let (forks, between_forks) = forks::split_off(table, forking.map_or(&[], |forking| &forking.cells))?;
        let table = between_forks.as_ref().unwrap_or(table);
        let direct = semantics.direct.as_ref().map(|wishes| {
            let mut has_fork = vec![false; table.states().len()];
            forks.iter().for_each(|(state, ..)| has_fork[state.index()] = true);
            direct::plan(table, &semantics.passes_through, &has_fork, wishes)
        });
        let mut numbering = Numbering::new(table, forks);
        let columns = grammar.terminals().len() + 1;
        let dense_cells = numbering.plain.len() * columns + numbering.stacked().count() * grammar.nonterminals().len();
        let layout =
            semantics.layout.unwrap_or(if dense_cells <= MAX_DENSE_CELLS { Layout::Dense } else { Layout::Sparse });

        let mut sections = Sections::new();
        let (mut gotos, mut usual_shifts) = (None, vec![None; grammar.terminals().len()]);
        match layout {
            Layout::Dense => {
                let room = semantics.max_bypass_states.unwrap_or(MAX_BYPASS_CELLS / columns);
                // A fork has to see each rule, since two of them may read the same stretch.
                let passes_through: Vec<bool> =
                    semantics.passes_through.iter().map(|&does| does && forking.is_none()).collect();
                let bypasses = Bypasses::find(table, &passes_through, room);
                numbering.add_bypasses(bypasses.first_states());
                dense::pack_actions(table, &numbering, &bypasses, &mut sections);
                usual_shifts = dense::usual_shifts(table, &numbering, &bypasses);
                gotos = Some(dense::pack_gotos(table, &numbering, &bypasses, &mut sections));
            }
            Layout::Sparse => sparse::pack(table, &numbering, &mut sections)?,
        }
        sections.count(Count::IsDense, u32::from(layout == Layout::Dense));
        numbering.write_counts(&mut sections);
        pack_reductions(table, &numbering, semantics, &mut sections);
        pack_states(table, &numbering, semantics, &mut sections);
        terminals::pack(grammar, semantics, &mut sections);
        if let Some(forking) = forking {
            forks::pack(table, forking, &numbering, &mut sections);
        }
        if let Some(plan) = &direct {
            entries::pack(plan, &numbering, &mut sections);
        }

        let bytes = sections.finish();
        let tables = Tables {
            header: Header::read(&bytes),
            bytes: bytes.into(),
            names: semantics.names.clone().into(),
            messages: semantics.messages.iter().map(|text| text.clone().into()).collect(),
        };
        let start_states = table.start_states().iter().map(|&state| numbering.state(state)).collect();
        Ok(Self { tables, start_states, reductions: numbering.reductions, gotos, usual_shifts, direct })
    }

    /// All the numbers, for `Tables::from_static`.
    pub fn bytes(&self) -> &[u8] {
        &self.tables.bytes
    }

    pub fn size_in_bytes(&self) -> usize {
        self.bytes().len()
    }
}

fn pack_reductions(table: &Table, numbering: &Numbering, semantics: &Semantics, sections: &mut Sections) {
    let rules = || numbering.reductions.iter().map(|&rule| &table.grammar()[rule]);
    sections.add(Section::Lengths, &rules().map(|rule| rule.rhs().len() as u32).collect::<Vec<_>>());
    sections.add(Section::Nonterminals, &rules().map(|rule| rule.lhs().0).collect::<Vec<_>>());
    if semantics.is_feedback.contains(&true) {
        let flags = numbering.reductions.iter().map(|rule| u32::from(semantics.is_feedback[rule.index()]));
        sections.count(Count::HasFeedback, 1);
        sections.add(Section::Feedback, &flags.collect::<Vec<_>>());
    }
}

fn pack_states(table: &Table, numbering: &Numbering, semantics: &Semantics, sections: &mut Sections) {
    let states = || numbering.bypassed.iter().copied().chain(numbering.stacked());
    let value_stack = |state| table.accessing_symbol(state).map_or(0, |symbol| semantics.value_stack(symbol));
    sections.add(Section::ValueStacks, &states().map(value_stack).collect::<Vec<_>>());
    rule_names::pack(table, &states().collect::<Vec<_>>(), semantics, sections);

    if !semantics.message_before.is_empty() {
        sections.count(Count::HasMessages, 1);
        let message = |state: StateId| {
            let items = table.items(state).into_iter();
            // A rule that has begun says more than one that only might.
            let due =
                items.filter_map(|item| Some((item.dot == 0, *semantics.message_before.get(&(item.rule, item.dot))?)));
            due.min().map_or(0, |(_, index)| index as u32 + 1)
        };
        sections.add(Section::Messages, &states().map(message).collect::<Vec<_>>());
    }
}
