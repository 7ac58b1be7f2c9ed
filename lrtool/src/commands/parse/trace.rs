//! A row for each step of a parse.

use super::forks;
use super::rows::{Moment, bottom_up, input};
use super::run::{Ending, Engine, Run};
use crate::input::Subject;
use crate::print::grid;
use crate::workbench::{Move, Step, lr::Trace, lrk::StringTrace};
use lrcore::grammar::TerminalId;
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
                bottom_up(subject, run, moment, |state| table.accessing_symbol(state)).into()
            };
            grid::text(out, &headings, || trace.clone().moments(row))
        }
        Engine::Forking(forking) => forks::write(subject, run, forking.table, &forking.trace(run.sentence), out),
        Engine::FurtherAhead(trace) => {
            let row = |now: &StringTrace| {
                let (table, action) = (now.table, now.action());
                let next = now.effect(action).map(|(_, pushed)| pushed);
                let moment = Moment { stack: &now.stack, position: now.position, action, next };
                bottom_up(subject, run, moment, |state| table.base.accessing_symbol(table.state(state).base)).into()
            };
            grid::text(out, &headings, || trace.clone().moments(row))
        }
        Engine::TopDown(prediction) => {
            let headings = ["Stack", "Input", "Action"].map(String::from);
            grid::text(out, &headings, || prediction.moments(&subject.grammar, |step| top_down(subject, run, step)))
        }
    }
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
