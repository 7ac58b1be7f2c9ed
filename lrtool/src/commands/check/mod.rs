//! `lrtool check`: the size, the warnings and the conflicts.

mod forks;

use super::soundness::{Soundness, predictive_summary};
use crate::cli::Check;
use crate::exit::{Outcome, Status};
use crate::input::{Method, Subject};
use crate::print::{diagnostics, json::Object, progress::Progress, wording::count};
use crate::workbench::PredictiveTable;
use lrcore::diagnostic::{Diagnostic, Severity};
use lrcore::explain::{self, Effort, Examples, Explanation, ForkCause};
use lrcore::grammar::{Grammar, Notation};
use lrcore::table::{ConflictCounts, StateId, Table};
use serde_json::{Value, json};
use std::io::{self, Write};

pub fn run(subject: &Subject, options: &Check, out: &mut dyn Write) -> Outcome {
    match subject.method {
        Method::Lr(_) => lr(subject, options, out),
        Method::Ll1 => ll1(subject, options, out),
    }
}

/// All that there is to say about an LR table.
pub struct Findings {
    pub soundness: Soundness,
    pub warnings: Vec<Diagnostic>,
    /// Those of conflicts that the file declares are warnings.
    pub explanations: Vec<Explanation>,
    /// Wrong counts in a declaration, and a loop.
    pub errors: Vec<Diagnostic>,
}

impl Findings {
    pub fn new(subject: &Subject, table: &Table, soundness: Soundness, effort: Effort) -> Self {
        let _progress = (!table.conflicts().is_empty()).then(|| Progress::during("explaining the conflicts"));
        let mut explanations = match &soundness.proof {
            _ if soundness.found == ConflictCounts::default() => Vec::new(),
            Some(proof) => explain::lookahead_failures(table, proof, effort),
            None => explain::unforked_conflicts(table, effort),
        };
        if soundness.is_as_declared() {
            explanations.iter_mut().for_each(|explanation| explanation.diagnostic.severity = Severity::Warning);
        }
        let is_loop_explained = !soundness.is_as_declared()
            && explanations.iter().any(|explanation| explanation.diagnostic.message == explain::EMPTY_REPETITION);
        let endless_loop = soundness.endless_loop.clone().filter(|_| !is_loop_explained);
        let errors = soundness.miscount(subject).into_iter().chain(endless_loop).collect();
        let mut warnings = warnings(subject, || explain::warnings(table));
        warnings.extend(soundness.cycle.clone());
        Self { soundness, warnings, explanations, errors }
    }
}

/// The reader's warnings, and `others` unless the reader has given them too, as that of a `grammar!` does.
pub fn warnings(subject: &Subject, others: impl FnOnce() -> Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut warnings = subject.warnings.clone();
    if subject.grammar.notation() != Notation::Macro {
        warnings.extend(others());
    }
    warnings
}

/// The states that have the conflicts of `explanation`, ascending.
pub fn states_of(table: &Table, explanation: &Explanation) -> Vec<StateId> {
    let mut states: Vec<_> = explanation.conflicts.iter().map(|&index| table.conflicts()[index].state()).collect();
    states.dedup();
    states
}

/// Such as `6 rules` and `3 nonterminals`. What no sentence uses is not counted.
pub fn sizes(grammar: &Grammar) -> [String; 2] {
    let nonterminals = grammar.nonterminals().filter(|&id| grammar[id].is_useful()).count();
    [count(useful_rules(grammar), "rule"), count(nonterminals, "nonterminal")]
}

fn useful_rules(grammar: &Grammar) -> usize {
    grammar.rules().filter(|&rule| grammar[rule].is_useful()).count()
}

fn lr(subject: &Subject, options: &Check, out: &mut dyn Write) -> Outcome {
    let table = subject.table()?;
    let soundness = Soundness::of(subject, &table);
    // Declared conflicts are only counted, unless the JSON is to list them.
    let is_counted = !options.json && soundness.is_as_declared();
    let effort = if options.no_examples || is_counted { Effort::None } else { Effort::Thorough };
    let causes = (subject.may_fork() && !options.no_examples).then(|| forks::causes(subject, &table, &soundness));
    let mut findings = Findings::new(subject, &table, soundness, effort);
    findings.warnings.extend(forks::warnings(causes.as_deref().unwrap_or_default()));
    let Findings { soundness, warnings, explanations, errors } = &findings;

    let unexpected = if soundness.is_as_declared() { &[][..] } else { explanations };
    show(subject, options, out, warnings)?;
    show(subject, options, out, unexpected.iter().map(|explanation| &explanation.diagnostic))?;
    show(subject, options, out, errors)?;
    if options.json {
        lr_json(subject, &table, &findings, causes.as_deref(), out)?;
    } else {
        forks::write(subject, &causes.unwrap_or_default(), out)?;
        let (name, sizes) = (&subject.source.name, sizes(&subject.grammar).join(", "));
        let states = count(table.states().len(), &format!("{} state", table.algorithm()));
        let separator = if soundness.proof.is_some() { ';' } else { ',' };
        writeln!(out, "{name}: {sizes}, {states}{separator} {}", soundness.summary())?;
    }
    Ok(soundness.status())
}

fn lr_json(
    subject: &Subject,
    table: &Table,
    findings: &Findings,
    causes: Option<&[ForkCause]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let conflict = |explanation: &Explanation| {
        let mut entry = json!({ "ambiguous": false });
        if let Some(Examples::Ambiguous { sentence, trees, .. }) = &explanation.examples {
            entry["ambiguous"] = true.into();
            entry["sentence"] = subject.names.words(sentence).into();
            entry["start"] = subject.names.bare(trees[0].root().symbol()).into();
        }
        entry["states"] = states_of(table, explanation).into_iter().map(StateId::index).collect();
        with_message(entry, subject, &explanation.diagnostic)
    };
    let mut object = begin_json(subject, out)?;
    object.field("states", table.states().len())?;
    object.field("shift_reduce", findings.soundness.found.shift_reduce)?;
    object.field("reduce_reduce", findings.soundness.found.reduce_reduce)?;
    if subject.may_fork() {
        object.field("forks", findings.soundness.forks)?;
    }
    if let Some(causes) = causes {
        let entry = |cause| with_message(forks::to_json(subject, cause), subject, &cause.diagnostic);
        object.list("fork_causes", causes.iter().map(entry))?;
    }
    if let Some(proof) = &findings.soundness.proof {
        let (settled, undecided) = findings.soundness.settled_and_undecided();
        object.field("lookahead", proof.tokens)?;
        object.field("settled", settled)?;
        object.field("out_of_budget", undecided)?;
    }
    object.list("conflicts", findings.explanations.iter().map(conflict))?;
    end_json(object, subject, &findings.warnings, &findings.errors)
}

fn ll1(subject: &Subject, options: &Check, out: &mut dyn Write) -> Outcome {
    let table = PredictiveTable::new(&subject.grammar);
    let warnings = warnings(subject, || explain::useless_rules(&subject.grammar));
    let conflicts = table.explain_conflicts();
    show(subject, options, out, &warnings)?;
    show(subject, options, out, &conflicts)?;
    if options.json {
        let mut object = begin_json(subject, out)?;
        let entry = |conflict| with_message(json!({ "ambiguous": false }), subject, conflict);
        object.list("conflicts", conflicts.iter().map(entry))?;
        end_json(object, subject, &warnings, &[])?;
    } else {
        let (name, sizes) = (&subject.source.name, sizes(&subject.grammar).join(", "));
        writeln!(out, "{name}: {sizes}, an LL(1) table with {}", predictive_summary(&table))?;
    }
    Ok(Status::fine_if(table.is_ll1()))
}

fn show<'d>(
    subject: &Subject,
    options: &Check,
    out: &mut dyn Write,
    messages: impl IntoIterator<Item = &'d Diagnostic>,
) -> io::Result<()> {
    if options.json {
        diagnostics::to_stderr(subject.source, messages);
        return Ok(());
    }
    diagnostics::write(out, &diagnostics::renderer_for(&io::stdout()), subject.source, messages)
}

fn begin_json<'w>(subject: &Subject, out: &'w mut dyn Write) -> io::Result<Object<'w>> {
    let mut object = Object::open(out)?;
    object.field("algorithm", subject.method.keyword())?;
    object.field("rules", useful_rules(&subject.grammar))?;
    Ok(object)
}

fn end_json(mut object: Object, subject: &Subject, warnings: &[Diagnostic], errors: &[Diagnostic]) -> io::Result<()> {
    for (key, messages) in [("warnings", warnings), ("errors", errors)] {
        object.list(key, messages.iter().map(|message| diagnostics::to_json(subject.source, message).into()))?;
    }
    object.close()
}

fn with_message(mut entry: Value, subject: &Subject, diagnostic: &Diagnostic) -> Value {
    for (key, value) in diagnostics::to_json(subject.source, diagnostic) {
        entry[key] = value;
    }
    entry
}
