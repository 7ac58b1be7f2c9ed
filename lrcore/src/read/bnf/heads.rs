//! The start of a rule: a number, a name and an arrow.

use super::words::{Form, Line, Word, angled, arrow, is_prime, normalized};
use crate::read::characters::{UNDECODED, is_blank, is_name_part, run};
use std::ops::Range;

/// Arrows that many languages have as terminals, or that a font has left behind. None is the start of a later one.
const LOOSE_ARROWS: [&str; 36] = [
    "::-",
    ":: =",
    "::",
    ":=",
    ":-",
    ":",
    "===>",
    "==>",
    "=>",
    "==",
    "=",
    "-- >",
    "- >",
    "-&gt;",
    "\\to",
    "\\rightarrow",
    "⇒",
    "⟹",
    "➝",
    "➔",
    "➜",
    "➞",
    "➡",
    "⇾",
    "⇨",
    "⭢",
    "↦",
    "≔",
    "⩴",
    "∷=",
    "：：=",
    "：：＝",
    "：=",
    "：",
    "\u{f0e0}",
    "\u{f0ae}",
];
/// These could also be a shorter arrow and a terminal, or part of a word.
const SPACED_ARROWS: [&str; 5] = ["::-", "::", ":-", "==", "\\to"];

/// `name ->`
pub(in crate::read) struct Head {
    pub(in crate::read) name: Word,
    pub(in crate::read) arrow: Range<usize>,
    /// Whether the arrow is one that could as well be a terminal.
    pub(in crate::read) is_loose: bool,
    pub(in crate::read) is_numbered: bool,
}

impl Line<'_> {
    /// Takes `name ->` and a number before it, if the line starts so. The arrow needs no spaces around it.
    ///
    /// Digits with no mark could be a second symbol on the left, so they count only if the file `is_numbered`.
    pub(in crate::read) fn head(&mut self, is_numbered: bool) -> Option<Head> {
        let mut past_number = *self;
        let number = past_number.rule_number(is_numbered);
        // `E1: id = E` has no number.
        let is_sure = number.is_some_and(|number| !number.starts_with(char::is_alphabetic) || !number.ends_with(':'));
        let attempts = [(true, false), (false, false), (true, true), (false, true)];
        attempts.into_iter().find_map(|(is_numbered, is_loose)| {
            if is_numbered && (number.is_none() || is_loose && !is_sure) {
                return None;
            }
            let mut line = if is_numbered { past_number } else { *self };
            let name = line.name(is_loose)?;
            let arrow = if is_loose { line.loose_arrow() } else { line.arrow() }?;
            *self = line;
            Some(Head { name, arrow, is_loose, is_numbered })
        })
    }

    /// Takes the name of a rule. Before a loose arrow it must look like one.
    pub(super) fn name(&mut self, is_loose: bool) -> Option<Word> {
        let rest = self.rest();
        // Bison's listing names rules of its own so.
        let is_bisons = rest.starts_with("$accept")
            || rest.trim_start_matches('$').strip_prefix('@').is_some_and(|it| it.starts_with(char::is_numeric));
        let prefix = if is_bisons { run(rest, |it| matches!(it, '$' | '@')) } else { 0 };
        let ends_name = |&(at, it): &(usize, char)| match is_loose {
            _ if at < prefix => false,
            true => !is_name_part(it) && !is_prime(it) && it != UNDECODED,
            false => it.is_whitespace() || it == '|' || arrow(&rest[at..]).is_some(),
        };
        let bare = || (Form::Bare, rest.char_indices().find(ends_name).map_or(rest.len(), |(at, _)| at));
        let (form, length) = angled(rest).map_or_else(bare, |length| (Form::Angled, length));
        let is_name = length > 0 && !(is_loose && rest.starts_with('-'));
        is_name.then(|| Word { form, text: normalized(&rest[..length]), location: self.take(length) })
    }

    pub(super) fn loose_arrow(&mut self) -> Option<Range<usize>> {
        let length = loose_arrow(self.rest())?;
        Some(self.take_arrow(length))
    }
}

impl<'t> Line<'t> {
    /// Takes `1.`, `(1)`, `r1:`, `a)` or a bullet.
    pub(in crate::read) fn rule_number(&mut self, may_be_bare: bool) -> Option<&'t str> {
        let rest = self.rest();
        let length = rule_number(rest, may_be_bare)?;
        self.take(length);
        Some(&rest[..length])
    }
}

pub(in crate::read) fn loose_arrow(text: &str) -> Option<usize> {
    let fits = |arrow: &&str| {
        let after = text.strip_prefix(*arrow);
        after.is_some_and(|after| !SPACED_ARROWS.contains(arrow) || after.chars().next().is_none_or(is_blank))
    };
    LOOSE_ARROWS.into_iter().find(fits).map(str::len)
}

fn rule_number(text: &str, may_be_bare: bool) -> Option<usize> {
    let inside = text.strip_prefix(['(', '[', '#']).unwrap_or(text);
    let counted = numeral(inside);
    let after = match counted.or_else(|| lettering(inside)) {
        Some(length) => &inside[length..],
        None => text.strip_prefix(['•', '·', '▪', '●', '◦', '-', '–', '*', '\u{f0b7}'])?,
    };
    let marks = run(after, |it| matches!(it, '.' | ')' | ']' | '、' | '．') || it == ':' && counted.is_some());
    let (is_spaced, next) = (after[marks..].starts_with(is_blank), after[marks..].chars().next()?);
    let is_digits = inside.starts_with(char::is_numeric);
    let is_number = match marks {
        0 if counted.is_some() && inside.starts_with("Rule ") => is_spaced,
        0 => is_spaced && (is_digits && may_be_bare || !inside.starts_with(char::is_alphanumeric)),
        _ => is_spaced || is_digits && (next.is_alphabetic() || next == '<'),
    };
    is_number.then_some(text.len() - after.len() + marks)
}

/// The length of the `12`, `1.2`, `3a`, `r1` or `Rule 1` that `text` starts with.
pub(super) fn numeral(text: &str) -> Option<usize> {
    let (word, after) = text.split_at(run(text, |it| it.is_ascii_alphabetic()));
    let digits = match word.to_ascii_lowercase().as_str() {
        "" | "r" | "p" => after,
        "rule" | "production" => after.trim_start_matches(' '),
        _ => return None,
    };
    let mut length = Some(run(digits, char::is_numeric)).filter(|&length| length > 0)?;
    while let Some(part @ 1..) = digits[length..].strip_prefix('.').map(|rest| run(rest, char::is_numeric)) {
        length += 1 + part;
    }
    length += usize::from(run(&digits[length..], |it| it.is_ascii_lowercase()) == 1);
    Some(text.len() - digits.len() + length)
}

/// `a` or `iv`.
fn lettering(text: &str) -> Option<usize> {
    let word = &text[..run(text, |it| it.is_ascii_alphabetic())];
    (word.len() == 1 || !word.is_empty() && word.chars().all(|it| "ivxIVX".contains(it))).then_some(word.len())
}
