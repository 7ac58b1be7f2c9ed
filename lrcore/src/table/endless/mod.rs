//! Finds out whether a table could make a parser go on for ever without reading.
//!
//! Without conflicts that cannot happen, but settling one can choose, say, an empty rule again and again. A rule
//! that shifts the end marker can loop too, as the input never gets past it. The search has three steps:
//!
//! 1. [`suspects`] lists the transitions that a loop would have to take again and again. Most tables have none.
//! 2. [`simulation`] runs the parser from each of them, on each lookahead, to see which really never stop.
//! 3. [`reachability`] looks for an input that brings the parser to one of those.

mod reachability;
mod simulation;
mod suspects;

use super::{Action, StateId, Table};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, TerminalId};

/// A way in which a parser would go on for ever without reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct EndlessLoop {
    /// A rule that is used in each round. Where a settled conflict keeps the loop going, the rule that won it.
    pub rule: RuleId,
    /// The lookahead.
    pub terminal: TerminalId,
    /// The state in which the rule is used.
    pub state: StateId,
    /// Whether the rule shifts the end marker there, rather than being reduced.
    shifts_end: bool,
}

impl EndlessLoop {
    /// The error that names the rule.
    pub fn diagnostic(&self, grammar: &Grammar) -> Diagnostic {
        let rule = &grammar[self.rule];
        let text = match rule.written() {
            Some(written) if !written.is_empty() && !grammar[rule.lhs()].is_helper() => {
                format!("{} -> {written}", grammar.name(rule.lhs()))
            }
            _ => grammar.rule_text(self.rule),
        };
        if self.shifts_end {
            return Diagnostic::error(format!("the parser would match the end of input for ever, in `{text}`"))
                .at(rule.location(), "this is used again and again")
                .note("the input is still at its end after a rule has matched the end marker")
                .help("use the end marker only where it cannot repeat");
        }
        let lookahead = match self.terminal {
            TerminalId::END => "at the end of input".to_string(),
            terminal => format!("before `{}`", grammar.name(terminal)),
        };
        Diagnostic::error(format!("the parser would reduce `{text}` for ever {lookahead}, without reading"))
            .at(rule.location(), "this is reduced again and again")
            .note("the grammar can repeat this rule without any input, and a conflict is settled in favour of that")
            .help("make each round of the recursion read a token, or settle the conflict the other way")
    }
}

#[doc(hidden)]
impl Table {
    /// A loop that some input leads to, with eager reductions taken into account.
    ///
    /// Error recovery is taken to be able to uncover any state that has been on the stack.
    /// If the table has a loop and it takes too much work to tell whether any input leads there, the loop is reported.
    pub fn endless_loop(&self) -> Option<EndlessLoop> {
        let suspects = suspects::find(self);
        if suspects.is_empty() {
            return None;
        }
        let loops = simulation::Loops::find(self, &suspects);
        let any = loops.first()?;
        reachability::find(self, &loops).unwrap_or(Some(any))
    }
}

/// The top two states of a stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Top {
    below: StateId,
    state: StateId,
}

/// What the driver does, which is not always what the cell says.
fn driver_action(table: &Table, state: StateId, lookahead: TerminalId) -> Action {
    table.eager_reduction(state).map_or_else(|| table.action(state, lookahead), Action::Reduce)
}

/// The state that a reduction of `rule` pushes on `exposed`.
fn after_reducing(table: &Table, exposed: StateId, rule: RuleId) -> StateId {
    table.goto(exposed, table.grammar()[rule].lhs()).expect("a reduction exposes a state that has its goto")
}
