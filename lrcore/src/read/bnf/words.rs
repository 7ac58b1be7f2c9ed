//! Splits one line of BNF into words.

use crate::diagnostic::Diagnostic;
use crate::read::characters::{
    BAR_LOOKALIKES, EMPTY_MARKS, Quote, UNDECODED, is_blank, is_combining, is_invisible, is_line_end, is_name_part,
    quoted, run, unescape,
};
use crate::read::problems::{Problems, stray};
use std::ops::{Range, RangeInclusive};

/// Word processors turn a hyphen into a dash.
pub(super) const ARROWS: [&str; 8] = ["-->", "->", "→", "⟶", "::=", "–>", "—>", "−>"];
const LONGEST_ARROW: usize = 8;
/// Operators that do not separate alternatives when they stand between spaces.
const BARRED_OPERATORS: [&str; 4] = ["||", "|=", "||=", "|>"];
pub(super) const CIRCLED_NUMBERS: RangeInclusive<char> = '①'..='⑳';

/// How much unquoted text makes a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Unit {
    Word,
    Character,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Form {
    Bare,
    /// `<name>`, whose text keeps the brackets.
    Angled,
    Quoted,
    Bar,
}

#[derive(Debug, Clone)]
pub(in crate::read) struct Word {
    pub(in crate::read) form: Form,
    pub(in crate::read) text: String,
    pub(in crate::read) location: Range<usize>,
}

impl Word {
    pub(in crate::read) fn is_bare(&self, text: &str) -> bool {
        self.form == Form::Bare && self.text == text
    }
}

/// Whether `text`, with spaces around it and no quotes, is read as one symbol of that name on either side of a rule.
pub fn is_plain_bnf_word(text: &str) -> bool {
    let mut problems = Problems::default();
    // What follows must not be able to close a `<name>` that starts in `text`.
    let is_whole = |closing| {
        let word = Line::new(&format!("{text} x{closing}"), 0).word(Unit::Word, &mut problems);
        word.is_some_and(|word| matches!(word.form, Form::Bare | Form::Angled) && word.text == text)
    };
    ['>', '⟩'].into_iter().all(is_whole)
        && !["//", "/*", "(*"].iter().any(|opening| text.starts_with(opening))
        // The number of a rule, before it or after it.
        && !(text.trim_start_matches(['(', '[', 'r', 'R', 'p', 'P']).starts_with(char::is_numeric)
            && (text.contains([')', ']', ':']) || text.contains('.') && text.contains(char::is_alphabetic)))
        && !text.contains(|character| BAR_LOOKALIKES.contains(character) || CIRCLED_NUMBERS.contains(&character))
        && !text.contains(|character| matches!(character, '"' | '|' | UNDECODED) || char::is_control(character))
        && !text.starts_with('\'')
        && !ARROWS.iter().any(|arrow| text.contains(arrow))
        && !EMPTY_MARKS.contains(&text)
        && text != "$"
}

/// The part of a line that is still to be read.
#[derive(Debug, Clone, Copy)]
pub(in crate::read) struct Line<'t> {
    /// The file up to the end of this line.
    pub(in crate::read) text: &'t str,
    pub(in crate::read) at: usize,
    /// Whether `BAR_LOOKALIKES` separate alternatives.
    pub(super) has_other_bars: bool,
}

/// The lines that are not blank.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = text.split_inclusive(is_line_end).scan(0, move |next, line| {
        let at = std::mem::replace(next, *next + line.len());
        Some(Line::new(&text[..at + line.trim_end_matches(is_line_end).len()], at))
    });
    lines.filter(|&line| !{ line }.rest().is_empty())
}

impl<'t> Line<'t> {
    pub(in crate::read) fn new(text: &'t str, at: usize) -> Self {
        Self { text, at, has_other_bars: false }
    }

    pub(super) fn is_bar(&self, character: char) -> bool {
        character == '|' || self.has_other_bars && BAR_LOOKALIKES.contains(character)
    }

    /// Skips blanks, and returns what follows them.
    pub(in crate::read) fn rest(&mut self) -> &'t str {
        self.at += run(&self.text[self.at..], is_blank);
        &self.text[self.at..]
    }

    pub(super) fn take(&mut self, length: usize) -> Range<usize> {
        self.at += length;
        self.at - length..self.at
    }

    pub(super) fn arrow(&mut self) -> Option<Range<usize>> {
        let length = arrow(self.rest())?;
        Some(self.take_arrow(length))
    }

    /// An arrow from a picker of emoji has a variation selector after it.
    pub(super) fn take_arrow(&mut self, length: usize) -> Range<usize> {
        self.take(length + run(&self.text[self.at + length..], is_combining))
    }

    /// The words that are left, whatever is wrong with them.
    pub(super) fn words(mut self) -> impl Iterator<Item = Word> {
        std::iter::from_fn(move || self.word(Unit::Word, &mut Problems::default()))
    }

    pub(super) fn word(&mut self, unit: Unit, problems: &mut Problems) -> Option<Word> {
        let is_attached = self.text[..self.at].ends_with(|character| !is_blank(character))
            && self.text[self.at..].starts_with(|character| !is_blank(character));
        let rest = self.rest();
        let first = rest.chars().next()?;
        if first == '#' {
            if is_attached {
                let warning = Diagnostic::warning("this `#` starts a comment").at(self.at..self.text.len(), "ignored");
                problems.add(warning.help("put a space before a comment, and quotes around a terminal with `#`"));
            }
            return None;
        }
        if opens_quote(rest) {
            return self.quoted(problems);
        }
        let (form, length) = match (first, unit, angled(rest)) {
            (_, _, Some(length)) => (Form::Angled, length),
            ('|', Unit::Word, _) if !is_attached => barred_operator(rest).map_or((Form::Bar, 1), |it| (Form::Bare, it)),
            _ if self.is_bar(first) => (Form::Bar, first.len_utf8()),
            (_, Unit::Word, _) => (Form::Bare, bare_word(rest, first, |it| self.is_bar(it))),
            (_, Unit::Character, _) => (Form::Bare, character(rest, first)),
        };
        Some(Word { form, text: normalized(&rest[..length]), location: self.take(length) })
    }

    fn quoted(&mut self, problems: &mut Problems) -> Option<Word> {
        let rest = self.rest();
        let Some((inside, length)) = lone_quote_or_backslash(rest).or_else(|| quoted(rest)) else {
            let error = Diagnostic::error("this quote is not closed on its line").at(self.take(rest.len()), "");
            problems.add(error.help("a quote that is a terminal goes in the other kind of quotes"));
            return None;
        };
        let text = unescape(inside).unwrap_or_else(|| inside.to_string());
        Some(Word { form: Form::Quoted, text, location: self.take(length) })
    }
}

/// Reports a character that cannot be meant as part of a symbol.
pub(super) fn check_characters(text: &str, word: &Word, problems: &mut Problems) {
    let is_stray = |&it: &char| it == UNDECODED || it.is_control() && !is_blank(it) && word.form != Form::Quoted;
    if let Some(character) = text[word.location.clone()].chars().find(is_stray) {
        problems.add(stray(character, word.location.clone()));
    }
}

/// The length of the arrow that `text` starts with. Its shaft may be longer than those in `ARROWS`.
pub(in crate::read) fn arrow(text: &str) -> Option<usize> {
    let dashes = text.chars().take(LONGEST_ARROW).take_while(|it| matches!(it, '-' | '–' | '—' | '−' | '─'));
    let shaft: usize = dashes.map(char::len_utf8).sum();
    match text[shaft..].chars().next()? {
        '>' if shaft > 0 => Some(shaft + 1),
        tip @ ('→' | '⟶') => Some(shaft + tip.len_utf8()),
        _ => text.starts_with("::=").then_some(3),
    }
}

pub(in crate::read) fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '’' | '‘' | '′' | '″' | '´')
}

/// Spells primes and spaces in one way, and drops what cannot be seen.
pub(in crate::read) fn normalized(text: &str) -> String {
    let mut plain = String::new();
    for character in text.chars().filter(|&character| !is_invisible(character)) {
        match character {
            '″' => plain.push_str("''"),
            _ if is_prime(character) => plain.push('\''),
            _ if character.is_whitespace() && plain.ends_with(' ') => {}
            _ if character.is_whitespace() => plain.push(' '),
            _ => plain.push(character),
        }
    }
    plain
}

/// The length of the `<name>` that `text` starts with. Spaces may stand between its words, but not next to a bracket.
pub(in crate::read) fn angled(text: &str) -> Option<usize> {
    let (inside, closing) = [('<', '>'), ('⟨', '⟩')]
        .into_iter()
        .find_map(|(opening, closing)| Some((text.strip_prefix(opening)?, closing)))?;
    let is_inside = |it: char| is_name_part(it) || is_prime(it) || is_blank(it) || matches!(it, '.' | '/' | UNDECODED);
    let (name, after) = inside.split_at(run(inside, is_inside));
    let is_name = name.starts_with(char::is_alphanumeric) && !name.ends_with(is_blank);
    let after = after.strip_prefix(closing).filter(|_| is_name)?;
    Some(text.len() - after.trim_start_matches(['′', '″']).len())
}

/// A quote with a space after it is a terminal itself, except in `" "`.
fn opens_quote(text: &str) -> bool {
    let mut characters = text.chars();
    let Some(quote) = characters.next().and_then(Quote::of) else { return false };
    match characters.next() {
        Some(second) if second.is_whitespace() => characters.next().and_then(Quote::of) == Some(quote),
        second => second.is_some(),
    }
}

/// `'''` and `'\'`, as people write them who do not think of escapes.
fn lone_quote_or_backslash(text: &str) -> Option<(&str, usize)> {
    let after = ["'''", "\"\"\"", r"'\'", r#""\""#].into_iter().find_map(|form| text.strip_prefix(form))?;
    after.chars().next().is_none_or(is_blank).then(|| (&text[1..2], 3))
}

fn barred_operator(text: &str) -> Option<usize> {
    let stands_alone = |operator: &&str| text.strip_prefix(*operator).is_some_and(|after| after.starts_with(is_blank));
    BARRED_OPERATORS.into_iter().find(stands_alone).map(str::len)
}

fn bare_word(text: &str, first: char, is_bar: impl Fn(char) -> bool) -> usize {
    let ends_word = |&(at, it): &(usize, char)| {
        let is_quote = Quote::of(it) == Some(Quote::Double) && opens_quote(&text[at..]);
        it.is_whitespace() || is_bar(it) || it == '#' || is_quote || angled(&text[at..]).is_some()
    };
    let length = text.char_indices().skip(1).find(ends_word).map_or(text.len(), |(at, _)| at);
    length.max(first.len_utf8())
}

/// One character with its accents, or a capital with its primes and subscripts.
fn character(text: &str, first: char) -> usize {
    if text.strip_prefix("epsilon").is_some_and(|after| !after.starts_with(char::is_alphanumeric)) {
        return "epsilon".len();
    }
    let is_attached = |it: char| is_combining(it) || first.is_uppercase() && (is_prime(it) || matches!(it, '₀'..='₉'));
    first.len_utf8() + run(&text[first.len_utf8()..], is_attached)
}

/// Whether `--chars` reads `name` as one symbol.
pub(super) fn is_one_character(name: &str) -> bool {
    name.chars().next().is_some_and(|first| character(name, first) == name.len())
}
