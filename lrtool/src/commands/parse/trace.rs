//! A row for each step of a parse.

use super::forks;
use super::rows::{Moment, bottom_up, input};
use super::run::{Ending, Engine, Run};
use crate::input::Subject;
use crate::print::grid;
use crate::workbench::lr::{Moves, Trace};
use crate::workbench::{Move, Step};
use lrcore::grammar::TerminalId;
use std::io::{self, Write};

pub fn write(subject: &Subject, run: &Run, out: &mut dyn Write) -> io::Result<()> {
    match &run.engine {
        Engine::BottomUp(trace) => one_stack(subject, run, trace, out),
        Engine::FurtherAhead(trace) => one_stack(subject, run, trace, out),
        Engine::Forking(forking) => forks::write(subject, run, forking.table, &forking.trace(run.sentence), out),
        Engine::TopDown(prediction) => {
            let headings = ["Stack", "Input", "Action"].map(String::from);
            grid::text(out, &headings, || prediction.moments(&subject.grammar, |step| top_down(subject, run, step)))
        }
    }
}

fn one_stack<T: Moves>(subject: &Subject, run: &Run, trace: &Trace<T>, out: &mut dyn Write) -> io::Result<()> {
    let row = |now: &Trace<T>| {
        let moment =
            Moment { stack: now.stack(), position: now.position(), action: now.action(), next: now.next_state() };
        bottom_up(subject, run, moment, |state| trace.table.symbol_of(state)).into()
    };
    grid::text(out, &["States", "Symbols", "Input", "Action"].map(String::from), || trace.clone().moments(row))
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
