//! Judges one cell after another, from one budget.

use super::contexts::{Class, Contexts};
use super::prefix::Matcher;
use super::walk::Walk;
use super::work::{Spent, Work};
use crate::grammar::TerminalId;
use crate::sets::Sets;
use crate::table::{Action, Conflict, StateId, Table};

/// What more tokens do for a conflicted cell.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Verdict {
    /// The least number of tokens that settle it, counting the cell's own. It is at least 2.
    Settled(usize),
    /// As many tokens as were allowed fit two actions. They are fewer if they end with the end marker.
    Unsettled {
        tokens: Vec<TerminalId>,
        actions: [Action; 2],
    },
    OutOfBudget,
}

impl Verdict {
    /// Those that settle the cell, if any are proven to.
    pub(crate) fn tokens(&self) -> Option<usize> {
        if let Self::Settled(tokens) = *self { Some(tokens) } else { None }
    }
}

pub(crate) struct Prover<'t> {
    contexts: Contexts<'t>,
    matcher: Matcher<'t>,
    steps_left: usize,
}

impl<'t> Prover<'t> {
    /// The class need not be that of the table's algorithm.
    pub(crate) fn new(table: &'t Table, sets: &Sets, class: Class, steps: usize) -> Self {
        Self { contexts: Contexts::new(table, class), matcher: Matcher::new(table.grammar(), sets), steps_left: steps }
    }

    /// `limit` is the most tokens to look at, from 1 to 4.
    pub(crate) fn judge(&mut self, conflict: &Conflict, limit: usize) -> Verdict {
        let (state, terminal) = (conflict.state(), conflict.terminal());
        let actions: Vec<_> = self.contexts.table.actions(state, terminal).filter(|&it| it != Action::Error).collect();
        // A cell gets at most half of what is left, so a hopeless one cannot starve those after it.
        let allowance = self.steps_left / 2;
        let mut search = Search {
            contexts: &self.contexts,
            matcher: &mut self.matcher,
            cell: (state, &actions),
            limit,
            tokens: vec![terminal],
            longest: 1,
            work: Work(allowance),
        };
        let outcome =
            if terminal == TerminalId::END && limit > 1 { search.confirm_end() } else { search.extend([0, 1]) };
        self.steps_left -= allowance - search.work.0;
        match outcome {
            Ok(Some(pair)) => Verdict::Unsettled { tokens: search.tokens, actions: pair.map(|index| actions[index]) },
            Ok(None) => Verdict::Settled(search.longest + 1),
            Err(Spent) => Verdict::OutOfBudget,
        }
    }
}

struct Search<'s, 't> {
    contexts: &'s Contexts<'t>,
    matcher: &'s mut Matcher<'t>,
    cell: (StateId, &'s [Action]),
    limit: usize,
    tokens: Vec<TerminalId>,
    /// The length of the longest string so far that fits two actions.
    longest: usize,
    work: Work,
}

impl Search<'_, '_> {
    /// Nothing follows the end marker, but the table may have it in this cell for a stack that the class tells apart,
    /// or that precedence has cut off.
    fn confirm_end(&mut self) -> Result<Option<[usize; 2]>, Spent> {
        let prefix = self.matcher.prefix(&[], &mut self.work)?;
        let mut walk = Walk::new(self.contexts, self.matcher, prefix, self.cell, &mut self.work)?;
        while let Some((token, pair)) = walk.next_clash(self.matcher, &mut self.work)? {
            if token == TerminalId::END {
                return Ok(Some(pair));
            }
        }
        Ok(None)
    }

    /// Extends `tokens`, which fit the actions of `pair`, to a whole lookahead that fits two, and gives those.
    fn extend(&mut self, pair: [usize; 2]) -> Result<Option<[usize; 2]>, Spent> {
        if self.tokens.len() == self.limit || self.tokens.last() == Some(&TerminalId::END) {
            return Ok(Some(pair));
        }
        self.longest = self.longest.max(self.tokens.len());
        let prefix = self.matcher.prefix(&self.tokens, &mut self.work)?;
        let mut walk = Walk::new(self.contexts, self.matcher, prefix, self.cell, &mut self.work)?;
        while let Some((token, pair)) = walk.next_clash(self.matcher, &mut self.work)? {
            self.tokens.push(token);
            if let Some(pair) = self.extend(pair)? {
                return Ok(Some(pair));
            }
            self.tokens.pop();
        }
        Ok(None)
    }
}
