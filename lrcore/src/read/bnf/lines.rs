//! Gathers lines of BNF into rules.

use super::words::{ARROWS, Form, Line, Unit, Word, check_characters, is_one_character};
use crate::diagnostic::Diagnostic;
use crate::read::characters::{Quote, UNDECODED, is_line_end};
use crate::read::problems::{Problems, stray};
use std::ops::Range;

/// `lhs -> alternative | alternative`
#[derive(Debug)]
pub(super) struct Group {
    pub(super) lhs: Word,
    pub(super) alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub(super) struct Alternative {
    pub(super) words: Vec<Word>,
    /// Its words or, if it has none, the arrow or `|` before it.
    pub(super) location: Range<usize>,
}

impl Group {
    pub(super) fn words(&self) -> impl Iterator<Item = &Word> {
        self.alternatives.iter().flat_map(|alternative| &alternative.words)
    }

    fn open_alternative(&mut self, location: Range<usize>) {
        self.alternatives.push(Alternative { words: Vec::new(), location });
    }

    /// Whether it ends with an arrow or a `|`.
    fn is_open(&self) -> bool {
        self.alternatives.last().is_some_and(|last| last.words.is_empty())
    }

    fn extend(&mut self, mut line: Line, unit: Unit, problems: &mut Problems) {
        while let Some(word) = line.word(unit, problems) {
            check_characters(&word, problems);
            match self.alternatives.last_mut() {
                Some(last) if word.form != Form::Bar => {
                    let start = last.words.first().unwrap_or(&word).location.start;
                    last.location = start..word.location.end;
                    last.words.push(word);
                }
                _ => self.open_alternative(word.location),
            }
        }
    }
}

pub(super) fn groups(text: &str, unit: Unit, problems: &mut Problems) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    if let Some(separator) = lines(text).find(|line| line.text[line.at..].trim() == "%%") {
        let error = Diagnostic::error("this looks like Yacc, not BNF").at(separator.at..separator.text.len(), "");
        problems.add(error.help("give a Yacc file a name that ends in `.y`"));
        return groups;
    }
    // After a line that is not understood, the lines that continue it are passed over.
    let mut is_lost = false;
    for mut line in lines(text) {
        let rest = line.rest();
        if rest.is_empty() || rest.starts_with('#') || rest.starts_with("//") {
            continue;
        }
        if let Some((lhs, arrow)) = line.head() {
            check_head(&lhs, unit, problems);
            groups.push(Group { lhs, alternatives: vec![Alternative { words: Vec::new(), location: arrow }] });
            is_lost = false;
        } else if is_lost && rest.starts_with('|') {
            continue;
        } else if !groups.last_mut().is_some_and(|group| continues(group, &mut line, problems)) {
            problems.add(not_a_rule(line, groups.is_empty()));
            is_lost = true;
            continue;
        }
        if let Some(group) = groups.last_mut() {
            group.extend(line, unit, problems);
        }
    }
    groups
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    text.split_inclusive(is_line_end).scan(0, move |next, line| {
        let at = std::mem::replace(next, *next + line.len());
        Some(Line { text: &text[..at + line.trim_end_matches(is_line_end).len()], at })
    })
}

/// Whether a line that has no name and arrow of its own goes on with `group`.
fn continues(group: &mut Group, line: &mut Line, problems: &mut Problems) -> bool {
    if let Some(arrow) = line.arrow() {
        group.open_alternative(arrow);
        return true;
    }
    let rest = line.rest();
    if !rest.starts_with('|') {
        return group.is_open() && !ARROWS.iter().any(|arrow| rest.contains(arrow));
    }
    if let Some(empty) = group.alternatives.last().filter(|_| group.is_open()) {
        let warning = Diagnostic::warning(format!("this gives `{}` an empty alternative", group.lhs.text))
            .at(empty.location.clone(), "nothing stands between this and the next `|`");
        problems.add(warning.help("write `ε` if that is meant, or else remove the `|` that starts the next line"));
    }
    true
}

fn check_head(lhs: &Word, unit: Unit, problems: &mut Problems) {
    check_characters(lhs, problems);
    let (message, help) = if lhs.text.starts_with(|first| Quote::of(first).is_some()) || lhs.is_bare("$") {
        ("a terminal cannot have rules", "put a name, without quotes, before the arrow")
    } else if unit == Unit::Character && lhs.form == Form::Bare && !is_one_character(&lhs.text) {
        ("with `--chars`, a name is one character", "write a longer name as `<name>`, or leave out `--chars`")
    } else {
        return;
    };
    problems.add(Diagnostic::error(message).at(lhs.location.clone(), "").help(help));
}

fn not_a_rule(mut line: Line, is_first: bool) -> Diagnostic {
    let rest = line.rest().trim_end();
    let location = line.at..line.at + rest.len();
    if rest.contains(UNDECODED) {
        return stray(UNDECODED, location);
    }
    let has_arrow = ARROWS.iter().any(|arrow| rest.contains(arrow));
    let (message, help) = if rest.starts_with('%') || rest.starts_with("/*") {
        ("this looks like Yacc, not BNF", "BNF has no declarations, and its comments start with `#`")
    } else if rest.starts_with('|') {
        ("this alternative belongs to no rule", "start the first rule with `name ->`")
    } else if has_arrow {
        ("a rule needs one name before its arrow", "write a name of several words as `<two words>`")
    } else if is_first || rest.split_whitespace().take(2).any(|word| word.ends_with([':', '=']) || word == "=>") {
        ("this line has no arrow", "write a rule as `name -> symbols`, with `->`, `→` or `::=`")
    } else {
        ("this line has no arrow", "start another alternative with `|`, and keep each alternative on one line")
    };
    Diagnostic::error(message).at(location, "").help(help)
}
