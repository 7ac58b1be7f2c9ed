//! Mends what only a look at the whole file shows to be layout. Every offset stays.

use super::heads::Head;
use super::words::{Line, arrow, lines};
use crate::diagnostic::Diagnostic;
use crate::read::characters::{is_blank, is_line_end, is_name_part, run};
use crate::read::problems::Problems;
use std::ops::Range;

/// Arrows that start with a shorter one.
const SPACED_OUT_ARROWS: [&str; 4] = [": : =", ": :=", ": =", "= >"];

pub(in crate::read) fn tidy(text: &str, problems: &mut Problems) -> String {
    let text = with_tight_names(without(text, &fences(text)));
    without(&text, &arrow_tails(&text, problems))
}

/// `text` with spaces for the ascending `parts`.
pub(super) fn without(text: &str, parts: &[Range<usize>]) -> String {
    let mut plain = String::with_capacity(text.len());
    for part in parts {
        plain.push_str(&text[plain.len()..part.start]);
        for character in text[part.clone()].chars() {
            match is_line_end(character) {
                true => plain.push(character),
                false => plain.extend(std::iter::repeat_n(' ', character.len_utf8())),
            }
        }
    }
    plain.push_str(&text[plain.len()..]);
    plain
}

/// Markdown's fences, if one comes before the rules.
fn fences(text: &str) -> Vec<Range<usize>> {
    let is_fence = |line: &Line| {
        let language = { *line }.rest().trim_end().strip_prefix("```");
        language.is_some_and(|language| language.chars().all(is_name_part))
    };
    match lines(text).find(|line| !{ *line }.rest().starts_with('#')).filter(is_fence) {
        Some(_) => lines(text).filter(is_fence).map(|line| line.at..line.text.len()).collect(),
        None => Vec::new(),
    }
}

/// Makes ` <name> ` of each `< name >`, if some rule is named so.
fn with_tight_names(text: String) -> String {
    let has_padded_head = |mut line: Line| {
        line.rule_number(true);
        padded(line.rest()).is_some_and(|(_, after)| arrow(after.trim_start()).is_some())
    };
    if !lines(&text).any(has_padded_head) {
        return text;
    }
    let mut tight = String::with_capacity(text.len());
    for word in lines(&text).flat_map(Line::words).filter(|word| text[..word.location.end].ends_with('<')) {
        let start = word.location.end - 1;
        if let Some((inside, _)) = padded(&text[start..]) {
            let name = inside.trim_matches(' ');
            let before = run(inside, |it| it == ' ');
            tight.push_str(&text[tight.len()..start]);
            tight.extend([&inside[..before], "<", name, ">", &inside[before + name.len()..]]);
        }
    }
    tight.push_str(&text[tight.len()..]);
    tight
}

/// What the brackets hold of the `< name >` that `text` starts with, and what follows them.
fn padded(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('<').filter(|rest| rest.starts_with(' '))?;
    let (inside, after) = rest.split_at(run(rest, |it| is_name_part(it) || it == ' '));
    Some((inside, after.strip_prefix('>').filter(|_| inside.trim_start().starts_with(char::is_alphanumeric))?))
}

/// What is left of `::==` or `= >` after the arrow that it starts with, if all rules have the same one.
fn arrow_tails(text: &str, problems: &mut Problems) -> Vec<Range<usize>> {
    let heads = lines(text).filter(|line| !{ *line }.rest().starts_with('#'));
    let arrows: Vec<_> = heads.filter_map(|mut line| line.head(true).map(|head| whole_arrow(line, head))).collect();
    let spelling = |(start, tail): &(usize, Range<usize>)| text[*start..tail.end].replace(' ', "");
    if arrows.len() > 1 && arrows.windows(2).all(|pair| spelling(&pair[0]) == spelling(&pair[1])) {
        return arrows.into_iter().map(|(_, tail)| tail).collect();
    }
    // `init : = value` is a rule as it stands, and a line with another arrow may go on with the rule above.
    let is_doubtful = |(start, tail): &&(usize, Range<usize>)| {
        let is_usual = text[*start..tail.start] == text[arrows[0].0..arrows[0].1.start];
        is_usual
            && !tail.is_empty()
            && text[..*start].ends_with(is_blank)
            && !matches!(&text[tail.clone()], " =" | " >" | " :=")
    };
    if let Some((_, tail)) = arrows.iter().find(is_doubtful) {
        let warning = Diagnostic::warning("this is read as a terminal, not as part of the arrow").at(tail.clone(), "");
        problems.add(warning.help("write the arrow as `->` or `::=`, with a space after it; or quote the terminal"));
    }
    Vec::new()
}

/// The start of the arrow that `line` has just passed, and the marks that would make it longer.
fn whole_arrow(line: Line, Head { arrow, .. }: Head) -> (usize, Range<usize>) {
    let spaced_out = SPACED_OUT_ARROWS.into_iter().find(|it| line.text[arrow.start..].starts_with(it));
    let attached = || arrow.end + run(&line.text[arrow.end..], |it| matches!(it, '=' | '>'));
    let end = spaced_out.map_or_else(attached, |it| arrow.start + it.len());
    // Not `op ->= | <` or `A ->=b`.
    let after = &line.text[end..];
    let is_tail = after.starts_with(is_blank) && !after.trim_start().starts_with('|') && !after.trim().is_empty();
    (arrow.start, arrow.end..if is_tail { end } else { arrow.end })
}
