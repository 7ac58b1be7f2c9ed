//! The help under a conflict: a fix that was tried, or else what usually works.

use super::wording::{alternative, list, mention};
use crate::explain::causes::Shape;
use crate::explain::contest::{Contest, Side};
use crate::explain::fix::{Edit, Fix, Level};
use crate::grammar::{Associativity, Grammar, NonterminalId, Notation};
use crate::table::{Algorithm, Table};

pub(super) fn for_fix(grammar: &Grammar, shape: Shape, contest: Contest, fix: &Fix) -> String {
    let edit = match fix {
        Fix::Algorithm(algorithm) => return for_algorithm(grammar, *algorithm),
        Fix::Edit(edit) => edit,
    };
    let token = mention(grammar, contest.terminal);
    let inlining = list(edit.inline.iter().map(|&nonterminal| inlining(grammar, nonterminal)));
    match shape {
        Shape::Operators if edit.inline.is_empty() => {
            format!("say how the operators group, with {}\n{}", precedence(grammar, edit), guessed(grammar))
        }
        Shape::Operators => format!(
            "precedence cannot see an operator inside another rule, so {inlining}, and add {}\n{}",
            precedence(grammar, edit),
            guessed(grammar),
        ),
        Shape::Dangling => format!(
            "to give {token} to the nearest, as in 2, {}add {}",
            marks(grammar, edit),
            precedence(grammar, edit)
        ),
        Shape::Spurious | Shape::Other => format!("{inlining}: the parser can then read on before it has to choose"),
    }
}

fn for_algorithm(grammar: &Grammar, algorithm: Algorithm) -> String {
    let keyword = algorithm.keyword();
    let setting = match (grammar.notation(), algorithm) {
        (Notation::Macro, Algorithm::Ielr) => "remove `#[algorithm(..)]` from the grammar, as it is the default".into(),
        (Notation::Macro, _) => format!("put `#[algorithm({keyword})]` on the grammar"),
        (Notation::Yacc, Algorithm::Ielr) => {
            format!("add `%define lr.type {keyword}`, or pass `--algorithm {keyword}`")
        }
        _ => format!("pass `--algorithm {keyword}`"),
    };
    format!("use {algorithm}: {setting}")
}

fn inlining(grammar: &Grammar, nonterminal: NonterminalId) -> String {
    let name = grammar.name(nonterminal);
    match (grammar.notation(), grammar[nonterminal].is_helper()) {
        (Notation::Macro, false) => format!("put `#[inline]` on the rule `{name}`"),
        (Notation::Yacc, true) => format!("move the action `{name}` to the end of its alternative"),
        _ => format!("replace each use of `{name}` with its alternatives"),
    }
}

fn marks(grammar: &Grammar, edit: &Edit) -> String {
    let marks = edit.marks.iter().map(|&(rule, terminal)| {
        let (rule, terminal) = (alternative(grammar, rule, None), grammar.spelling(terminal));
        match grammar.notation() {
            Notation::Macro => format!("put `#[prec({terminal})]` on the alternative in `{rule}` and "),
            _ => format!("put `%prec {terminal}` after `{rule}` and "),
        }
    });
    marks.collect()
}

/// The lines to add or replace, each with its place among those that stay.
fn precedence(grammar: &Grammar, edit: &Edit) -> String {
    let declared = |level: &Level| level.terminals.iter().copied().find(|&it| grammar[it].precedence().is_some());
    let is_first = edit.levels.iter().all(|level| declared(level).is_none());
    let mut lines = Vec::new();
    for (index, level) in edit.levels.iter().enumerate().filter(|(_, level)| level.is_changed) {
        let place = match (declared(level), edit.levels[index..].iter().find_map(declared)) {
            (Some(terminal), _) => format!("   // in place of the line with {}", grammar.spelling(terminal)),
            (None, Some(terminal)) => format!("   // above the line with {}", grammar.spelling(terminal)),
            (None, None) if is_first => String::new(),
            (None, None) => "   // below the other lines".into(),
        };
        lines.push(line(grammar, level) + &place);
    }
    if is_first && grammar.notation() == Notation::Macro {
        return format!("this block:\n  precedence {{\n      {}\n  }}", lines.join("\n      "));
    }
    format!("this precedence:\n  {}", lines.join("\n  "))
}

fn line(grammar: &Grammar, level: &Level) -> String {
    let keyword = match level.associativity {
        Associativity::Right => "right",
        Associativity::Nonassoc => "nonassoc",
        // A changed level never leaves a tie open.
        Associativity::Left | Associativity::Unspecified => "left",
    };
    let terminals: Vec<_> = level.terminals.iter().map(|&terminal| grammar.spelling(terminal)).collect();
    match grammar.notation() {
        Notation::Macro => format!("{keyword} {};", terminals.join(" ")),
        _ => format!("%{keyword} {}", terminals.join(" ")),
    }
}

fn guessed(grammar: &Grammar) -> String {
    let sign = if grammar.notation() == Notation::Yacc { "%" } else { "" };
    format!(
        "Check that it is what you mean: later lines bind tighter, `{sign}left` chooses 1 and `{sign}right` chooses 2."
    )
}

pub(super) fn in_general(table: &Table, shape: Shape, contest: Contest, is_ambiguous: bool) -> String {
    let grammar = table.grammar();
    let token = mention(grammar, contest.terminal);
    let has_precedence = grammar.notation() != Notation::Bnf;
    let layers = "give each level of operators a rule of its own, which uses itself on one side only";
    let remedy = match shape {
        Shape::Operators if has_precedence && grammar[contest.rule].precedence_terminal().is_some() => {
            format!("give each operator a precedence, or {layers}")
        }
        Shape::Operators => layers.into(),
        Shape::Dangling => format!("close the form with a token of its own, or allow only closed forms before {token}"),
        _ if is_ambiguous => {
            "change the rules so that only one reading is left, by a separator, a keyword or a narrower rule".into()
        }
        _ => "let the two share one rule for as long as they look alike, so that the choice comes later".into(),
    };
    let winner = if contest.rival == Side::Shift { 2 } else { 1 };
    match expectation(table) {
        Some(expectation) => format!(
            "{remedy}.\nIf {winner} is always the right choice, accept the grammar's conflicts with {expectation}."
        ),
        None => remedy,
    }
}

fn expectation(table: &Table) -> Option<String> {
    let counts = table.conflict_counts();
    let nonzero = |names: [&str; 2]| -> Vec<String> {
        let counts = names.into_iter().zip([counts.shift_reduce, counts.reduce_reduce]);
        counts.filter(|&(_, count)| count > 0).map(|(name, count)| format!("{name} {count}")).collect()
    };
    match table.grammar().notation() {
        Notation::Macro => {
            Some(format!("`#[expect_conflicts({})]`", nonzero(["shift_reduce =", "reduce_reduce ="]).join(", ")))
        }
        Notation::Yacc => Some(format!("`{}`", nonzero(["%expect", "%expect-rr"]).join("` and `"))),
        Notation::Bnf => None,
    }
}
