//! The reader of the `grammar!` language, for the macro and for `lrtool`.
//!
//! | Pass | Afterwards |
//! |---|---|
//! | `syntax` | there is a syntax tree |
//! | `names` | every name means one thing, and has the right number of arguments |
//! | `lower` | there are only plain productions, each with the steps that compute its value |
//! | `finishing` | every rule can finish |
//! | `expand` | inline rules are gone, and so are the EBNF helpers that precedence or a conflict called for |
//! | `assemble` | there is a [`Grammar`](lrcore::grammar::Grammar) |
//!
//! The first three run whatever the errors, so that the macro can still emit the actions.

#![doc(hidden)]

mod assemble;
mod expand;
mod finishing;
pub mod lower;
mod names;
mod report;
mod rust_file;
pub mod syntax;
mod warnings;

pub use assemble::Assembly;
pub use names::TerminalDefinition;
pub use report::{Place, Report};
pub use rust_file::{RustGrammar, read_rust_file};

use expand::Expander;
use lower::Lowered;
use lrcore::table::{Algorithm, Table};
use proc_macro2::TokenStream;
use report::{Checked, Reported};
use syntax::Syntax;

/// A `grammar!`, as far as it could be read.
#[derive(Debug)]
pub struct Program {
    pub syntax: Syntax,
    pub lowered: Lowered,
    /// `None` after an error. The table may have conflicts.
    pub built: Option<(Assembly, Table)>,
}

/// Reads the inside of a `grammar!`. Gives nothing if not even the header can be read.
pub fn read(tokens: TokenStream, report: &mut Report) -> Option<Program> {
    read_with(tokens, |own| own, report)
}

fn read_with(
    tokens: TokenStream,
    algorithm: impl FnOnce(Algorithm) -> Algorithm,
    report: &mut Report,
) -> Option<Program> {
    let syntax = syntax::read(tokens, report).ok()?;
    report.mute_if_failed();
    let names = names::resolve(&syntax, report);
    let mut lowered = lower::lower(&syntax, &names, report);
    let built = build(&syntax, &mut lowered, algorithm(syntax.header.algorithm), report).ok();
    if let Some((assembly, table)) = &built {
        warnings::unreachable_rules(&syntax, &names, report);
        warnings::idle_precedence(&syntax, &lowered, assembly, table, report);
    }
    Some(Program { syntax, lowered, built })
}

fn build(
    syntax: &Syntax,
    lowered: &mut Lowered,
    algorithm: Algorithm,
    report: &mut Report,
) -> Checked<(Assembly, Table)> {
    if report.has_errors() {
        return Err(Reported);
    }
    finishing::check(lowered, report)?;
    let mut expander = Expander::new(lowered);
    expander.expand_inline_rules(report)?;
    expander.expand_for_precedence(report)?;
    loop {
        let built = assemble::assemble(syntax, &expander).and_then(|assembly| {
            let builder = Table::builder(&assembly.grammar).algorithm(algorithm).max_states(syntax.header.max_states);
            let table = builder
                .build()
                .map_err(|error| error.diagnostic().note("`#[max_states(N)]` on the grammar sets the limit"))?;
            Ok((assembly, table))
        });
        match built {
            Ok((assembly, table)) if expander.expand_in_conflicts(&assembly, &table) => {}
            Ok(built) => return Ok(built),
            Err(error) => {
                report.add(error.at(syntax.header.place.clone(), ""));
                return Err(Reported);
            }
        }
    }
}
