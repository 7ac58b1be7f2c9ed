//! Splits EBNF into tokens. What a mark means is decided later.

use super::classes;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::words::{Form, Line, angled, arrow, is_prime, normalized};
use crate::read::bnf::{heads::loose_arrow, without_remarks};
use crate::read::characters::{
    BAR_LOOKALIKES, Quote, UNDECODED, is_blank, is_line_end, is_name_part, quoted, run, unescape,
};
use crate::read::problems::{Problems, stray};
use std::collections::HashSet;
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, or a terminal in quotes.
    Symbol(Form),
    /// `[a-z]`, whose text is what the brackets hold.
    Class,
    /// `? any character ?`
    Special,
    Arrow,
    /// `=`, `:` or the like.
    LooseArrow,
    Mark,
}

#[derive(Debug, Clone)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) location: Range<usize>,
    pub(super) starts_line: bool,
}

impl Token {
    pub(super) fn is(&self, marks: &[&str]) -> bool {
        self.kind == Kind::Mark && marks.contains(&&*self.text)
    }

    pub(super) fn is_name(&self) -> bool {
        self.kind == Kind::Symbol(Form::Bare)
    }

    pub(super) fn touches(&self, next: &Self) -> bool {
        self.location.end == next.location.start
    }

    pub(super) fn starts_operand(&self) -> bool {
        matches!(self.kind, Kind::Symbol(_) | Kind::Class | Kind::Special) || self.is(&["(", "[", "{"])
    }

    pub(super) fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Symbol(_) | Kind::Class | Kind::Special) || self.is(&[")", "]", "}", "*", "+", "?"])
    }
}

pub(super) fn tokens(text: &str, problems: &mut Problems) -> Vec<Token> {
    // Where terminals have no quotes, `//` and `#` are as doubtful as in BNF.
    let has_quotes = text
        .match_indices(|it| Quote::of(it).is_some())
        .any(|(at, _)| !text[..at].ends_with(|it| is_name_part(it) || is_prime(it)));
    let plain = (!has_quotes && !text.contains("#x")).then(|| without_remarks(text, problems));
    let (text, has_comments) = (plain.as_deref().unwrap_or(text), plain.is_none());
    let has_sets = has_quotes || text.contains("::=");
    let lex = |names, is_w3c, problems: &mut Problems| {
        let last_closing = text.rfind("*)");
        Lexer { text, at: 0, tokens: Vec::new(), has_comments, has_quotes, has_sets, last_closing, names, is_w3c }
            .run(problems)
    };
    // The W3C has no options in brackets, so there `[abc]` is a class.
    let first = lex(HashSet::new(), false, &mut Problems::default());
    let unbracketed = (0..first.len()).filter(|&at| first[at].is_name() && (at == 0 || !first[at - 1].is(&["["])));
    let names: HashSet<&str> = unbracketed.map(|at| first[at].text.as_str()).collect();
    let is_set = |token: &Token| token.kind == Kind::Class && !names.contains(&*token.text);
    let is_postfix = |pair: &[Token]| pair[1].is(&["*", "+", "?"]) && pair[0].touches(&pair[1]);
    let is_w3c = first.iter().any(|token| token.text == "::=")
        && !first.iter().any(|token| token.is(&["{"]) || token.kind == Kind::Symbol(Form::Angled))
        && (first.iter().any(is_set) || first.windows(2).any(is_postfix));
    lex(names, is_w3c, problems)
}

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    tokens: Vec<Token>,
    has_comments: bool,
    has_quotes: bool,
    /// Whether `[eE]` is a set. In the classroom's EBNF it is an option.
    has_sets: bool,
    /// Of the last `*)`.
    last_closing: Option<usize>,
    /// The words that are known to be names.
    names: HashSet<&'t str>,
    is_w3c: bool,
}

impl Lexer<'_> {
    fn run(mut self, problems: &mut Problems) -> Vec<Token> {
        let (mut starts_line, mut line_end, mut is_numbered) = (true, 0, false);
        loop {
            let gap = &self.text[self.at..][..run(&self.text[self.at..], is_blank)];
            starts_line |= gap.contains(is_line_end);
            self.at += gap.len();
            let rest = &self.text[self.at..];
            let Some(first) = rest.chars().next() else { return self.tokens };
            if let Some(length) = self.comment(rest, problems) {
                starts_line |= rest[..length].contains(is_line_end);
                self.at += length;
                continue;
            }
            if starts_line && self.at >= line_end {
                line_end = self.at + run(rest, |it| !is_line_end(it));
                let may_be_number = is_numbered || self.tokens.is_empty();
                let head = Line::new(&self.text[..line_end], self.at).head(may_be_number).filter(|it| it.is_numbered);
                let start = head.map(|head| head.name.location.start);
                if let Some(start) =
                    start.filter(|&it| may_be_number || self.text[self.at..it].contains(char::is_numeric))
                {
                    (self.at, is_numbered) = (start, true);
                    continue;
                }
            }
            let (kind, text, length) = self.scan(rest, first, problems);
            let location = self.at..self.at + length;
            let is_stray = |&it: &char| it == UNDECODED || it.is_control() && kind != Kind::Symbol(Form::Quoted);
            match rest[..length].chars().find(is_stray) {
                Some(character) => problems.add(stray(character, location)),
                None => self.tokens.push(Token { kind, text, location, starts_line: std::mem::take(&mut starts_line) }),
            }
            self.at += length;
        }
    }

    /// The length of the comment, or of the W3C's constraint, that `rest` starts with.
    fn comment(&self, rest: &str, problems: &mut Problems) -> Option<usize> {
        let length = if rest.starts_with('#') && classes::numbered(rest).is_none()
            || rest.starts_with("//") && self.has_comments
        {
            Some(run(rest, |it| !is_line_end(it)))
        } else if let Some(inside) = classes::bracketed(rest) {
            let (label, _) = inside.split_once(':')?;
            return ["wfc", "vc", "ws", "gn", "xgc"]
                .contains(&&*label.trim().to_lowercase())
                .then_some(inside.len() + 2);
        } else if rest.starts_with("/*") && self.has_comments {
            rest[2..].find("*/").map(|length| length + 4)
        } else if let Some(after) = rest.strip_prefix("(*") {
            // `(* | /)` is a choice of operators.
            let is_closed = self.last_closing.is_some_and(|last| last > self.at);
            if after.trim_start_matches(' ').starts_with(['|', ')']) || !is_closed && !self.has_comments {
                return None;
            }
            nested_comment(rest)
        } else {
            return None;
        };
        length.or_else(|| {
            problems.add(Diagnostic::error("this comment is never closed").at(self.at..self.at + 2, ""));
            Some(rest.len())
        })
    }

    fn scan(&self, rest: &str, first: char, problems: &mut Problems) -> (Kind, String, usize) {
        let plain = |kind, length| (kind, normalized(&rest[..length]), length);
        let operand = self.tokens.last().filter(|last| last.ends_operand());
        let is_attached = operand.is_some_and(|last| last.location.end == self.at);
        if Quote::of(first).is_some() || first == '`' && quoted(rest).is_some() {
            return self.quoted(rest, problems);
        } else if let Some((character, length)) = classes::numbered(rest) {
            return (Kind::Symbol(Form::Quoted), character.into(), length);
        } else if let Some(inside) = classes::bracketed(rest).filter(|inside| self.is_class(inside)) {
            self.doubt_class(inside, &rest[inside.len() + 2..], problems);
            return (Kind::Class, inside.into(), inside.len() + 2);
        } else if let Some(length) = special(rest).filter(|_| operand.is_none()) {
            return plain(Kind::Special, length);
        } else if let Some(length) = angled(rest) {
            return plain(Kind::Symbol(Form::Angled), length);
        } else if let Some(length) = arrow(rest) {
            return plain(Kind::Arrow, length);
        } else if is_name_part(first) && first != '-' {
            return plain(Kind::Symbol(Form::Bare), name(rest));
        } else if BAR_LOOKALIKES.contains(first) {
            return (Kind::Mark, "|".into(), first.len_utf8());
        } else if let Some(length) = loose_arrow(rest).filter(|_| !self.closes_old_brace(rest)) {
            return plain(Kind::LooseArrow, length);
        }
        let is_doubled = rest[first.len_utf8()..].starts_with([first, '=']);
        let length = match first {
            '*' | '+' | '?' if is_attached && !is_doubled => 1,
            '|' if !is_attached && rest.starts_with("|| ") => 2,
            '.' => run(rest, |it| it == '.'),
            _ if is_operator_part(first) => {
                let ends = |&(at, it): &(usize, char)| !is_operator_part(it) || angled(&rest[at..]).is_some();
                rest.char_indices().skip(1).find(ends).map_or(rest.len(), |(at, _)| at)
            }
            _ => first.len_utf8(),
        };
        plain(Kind::Mark, length)
    }

    fn closes_old_brace(&self, rest: &str) -> bool {
        rest.starts_with(":)") || rest.starts_with(':') && self.text[..self.at].ends_with('(')
    }

    fn is_class(&self, inside: &str) -> bool {
        let is_option = || {
            let is_word =
                inside.chars().count() > 3 && inside.chars().all(|it| it.is_alphabetic() || "_-".contains(it));
            let is_quoted = inside.len() > 2 && quoted(inside).is_some_and(|_| inside.starts_with(['"', '\'']));
            is_word || is_quoted || inside.chars().count() < 2 || inside.contains([' ', '|'])
        };
        let is_likely =
            self.has_sets && classes::is_likely_class(inside, self.has_quotes) || self.is_w3c && !is_option();
        classes::is_surely_class(inside) || is_likely && !self.names.contains(inside)
    }

    /// `[id]` could be an option, unless an operator comes `after` it.
    fn doubt_class(&self, inside: &str, after: &str, problems: &mut Problems) {
        if classes::is_like_word(inside)
            && !classes::is_likely_class(inside, false)
            && !after.starts_with(['*', '+', '?'])
        {
            let warning = Diagnostic::warning("this is read as a set of characters, as the W3C writes one");
            let help =
                format!("write `{inside}?` for an option, or put the characters in quotes with `|` between them");
            problems.add(warning.at(self.at..self.at + inside.len() + 2, "").help(help));
        }
    }

    fn quoted(&self, rest: &str, problems: &mut Problems) -> (Kind, String, usize) {
        let Some((inside, length)) = without_escapes(rest).or_else(|| quoted(rest)) else {
            let length = run(rest, |it| !is_line_end(it));
            let error = Diagnostic::error("this quote is not closed on its line").at(self.at..self.at + length, "");
            problems.add(error.help("a quote that is a terminal goes in the other kind of quotes"));
            return (Kind::Symbol(Form::Quoted), rest[..length].into(), length);
        };
        (Kind::Symbol(Form::Quoted), unescape(inside).unwrap_or_else(|| inside.into()), length)
    }
}

fn is_operator_part(character: char) -> bool {
    "+-*/%<>=!&^~@:?\\".contains(character)
}

/// No standard has escapes, so `"\"` is a backslash. Wirth doubles a quote.
fn without_escapes(text: &str) -> Option<(&str, usize)> {
    let form = [r#""""""#, r#"""""#, "'''", r"'\'", r#""\""#, r"`\`"].into_iter().find(|it| text.starts_with(it))?;
    let next = text[form.len()..].chars().next();
    next.is_none_or(|it| is_blank(it) || ",;|)]}.*+?".contains(it)).then(|| (&text[1..2], form.len()))
}

/// ISO lets comments nest.
fn nested_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"(*" => (at, depth) = (at + 2, depth + 1),
            b"*)" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The length of the `? words ?` that `text` starts with.
fn special(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('?')?;
    let length = run(inside, |it| !is_line_end(it) && !matches!(it, '?' | '|'));
    (inside[length..].starts_with('?') && inside[..length].contains(char::is_alphanumeric)).then_some(length + 2)
}

/// A name may hold hyphens and end with primes.
fn name(text: &str) -> usize {
    let is_inside = |at: usize, it: char| match it {
        '-' => text[at + 1..].starts_with(char::is_alphanumeric),
        _ => is_name_part(it) || it == UNDECODED,
    };
    let length = text.char_indices().find(|&(at, it)| !is_inside(at, it)).map_or(text.len(), |(at, _)| at);
    let after = &text[length..];
    // `item','item`
    let opens_quote = after.starts_with('\'')
        && matches!(after.as_bytes(), [_, mark, b'\'', ..] if mark.is_ascii_punctuation() && *mark != b'\'');
    length + if opens_quote { 0 } else { run(after, is_prime) }
}
