//! Finds the numbers that books print after their rules.

use super::comments::is_wide_gap;
use super::heads::numeral;
use super::words::{Form, Unit, Word, lines};
use crate::diagnostic::Diagnostic;
use crate::read::problems::Problems;
use std::ops::Range;

struct Number {
    value: u32,
    location: Range<usize>,
    is_bracketed: bool,
    is_set_apart: bool,
}

/// The numbers, if every line ends in one and they count up. Where that is nearly so, a warning.
pub(super) fn find(text: &str, problems: &mut Problems) -> Vec<Range<usize>> {
    let (mut numbers, mut is_on_every_line) = (Vec::new(), true);
    for mut line in lines(text) {
        line.head(true);
        let words: Vec<Word> = std::iter::from_fn(|| line.word(Unit::Word, &mut Problems::default())).collect();
        let found = words.split(|word| word.form == Form::Bar).filter_map(|words| number(text, words));
        numbers.extend(found);
        let ends_line = |last: &Word| numbers.last().is_some_and(|it: &Number| it.location.end == last.location.end);
        is_on_every_line &= words.last().is_none_or(ends_line);
    }
    let bracketed: Vec<&Number> = numbers.iter().filter(|number| number.is_bracketed).collect();
    let counts_up = |numbers: &[&Number]| numbers.len() > 1 && numbers.is_sorted_by(|a, b| a.value < b.value);
    let is_all_bracketed = numbers.iter().all(|number| number.is_bracketed || !number.is_set_apart);
    if is_on_every_line && is_all_bracketed && counts_up(&bracketed) {
        return bracketed.into_iter().map(|number| number.location.clone()).collect();
    }
    let apart: Vec<&Number> = numbers.iter().filter(|number| number.is_set_apart).collect();
    let suspect = match apart.iter().find(|number| number.is_bracketed) {
        None if counts_up(&bracketed) => bracketed.first(),
        None if is_on_every_line && counts_up(&apart) => apart.first(),
        found => found,
    };
    if let Some(number) = suspect {
        let warning = Diagnostic::warning("this looks like the number of a rule, but is read as part of it");
        problems.add(warning.at(number.location.clone(), "").help("put `#` before the number, or quote the terminal"));
    }
    Vec::new()
}

/// The number that ends an alternative, with the dots that lead to it.
fn number(text: &str, words: &[Word]) -> Option<Number> {
    let (last, others) = words.split_last().filter(|(last, _)| last.form == Form::Bare)?;
    let is_leader = |it: char| matches!(it, '.' | '-' | '…' | '_');
    let written = last.text.trim_start_matches(is_leader);
    let inside = written.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    // Several alternatives on a line may share `(1, 2)` or `(1-2)`.
    let first = inside.unwrap_or(written).split([',', '-', '–']).next()?;
    numeral(first).filter(|&length| length == first.len())?;
    let value = first.rsplit('.').next()?.trim_matches(char::is_alphabetic).parse().ok()?;
    let leader = others.last().filter(|it| it.text.chars().count() > 3 && it.text.chars().all(is_leader));
    let location = leader.unwrap_or(last).location.start..last.location.end;
    let is_set_apart = leader.is_some() || is_wide_gap(text, location.start);
    (!others.is_empty() || inside.is_some() && is_set_apart).then_some(Number {
        value,
        location,
        is_bracketed: inside.is_some(),
        is_set_apart: is_set_apart && !others.is_empty(),
    })
}
