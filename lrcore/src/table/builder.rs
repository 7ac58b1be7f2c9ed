//! Runs the steps of each construction.

use super::fill::fill;
use super::reducing::Reducing;
use super::{Algorithm, BuildError, Table};
use crate::automaton::{Automaton, Budget, Cores, Exceeded, Flow, Lalr, Lookaheads, Reads};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::sets::{SetId, SetPool, Sets};
use std::fmt;

/// The settings of a construction. [`Table::builder`] makes one.
///
/// ```
/// use lrcore::{grammar::Grammar, table::{Algorithm, Table}};
///
/// let mut builder = Grammar::builder();
/// let (pair, x) = (builder.nonterminal("pair"), builder.literal("x"));
/// builder.rule(pair, [x.into(), x.into()]);
/// let grammar = builder.build()?;
///
/// let canonical = || Table::builder(&grammar).algorithm(Algorithm::Lr1);
/// assert_eq!(canonical().build()?.states().len(), 4);
/// assert!(canonical().max_states(3).build().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct TableBuilder<'a> {
    grammar: &'a Grammar,
    algorithm: Algorithm,
    max_states: usize,
    on_progress: Box<dyn FnMut(usize) + 'a>,
}

impl Table {
    /// Builds a table within the default limits. Conflicts are no error: [`conflicts`](Self::conflicts) lists them.
    ///
    /// # Errors
    /// If the construction passes the limit on states or the bound on memory.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, BuildError> {
        Self::builder(grammar).algorithm(algorithm).build()
    }

    /// Starts a construction with settings of your own.
    pub fn builder(grammar: &Grammar) -> TableBuilder<'_> {
        let (algorithm, max_states) = (Algorithm::default(), TableBuilder::DEFAULT_MAX_STATES);
        TableBuilder { grammar, algorithm, max_states, on_progress: Box::new(|_| ()) }
    }
}

impl<'a> TableBuilder<'a> {
    /// The limit on states, unless [`max_states`](Self::max_states) sets another.
    pub const DEFAULT_MAX_STATES: usize = 250_000;

    /// Chooses the construction. The default is IELR(1).
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the limit on states, counted before precedence cuts any off.
    ///
    /// A bound on memory goes with it: about 2 KiB for each state of the limit, at least 64 MiB and at most 16 GiB.
    pub fn max_states(self, max_states: usize) -> Self {
        Self { max_states, ..self }
    }

    /// Calls `report` with the number of states so far, about once for each thousand.
    pub fn on_progress(self, report: impl FnMut(usize) + 'a) -> Self {
        Self { on_progress: Box::new(report), ..self }
    }

    /// Builds the table. Conflicts are no error: the table lists them.
    ///
    /// # Errors
    /// If the construction passes the limit on states or the bound on memory.
    pub fn build(mut self) -> Result<Table, BuildError> {
        let (grammar, algorithm) = (self.grammar, self.algorithm);
        let error = |cores_fit| move |exceeded| BuildError { algorithm, exceeded, cores_fit };
        let mut budget = Budget::new(self.max_states, &mut self.on_progress);
        let cores = Cores::new(grammar, &mut budget).map_err(error(false))?;
        construct(grammar, algorithm, cores, &mut budget).map_err(error(true))
    }
}

impl fmt::Debug for TableBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut settings = f.debug_struct("TableBuilder");
        settings.field("algorithm", &self.algorithm).field("max_states", &self.max_states).finish_non_exhaustive()
    }
}

fn construct(
    grammar: &Grammar,
    algorithm: Algorithm,
    cores: Cores,
    budget: &mut Budget<'_>,
) -> Result<Table, Exceeded> {
    let mut pool = SetPool::new(grammar);
    let (automaton, reducing) = match algorithm {
        Algorithm::Lr0 => (Automaton::unsplit(&cores), Reducing::Always(used_terminals(grammar, &mut pool))),
        Algorithm::Slr => (Automaton::unsplit(&cores), Reducing::OnFollow(follow_sets(grammar, &mut pool))),
        Algorithm::Lalr | Algorithm::Ielr | Algorithm::Lr1 => {
            let (automaton, lookaheads) = with_lookaheads(grammar, algorithm, &cores, &mut pool, budget)?;
            (automaton, Reducing::OnLookaheads(lookaheads))
        }
    };
    fill(grammar, algorithm, cores, &automaton, reducing, pool, budget)
}

fn with_lookaheads(
    grammar: &Grammar,
    algorithm: Algorithm,
    cores: &Cores,
    pool: &mut SetPool,
    budget: &mut Budget<'_>,
) -> Result<(Automaton, Lookaheads), Exceeded> {
    let reads = &Reads::new(cores, pool, budget)?;
    let automaton = match algorithm {
        Algorithm::Lr1 => Automaton::canonical(cores, reads, pool, budget)?,
        _ => Automaton::unsplit(cores),
    };
    let flow = Flow::new(cores, &automaton);
    let lookaheads = Lookaheads::new(cores, &automaton, &flow, reads, pool, budget)?;
    if algorithm == Algorithm::Ielr
        && let Some(split) =
            Automaton::ielr(Lalr { grammar, cores, reads, flow: &flow, lookaheads: &lookaheads }, pool, budget)?
    {
        drop((automaton, flow, lookaheads));
        let lookaheads = Lookaheads::new(cores, &split, &Flow::new(cores, &split), reads, pool, budget)?;
        return Ok((split, lookaheads));
    }
    Ok((automaton, lookaheads))
}

/// The end marker and the terminals of useful rules. Others would only add to the count of conflicts.
fn used_terminals(grammar: &Grammar, pool: &mut SetPool) -> SetId {
    let mut used = pool.empty_set();
    used.insert(TerminalId::END);
    for symbol in grammar.rules().filter(|&rule| grammar[rule].is_useful()).flat_map(|rule| grammar[rule].rhs()) {
        if let Symbol::Terminal(terminal) = symbol {
            used.insert(*terminal);
        }
    }
    pool.intern(&used)
}

fn follow_sets(grammar: &Grammar, pool: &mut SetPool) -> Vec<SetId> {
    let sets = Sets::new(grammar);
    grammar.nonterminals().map(|nonterminal| pool.intern(sets.follow(nonterminal))).collect()
}
