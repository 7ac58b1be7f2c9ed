//! Finds the numbers that books print beside their alternatives.

use super::comments::is_wide_gap;
use super::heads::numeral;
use super::words::{CIRCLED_NUMBERS, Form, Word, lines};
use crate::diagnostic::Diagnostic;
use crate::read::problems::Problems;
use std::ops::Range;

struct Number {
    value: u32,
    location: Range<usize>,
    is_bracketed: bool,
    is_set_apart: bool,
    /// Whether dots or dashes lead to it.
    is_led: bool,
}

/// The numbers, if every line ends in one and they count up. Where that is nearly so, a warning.
pub(super) fn find(text: &str, problems: &mut Problems) -> Vec<Range<usize>> {
    let (mut numbers, mut is_on_every_line) = (Vec::new(), true);
    // As long as every alternative starts with one.
    let mut leading = Some(Vec::new());
    for mut line in lines(text) {
        line.head(true);
        let words: Vec<Word> = line.words().collect();
        for words in words.split(|word| word.form == Form::Bar).filter(|words| !words.is_empty()) {
            numbers.extend(number(text, words));
            leading = leading.and_then(|mut all| {
                all.push(leading_number(words)?);
                Some(all)
            });
        }
        let ends_line = |last: &Word| numbers.last().is_some_and(|it: &Number| it.location.end == last.location.end);
        is_on_every_line &= words.last().is_none_or(ends_line);
    }
    let those = |holds: fn(&Number) -> bool| numbers.iter().filter(|it| holds(it)).collect::<Vec<_>>();
    let counts_up = |numbers: &[&Number]| numbers.len() > 1 && numbers.is_sorted_by(|a, b| a.value < b.value);
    let bracketed = those(|number| number.is_bracketed);
    let is_all_bracketed = numbers.iter().all(|number| number.is_bracketed || !number.is_set_apart);
    if is_on_every_line && is_all_bracketed && counts_up(&bracketed) {
        return bracketed.into_iter().map(|number| number.location.clone()).collect();
    }
    let apart = those(|number| number.is_set_apart);
    let rows = [
        bracketed,
        those(|number| number.is_led),
        if is_on_every_line { apart.clone() } else { Vec::new() },
        leading.iter().flatten().collect(),
    ];
    let counting = rows.iter().find(|row| counts_up(row)).map(|row| &row[0]);
    if let Some(number) = apart.iter().find(|number| number.is_bracketed).or(counting) {
        problems.add(kept_number(number.location.clone()));
    }
    Vec::new()
}

pub(in crate::read) fn kept_number(location: Range<usize>) -> Diagnostic {
    Diagnostic::warning("this looks like the number of a rule, but is read as part of it")
        .at(location, "")
        .help("remove the number, or move it to a `#` comment; or quote the terminal")
}

/// The number that ends an alternative, with the dots that lead to it.
fn number(text: &str, words: &[Word]) -> Option<Number> {
    let last = words.last().filter(|last| last.form == Form::Bare)?;
    // `(Rule 1)` and `(1, 2)` are two words.
    let opens = |word: &Word| word.text.starts_with('(') && !word.text.contains(')');
    let is_pair = matches!(words, [.., it, _] if opens(it) && is_wide_gap(text, it.location.start));
    let (others, own) = words.split_at(words.len() - 1 - usize::from(is_pair));
    let whole = own.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
    let is_leader = |it: char| matches!(it, '.' | '-' | '…' | '_');
    let written = whole.trim_start_matches(is_leader);
    let leader = others.last().filter(|it| it.text.chars().count() > 3 && it.text.chars().all(is_leader));
    let location = leader.unwrap_or(&own[0]).location.start..last.location.end;
    let is_set_apart = leader.is_some() || is_wide_gap(text, location.start);
    let (value, is_bracketed) = value(written, is_set_apart && !others.is_empty())?;
    (!others.is_empty() || is_bracketed && is_set_apart && !is_pair && written.is_ascii()).then_some(Number {
        value,
        location,
        is_bracketed,
        is_set_apart: is_set_apart && !others.is_empty(),
        is_led: whole.len() - written.len() > 2,
    })
}

fn leading_number(words: &[Word]) -> Option<Number> {
    let first = words.first().filter(|first| first.form == Form::Bare && words.len() > 1)?;
    let (value, is_bracketed) = value(&first.text, false)?;
    let location = first.location.clone();
    is_bracketed.then_some(Number { value, location, is_bracketed, is_set_apart: false, is_led: false })
}

/// What `text` counts, and whether it has brackets. The rarer kinds need a gap before them.
fn value(text: &str, is_set_apart: bool) -> Option<(u32, bool)> {
    if let Some(circled) = text.parse::<char>().ok().filter(|it| CIRCLED_NUMBERS.contains(it)) {
        return Some((1 + u32::from(circled) - u32::from(*CIRCLED_NUMBERS.start()), true));
    }
    let usual = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    let rare = text.trim_start_matches(['{', '（']).strip_suffix([')', '}', '）']).filter(|_| is_set_apart);
    let inside = usual.or(rare);
    // Several alternatives on a line may share `(1, 2)` or `(1-2)`.
    let mut parts = inside.unwrap_or(text).split([',', '-', '–']).map(str::trim_start);
    let is_numeral = |part: &&str| numeral(part) == Some(part.len());
    let first = parts.next().filter(is_numeral).filter(|_| !text.contains(' ') || parts.all(|it| is_numeral(&it)))?;
    let value = first.rsplit(['.', ' ']).next()?.trim_matches(char::is_alphabetic).parse().ok()?;
    Some((value, inside.is_some()))
}
