//! What a table tells of the stack below a state.

use crate::collections::Lists;
use crate::diagnostic::Diagnostic;
use crate::grammar::{NonterminalId, Symbol};
use crate::table::{Algorithm, Item, StateId, Table};

/// How much a choice may know of what came before.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// Nothing.
    Slr,
    /// The state.
    Lalr,
    /// The whole stack.
    Lr,
}

impl Class {
    /// # Errors
    /// LR(0) has no form that looks further. The error has no place.
    pub fn of(algorithm: Algorithm) -> Result<Self, Diagnostic> {
        match algorithm {
            Algorithm::Lr0 => Err(Diagnostic::error("`lr0` never looks ahead, so it cannot be given a lookahead")
                .help("use `slr`, `lalr` or `ielr`")),
            Algorithm::Slr => Ok(Self::Slr),
            Algorithm::Lalr => Ok(Self::Lalr),
            Algorithm::Ielr | Algorithm::Lr1 => Ok(Self::Lr),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Slr => "SLR",
            Self::Lalr => "LALR",
            Self::Lr => "LR",
        }
    }
}

/// Names the items that go on once a symbol has been read.
#[derive(Clone, Copy)]
pub(super) enum Sequel {
    /// The kernel of the state that it leads to.
    Kernel(StateId),
    /// All that have just passed this nonterminal, in any state.
    Uses(NonterminalId),
}

pub(super) struct Contexts<'t> {
    pub(super) table: &'t Table,
    pub(super) class: Class,
    /// Empty under SLR.
    predecessors: Vec<Vec<StateId>>,
    /// Empty except under SLR.
    uses: Lists<Item>,
}

impl<'t> Contexts<'t> {
    pub(super) fn new(table: &'t Table, class: Class) -> Self {
        let (grammar, mut uses) = (table.grammar(), Vec::new());
        if class == Class::Slr {
            for rule in grammar.rules().chain(grammar.start_rules()).filter(|&rule| grammar[rule].is_useful()) {
                for (before, symbol) in grammar[rule].rhs().iter().enumerate() {
                    if let Symbol::Nonterminal(used) = symbol {
                        uses.push((used.0, Item { rule, dot: before + 1 }));
                    }
                }
            }
        }
        let predecessors = if class == Class::Slr { Vec::new() } else { table.predecessors() };
        Self { table, class, predecessors, uses: Lists::grouped(grammar.nonterminal_bound(), &uses) }
    }

    pub(super) fn predecessors(&self, state: StateId) -> &[StateId] {
        self.predecessors.get(state.index()).map_or(&[], Vec::as_slice)
    }

    /// How far below the top a rule began that has `symbols` on the stack. SLR knows no stack to go down.
    pub(super) fn depth(&self, symbols: usize) -> u32 {
        if self.class == Class::Slr { 0 } else { symbols as u32 }
    }

    /// What goes on after a `nonterminal` that began in `state`.
    pub(super) fn sequel(&self, state: StateId, nonterminal: NonterminalId) -> Sequel {
        if self.class == Class::Slr {
            return Sequel::Uses(nonterminal);
        }
        Sequel::Kernel(self.table.goto(state, nonterminal).expect("a state in which a rule begins has its goto"))
    }

    pub(super) fn items(&self, sequel: Sequel) -> Vec<Item> {
        match sequel {
            Sequel::Kernel(state) => self.table.kernel(state),
            Sequel::Uses(nonterminal) => self.uses.get(nonterminal.index()).to_vec(),
        }
    }
}
