//! The verdicts on a whole table.

use super::contexts::Class;
use super::prover::{Prover, Verdict};
use crate::diagnostic::Diagnostic;
use crate::sets::Sets;
use crate::table::{Conflict, Table};

/// The most tokens of lookahead that can be asked for.
pub const MAX_TOKENS: usize = 4;

/// For all the cells of a table together.
const STEPS: usize = 30_000_000;

/// What some number of tokens do for the conflicts of one table.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Proof {
    /// The most tokens that were allowed.
    pub tokens: usize,
    /// One for each of [`Table::conflicts`]. `None` if the cell was left out.
    pub verdicts: Vec<Option<Verdict>>,
}

impl Proof {
    /// The least number of tokens that settle every cell that was not left out, if the proof holds.
    pub fn least_tokens(&self) -> Option<usize> {
        most_tokens(self.verdicts.iter().flatten().map(Verdict::tokens))
    }

    /// The indices among [`Table::conflicts`] of the cells that are not settled or are out of budget, ascending.
    pub fn failures(&self) -> impl Iterator<Item = usize> {
        (0..self.verdicts.len()).filter(|&index| !matches!(self.verdicts[index], None | Some(Verdict::Settled(_))))
    }
}

/// The lookahead that is enough for all of some cells, given that of each. It stops at the first that has none.
pub(crate) fn most_tokens(mut cells: impl Iterator<Item = Option<usize>>) -> Option<usize> {
    cells.try_fold(1, |most, tokens| Some(most.max(tokens?)))
}

/// Judges the conflicts of `table`: by SLR(k) or LALR(k) if that is how it was built, and otherwise by LR(k).
///
/// # Errors
/// If the table is LR(0), or `tokens` is not from 1 to [`MAX_TOKENS`]. The error has no place.
pub fn prove(table: &Table, tokens: usize, is_left_out: &dyn Fn(&Conflict) -> bool) -> Result<Proof, Diagnostic> {
    if !(1..=MAX_TOKENS).contains(&tokens) {
        return Err(Diagnostic::error(format!("the lookahead must be from 1 to {MAX_TOKENS} tokens, not {tokens}")));
    }
    let class = Class::of(table.algorithm())?;
    let mut prover = None;
    let new_prover = || Prover::new(table, &Sets::new(table.grammar()), class, STEPS);
    let judge = |cell| (!is_left_out(cell)).then(|| prover.get_or_insert_with(new_prover).judge(cell, tokens));
    Ok(Proof { tokens, verdicts: table.conflicts().iter().map(judge).collect() })
}

/// How many tokens a table needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Least {
    Tokens(usize),
    /// The limit is not enough.
    TooFew,
    OutOfBudget,
}

/// The least number of tokens, up to `limit`, that leave no conflict in `class`. It stops at the first that is left.
///
/// `table` has that class's states, but LR can also be judged on those of LALR, if the grammar is not LR(1).
pub fn least_tokens(table: &Table, class: Class, limit: usize) -> Least {
    let mut prover = Prover::new(table, &Sets::new(table.grammar()), class, STEPS);
    let mut least = Least::Tokens(1);
    for conflict in table.conflicts() {
        least = match (prover.judge(conflict, limit.clamp(1, MAX_TOKENS)), least) {
            (Verdict::Unsettled { .. }, _) => return Least::TooFew,
            (Verdict::Settled(tokens), Least::Tokens(most)) => Least::Tokens(most.max(tokens)),
            _ => Least::OutOfBudget,
        };
    }
    least
}
