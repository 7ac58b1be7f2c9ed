//! Small pieces of English.

use lrcore::grammar::Grammar;
use lrcore::table::{Action, ConflictCounts};
use std::{borrow::Cow, io};

/// Stands for what a long line leaves out.
pub const ELLIPSIS: &str = "…";

/// Such as `1 rule` or `2 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Such as `a, b or c`. A long list ends with the number of its other entries.
pub fn list(entries: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    const MAX_ENTRIES: usize = 20;
    let mut entries = entries.into_iter();
    let mut shown: Vec<String> = entries.by_ref().take(MAX_ENTRIES).collect();
    let others = entries.count();
    if others > 0 {
        shown.push(count(others, "other"));
    }
    match &shown[..] {
        [most @ .., last] if !most.is_empty() => format!("{} {conjunction} {last}", most.join(", ")),
        _ => shown.concat(),
    }
}

/// Such as `no conflicts` or `2 shift/reduce and 1 reduce/reduce conflicts`.
pub fn conflicts(counts: ConflictCounts) -> String {
    match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".to_owned(),
        (shift_reduce, 0) => count(shift_reduce, "shift/reduce conflict"),
        (0, reduce_reduce) => count(reduce_reduce, "reduce/reduce conflict"),
        (shift_reduce, reduce_reduce) => {
            format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts")
        }
    }
}

/// An action as a table's cell has it: `s3`, `r2`, `acc` or `err`.
pub fn action_code(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", target.index()),
        Action::Reduce(rule) => format!("r{}", grammar[rule].number()),
        Action::Accept => "acc".to_owned(),
        Action::Error => "err".to_owned(),
    }
}

/// What the system says went wrong, without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string().to_lowercase();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// The beginning of a text that may be too long to quote.
pub fn shortened(text: &str) -> Cow<'_, str> {
    const MAX_CHARACTERS: usize = 80;
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}{ELLIPSIS}", &text[..end]).into(),
        None => text.into(),
    }
}

/// `text` with its control characters escaped, so that a terminal does not obey them. Line breaks stay.
pub fn harmless(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && character != '\n' {
            escaped.extend(character.escape_debug());
        } else {
            escaped.push(character);
        }
    }
    escaped
}
