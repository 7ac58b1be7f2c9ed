//! Programs that use `grammar!`. Clippy checks them too, so they also show that generated code is clean.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic, unreachable_pub, unused_qualifications)]

mod actions;
mod completion;
mod conditions;
mod drops;
mod ebnf;
mod feedback;
mod forks;
mod fragments;
mod headers;
mod hygiene;
mod marks;
mod messages;
mod placeholders;
mod precedence;
mod push;
mod readings;
mod recover;
mod repair;
mod rule_names;
mod rust_forms;
mod size;
mod spans;
mod streams;
mod tokens;

use lrcore::{ParseError, TerminalName};

fn names(terminals: &[TerminalName]) -> Vec<&str> {
    terminals.iter().map(TerminalName::name).collect()
}

/// Where a parse failed, and what it expected there.
fn failure<T: std::fmt::Debug>(result: Result<T, ParseError>) -> (usize, String) {
    let error = result.unwrap_err();
    (error.span().unwrap().start, names(error.expected()).join(" "))
}
