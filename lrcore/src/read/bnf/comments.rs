//! Tells comments from terminals. `//`, `/*` and `#` are both in real grammars, so the words after them decide.

use super::words::{Form, Unit, Word, lines};
use crate::diagnostic::Diagnostic;
use crate::read::characters::{BAR_LOOKALIKES, is_blank, run};
use crate::read::problems::Problems;
use std::collections::HashSet;
use std::ops::Range;

const BLOCKS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];
/// These start a comment in other notations, but only ever get a warning.
const FOREIGN_MARKS: [&str; 3] = ["--", ";", "%"];
const WORDS_FOR_NOTHING: [&str; 6] = ["empty", "nothing", "epsilon", "eps", "lambda", "ε"];

/// The comments of `text`, apart from those that start with `#`.
pub(super) fn find(text: &str, problems: &mut Problems) -> Vec<Range<usize>> {
    let mut judge = Judge::new(text);
    let mut comments: Vec<Range<usize>> = Vec::new();
    let mut rule = String::new();
    for mut line in lines(text) {
        let resume = comments.last().map_or(0, |comment| comment.end);
        if resume >= line.text.len() {
            continue;
        }
        line.at = line.at.max(resume);
        let mut is_first = true;
        if !line.rest().starts_with(['/', '#'])
            && let Some(head) = line.head(true)
        {
            (rule, is_first) = (head.name.text, false);
        }
        let mut opens_alternative = true;
        while let Some(word) = line.word(Unit::Word, &mut Problems::default()) {
            let place = Place { line: line.text, at: word.location.start, is_first, opens_alternative };
            match judge.word(&word, place, &rule) {
                Verdict::Symbol => (is_first, opens_alternative) = (false, word.form == Form::Bar),
                Verdict::Comment(end) => {
                    judge.has_slash_remarks |= !is_first && word.text.starts_with("//");
                    comments.push(place.at..end);
                    line.at = end.min(line.text.len());
                }
                Verdict::Doubt(mark) => {
                    let warning = Diagnostic::warning(format!("this `{mark}` is read as a terminal, not as a comment"));
                    problems.add(warning.at(word.location, "").help("start a comment with `#`, or quote the terminal"));
                    break;
                }
            }
        }
        let place = Place { line: line.text, at: line.at, is_first, opens_alternative };
        if line.text[line.at..].starts_with('#') && judge.is_hash_a_terminal(place) {
            let warning = Diagnostic::warning("this `#` starts a comment").at(line.at..line.text.len(), "ignored");
            problems.add(warning.help("write \"#\" for the terminal, and `ε` for an empty alternative"));
        }
    }
    comments
}

enum Verdict {
    Symbol,
    /// With its end.
    Comment(usize),
    Doubt(&'static str),
}

#[derive(Clone, Copy)]
struct Place<'t> {
    /// The file up to the end of the line.
    line: &'t str,
    at: usize,
    is_first: bool,
    opens_alternative: bool,
}

impl Place<'_> {
    fn is_set_apart(self) -> bool {
        is_wide_gap(self.line, self.at)
    }
}

/// Whether more than the one space between symbols comes before `at`.
pub(super) fn is_wide_gap(text: &str, at: usize) -> bool {
    text[..at].ends_with('\t') || text[..at].chars().rev().take_while(|&it| is_blank(it)).nth(1).is_some()
}

struct Judge<'t> {
    text: &'t str,
    defined: HashSet<String>,
    /// The words that stand before anything that could be a comment.
    known: HashSet<String>,
    /// For each of `BLOCKS`, the last place at which one could close.
    last_closings: [Option<usize>; 2],
    has_hash_comments: bool,
    /// Whether `//` has started a comment after a rule.
    has_slash_remarks: bool,
}

/// A verdict looks no further ahead than this many bytes, so that a long line stays linear.
const HORIZON: usize = 200;

fn near(text: &str) -> &str {
    let end = (0..=HORIZON.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    &text[..end.unwrap_or(0)]
}

impl<'t> Judge<'t> {
    fn new(text: &'t str) -> Self {
        let (mut defined, mut known) = (HashSet::new(), HashSet::new());
        let suspects = ["//", "/*", "(*", "#", "  --", "  ;", "  %", "\t"];
        for mut line in lines(text).take(if suspects.iter().any(|it| text.contains(it)) { usize::MAX } else { 0 }) {
            if line.rest().starts_with(['/', '#']) {
                continue;
            }
            defined.extend(line.head(true).map(|head| head.name.text));
            let is_sure = |word: &Word| {
                let is_foreign = FOREIGN_MARKS.contains(&&*word.text) && is_wide_gap(text, word.location.start);
                word.form != Form::Bare || !is_foreign && !["//", "/*", "(*"].iter().any(|it| word.text.contains(it))
            };
            known.extend(line.words().take_while(is_sure).map(|word| word.text));
        }
        let last_closings = BLOCKS.map(|(_, closing)| text.rfind(closing));
        Self { text, defined, known, last_closings, has_hash_comments: false, has_slash_remarks: false }
    }

    fn is_new(&self, word: &str) -> bool {
        word.starts_with(char::is_alphanumeric) && !self.known.contains(word) && !self.defined.contains(word)
    }

    fn has_new_word(&self, text: &str) -> bool {
        text.split_whitespace().any(|word| self.is_new(word))
    }

    /// Two words in a row that the grammar has nowhere else, and no name of a rule.
    fn is_prose(&self, text: &str) -> bool {
        let words = || text.split_whitespace();
        words().zip(words().skip(1)).any(|(a, b)| self.is_new(a) && self.is_new(b))
            && !words().any(|word| self.defined.contains(word) || word == "|")
    }

    fn word(&self, word: &Word, place: Place, rule: &str) -> Verdict {
        let rest = &place.line[place.at..];
        if word.form != Form::Bare {
            return Verdict::Symbol;
        }
        if let Some(after) = rest.strip_prefix("//") {
            return self.slashes(near(after), place);
        }
        if let Some(block) = BLOCKS.iter().position(|(opening, _)| rest.starts_with(opening)) {
            return self.block(block, place, rule);
        }
        let after = near(&place.line[word.location.end..]);
        if let Some(mark) = FOREIGN_MARKS.into_iter().find(|&mark| word.text == mark) {
            let is_doubtful = place.is_set_apart() && !place.opens_alternative && self.is_prose(after);
            return if is_doubtful { Verdict::Doubt(mark) } else { Verdict::Symbol };
        }
        // `id// a name`, but not `http:// host`.
        let is_attached =
            |mark: &&str| word.text.split_once(*mark).is_some_and(|(it, _)| it.ends_with(char::is_alphanumeric));
        let mark = ["//", "/*"].into_iter().find(is_attached).filter(|_| self.has_new_word(after));
        mark.map_or(Verdict::Symbol, Verdict::Doubt)
    }

    fn slashes(&self, after: &str, place: Place) -> Verdict {
        let operand = after.split('|').next().unwrap_or_default();
        let is_operator = operand.split_whitespace().next().is_none_or(|first| self.defined.contains(first));
        let is_in_url = place.line[..place.at].trim_end().ends_with(':');
        if place.is_first {
            Verdict::Comment(place.line.len())
        } else if !self.has_new_word(operand) {
            let is_alone = place.opens_alternative || !place.is_set_apart();
            if is_operator && !self.has_slash_remarks || is_alone { Verdict::Symbol } else { Verdict::Doubt("//") }
        } else if place.is_set_apart() && !place.opens_alternative
            || is_nothing(after)
            || self.is_prose(after) && !is_in_url
        {
            Verdict::Comment(place.line.len())
        } else {
            Verdict::Doubt("//")
        }
    }

    fn block(&self, block: usize, place: Place, rule: &str) -> Verdict {
        let ((opening, closing), start) = (BLOCKS[block], place.at + 2);
        let after = near(&place.line[start..]);
        let inside = after.split(closing).next().unwrap_or_default();
        let is_about_comments = near(rule).to_lowercase().contains("comment");
        if self.last_closings[block].is_none_or(|last| last < start) || is_about_comments && !place.is_first {
            return Verdict::Symbol;
        }
        let is_closed = inside.len() < after.len();
        let is_text = match is_closed {
            true => self.has_new_word(inside) && !inside.trim_start().starts_with('|') || is_nothing(inside),
            false => self.is_prose(inside),
        };
        let is_remark = is_closed && place.is_set_apart() && !place.opens_alternative;
        if place.is_first || is_text || is_remark {
            let end = self.text[start..].find(closing).map(|length| start + length + closing.len());
            return end.map_or(Verdict::Symbol, Verdict::Comment);
        }
        if is_closed && !place.opens_alternative { Verdict::Doubt(opening) } else { Verdict::Symbol }
    }

    /// Whether what follows a `#` reads as the rest of a rule. One that is attached to a word has its own warning.
    fn is_hash_a_terminal(&mut self, place: Place) -> bool {
        let after = near(&place.line[place.at + 1..]);
        if place.is_first || !place.line[..place.at].ends_with(is_blank) {
            self.has_hash_comments |= place.is_first;
            return false;
        }
        let is_bar = |it: char| it == '|' || BAR_LOOKALIKES.contains(it);
        let is_symbol = |word: &str| {
            let is_letter = word.chars().count() == 1 && !word.starts_with(char::is_numeric);
            let is_run_together = word.chars().any(|it| it.is_uppercase() && self.defined.contains(&it.to_string()))
                && run(word, |it| it.is_alphanumeric() || it == '#') == word.len()
                && word.len() <= 4;
            is_letter || is_run_together || self.known.contains(word) || self.defined.contains(word)
        };
        let words = || after.split(|it| is_blank(it) || is_bar(it)).filter(|word| !word.is_empty());
        let is_directive = place.opens_alternative && after.starts_with(char::is_alphabetic);
        let has_bars = after.trim_start().starts_with(is_bar) || after.contains(is_bar) && words().all(is_symbol);
        let is_plain =
            words().all(is_symbol) && !place.is_set_apart() && (!self.has_hash_comments || words().count() < 3);
        !is_nothing(after) && (is_directive || has_bars && !place.is_set_apart() || is_plain)
    }
}

pub(super) fn is_nothing(text: &str) -> bool {
    WORDS_FOR_NOTHING.iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}
