//! Puts what was found about a cause into words. None of them is "state", "item", "shift" or "reduce".

mod advice;
mod drawing;
mod lookahead;
mod marking;
mod rivals;
pub(super) mod wording;

pub(super) use lookahead::Shortfall;

use super::causes::{Cause, Shape};
use super::contest::Contest;
use super::examples::{Evidence, Examples};
use super::fix::Fix;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Symbol};
use crate::sets::Sets;
use crate::table::{Algorithm, Table};
use rivals::Rivals;
use wording::{list, mention, row};

/// All that is known about one cause.
pub(super) struct Findings {
    /// The conflict that stands for the others.
    pub(super) contest: Contest,
    pub(super) evidence: Option<Evidence>,
    /// For each side of a conflict that LALR(1) made by merging, a beginning after which that side is right.
    pub(super) merged: Option<[Vec<Symbol>; 2]>,
    pub(super) fix: Option<Fix>,
    /// Whether a thorough search might find more.
    pub(super) was_cut_short: bool,
    /// Only where a lookahead is declared.
    pub(super) shortfall: Option<Shortfall>,
    /// The lookahead that would settle all its conflicts, if one is proven to.
    pub(super) enough_tokens: Option<usize>,
}

impl Findings {
    pub(super) fn is_ambiguous(&self) -> bool {
        self.evidence.as_ref().is_some_and(|evidence| evidence.is_ambiguous)
    }
}

pub(super) struct Writer<'t> {
    table: &'t Table,
    rivals: Rivals<'t>,
}

impl<'t> Writer<'t> {
    pub(super) fn new(table: &'t Table, sets: &'t Sets) -> Self {
        Self { table, rivals: Rivals::new(table, sets) }
    }

    pub(super) fn write(&self, cause: &Cause, findings: &Findings) -> Diagnostic {
        let (grammar, contest, evidence) = (self.table.grammar(), findings.contest, findings.evidence.as_ref());
        let mut diagnostic = self.rivals.introduce(cause.shape, contest, evidence);
        let notes = &mut diagnostic.notes;
        notes.extend(findings.shortfall.iter().flat_map(|shortfall| shortfall.notes(self.table)));
        match evidence {
            _ if cause.shape == Shape::Spurious => notes.push(spurious(self.table, findings)),
            Some(evidence) if evidence.is_ambiguous => notes.extend(ambiguous(grammar, evidence)),
            Some(evidence) => notes.extend(diverging(grammar, contest, evidence)),
            None => {}
        }
        if findings.was_cut_short {
            notes.push(
                "the search for examples and fixes stopped early; `lrtool check` on this file goes further".into(),
            );
        }
        notes.extend(coverage(self.table, cause));
        let tokens = findings.shortfall.as_ref().map_or(1, |shortfall| shortfall.limit);
        let mut help = match &findings.fix {
            Some(fix) => advice::for_fix(grammar, cause.shape, contest, fix),
            None => advice::in_general(self.table, &self.rivals, cause, contest, evidence, tokens),
        };
        let is_in_grammar = cause.shape != Shape::Spurious && !matches!(findings.fix, Some(Fix::Algorithm(_)));
        if let Some(tokens) = findings.enough_tokens {
            help = advice::followed_by(help, &lookahead::advice(grammar, tokens));
        } else if is_in_grammar
            && !findings.is_ambiguous()
            && let Some(forking) = marking::forking(self.table, &self.rivals, cause, contest, evidence)
        {
            help = advice::followed_by(help, &forking);
        }
        diagnostic.help(help)
    }
}

fn spurious(table: &Table, findings: &Findings) -> String {
    let (grammar, algorithm) = (table.grammar(), table.algorithm());
    let token = mention(grammar, findings.contest.terminal);
    let weakness = match (algorithm, &findings.merged) {
        (Algorithm::Lr0, _) => "ends a rule without looking at the next token".into(),
        (Algorithm::Slr, _) => format!("only asks whether {token} can follow a rule anywhere, not whether it can here"),
        (_, None) => format!("mixes up places that look alike, though {token} decides in each"),
        (_, Some(beginnings)) => {
            let [first, second] = beginnings.each_ref().map(|symbols| row(grammar, symbols, Some(symbols.len() - 1)));
            format!("mixes up places that look alike, though each allows one choice only:\n  1. {first}\n  2. {second}")
        }
    };
    format!("the grammar is not at fault here, but {algorithm} {weakness}")
}

fn ambiguous(grammar: &Grammar, evidence: &Evidence) -> Vec<String> {
    let claim = "the grammar is ambiguous";
    let mut notes = vec![match drawings(grammar, evidence) {
        Some(drawings) => format!("{claim}, as this can be read both ways:{drawings}"),
        None => format!("{claim}, but the example is too large to draw"),
    }];
    if let Some(Examples::Ambiguous { sentence, .. }) = &evidence.examples {
        let symbols: Vec<Symbol> = sentence.iter().map(|&terminal| terminal.into()).collect();
        notes.push(match symbols.as_slice() {
            [] => "the empty input has both readings".into(),
            symbols => format!("a whole input with both readings: {}", row(grammar, symbols, None)),
        });
    }
    notes
}

fn diverging(grammar: &Grammar, contest: Contest, evidence: &Evidence) -> Option<String> {
    let (token, drawings) = (mention(grammar, contest.terminal), drawings(grammar, evidence)?);
    Some(format!("the parser looks only one token ahead, and as far as {token} these look the same:{drawings}"))
}

fn drawings(grammar: &Grammar, evidence: &Evidence) -> Option<String> {
    let [first, second] = drawing::draw(grammar, evidence)?.map(|lines| lines.join("\n     "));
    Some(format!("\n  1. {first}\n  2. {second}"))
}

fn coverage(table: &Table, cause: &Cause) -> Option<String> {
    let (grammar, count) = (table.grammar(), cause.conflicts.len());
    let tokens = list(cause.tokens().into_iter().map(|token| mention(grammar, token)));
    let rules = list(cause.nonterminals(grammar).into_iter().map(|rule| mention(grammar, rule)));
    (count > 1).then(|| format!("this message covers {count} conflicts with one cause: after {rules}, at {tokens}"))
}
