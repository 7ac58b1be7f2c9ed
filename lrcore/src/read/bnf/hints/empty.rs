//! Alternatives that are empty by accident, or were meant to be.

use super::outline::{Outline, as_terminal};
use crate::diagnostic::{Diagnostic, closest};
use crate::read::bnf::comments::{is_nothing, is_wide_gap};
use crate::read::bnf::lines::{Alternative, Group};
use crate::read::bnf::words::{Form, is_one_character};
use crate::read::characters::{EMPTY_MARKS, is_blank, is_line_end, run};
use std::collections::{HashMap, HashSet};

/// What some books write for `ε`, and others for a terminal.
const EMPTY_LOOKALIKES: [&str; 12] =
    ["λ", "Λ", "∈", "ɛ", "Ɛ", "є", "eps", "Epsilon", "EPSILON", "\\epsilon", "%empty", "empty"];
/// More of them, which are taken for terminals if they also stand beside other symbols.
const LONE_LOOKALIKES: [&str; 23] = [
    "€",
    "lambda",
    "Lambda",
    "LAMBDA",
    "\\lambda",
    "\\varepsilon",
    "EPS",
    "Eps",
    "epsilom",
    "Є",
    "ԑ",
    "Ԑ",
    "∊",
    "ℇ",
    "ξ",
    "𝛆",
    "𝜺",
    "𝝐",
    "𝜆",
    "ƛ",
    "Îµ",
    "\u{f065}",
    "\u{f06c}",
];
/// These are mostly terminals, unless they end the recursion of a rule that has a classroom name.
const RARE_LOOKALIKES: [&str; 8] = ["null", "Null", "NULL", "^", "Empty", "∅", "<>", "έ"];
const CURRENCIES: [&str; 6] = ["$", "£", "¥", "₹", "USD", "EUR"];

pub(super) fn lookalikes<'o>(outline: &'o Outline) -> impl Iterator<Item = Diagnostic> + 'o {
    let longer = outline.alternatives().filter(|(_, alternative)| alternative.words.len() > 1);
    let in_company: HashSet<&str> = longer.flat_map(|(_, it)| &it.words).map(|word| word.text.as_str()).collect();
    let suspects = outline.groups.iter().flat_map(move |group| {
        let is_about_money = group.words().any(|word| CURRENCIES.contains(&&*word.text));
        let is_base = |it: &&Alternative| it.words.iter().all(|word| word.text != group.lhs.text);
        let has_one_base = group.alternatives.len() > 1 && group.alternatives.iter().filter(is_base).count() == 1;
        let is_suspect = |text: &str| {
            let is_rare = RARE_LOOKALIKES.contains(&text) && has_one_base && is_one_character(&group.lhs.text);
            let is_lone = LONE_LOOKALIKES.contains(&text) && !is_about_money || is_rare || is_garbled(text);
            !outline.defined.contains(text)
                && (EMPTY_LOOKALIKES.contains(&text) || is_lone && !in_company.contains(text))
        };
        let words = group.alternatives.iter().filter(|it| it.words.len() == 1).map(|it| &it.words[0]);
        words.filter(|word| word.form != Form::Quoted && is_suspect(&word.text)).collect::<Vec<_>>()
    });
    suspects.map(|word| as_terminal(word).help("write `ε` for an empty alternative, or quote the terminal"))
}

pub(super) fn is_mark_for_empty(text: &str) -> bool {
    [&EMPTY_MARKS[..], &EMPTY_LOOKALIKES, &LONE_LOOKALIKES].iter().any(|marks| marks.contains(&text))
}

/// `ε.`, `(empty)` or `epsilion`.
fn is_garbled(text: &str) -> bool {
    let core = text.trim_matches(['(', ')', '<', '>', '&', '.', ',', ';']);
    let is_misspelt = text.starts_with("eps") && closest(text, ["epsilon"]).is_some() || text == "lamda";
    is_misspelt || core != text && (EMPTY_MARKS.contains(&core) || is_nothing(core))
}

/// `ε .`
pub(super) fn before_stop(outline: &Outline) -> Option<Diagnostic> {
    let marked = outline.alternatives().filter(|(_, it)| it.has_empty_mark && it.words.len() == 1);
    let word = marked.map(|(_, it)| &it.words[0]).find(|word| [".", ",", ";"].iter().any(|it| word.is_bare(it)))?;
    let warning = Diagnostic::warning(format!("this `{}` is read as a terminal, so nothing is empty here", word.text));
    Some(warning.at(word.location.clone(), "").help("write `ε` alone for an empty alternative"))
}

/// `E ::= | a`, with the next line's `|` under that one.
pub(super) fn before_bar(outline: &Outline) -> Option<Diagnostic> {
    let bar = outline.groups.iter().find_map(|group| {
        let (bar, rest) = after_bare_arrow(outline, group).filter(|(_, rest)| rest.starts_with('|'))?;
        let column = outline.text[..bar].chars().rev().take_while(|&it| !is_line_end(it)).count();
        let next = outline.text[bar + rest.len()..].trim_start_matches(is_line_end);
        (run(next, |it| it == ' ') == column && next[column..].starts_with('|')).then_some(bar)
    })?;
    let warning = Diagnostic::warning("this `|` gives the rule an empty alternative").at(bar..bar + 1, "");
    Some(warning.help("write `ε` before it if that is meant, or else remove it"))
}

/// `color -> # hex`, which leaves `color` nothing else to be.
pub(super) fn before_comment(outline: &Outline) -> Option<Diagnostic> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    outline.groups.iter().for_each(|group| *counts.entry(&group.lhs.text).or_default() += group.alternatives.len());
    let (at, comment) = outline.groups.iter().filter(|group| counts[&*group.lhs.text] == 1).find_map(|group| {
        let (at, rest) = after_bare_arrow(outline, group)?;
        let is_remark = is_wide_gap(outline.text, at) || rest.split(|it: char| !it.is_alphabetic()).any(is_nothing);
        (rest.starts_with('#') && !is_remark).then_some((at, rest))
    })?;
    let warning = Diagnostic::warning("this `#` starts a comment").at(at..at + comment.len(), "ignored");
    Some(warning.help("write \"#\" for the terminal, and `ε` for an empty alternative"))
}

/// Where the line goes on, and how, if there is no symbol and no `ε` after the arrow.
fn after_bare_arrow<'g>(outline: &Outline<'g>, group: &Group) -> Option<(usize, &'g str)> {
    let first = group.alternatives.first().filter(|first| first.words.is_empty() && !first.has_empty_mark)?;
    let rest = &outline.text[first.location.end..];
    let line = &rest[..run(rest, |it| !is_line_end(it))];
    let gap = run(line, is_blank);
    Some((first.location.end + gap, &line[gap..]))
}
