//! Terminals that other books use for the marks of BNF.

use super::outline::{Outline, as_terminal};
use crate::diagnostic::Diagnostic;
use crate::read::bnf::lines::{Alternative, Group};
use crate::read::bnf::words::{ARROWS, BAR_LOOKALIKES, EMPTY_MARKS, Form, Word, is_one_character};
use std::collections::HashSet;

/// What some books write for `ε`, and others for a terminal.
const EMPTY_LOOKALIKES: [&str; 12] =
    ["λ", "Λ", "∈", "ɛ", "Ɛ", "є", "eps", "Epsilon", "EPSILON", "\\epsilon", "%empty", "empty"];
/// More of them, which are taken for terminals if they also stand beside other symbols.
const LONE_LOOKALIKES: [&str; 22] = [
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
    "\u{f065}",
    "\u{f06c}",
];
/// These are mostly terminals, unless they end the recursion of a rule that has a classroom name.
const RARE_LOOKALIKES: [&str; 5] = ["null", "Null", "NULL", "^", "Empty"];
const CURRENCIES: [&str; 6] = ["$", "£", "¥", "₹", "USD", "EUR"];

pub(super) fn empty_lookalikes<'o>(outline: &'o Outline) -> impl Iterator<Item = Diagnostic> + 'o {
    let longer = outline.alternatives().filter(|(_, alternative)| alternative.words.len() > 1);
    let in_company: HashSet<&str> = longer.flat_map(|(_, it)| &it.words).map(|word| word.text.as_str()).collect();
    let suspects = outline.groups.iter().flat_map(move |group| {
        let is_about_money = group.words().any(|word| CURRENCIES.contains(&&*word.text));
        let is_base = |it: &&Alternative| it.words.iter().all(|word| word.text != group.lhs.text);
        let has_one_base = group.alternatives.len() > 1 && group.alternatives.iter().filter(is_base).count() == 1;
        let is_suspect = |text: &str| {
            let is_rare = RARE_LOOKALIKES.contains(&text) && has_one_base && is_one_character(&group.lhs.text);
            let is_lone = LONE_LOOKALIKES.contains(&text) && !is_about_money || is_rare;
            !outline.defined.contains(text)
                && (EMPTY_LOOKALIKES.contains(&text) || is_lone && !in_company.contains(text))
        };
        let words = group.alternatives.iter().filter(|it| it.words.len() == 1).map(|it| &it.words[0]);
        words.filter(|word| word.form == Form::Bare && is_suspect(&word.text)).collect::<Vec<_>>()
    });
    suspects.map(|word| as_terminal(word).help("write `ε` for an empty alternative, or quote the terminal"))
}

/// `A -> a / b`, in a file that has no other way to give a name two alternatives.
pub(super) fn slash(outline: &Outline) -> Option<Diagnostic> {
    let has_choices = outline.alternatives().count() > outline.defined.len();
    let word = outline.alternatives().find_map(|(group, alternative)| {
        let (word, pieces) = split(alternative, |it| it == '/')?;
        let has_empty = pieces.iter().any(|piece| piece.is_empty()) && alternative.has_empty_mark
            || pieces.iter().any(|piece| matches!(piece[..], [only] if is_mark_for_empty(only)));
        let never_ends = pieces.iter().flatten().any(|&symbol| symbol == group.lhs.text);
        (has_empty || !has_choices && (never_ends || are_alternatives(group, &pieces))).then_some(word)
    })?;
    let warning = Diagnostic::warning("this `/` is read as a terminal").at(word.location.clone(), "");
    Some(warning.help("write `|` between alternatives, or quote the terminal"))
}

fn is_mark_for_empty(text: &str) -> bool {
    [&EMPTY_MARKS[..], &EMPTY_LOOKALIKES, &LONE_LOOKALIKES].iter().any(|marks| marks.contains(&text))
}

/// They are still here only if the file has real bars too, or if one is surely an operator.
pub(super) fn bar_lookalike(outline: &Outline) -> Option<Diagnostic> {
    let word = outline.alternatives().find_map(|(group, alternative)| {
        let (word, pieces) = split(alternative, |it| BAR_LOOKALIKES.contains(it))?;
        let is_inside = pieces.iter().all(|piece| !piece.is_empty());
        (are_alternatives(group, &pieces) || !is_inside && alternative.has_empty_mark).then_some(word)
    })?;
    let character = word.text.chars().find(|&it| BAR_LOOKALIKES.contains(it))?;
    let message = format!("`{character}` (U+{:04X}) is not `|`, so it is read as a terminal", u32::from(character));
    let warning = Diagnostic::warning(message).at(word.location.clone(), "");
    Some(warning.help("write `|` between alternatives, or quote the terminal"))
}

/// The first word with a separator, and the symbols between the separators.
fn split(alternative: &Alternative, separates: fn(char) -> bool) -> Option<(&Word, Vec<Vec<&str>>)> {
    let has_separator = |word: &&Word| {
        // Not `</p>`, `//` or `/=`.
        let is_operator = word.text.contains(['<', '>', '=', '*']) && word.text.len() <= 3 || word.text.contains("</");
        word.form == Form::Bare && word.text.contains(separates) && !is_operator && !word.text.contains("//")
    };
    let first = alternative.words.iter().find(has_separator)?;
    let (mut pieces, mut piece) = (Vec::new(), Vec::new());
    for word in &alternative.words {
        let is_split = has_separator(&word);
        for (index, part) in word.text.split(|it| is_split && separates(it)).enumerate() {
            if index > 0 {
                pieces.push(std::mem::take(&mut piece));
            }
            piece.extend(Some(part).filter(|part| !part.is_empty()));
        }
    }
    pieces.push(piece);
    Some((first, pieces))
}

/// Nobody means `E -> E`, or one alternative twice.
fn are_alternatives(group: &Group, pieces: &[Vec<&str>]) -> bool {
    let mut seen = HashSet::new();
    pieces.iter().all(|piece| !piece.is_empty() && *piece != [group.lhs.text.as_str()] && seen.insert(piece))
}

pub(super) fn second_arrow(word: &Word) -> Option<Diagnostic> {
    let arrow = ARROWS.iter().find(|arrow| word.text.contains(**arrow))?;
    let warning = Diagnostic::warning(format!("this `{arrow}` does not start a rule, so it is read as a terminal"));
    Some(warning.at(word.location.clone(), "").help("start each rule on a line of its own, or quote the terminal"))
}

/// Some notations end every rule with `;` or `.`.
pub(super) fn terminator(groups: &[Group]) -> Option<Diagnostic> {
    let is_loose = groups.first()?.is_loose;
    let (mark, words) = [';', '.'].into_iter().find_map(|mark| {
        let words: Vec<&Word> = groups.iter().filter_map(|group| group.ending(mark)).collect();
        let is_usual = if is_loose { 2 * words.len() > groups.len() } else { words.len() == groups.len().max(2) };
        is_usual.then_some((mark, words))
    })?;
    let rules = if words.len() == groups.len() { "every rule ends" } else { "most rules end" };
    let warning = Diagnostic::warning(format!("{rules} with `{mark}`, which is read as a terminal"));
    let help = "a rule ends with its line; remove the mark, or quote it, or pass `--ebnf` if this is EBNF";
    Some(warning.at(words[0].location.clone(), "").help(help))
}
