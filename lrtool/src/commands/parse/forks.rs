//! A row for each step of each stack, in a parse that forks.

use super::rows::{Moment, bottom_up};
use super::run::Run;
use crate::input::Subject;
use crate::print::{grid, pieces::WINDOW};
use crate::workbench::lr::{Fate, ForkStep, ForkTrace, MAX_STACKS, MAX_STEPS};
use lrcore::table::Table;
use std::io::{self, Write};

pub fn write(subject: &Subject, run: &Run, table: &Table, trace: &ForkTrace, out: &mut dyn Write) -> io::Result<()> {
    let row = |step: &ForkStep| {
        // One more than is shown, so that the row has its ellipsis.
        let mut stack: Vec<_> = trace.states(step).take(WINDOW + 1).collect();
        stack.reverse();
        let moment = Moment { stack: &stack, position: step.position, action: step.action, next: step.next };
        let [states, symbols, input, action] = bottom_up(subject, run, moment, |state| table.accessing_symbol(state));
        let origin = step.split_from.map_or(String::new(), |stack| format!("splits from {stack}: "));
        let fate = match step.fate {
            Fate::Plain => String::new(),
            Fate::Joins(stack) => format!("; joins {stack}"),
            Fate::Starved => "; too few tokens are left".to_owned(),
        };
        vec![step.stack.to_string(), states, symbols, input, origin + &action + &fate]
    };
    let headings = ["Stack", "States", "Symbols", "Input", "Action"].map(String::from);
    grid::text(out, &headings, || trace.steps.iter().map(row))?;
    if trace.is_cut {
        writeln!(out, "the trace stops here, as it follows at most {MAX_STACKS} stacks at once and {MAX_STEPS} steps")?;
    }
    Ok(())
}
