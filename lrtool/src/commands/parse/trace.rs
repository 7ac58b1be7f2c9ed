//! A row for each step of a parse.

use super::run::{Ending, Engine, Run};
use crate::input::Subject;
use crate::print::grid;
use crate::print::pieces::WINDOW;
use crate::print::wording::ELLIPSIS;
use crate::workbench::{Move, Step, lr::Trace, lrk::StringTrace};
use lrcore::grammar::{Symbol, TerminalId};
use lrcore::table::{Action, StateId};
use std::io::{self, Write};

pub fn write(subject: &Subject, run: &Run, out: &mut dyn Write) -> io::Result<()> {
    let headings = ["States", "Symbols", "Input", "Action"].map(String::from);
    match &run.engine {
        Engine::BottomUp(table, trace) => {
            let row = |now: &Trace| {
                let moment = Moment {
                    stack: now.stack(),
                    position: now.position(),
                    action: now.action(),
                    next: now.next_state(),
                };
                bottom_up(subject, run, moment, |state| table.accessing_symbol(state))
            };
            grid::text(out, &headings, || trace.clone().moments(row))
        }
        Engine::FurtherAhead(trace) => {
            let row = |now: &StringTrace| {
                let (table, action) = (now.table, now.action());
                let next = now.effect(action).map(|(_, pushed)| pushed);
                let moment = Moment { stack: &now.stack, position: now.position, action, next };
                bottom_up(subject, run, moment, |state| table.base.accessing_symbol(table.state(state).base))
            };
            grid::text(out, &headings, || trace.clone().moments(row))
        }
        Engine::TopDown(prediction) => {
            let headings = ["Stack", "Input", "Action"].map(String::from);
            grid::text(out, &headings, || prediction.moments(&subject.grammar, |step| top_down(subject, run, step)))
        }
    }
}

/// An LR parser before one of its steps.
struct Moment<'a> {
    stack: &'a [StateId],
    position: usize,
    action: Action,
    /// The state that the step pushes.
    next: Option<StateId>,
}

fn bottom_up(
    subject: &Subject,
    run: &Run,
    moment: Moment,
    symbol_of: impl Fn(StateId) -> Option<Symbol>,
) -> Vec<String> {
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
    vec![gap.clone() + &states.join(" "), gap + &symbols, input(subject, run, moment.position), action]
}

/// The top of the stack is on the left, so that it reads like the input that it predicts.
fn top_down(subject: &Subject, run: &Run, step: &Step) -> Vec<String> {
    let Subject { grammar, names, .. } = subject;
    let action = match step.next {
        Some(Move::Expand(rule)) => format!("expand {} ({})", grammar[rule].number(), names.rule(rule)),
        Some(Move::Match(terminal)) => format!("match {}", names.shown(terminal)),
        None if matches!(run.ending, Ending::Accepted(_)) => "accept".to_owned(),
        None => "error".to_owned(),
    };
    let stack = step.stack.iter().rev().copied().chain([TerminalId::END.into()]);
    vec![names.beginning(stack), input(subject, run, step.at), action]
}

fn input(subject: &Subject, run: &Run, position: usize) -> String {
    subject.names.beginning(run.sentence.terminals[position..].iter().copied().chain([TerminalId::END]))
}
