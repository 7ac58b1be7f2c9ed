//! `lrtool parse`: the verdict on a sentence, and how the parser came to it.

mod derivation;
mod forks;
mod rows;
mod run;
mod trace;
mod wording;

pub use run::{Ending, Engine, Run};
pub use wording::rejection;

use super::lookahead;
use super::soundness::{self, Soundness};
use crate::cli::Parse;
use crate::exit::{Outcome, Status};
use crate::input::{Method, Sentence, Subject};
use crate::print::{diagnostics, json::Object, tree};
use crate::workbench::PredictiveTable;
use crate::workbench::lr::Direction;
use lrcore::{grammar::RuleId, tree::Tree};
use run::Forking;
use std::io::{self, BufWriter, Write};

/// How many trees of an ambiguous sentence `--tree` draws.
const MAX_TREES: usize = 4;

pub fn run(subject: &Subject, options: &Parse, out: &mut dyn Write) -> Outcome {
    let entry = subject.entry(options.start.as_deref())?;
    let sentence = Sentence::read(subject, &options.sentence)?;
    if subject.method == Method::Ll1 {
        let table = PredictiveTable::new(&subject.grammar);
        soundness::remark_on_predictive(subject, &table);
        return present(subject, &Run::top_down(subject, &table, entry, &sentence), options, out);
    }
    let table = subject.table()?;
    let is_asked_to_look_ahead = subject.lookahead > 1 && !subject.has_own_lookahead;
    if let Some(error) = subject.forbidden_cycle(&table).filter(|_| !is_asked_to_look_ahead) {
        return Err(error.into());
    }
    let mut soundness = Soundness::of(subject, &table);
    let endless_loop = soundness.endless_loop.take();
    // Where the proof holds, a table of strings comes to the same verdict in plainer steps. It cannot follow marks.
    let wants_strings = options.trace && options.lookahead.tokens.is_none();
    let has_plainer_trace =
        subject.has_own_lookahead && wants_strings && soundness.is_as_declared() && !subject.may_fork();
    if is_asked_to_look_ahead || has_plainer_trace {
        let table = lookahead::string_table(subject)?;
        lookahead::remark_with(subject, &table, &soundness);
        return present(subject, &Run::further_ahead(subject, &table, endless_loop, entry, &sentence), options, out);
    }
    let run = match subject.may_fork() || soundness.is_forking {
        true => Run::forking(subject, &table, entry, &sentence)?,
        false => Run::bottom_up(subject, &table, endless_loop, entry, &sentence)?,
    };
    subject.tell(&soundness.remarks(subject));
    present(subject, &run, options, out)
}

fn present(subject: &Subject, run: &Run, options: &Parse, out: &mut dyn Write) -> Outcome {
    if options.json {
        json(subject, run, out)?;
        // The answer stands whether or not anyone reads the rest.
        let _ = views(subject, run, options, &mut BufWriter::new(io::stderr()));
    } else {
        views(subject, run, options, out)?;
        verdict(subject, run, out)?;
    }
    if let Ending::Endless(error) = &run.ending {
        subject.tell(std::slice::from_ref(error));
    }
    Ok(Status::fine_if(matches!(run.ending, Ending::Accepted(_))))
}

/// Those of the trace, the derivation and the tree that were asked for, each with an empty line after it.
fn views(subject: &Subject, run: &Run, options: &Parse, out: &mut dyn Write) -> io::Result<()> {
    if options.trace && !matches!(run.ending, Ending::Endless(_)) {
        trace::write(subject, run, out)?;
        writeln!(out)?;
    }
    let Ending::Accepted(parsed) = &run.ending else { return Ok(()) };
    if options.derivation {
        let direction = if subject.method == Method::Ll1 { Direction::Leftmost } else { Direction::Rightmost };
        derivation::write(subject, parsed, direction, out)?;
        writeln!(out)?;
    }
    match &run.engine {
        _ if !options.tree => {}
        Engine::Forking(Forking { forest: Some(forest), count, .. }) if count != "1" => {
            let others = forest.trees().filter(|other| !other.reductions().eq(parsed.reductions()));
            for (index, parsed) in [parsed.clone()].into_iter().chain(others).take(MAX_TREES).enumerate() {
                writeln!(out, "Tree {} of {count}", index + 1)?;
                tree::write(out, &subject.names, &parsed)?;
                writeln!(out)?;
            }
        }
        _ => {
            tree::write(out, &subject.names, parsed)?;
            writeln!(out)?;
        }
    }
    Ok(())
}

fn verdict(subject: &Subject, run: &Run, out: &mut dyn Write) -> io::Result<()> {
    match &run.ending {
        Ending::Accepted(tree) => {
            let (key, rules) = rules_used(subject, &run.engine, tree);
            let rules = rules.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
            match &run.engine {
                Engine::Forking(Forking { count, .. }) if count != "1" => {
                    writeln!(out, "accepted with {count} trees; {key} of the first: {rules}")
                }
                _ => writeln!(out, "accepted; {key}: {rules}"),
            }
        }
        Ending::Rejected(rejection) => {
            let error = wording::rejection(subject, run, rejection);
            let renderer = diagnostics::renderer_for(&io::stdout());
            diagnostics::write(out, &renderer, &run.sentence.source, [&error])?;
            writeln!(out, "rejected at token {}, counting from 0", rejection.at)
        }
        Ending::Endless(_) => Ok(()),
    }
}

fn json(subject: &Subject, run: &Run, out: &mut dyn Write) -> io::Result<()> {
    let mut object = Object::open(out)?;
    object.field("accepted", matches!(run.ending, Ending::Accepted(_)))?;
    if let (Engine::Forking(forking), Ending::Accepted(_) | Ending::Rejected(_)) = (&run.engine, &run.ending)
        && subject.may_fork()
    {
        object.field("trees", forking.count.as_str())?;
    }
    match &run.ending {
        Ending::Accepted(tree) => {
            let (key, rules) = rules_used(subject, &run.engine, tree);
            object.field(key, rules)?;
        }
        Ending::Rejected(rejection) => {
            object.field("error_at", rejection.at)?;
            let expected = rejection.expected.iter().map(|&terminal| subject.names.bare(terminal));
            object.field("expected", expected.collect::<Vec<_>>())?;
        }
        Ending::Endless(error) => object.list("errors", [diagnostics::to_json(subject.source, error).into()])?,
    }
    object.close()
}

/// What the steps of an accepted parse are called, and the numbers of their rules.
fn rules_used(subject: &Subject, engine: &Engine, tree: &Tree) -> (&'static str, Vec<usize>) {
    let number = |rule: RuleId| subject.grammar[rule].number();
    match engine {
        Engine::TopDown(prediction) => ("expansions", prediction.expansions().map(number).collect()),
        Engine::BottomUp(..) | Engine::FurtherAhead(_) | Engine::Forking(_) => {
            ("reductions", tree.reductions().map(number).collect())
        }
    }
}
