//! The cells that the traces share.

use super::run::Run;
use crate::input::Subject;
use crate::print::pieces::WINDOW;
use crate::print::wording::ELLIPSIS;
use lrcore::grammar::{Symbol, TerminalId};
use lrcore::table::{Action, StateId};

/// An LR parser before one of its steps.
pub struct Moment<'a> {
    pub stack: &'a [StateId],
    pub position: usize,
    pub action: Action,
    /// The state that the step pushes.
    pub next: Option<StateId>,
}

/// The states, the symbols, the input and the action.
pub fn bottom_up(
    subject: &Subject,
    run: &Run,
    moment: Moment,
    symbol_of: impl Fn(StateId) -> Option<Symbol>,
) -> [String; 4] {
    let Subject { grammar, names, .. } = subject;
    let (hidden, top) = moment.stack.split_at(moment.stack.len().saturating_sub(WINDOW));
    let gap = if hidden.is_empty() { String::new() } else { format!("{ELLIPSIS} ") };
    let states: Vec<String> = top.iter().map(|state| state.index().to_string()).collect();
    let symbols = names.row(top.iter().filter_map(|&state| symbol_of(state)));
    let next = moment.next.map_or(0, StateId::index);
    let action = match moment.action {
        Action::Shift(_) => format!("shift {next}"),
        Action::Reduce(rule) => format!("reduce {} ({}), goto {next}", grammar[rule].number(), names.rule(rule)),
        Action::Accept => "accept".to_owned(),
        Action::Error => "error".to_owned(),
    };
    [gap.clone() + &states.join(" "), gap + &symbols, input(subject, run, moment.position), action]
}

pub fn input(subject: &Subject, run: &Run, position: usize) -> String {
    subject.names.beginning(run.sentence.terminals[position..].iter().copied().chain([TerminalId::END]))
}
