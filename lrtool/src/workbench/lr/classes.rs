//! Which of LR(0), SLR(1), LALR(1) and LR(1) a grammar is.
//!
//! The classes belong to the rules alone, so the tables are built without precedence or marks. Each class contains
//! the one before it. The canonical automaton is never needed: merging its states makes no shift/reduce conflict, so one
//! that LALR(1) has is one of LR(1) too, and otherwise IELR(1) has a conflict exactly if canonical LR(1) has one.

use super::Prefixes;
use lrcore::grammar::{Grammar, GrammarBuilder, Symbol};
use lrcore::table::{Algorithm, BuildError, Conflict, Item, Table};

/// Why a grammar is not in a class.
#[derive(Debug, Clone)]
pub struct Obstacle {
    /// The table that shows it, built without precedence or marks.
    pub table: Table,
    /// One of its conflicts.
    pub conflict: Conflict,
    /// A shortest way to that conflict's state.
    pub prefix: Vec<Symbol>,
    /// Whether the grammar's precedence and marks settle every conflict of this class.
    pub is_settled: bool,
}

/// `Ok` if the grammar is in the class.
pub type Verdict = Result<(), Obstacle>;

#[derive(Debug, Clone)]
pub struct Classes {
    pub lr0: Verdict,
    pub slr: Verdict,
    pub lalr: Verdict,
    pub lr1: Verdict,
}

impl Classes {
    /// `build` makes each table that is needed, so that the caller chooses the limits.
    pub fn new(
        grammar: &Grammar,
        build: impl FnMut(&Grammar, Algorithm) -> Result<Table, BuildError>,
    ) -> Result<Self, BuildError> {
        let mut judge = Judge { grammar, bare: bare_rules(grammar), build };
        let lr0 = judge.verdict(Algorithm::Lr0)?;
        let slr = if lr0.is_ok() { Ok(()) } else { judge.verdict(Algorithm::Slr)? };
        let lalr = if slr.is_ok() { Ok(()) } else { judge.verdict(Algorithm::Lalr)? };
        let lr1 = match &lalr {
            Ok(()) => Ok(()),
            Err(obstacle) if obstacle.conflict.has_shift() => {
                let is_settled = obstacle.is_settled || judge.is_settled(Algorithm::Ielr)?;
                Err(Obstacle { is_settled, ..obstacle.clone() })
            }
            Err(_) => judge.verdict(Algorithm::Ielr)?,
        };
        Ok(Self { lr0, slr, lalr, lr1 })
    }
}

impl Obstacle {
    /// The items that compete in the conflict: the first that reads its terminal, if any, and then the finished ones.
    pub fn rivals(&self) -> Vec<Item> {
        let (grammar, conflict) = (self.table.grammar(), &self.conflict);
        let reads_terminal = |item: &Item| match item.next_symbol(grammar) {
            Some(symbol) => symbol == conflict.terminal().into(),
            None => grammar[item.rule].is_start(),
        };
        let shifting = self.table.items(conflict.state()).into_iter().filter(reads_terminal);
        let finished = conflict.rules().iter().map(|&rule| Item { rule, dot: grammar[rule].rhs().len() });
        shifting
            .min_by_key(|item| grammar[item.rule].is_start())
            .filter(|_| conflict.has_shift())
            .into_iter()
            .chain(finished)
            .collect()
    }
}

struct Judge<'g, B> {
    grammar: &'g Grammar,
    /// `None` if the grammar has no precedence or mark to take away.
    bare: Option<Grammar>,
    build: B,
}

impl<B: FnMut(&Grammar, Algorithm) -> Result<Table, BuildError>> Judge<'_, B> {
    fn verdict(&mut self, algorithm: Algorithm) -> Result<Verdict, BuildError> {
        let table = (self.build)(self.bare.as_ref().unwrap_or(self.grammar), algorithm)?;
        let conflicts = table.conflicts();
        let Some(conflict) = conflicts.iter().find(|conflict| conflict.has_shift()).or(conflicts.first()).cloned()
        else {
            return Ok(Ok(()));
        };
        let prefix = Prefixes::new(&table).ending(conflict.state(), usize::MAX);
        Ok(Err(Obstacle { table, conflict, prefix, is_settled: self.is_settled(algorithm)? }))
    }

    fn is_settled(&mut self, algorithm: Algorithm) -> Result<bool, BuildError> {
        Ok(self.bare.is_some() && (self.build)(self.grammar, algorithm)?.conflicts().is_empty())
    }
}

/// The same rules with the same ids, and no marks. Precedence settles nothing once no rule has any.
fn bare_rules(grammar: &Grammar) -> Option<Grammar> {
    grammar.rules().find(|&rule| grammar[rule].precedence().is_some() || grammar[rule].mark().is_some())?;
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    for rule in grammar.rules() {
        builder.rule(grammar[rule].lhs(), grammar[rule].rhs().iter().copied()).without_precedence();
    }
    Some(builder.build().expect("the same rules have been built before"))
}
