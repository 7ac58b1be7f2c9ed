//! Sets of characters: the W3C's `[a-z]` and `#x20`.

use crate::read::characters::run;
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
        let is_alike = |range: &RangeInclusive<char>| {
            [char::is_lowercase, char::is_uppercase, char::is_numeric]
                .iter()
                .any(|is| is(*range.start()) && is(*range.end()))
        };
        let is_single = |range: &RangeInclusive<char>| range.start() == range.end();
        // Not `[else-part]` or `["a-z"]`.
        ranges.iter().any(|range| range.start() < range.end() && is_alike(range))
            && !ranges.iter().any(|range| is_single(range) && range.start().is_alphanumeric())
            && !(inside.starts_with(['"', '\'', '<']) && inside.ends_with(['"', '\'', '>']))
    };
    let is_spaced = inside.contains(char::is_whitespace);
    inside.len() > 1 && inside.starts_with('^') || !is_spaced && (inside.contains("#x") || has_range())
}

/// The members in order, unless they are too many.
pub(super) fn members(inside: &str) -> Option<Vec<char>> {
    let all = ranges(inside).into_iter().flatten().take(MAX_MEMBERS + 1);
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
