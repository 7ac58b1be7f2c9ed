//! Terminals that were probably meant as `|`.

use super::empty::is_mark_for_empty;
use super::outline::Outline;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::lines::{Alternative, Group};
use crate::read::bnf::words::{Form, Word};
use crate::read::characters::BAR_LOOKALIKES;
use std::collections::HashSet;

/// What people type for `|`. All are good terminals too.
const STAND_INS: [&str; 8] = ["/", "\\", "||", "!", "l", "I", "or", "OR"];
const WRITE_A_BAR: &str = "write `|` between alternatives, or quote the terminal";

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
    Some(warning.help(WRITE_A_BAR))
}

/// LaTeX's `\mid`, or any stand-in in a rule whose recursion would otherwise never end.
pub(super) fn stand_in(outline: &Outline) -> Option<Diagnostic> {
    let is_base = |group: &Group, words: &[Word]| words.iter().all(|word| word.text != group.lhs.text);
    let has_base = |group: &&Group| group.alternatives.iter().any(|it| is_base(group, &it.words));
    let ending: HashSet<&str> = outline.groups.iter().filter(has_base).map(|group| &*group.lhs.text).collect();
    let has_choices = outline.groups.iter().any(|group| group.alternatives.len() > 1);
    let word = outline.groups.iter().find_map(|group| {
        let latex = ["\\mid", "\\vert"].into_iter().filter(|_| !has_choices);
        let others = STAND_INS.into_iter().filter(|_| !ending.contains(&*group.lhs.text));
        let is_idle = |piece: &[Word]| piece.is_empty() || piece.len() == 1 && !is_base(group, piece);
        latex.chain(others).filter(|mark| !outline.defined.contains(mark)).find_map(|mark| {
            group.alternatives.iter().find_map(|alternative| {
                let pieces = || alternative.words.split(|word| word.is_bare(mark));
                let first = alternative.words.iter().find(|word| word.is_bare(mark))?;
                (pieces().any(|piece| is_base(group, piece)) && !pieces().any(is_idle)).then_some(first)
            })
        })
    })?;
    let warning = Diagnostic::warning(format!("this `{}` is read as a terminal", word.text));
    Some(warning.at(word.location.clone(), "").help(WRITE_A_BAR))
}

/// A table in Markdown has `\|` for every `|`.
pub(super) fn escaped(outline: &Outline) -> Option<Diagnostic> {
    let endings = outline.alternatives().filter_map(|(_, it)| it.words.last().filter(|_| it.words.len() > 1));
    let mut escapes = endings.filter(|it| it.form == Form::Bare && outline.text[it.location.end..].starts_with('|'));
    let is_throughout = outline.text.matches("\\|").count() == outline.text.matches('|').count();
    let end = escapes.next().filter(|_| is_throughout)?.location.end;
    let warning = Diagnostic::warning("this `\\` is read as a terminal, and the `|` as the end of an alternative");
    Some(warning.at(end - 1..end + 1, "").help("write `|` between alternatives, and \"|\" for the terminal"))
}

/// They are still here only if the file has real bars too, or if one is surely an operator.
pub(super) fn lookalike(outline: &Outline) -> Option<Diagnostic> {
    let word = outline.alternatives().find_map(|(group, alternative)| {
        let (word, pieces) = split(alternative, |it| BAR_LOOKALIKES.contains(it))?;
        let is_inside = pieces.iter().all(|piece| !piece.is_empty());
        (are_alternatives(group, &pieces) || !is_inside && alternative.has_empty_mark).then_some(word)
    })?;
    let character = word.text.chars().find(|&it| BAR_LOOKALIKES.contains(it))?;
    let message = format!("`{character}` (U+{:04X}) is not `|`, so it is read as a terminal", u32::from(character));
    let warning = Diagnostic::warning(message).at(word.location.clone(), "");
    Some(warning.help(WRITE_A_BAR))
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
