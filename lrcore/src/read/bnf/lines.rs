//! Gathers lines of BNF into rules.

use super::style::Style;
use super::words::{ARROWS, Form, Line, Unit, Word, check_characters, is_one_character, lines};
use crate::diagnostic::Diagnostic;
use crate::read::characters::{BAR_LOOKALIKES, Quote, UNDECODED};
use crate::read::problems::{Problems, stray};
use std::ops::Range;

/// `lhs -> alternative | alternative`
#[derive(Debug)]
pub(in crate::read) struct Group {
    pub(in crate::read) lhs: Word,
    pub(in crate::read) alternatives: Vec<Alternative>,
    /// Whether it stands for a repetition or a bracket of EBNF.
    pub(in crate::read) is_helper: bool,
    /// Whether its arrow is `:`, `=` or the like.
    pub(super) is_loose: bool,
    /// Whether a line with only `;` has ended it.
    pub(super) is_closed: bool,
}

#[derive(Debug)]
pub(in crate::read) struct Alternative {
    pub(in crate::read) words: Vec<Word>,
    /// Its words or, if it has none, the arrow or `|` before it.
    pub(in crate::read) location: Range<usize>,
    /// The EBNF that it is one form of.
    pub(in crate::read) written: Option<String>,
    /// Whether `ε` was among its words.
    pub(super) has_empty_mark: bool,
}

impl Alternative {
    pub(in crate::read) fn new(location: Range<usize>) -> Self {
        Self { words: Vec::new(), location, written: None, has_empty_mark: false }
    }
}

impl Group {
    pub(in crate::read) fn new(lhs: Word) -> Self {
        Self { lhs, alternatives: Vec::new(), is_helper: false, is_loose: false, is_closed: false }
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &Word> {
        self.alternatives.iter().flat_map(|alternative| &alternative.words)
    }

    /// Its last word, if that ends with `mark`.
    pub(super) fn ending(&self, mark: char) -> Option<&Word> {
        let last = self.alternatives.last()?.words.last()?;
        (last.form == Form::Bare && last.text.ends_with(mark) && !self.is_closed).then_some(last)
    }

    fn open_alternative(&mut self, location: Range<usize>) {
        self.alternatives.push(Alternative::new(location));
    }

    /// Whether it ends with an arrow or a `|`.
    fn is_open(&self) -> bool {
        !self.is_closed && self.alternatives.last().is_some_and(|last| last.words.is_empty())
    }

    fn extend(&mut self, mut line: Line, unit: Unit, problems: &mut Problems) {
        while let Some(word) = line.word(unit, problems) {
            check_characters(line.text, &word, problems);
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
    if let Some(separator) = lines(text).find(|line| line.text[line.at..].trim() == "%%") {
        let error = Diagnostic::error("this looks like Yacc, not BNF").at(separator.at..separator.text.len(), "");
        problems.add(error.help("give a Yacc file a name that ends in `.y`"));
        return Vec::new();
    }
    let groups = gather(text, unit, has_other_bars(text), problems);
    if groups.is_empty() && !problems.has_errors() {
        check_for_hash_numbers(text, problems);
    }
    groups
}

/// `#1 E -> T`
fn check_for_hash_numbers(text: &str, problems: &mut Problems) {
    let is_rule = |line: &Line| { *line }.head(true).is_some_and(|head| head.is_numbered);
    if let Some(line) = lines(text).find(is_rule) {
        let error = Diagnostic::error("`#` starts a comment, so the grammar has no rules");
        problems.add(error.at(line.at..line.text.len(), "ignored").help("number a rule as `1.` or `(1)`"));
    }
}

/// Whether look-alikes stand for `|`. They do not if the file has real ones, or if that would give a rule `E -> E`.
fn has_other_bars(text: &str) -> bool {
    let read = |has_other_bars| gather(text, Unit::Word, has_other_bars, &mut Problems::default());
    let is_circular = |group: &Group| {
        group.alternatives.iter().any(|it| matches!(&it.words[..], [only] if only.text == group.lhs.text))
    };
    let has_bar = |mut line: Line| {
        line.head(true);
        line.words().any(|word| word.form == Form::Bar)
    };
    text.contains(|it: char| !it.is_ascii() && BAR_LOOKALIKES.contains(it))
        && !lines(text).any(has_bar)
        && !read(true).iter().any(is_circular)
}

fn gather(text: &str, unit: Unit, has_other_bars: bool, problems: &mut Problems) -> Vec<Group> {
    let is_rule = |line: &Line| !{ *line }.rest().starts_with('#');
    let mut lines = lines(text).filter(is_rule).map(|line| Line { has_other_bars, ..line }).peekable();
    let mut style = Style::new(lines.clone());
    let mut groups: Vec<Group> = Vec::new();
    // After a line that is not understood, the lines that continue it are passed over.
    let mut is_lost = false;
    while let Some(mut line) = lines.next() {
        let is_open = groups.last().is_some_and(Group::is_open);
        if let Some(head) = style.head(&mut line, lines.peek().copied(), is_open, problems) {
            lines.next_if(|next| next.at < line.at);
            check_characters(text, &head.name, problems);
            check_head(&head.name, unit, problems);
            let alternatives = vec![Alternative::new(head.arrow)];
            groups.push(Group { alternatives, is_loose: head.is_loose, ..Group::new(head.name) });
            is_lost = false;
        } else {
            style.skip_number(&mut line);
            if is_lost && line.rest().starts_with(|it| line.is_bar(it)) {
                continue;
            }
            if !groups.last_mut().is_some_and(|group| continues(group, &mut line, &style, problems)) {
                problems.add(not_a_rule(line, groups.is_empty()));
                is_lost = true;
                continue;
            }
        }
        if let Some(group) = groups.last_mut() {
            group.extend(line, unit, problems);
        }
    }
    groups
}

/// Whether a line that has no name and arrow of its own goes on with `group`.
fn continues(group: &mut Group, line: &mut Line, style: &Style, problems: &mut Problems) -> bool {
    if let Some(arrow) = style.arrow(line, problems) {
        group.open_alternative(arrow);
        return true;
    }
    let rest = line.rest();
    if rest.trim_end() == ";" && (group.is_loose || !group.is_open()) {
        (group.is_closed, line.at) = (true, line.text.len());
        return true;
    }
    if !rest.starts_with(|it| line.is_bar(it)) {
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
    let has_loose_arrow = line.head(true).is_some_and(|head| head.is_loose);
    let (message, help) = if rest.starts_with("/*") || rest.starts_with("(*") {
        ("this comment is never closed", "end it with `*/` or `*)`, as it was opened")
    } else if rest.starts_with('%') {
        ("this looks like Yacc, not BNF", "BNF has no declarations, and its comments start with `#`")
    } else if rest.starts_with('|') {
        ("this alternative belongs to no rule", "start the first rule with `name ->`")
    } else if has_loose_arrow {
        (
            "this line has no arrow like those of the other rules",
            "use one arrow throughout, and start a remark with `#`",
        )
    } else if has_arrow {
        ("a rule needs one name before its arrow", "write a name of several words as `<two words>`")
    } else if is_first || rest.split_whitespace().take(2).any(|word| word.ends_with([':', '=']) || word == "=>") {
        ("this line has no arrow", "write a rule as `name -> symbols`, with `->`, `→` or `::=`")
    } else {
        ("this line has no arrow", "start another alternative with `|`, and keep each alternative on one line")
    };
    Diagnostic::error(message).at(location, "").help(help)
}
