//! The help under a conflict: a fix that was tried, or else what usually works.

use super::wording::{as_written, cost, definition, list, mention};
use crate::explain::audit::Auditor;
use crate::explain::causes::{Cause, Shape};
use crate::explain::contest::{Contest, Side};
use crate::explain::examples::{Evidence, Loss};
use crate::explain::fix::{Edit, Fix, Level};
use crate::grammar::{Associativity, Grammar, NonterminalId, Notation};
use crate::table::{Algorithm, ConflictCounts, Table};

pub(super) fn for_fix(grammar: &Grammar, shape: Shape, contest: Contest, fix: &Fix, loss: &Loss) -> String {
    let edit = match fix {
        Fix::Algorithm(algorithm) => return for_algorithm(grammar, *algorithm),
        Fix::Edit(edit) => edit,
    };
    let inlining = inlining(grammar, &edit.inline);
    let is_hidden = inlining.is_some();
    let mut steps: Vec<String> = inlining.into_iter().chain(overrides(grammar, edit)).collect();
    let has_lines = edit.levels.iter().any(|level| level.is_changed);
    if has_lines {
        steps.push(precedence(grammar, edit));
    } else if steps.is_empty() {
        steps.push(format!("write out the forms of {}", names(grammar, &edit.inline)));
    }
    let (steps, token) = (steps.join(", and "), mention(grammar, contest.terminal));
    let caution = if has_lines { guessed(grammar) } else { String::new() };
    let help = match shape {
        Shape::Operators if is_hidden => {
            format!("precedence cannot see an operator inside another rule, so {steps}{caution}")
        }
        Shape::Operators => format!("to say how the operators group, {steps}{caution}"),
        Shape::Dangling => format!("to give {token} to the inner one, as in 2, {steps}"),
        _ => format!("{steps}: the parser can then read on before it has to choose"),
    };
    match cost(grammar, "But then", loss).strip_prefix('\n') {
        Some(cost) => followed_by(help, cost),
        None => help,
    }
}

/// `help` with another sentence on a line of its own.
pub(super) fn followed_by(help: String, sentence: &str) -> String {
    // An indented line is code to copy.
    let is_closed = help.ends_with('.') || help.lines().last().is_some_and(|line| line.starts_with(' '));
    format!("{help}{}\n{sentence}", if is_closed { "" } else { "." })
}

fn for_algorithm(grammar: &Grammar, algorithm: Algorithm) -> String {
    let keyword = algorithm.keyword();
    let setting = match (grammar.notation(), algorithm) {
        (Notation::Macro, Algorithm::Ielr) => "it is the default, so remove `#[algorithm(..)]` from the grammar".into(),
        (Notation::Macro, _) => format!("put `#[algorithm({keyword})]` on the grammar"),
        (Notation::Yacc, Algorithm::Ielr) => {
            format!("add `%define lr.type {keyword}`, or pass `--algorithm {keyword}`")
        }
        _ => format!("pass `--algorithm {keyword}`"),
    };
    format!("use {algorithm}: {setting}")
}

fn names(grammar: &Grammar, nonterminals: &[NonterminalId]) -> String {
    list(nonterminals.iter().map(|&nonterminal| mention(grammar, nonterminal)))
}

/// `None` if nothing is left to the user: the macro writes out its own helpers.
fn inlining(grammar: &Grammar, inline: &[NonterminalId]) -> Option<String> {
    let (actions, rules): (Vec<_>, Vec<_>) =
        inline.iter().partition(|&&it| grammar[it].is_helper() && grammar.notation() != Notation::Bnf);
    let mut steps = Vec::new();
    if grammar.notation() == Notation::Macro {
        let mut definitions: Vec<_> = rules.iter().map(|&rule| definition(grammar, rule)).collect();
        definitions.sort_unstable();
        definitions.dedup();
        let definitions = list(definitions.into_iter().map(|name| format!("`rule {name}`")));
        return (!rules.is_empty()).then(|| format!("put `#[inline]` on {definitions}"));
    }
    if !rules.is_empty() {
        steps.push(format!("write out the alternatives of {} at each use", names(grammar, &rules)));
    }
    match actions.len() {
        0 => {}
        1 => steps.push("move the action to the end of its alternative".into()),
        _ => steps.push("move these actions to the ends of their alternatives".into()),
    }
    (!steps.is_empty()).then(|| steps.join(", and "))
}

fn overrides(grammar: &Grammar, edit: &Edit) -> Vec<String> {
    let mut overrides = Vec::new();
    for &(rule, terminal) in &edit.overrides {
        let terminal = grammar.spelling(terminal);
        let quote = as_written(grammar, rule);
        overrides.push(match grammar.notation() {
            Notation::Macro => format!("put `#[prec({terminal})]` on the alternative `{quote}`"),
            _ => format!("put `%prec {terminal}` after `{quote}`"),
        });
    }
    overrides.dedup();
    overrides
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
        return format!("add this block:\n  precedence {{\n      {}\n  }}", lines.join("\n      "));
    }
    format!("add this precedence:\n  {}", lines.join("\n  "))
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
        "\nThis is a guess, so check it: later lines bind tighter, `{sign}left` groups as in 1 and `{sign}right` as in 2."
    )
}

pub(super) fn in_general(
    table: &Table,
    cause: &Cause,
    contest: Contest,
    evidence: Option<&Evidence>,
    lookahead: usize,
) -> String {
    let grammar = table.grammar();
    let (token, name) = (mention(grammar, contest.terminal), mention(grammar, grammar[contest.rule].lhs()));
    let has_operator = grammar.notation() != Notation::Bnf && grammar[contest.rule].precedence_terminal().is_some();
    // A precedence for a token would also settle the cells that fork on it.
    let is_forked = || {
        let tokens = cause.tokens();
        table.conflicts().iter().any(|cell| table.is_marked_to_fork(cell) && tokens.contains(&cell.terminal()))
    };
    let layers = format!("let {name} use itself on one side only, with a rule for tighter operands on the other");
    match (cause.shape, evidence.map(|evidence| evidence.is_ambiguous)) {
        (Shape::Operators, _) if has_operator && !is_forked() => {
            format!("give each operator a precedence, or {layers}")
        }
        (Shape::Operators, _) => layers,
        (Shape::Dangling, _) => {
            format!("end the short form with a token of its own, or keep it from standing before {token}")
        }
        (_, Some(true)) => "leave only one reading, by a separator, a keyword or a narrower rule".into(),
        (_, Some(false)) => {
            "let both share one rule for as long as they look alike, so that the choice comes later".into()
        }
        (_, None) if lookahead > 1 => format!("change the rules so that the next {lookahead} tokens tell these apart"),
        (_, None) => "change the rules so that the next token tells these apart".into(),
    }
}

/// How a Yacc file accepts the conflicts of `cause`. A `grammar!` has marks for that, which name their place.
pub(super) fn keeping(table: &Table, cause: &Cause, contest: Contest, auditor: &mut Auditor) -> Option<String> {
    let grammar = Some(table.grammar()).filter(|grammar| grammar.notation() == Notation::Yacc)?;
    let counts = ConflictCounts::of(cause.conflicts.iter().map(|&index| &table.conflicts()[index]));
    let counts = [("%expect", counts.shift_reduce), ("%expect-rr", counts.reduce_reduce)].into_iter();
    let declarations = list(counts.filter(|&(_, count)| count > 0).map(|(name, count)| format!("`{name} {count}`")));
    let winner = if contest.rival == Side::Shift { 2 } else { 1 };
    let others = if cause.conflicts.len() < table.conflicts().len() {
        ", plus the counts of any others that you keep"
    } else {
        ""
    };
    let cost = cost(grammar, "Then", &auditor.keeping(cause)?);
    Some(format!("Or, if {winner} is always the right choice, keep the conflict with {declarations}{others}.{cost}"))
}
