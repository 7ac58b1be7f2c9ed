//! Ways to leave alternatives unwritten, which only a person can fill in.

use super::outline::Outline;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::lines::{Alternative, Group};
use crate::read::bnf::words::{Form, Word};
use crate::read::characters::is_range;

const ELLIPSES: [&str; 4] = ["...", "..", "…", "⋯"];
const DASHED_RANGES: [&str; 4] = ["0-9", "1-9", "a-z", "A-Z"];
/// `0...9` has as many when each character is one.
const MAX_WORDS: usize = 5;

/// `0 | 1 | ... | 9`, `0..9` or `0-9`.
pub(super) fn range(outline: &Outline) -> Option<Diagnostic> {
    let dashed = outline.terminals.iter().find(|word| DASHED_RANGES.contains(&&*word.text)).map(|it| &it.location);
    let location = outline.groups.iter().find_map(|group| elided(outline, group)).map(|it| &it.location).or(dashed)?;
    let warning = Diagnostic::warning("this is read as it stands, not as a range").at(location.clone(), "");
    Some(
        warning.help(
            "list every alternative, or write a set such as `[0-9]`, with no spaces, in EBNF; or quote the terminal",
        ),
    )
}

fn elided<'g>(outline: &Outline, group: &'g Group) -> Option<&'g Alternative> {
    let spelt = |at: usize| {
        let words = &group.alternatives.get(at)?.words;
        let is_plain = |word: &Word| match word.form {
            Form::Quoted => word.text.starts_with(char::is_alphanumeric),
            _ => !outline.defined.contains(&*word.text),
        };
        (words.len() <= MAX_WORDS && words.iter().all(is_plain))
            .then(|| words.iter().map(|it| &*it.text).collect::<String>())
    };
    let single = |at: Option<usize>| spelt(at?)?.parse::<char>().ok();
    let is_elided = |at: usize| {
        let text = spelt(at)?;
        let (before, after) = ELLIPSES.iter().find_map(|dots| text.split_once(dots))?;
        let low = if before.is_empty() { single(at.checked_sub(1)) } else { before.parse().ok() }?;
        if before.is_empty() && after.is_empty() && at + 1 == group.alternatives.len() {
            return Some(is_range(single(at.checked_sub(2))?, low));
        }
        let high = if after.is_empty() { single(Some(at + 1)) } else { after.parse().ok() }?;
        // `a .. b` has an operator.
        let is_usual = before.is_empty() || low.is_numeric() || matches!(high, 'z' | 'Z');
        Some(is_usual && is_range(low, high))
    };
    (0..group.alternatives.len()).find(|&at| is_elided(at) == Some(true)).map(|at| &group.alternatives[at])
}

/// `digit: one of 0 1 2`, as the standards of C and Java have it.
pub(super) fn one_of(outline: &Outline) -> Option<Diagnostic> {
    let location = outline.groups.iter().find_map(|group| {
        let [one, of, members @ ..] = &group.alternatives.first()?.words[..] else { return None };
        let is_list = members.len() > 1 && members.iter().all(|word| !outline.defined.contains(&*word.text));
        (one.is_bare("one") && of.is_bare("of") && is_list)
            .then_some(one.location.start..of.location.end.max(one.location.end))
    })?;
    let warning = Diagnostic::warning("`one of` is read as two terminals").at(location, "");
    Some(warning.help("write `|` between the alternatives instead, or quote the terminals"))
}
