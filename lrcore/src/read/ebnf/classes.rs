//! Sets of characters: the W3C's `[a-z]` and `#x20`.

use crate::read::characters::{is_range, run};
use std::ops::RangeInclusive;

/// A larger set is one terminal, as a table with a column for each member would help nobody.
pub(super) const MAX_MEMBERS: usize = 256;
/// No `[` is followed further than this many bytes in search of its `]`.
const LONGEST: usize = 400;

/// What is between the brackets that `text` starts with, if they close on the line.
pub(super) fn bracketed(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('[')?;
    let end = inside.bytes().take(LONGEST).position(|byte| matches!(byte, b']' | b'\n' | b'\r'))?;
    inside[end..].starts_with(']').then(|| &inside[..end])
}

/// Whether brackets around `inside` cannot be an option.
pub(super) fn is_surely_class(inside: &str) -> bool {
    let has_range = || {
        let ranges = ranges(inside);
        let is_single = |range: &RangeInclusive<char>| range.start() == range.end();
        // Not `[else-part]` or `["a-z"]`.
        ranges.iter().any(|range| is_range(*range.start(), *range.end()))
            && !ranges.iter().any(|range| is_single(range) && range.start().is_alphanumeric())
            && !(inside.starts_with(['"', '\'', '<']) && inside.ends_with(['"', '\'', '>']))
    };
    let is_spaced = inside.contains(char::is_whitespace);
    inside.len() > 1 && inside.starts_with('^') || !is_spaced && (inside.contains("#x") || has_range())
}

/// Whether nobody would call a symbol `inside`: `eE` or `01`, and where terminals have quotes, `+-` or `0..9`.
pub(super) fn is_likely_class(inside: &str, has_quotes: bool) -> bool {
    let has_both_cases =
        |it: char| inside.contains(it.to_ascii_lowercase()) && inside.contains(it.to_ascii_uppercase());
    let is_mark = |it: char| "+-*/%".contains(it) && inside.matches(it).count() == 1;
    inside.len() > 1
        && (inside.chars().all(|it| it.is_ascii_alphabetic() && has_both_cases(it))
            || "0123456789".starts_with(inside)
            || has_quotes && (inside.chars().all(is_mark) || dotted(inside).is_some()))
}

/// Whether `inside` could be spoken, as `id` and `NUM` can. The start of the alphabet cannot.
pub(super) fn is_like_word(inside: &str) -> bool {
    let letters = inside.to_ascii_lowercase();
    let vowels = letters.matches(['a', 'e', 'i', 'o', 'u']).count();
    letters.chars().all(|it| it.is_ascii_alphabetic())
        && 0 < vowels
        && vowels < letters.len()
        && !"abc".starts_with(&letters)
}

/// `0..9`
fn dotted(inside: &str) -> Option<RangeInclusive<char>> {
    let (low, high) = inside.split_once("..")?;
    let (low, high) = (low.parse().ok()?, high.parse().ok()?);
    is_range(low, high).then_some(low..=high)
}

/// The members in order, unless they are too many.
pub(super) fn members(inside: &str) -> Option<Vec<char>> {
    let all =
        dotted(inside).map_or_else(|| ranges(inside), |range| vec![range]).into_iter().flatten().take(MAX_MEMBERS + 1);
    Some(all.collect::<Vec<_>>()).filter(|all| (1..=MAX_MEMBERS).contains(&all.len()) && !inside.starts_with('^'))
}

fn ranges(mut text: &str) -> Vec<RangeInclusive<char>> {
    let mut ranges = Vec::new();
    while let Some((first, rest)) = member(text) {
        let (last, rest) = rest.strip_prefix('-').and_then(member).unwrap_or((first, rest));
        ranges.push(first..=last);
        text = rest;
    }
    ranges
}

fn member(text: &str) -> Option<(char, &str)> {
    let escaped = || {
        let after = text.strip_prefix('\\')?;
        let (_, character) = [('n', '\n'), ('r', '\r'), ('t', '\t')].into_iter().find(|it| after.starts_with(it.0))?;
        Some((character, 2))
    };
    let (character, length) = numbered(text).or_else(escaped).or(text.chars().next().map(|it| (it, it.len_utf8())))?;
    Some((character, &text[length..]))
}

/// The `#x20` that `text` starts with, and its length.
pub(super) fn numbered(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("#x")?;
    let length = run(digits, |it| it.is_ascii_hexdigit());
    Some((char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?, 2 + length))
}
