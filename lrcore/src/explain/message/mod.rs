//! Puts what was found about a cause into words. None of them is "state", "item", "shift" or "reduce".

mod advice;
mod drawing;
mod lookahead;
mod marking;
mod rivals;
pub(super) mod wording;

pub(super) use lookahead::Shortfall;

use super::audit::Auditor;
use super::causes::{Cause, Shape};
use super::contest::{Contest, Side};
use super::examples::{Evidence, Examples, Loss};
use super::fix::Fix;
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::{Grammar, NonterminalId, Notation, Symbol};
use crate::sets::Sets;
use crate::table::{Algorithm, Table};
use marking::Site;
use rivals::Rivals;
use wording::{list, mention, row};

/// The message about a list that repeats what can be empty. That is also why its table could loop.
pub const EMPTY_REPETITION: &str = "a repeated part can be empty, so nothing says how often it is there";

/// All that is known about one cause.
pub(super) struct Findings {
    /// The conflict that stands for the others.
    pub(super) contest: Contest,
    pub(super) evidence: Option<Evidence>,
    /// For each side of a conflict that LALR(1) made by merging, a beginning after which that side is right.
    pub(super) merged: Option<[Vec<Symbol>; 2]>,
    pub(super) fix: Option<Fix>,
    /// What that fix costs.
    pub(super) loss: Loss,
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

    pub(super) fn write(&self, cause: &Cause, findings: &Findings, auditor: &mut Auditor) -> Diagnostic {
        let (grammar, contest, evidence) = (self.table.grammar(), findings.contest, findings.evidence.as_ref());
        if let Shape::EmptyRepetition(list) = cause.shape {
            return empty_repetition(self.table, cause, list);
        }
        let mut diagnostic = self.rivals.introduce("conflict", cause.shape, contest, evidence);
        let notes = &mut diagnostic.notes;
        notes.extend(findings.shortfall.iter().flat_map(|shortfall| shortfall.notes(self.table)));
        let twins = twins(grammar, contest);
        let has_twins = twins.is_some();
        notes.extend(twins);
        match evidence {
            _ if cause.shape == Shape::Spurious => notes.push(spurious(self.table, findings)),
            Some(evidence) if evidence.is_ambiguous => notes.extend(ambiguous(grammar, evidence, has_twins)),
            Some(evidence) => notes.extend(diverging(grammar, contest, evidence)),
            None => {}
        }
        if findings.was_cut_short {
            notes.push(
                "the search for examples and fixes stopped early; `lrtool check` on this file goes further".into(),
            );
        }
        notes.extend(coverage(self.table, cause));
        diagnostic.help(self.help(cause, findings, auditor))
    }

    /// The choice that the parser forks on, and its alternatives.
    pub(super) fn fork(&self, cause: &Cause, contest: Contest, evidence: Option<&Evidence>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..self.rivals.introduce("fork", cause.shape, contest, evidence) }
    }

    /// The warning for an ambiguity on which the parser fails with `description`.
    pub(super) fn unsettled_fork(
        &self,
        cause: &Cause,
        contest: Contest,
        evidence: &Evidence,
        description: &str,
    ) -> Diagnostic {
        let grammar = self.table.grammar();
        let mut warning = self.fork(cause, contest, Some(evidence));
        let twins = twins(grammar, contest);
        let has_twins = twins.is_some();
        warning.notes.extend(twins.into_iter().chain(ambiguous(grammar, evidence, has_twins)));
        let preference = match grammar.notation() {
            Notation::Macro => {
                "give two alternatives of that rule each a `#[rank]`, or put `#[ambiguous(first)]` on the rule"
            }
            Notation::Yacc | Notation::Bnf => "give two alternatives of that rule each a `%dprec`",
        };
        let otherwise = match cause.shape {
            Shape::Operators => "say with precedence how the operators group",
            _ => "rewrite the rules so that only one reading is left",
        };
        warning
            .note(format!("nothing prefers one, so the parser fails on that input: {description}"))
            .help(format!("{otherwise}; or {preference}"))
    }

    fn help(&self, cause: &Cause, findings: &Findings, auditor: &mut Auditor) -> String {
        let (grammar, contest, evidence) = (self.table.grammar(), findings.contest, findings.evidence.as_ref());
        let site = Site::find(self.table, &self.rivals, cause, contest, evidence);
        let tokens = findings.shortfall.as_ref().map_or(1, |shortfall| shortfall.limit);
        let (remedy, settling) = match (&findings.fix, &site) {
            (Some(fix), _) => (advice::for_fix(grammar, cause.shape, contest, fix, &findings.loss), None),
            (None, site) => (
                advice::in_general(self.table, cause, contest, evidence, tokens),
                match site {
                    Some(site) => site.settling(auditor),
                    None => advice::keeping(self.table, cause, contest, auditor),
                },
            ),
        };
        let is_in_grammar = cause.shape != Shape::Spurious && !matches!(findings.fix, Some(Fix::Algorithm(_)));
        let reading_on = match findings.enough_tokens {
            Some(tokens) => Some(lookahead::advice(grammar, tokens)),
            None => site.filter(|_| is_in_grammar).and_then(|site| site.forking(findings.is_ambiguous())),
        };
        settling.iter().chain(&reading_on).fold(remedy, |help, sentence| advice::followed_by(help, sentence))
    }
}

fn empty_repetition(table: &Table, cause: &Cause, list: NonterminalId) -> Diagnostic {
    let (grammar, count) = (table.grammar(), cause.conflicts.len());
    let name = grammar.name(list);
    let part = name.strip_suffix('+').map_or(format!("each part of `{name}`"), |part| format!("`{part}`"));
    let error = Diagnostic::error(EMPTY_REPETITION)
        .at(grammar[list].location(), "")
        .note(format!("{part} can match nothing, any number of times"))
        .help("repeat only what has at least one token: `x*` already allows none, so write that for `(x?)*`");
    if count > 1 { error.note(format!("this message covers {count} conflicts")) } else { error }
}

/// Tells apart two forms of one alternative that have the same symbols.
fn twins(grammar: &Grammar, contest: Contest) -> Option<String> {
    let Side::Reduce(rival) = contest.rival else { return None };
    let [first, second] = [contest.rule, rival].map(|rule| &grammar[rule]);
    let is_same =
        first.rhs() == second.rhs() && first.location() == second.location() && first.parts() != second.parts();
    let written = first.written().filter(|_| is_same)?;
    let drawings = numbered(drawing::parts(grammar, first)?, drawing::parts(grammar, second)?);
    Some(format!("the two differ in which part of `{written}` matched:{drawings}"))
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

/// Where the note on twins has drawn the difference, two equal drawings are left out.
fn ambiguous(grammar: &Grammar, evidence: &Evidence, has_twins: bool) -> Vec<String> {
    let claim = "the grammar is ambiguous";
    let mut notes = vec![match drawing::draw(grammar, evidence) {
        Some([first, second]) if first == second && has_twins => claim.to_owned(),
        Some([first, second]) => format!("{claim}, as this can be read both ways:{}", numbered(first, second)),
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
    let [first, second] = drawing::draw(grammar, evidence)?;
    let (token, drawings) = (mention(grammar, contest.terminal), numbered(first, second));
    Some(format!("the parser looks only one token ahead, and as far as {token} these look the same:{drawings}"))
}

fn numbered(first: Vec<String>, second: Vec<String>) -> String {
    let [first, second] = [first, second].map(|lines| lines.join("\n     "));
    format!("\n  1. {first}\n  2. {second}")
}

fn coverage(table: &Table, cause: &Cause) -> Option<String> {
    let (grammar, count) = (table.grammar(), cause.conflicts.len());
    let tokens = list(cause.tokens().into_iter().map(|token| mention(grammar, token)));
    let rules = list(cause.nonterminals(grammar).into_iter().map(|rule| mention(grammar, rule)));
    (count > 1).then(|| format!("this message covers {count} conflicts with one cause: after {rules}, at {tokens}"))
}
