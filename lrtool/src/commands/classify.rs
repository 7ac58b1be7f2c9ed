//! `lrtool classify`: which classes a grammar is in, and why it is not in the others.

use super::lookahead::classes::least_lookaheads;
use super::soundness::predictive_summary;
use crate::cli::Query;
use crate::exit::{Outcome, Status};
use crate::input::Subject;
use crate::print::grid;
use crate::print::json::Object;
use crate::print::wording::{conflicts, harmless, list};
use crate::workbench::PredictiveTable;
use crate::workbench::lr::{Classes, Obstacle, Verdict};
use lrcore::explain::{self, Effort, Examples};
use lrcore::grammar::Grammar;
use lrcore::lookahead::{self, Least};
use lrcore::table::{Algorithm, BuildError, Item};
use std::io::{self, Write};

const KEYS: [&str; 5] = ["ll1", "lr0", "slr", "lalr", "lr1"];

/// One class of grammars.
pub struct Class {
    pub name: String,
    /// `None` if the grammar is in it.
    pub why_not: Option<Reason>,
}

pub struct Reason {
    pub summary: String,
    /// Lines about one conflict.
    pub details: Vec<String>,
}

pub fn run(subject: &Subject, options: &Query, out: &mut dyn Write) -> Outcome {
    let verdicts = verdicts(subject)?;
    let least = least_lookaheads(&verdicts);
    let classes = described(subject, &PredictiveTable::new(&subject.grammar), &verdicts, &least);
    if options.json { json(&classes, &least, out) } else { text(&classes, out) }?;
    Ok(Status::Fine)
}

pub fn classes(subject: &Subject, predictive: &PredictiveTable) -> Result<Vec<Class>, BuildError> {
    let verdicts = verdicts(subject)?;
    Ok(described(subject, predictive, &verdicts, &least_lookaheads(&verdicts)))
}

fn verdicts(subject: &Subject) -> Result<Classes, BuildError> {
    Classes::new(&subject.grammar, |grammar, algorithm| subject.build(grammar, algorithm))
}

/// The classes of one token, in the order of [`KEYS`], and then those of more that the grammar is in.
fn described(
    subject: &Subject,
    predictive: &PredictiveTable,
    classes: &Classes,
    least: &[(&str, lookahead::Class, Least)],
) -> Vec<Class> {
    let class = |name: &str, verdict: &Verdict, reason: fn(&Subject, &Obstacle) -> Reason| {
        let why_not = verdict.as_ref().err().map(|obstacle| reason(subject, obstacle));
        Class { name: name.to_owned(), why_not }
    };
    let one_token = [
        Class { name: "LL(1)".to_owned(), why_not: not_ll1(predictive) },
        class("LR(0)", &classes.lr0, has_conflicts),
        class("SLR(1)", &classes.slr, has_conflicts),
        class("LALR(1)", &classes.lalr, has_conflicts),
        class("LR(1)", &classes.lr1, not_lr1),
    ];
    let further = least.iter().rev().filter_map(|(_, class, least)| match least {
        Least::Tokens(k @ 2..) => Some(Class { name: format!("{}({k})", class.name()), why_not: None }),
        _ => None,
    });
    one_token.into_iter().chain(further).collect()
}

fn not_ll1(table: &PredictiveTable) -> Option<Reason> {
    const MAX_CAUSES: usize = 3;
    let causes = table.explain_conflicts();
    let mut details: Vec<String> = causes.iter().take(MAX_CAUSES).map(|cause| harmless(&cause.message)).collect();
    if causes.len() > MAX_CAUSES {
        details.push("`lrtool check --algorithm ll1` explains these and the others".to_owned());
    }
    (!table.is_ll1()).then(|| Reason { summary: predictive_summary(table), details })
}

fn has_conflicts(subject: &Subject, obstacle: &Obstacle) -> Reason {
    let Obstacle { table, conflict, prefix, .. } = obstacle;
    let names = &subject.names;
    let place = match prefix.len() {
        0 => "at the start".to_owned(),
        length => format!("after `{}`", names.ending(prefix, length)),
    };
    let terminal = names.shown(conflict.terminal());
    let mut details = vec![format!("{place}, with `{terminal}` next, the parser could:")];
    details.extend(choices(subject, obstacle));
    let reduced = || {
        let mut reduced: Vec<_> = conflict.rules().iter().map(|&rule| subject.grammar[rule].lhs()).collect();
        reduced.dedup();
        list(reduced.into_iter().map(|lhs| format!("FOLLOW({})", names.shown(lhs))), "and")
    };
    match table.algorithm() {
        Algorithm::Lr0 => details.push("LR(0) reduces whatever comes next".to_owned()),
        Algorithm::Slr => details.push(format!("SLR(1) reduces because `{terminal}` is in {}", reduced())),
        _ => {}
    }
    Reason { summary: with_settling(conflicts(table.conflict_counts()), &subject.grammar, obstacle), details }
}

/// The table at hand is not the canonical one, so its counts and its prefix would prove nothing.
fn not_lr1(subject: &Subject, obstacle: &Obstacle) -> Reason {
    let names = &subject.names;
    let (summary, details) = match explain::examples(&obstacle.table, &obstacle.conflict, Effort::Quick) {
        Some(Examples::Ambiguous { sentence, .. }) => {
            let sentence = if sentence.is_empty() { "ε".to_owned() } else { names.row(sentence) };
            ("the grammar is ambiguous", vec![format!("`{sentence}` has two trees")])
        }
        _ => {
            let terminal = names.shown(obstacle.conflict.terminal());
            let opening = format!("however its states are split, with `{terminal}` next, the parser could:");
            ("one token of lookahead is not enough", [vec![opening], choices(subject, obstacle)].concat())
        }
    };
    Reason { summary: with_settling(summary.to_owned(), &subject.grammar, obstacle), details }
}

fn choices(subject: &Subject, obstacle: &Obstacle) -> Vec<String> {
    const MAX_CHOICES: usize = 4;
    let choice = |item: Item| {
        let verb = match item.next_symbol(&subject.grammar) {
            Some(_) => "shift ",
            None if subject.grammar[item.rule].is_start() => "accept",
            None => "reduce",
        };
        format!("  {verb}  {}", subject.names.item(item))
    };
    obstacle.rivals().into_iter().take(MAX_CHOICES).map(choice).collect()
}

fn with_settling(summary: String, grammar: &Grammar, obstacle: &Obstacle) -> String {
    if !obstacle.is_settled {
        return summary;
    }
    let has_precedence = grammar.terminals().any(|terminal| grammar[terminal].precedence().is_some());
    let means = match grammar.rules().any(|rule| grammar[rule].mark().is_some()) {
        true if has_precedence => "precedence and marks",
        true => "marks",
        false => "precedence",
    };
    format!("{summary}; with its {means}, no conflict is left")
}

fn text(classes: &[Class], out: &mut dyn Write) -> io::Result<()> {
    let mut rows = Vec::new();
    for Class { name, why_not } in classes {
        let Some(Reason { summary, details }) = why_not else {
            rows.push([name.to_string(), "yes".to_owned(), String::new()]);
            continue;
        };
        rows.push([name.to_string(), "no".to_owned(), summary.clone()]);
        rows.extend(details.iter().map(|line| [String::new(), String::new(), line.clone()]));
    }
    grid::aligned(out, "", &rows)
}

fn json(classes: &[Class], least: &[(&str, lookahead::Class, Least)], out: &mut dyn Write) -> io::Result<()> {
    let mut object = Object::open(out)?;
    for (key, class) in KEYS.into_iter().zip(classes) {
        object.field(key, class.why_not.is_none())?;
    }
    for &(key, _, least) in least {
        match least {
            Least::Tokens(k) => object.field(key, k)?,
            Least::TooFew => object.field(key, None::<usize>)?,
            Least::OutOfBudget => {}
        }
    }
    object.close()
}
