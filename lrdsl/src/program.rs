//! Runs the passes.

use crate::assembly::Assembly;
use crate::expand::Expander;
use crate::feedback::{self, Feedback};
use crate::lower::{self, Lowered};
use crate::nodes::{self, Kinds};
use crate::report::{Checked, Report, Reported};
use crate::syntax::{self, Conflicts, Syntax};
use crate::{assemble, finishing, marks, names, warnings};
use lrcore::table::{Algorithm, Conflict, Table};
use proc_macro2::TokenStream;

/// A `grammar!`, as far as it could be read.
#[derive(Debug)]
pub struct Program {
    pub syntax: Syntax,
    pub lowered: Lowered,
    /// Empty without `#[syntax]`.
    pub kinds: Kinds,
    /// `None` after an error.
    pub built: Option<Built>,
}

#[derive(Debug)]
pub struct Built {
    pub assembly: Assembly,
    /// It may have conflicts.
    pub table: Table,
    pub feedback: Feedback,
    /// The conflicts in which the parser tries every action.
    pub forks: Vec<Conflict>,
}

#[derive(Clone, Copy)]
struct Construction {
    algorithm: Algorithm,
    max_states: Option<usize>,
}

/// Reads the inside of a `grammar!`, once it is configured. Gives nothing if not even the header can be read.
pub fn read(tokens: TokenStream, report: &mut Report) -> Option<Program> {
    read_with(tokens, |own| own, None, report)
}

/// `max_states` is from a command line. It only raises the grammar's own, as a command may ask for a smaller table.
pub(crate) fn read_with(
    tokens: TokenStream,
    algorithm: impl FnOnce(Algorithm) -> Algorithm,
    max_states: Option<usize>,
    report: &mut Report,
) -> Option<Program> {
    let syntax = syntax::read(tokens, report).ok()?;
    report.mute_if_failed();
    let names = names::resolve(&syntax, report);
    let mut lowered = lower::lower(&syntax, &names, report);
    let kinds = nodes::shape(&syntax, &mut lowered, report);
    let construction = Construction { algorithm: algorithm(syntax.header.algorithm), max_states };
    let built = build(&syntax, &mut lowered, construction, report).ok();
    if let Some(Built { assembly, table, .. }) = &built {
        warnings::unreachable_rules(&syntax, &names, report);
        warnings::idle_precedence(&syntax, &lowered, assembly, table, report);
        warnings::idle_marks(&syntax, &lowered, assembly, table, report);
        warnings::idle_ranks(&syntax, report);
    }
    Some(Program { syntax, lowered, kinds, built })
}

fn build(syntax: &Syntax, lowered: &mut Lowered, construction: Construction, report: &mut Report) -> Checked<Built> {
    if report.has_errors() {
        return Err(Reported);
    }
    finishing::check(lowered, report)?;
    let has_marks =
        syntax.rules.iter().flat_map(|rule| &rule.alternatives).any(|alternative| alternative.mark.is_some());
    let unexpanded = has_marks.then(|| lowered.nonterminals.clone());

    let mut expander = Expander::new(lowered);
    let (mut assembly, mut table) = expand_and_build(syntax, &mut expander, construction, report)?;
    let kept_whole = marks::written_out_in_vain(&expander, &assembly, &table);
    if let Some(unexpanded) = unexpanded.filter(|_| !kept_whole.is_empty()) {
        lowered.nonterminals = unexpanded;
        let mut expander = Expander::new(lowered);
        expander.kept_whole.extend(kept_whole);
        (assembly, table) = expand_and_build(syntax, &mut expander, construction, report)?;
    }
    let forks = table.forks(matches!(syntax.header.conflicts, Conflicts::Forked | Conflicts::Lookahead(..)));
    let feedback = feedback::check(syntax, lowered, &assembly, &table, report);
    if report.has_errors() { Err(Reported) } else { Ok(Built { assembly, table, feedback, forks }) }
}

fn expand_and_build(
    syntax: &Syntax,
    expander: &mut Expander<'_>,
    Construction { algorithm, max_states }: Construction,
    report: &mut Report,
) -> Checked<(Assembly, Table)> {
    let (limit, setting) = match max_states.filter(|&limit| limit > syntax.header.max_states) {
        Some(limit) => (limit, "`--max-states N` sets the limit"),
        None => (syntax.header.max_states, "`#[max_states(N)]` on the grammar sets the limit"),
    };
    expander.expand_inline_rules(report)?;
    expander.expand_for_precedence(report)?;
    loop {
        let built = assemble::assemble(syntax, expander).and_then(|assembly| {
            let builder = Table::builder(&assembly.grammar).algorithm(algorithm).max_states(limit);
            let table = builder.build().map_err(|error| error.diagnostic().note(setting))?;
            Ok((assembly, table))
        });
        match built {
            Ok((assembly, table))
                if expander.expand_in_conflicts(&assembly, &table)
                    || marks::mark_helpers(expander, &assembly, &table) => {}
            Ok(built) => return Ok(built),
            Err(error) => {
                report.add(error.at(syntax.header.place.clone(), ""));
                return Err(Reported);
            }
        }
    }
}
