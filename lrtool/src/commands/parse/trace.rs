//! A row for each step of a parse.

use super::run::{Ending, Engine, Run};
use crate::input::Subject;
use crate::print::grid;
use crate::print::pieces::WINDOW;
use crate::print::wording::ELLIPSIS;
use crate::workbench::{Move, Step, lr::Trace};
use lrcore::grammar::TerminalId;
use lrcore::table::{Action, StateId, Table};
use std::io::{self, Write};

pub fn write(subject: &Subject, run: &Run, out: &mut dyn Write) -> io::Result<()> {
    match &run.engine {
        Engine::BottomUp(table, trace) => {
            let headings = ["States", "Symbols", "Input", "Action"].map(String::from);
            grid::text(out, &headings, || trace.clone().moments(|moment| bottom_up(subject, run, table, moment)))
        }
        Engine::TopDown(prediction) => {
            let headings = ["Stack", "Input", "Action"].map(String::from);
            grid::text(out, &headings, || prediction.moments(&subject.grammar, |step| top_down(subject, run, step)))
        }
    }
}

fn bottom_up(subject: &Subject, run: &Run, table: &Table, moment: &Trace) -> Vec<String> {
    let Subject { grammar, names, .. } = subject;
    let (hidden, top) = moment.stack().split_at(moment.stack().len().saturating_sub(WINDOW));
    let gap = if hidden.is_empty() { String::new() } else { format!("{ELLIPSIS} ") };
    let states: Vec<String> = top.iter().map(|state| state.index().to_string()).collect();
    let symbols = names.row(top.iter().filter_map(|&state| table.accessing_symbol(state)));
    let next = moment.next_state().map_or(0, StateId::index);
    let action = match moment.action() {
        Action::Shift(_) => format!("shift {next}"),
        Action::Reduce(rule) => format!("reduce {} ({}), goto {next}", grammar[rule].number(), names.rule(rule)),
        Action::Accept => "accept".to_owned(),
        Action::Error => "error".to_owned(),
    };
    vec![gap.clone() + &states.join(" "), gap + &symbols, input(subject, run, moment.position()), action]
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
