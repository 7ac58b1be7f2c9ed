//! Splits a Yacc file into tokens, as far as its second `%%`.

use super::code::{self, Dialect};
use super::syntax::Spelling;
use crate::diagnostic::Diagnostic;
use crate::read::characters::{
    BAR_LOOKALIKES, Quote, UNDECODED, is_blank, is_line_end, is_name_part, quoted, run, unescape,
};
use crate::read::problems::{Problems, stray};
use std::ops::Range;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Kind<'t> {
    Symbol(Spelling<'t>),
    /// A name and its colon, with which a rule starts.
    Head(&'t str),
    Number(usize),
    /// Without its `%`.
    Directive(&'t str),
    /// `{ .. }`
    Code,
    /// `%?{ .. }`
    Predicate,
    /// `%{ .. %}`
    Prologue,
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// `%%`
    Separator,
    Colon,
    Bar,
    Semicolon,
    Equals,
    /// Already reported.
    Invalid,
    End,
}

#[derive(Debug, Clone)]
pub(super) struct Token<'t> {
    pub(super) kind: Kind<'t>,
    pub(super) location: Range<usize>,
}

pub(super) struct Lexer<'t> {
    text: &'t str,
    at: usize,
    separators: usize,
    pub(super) dialect: Dialect,
    /// Whether something that never closes has swallowed the rest of the file.
    pub(super) is_cut_short: bool,
}

/// A token and its length, or an error and the length to skip.
type Scan<'t> = Result<(Kind<'t>, usize), (Box<Diagnostic>, usize)>;

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, at: 0, separators: 0, dialect: Dialect::of(text), is_cut_short: false }
    }

    pub(super) fn next(&mut self, problems: &mut Problems) -> Token<'t> {
        self.at += trivia(&self.text[self.at..]);
        let start = self.at;
        let (kind, length) = self.scan().unwrap_or_else(|(error, length)| {
            problems.add(*error);
            (Kind::Invalid, length)
        });
        self.at += length;
        let location = start..if let Kind::Head(name) = kind { start + name.len() } else { self.at };
        Token { kind, location }
    }

    fn scan(&mut self) -> Scan<'t> {
        let rest = &self.text[self.at..];
        let Some(first) = rest.chars().next() else { return Ok((Kind::End, 0)) };
        match first {
            ':' => Ok((Kind::Colon, 1)),
            '|' => Ok((Kind::Bar, 1)),
            ';' => Ok((Kind::Semicolon, 1)),
            '=' => Ok((Kind::Equals, 1)),
            '%' => self.percent(rest),
            '{' => self.closed(Kind::Code, code::braced(rest, self.dialect), "{", "}"),
            '<' => self.closed(Kind::Tag, tag(rest), "<", ">"),
            '/' if rest.starts_with("/*") => self.closed(Kind::Invalid, None, "/*", "*/"),
            '[' => reference(rest).map(|length| (Kind::Reference, length)).ok_or_else(|| self.stray(rest, first)),
            '0'..='9' => self.number(rest),
            '_' if rest.starts_with("_(") => self.translatable(rest),
            _ if Quote::of(first).is_some() => self.literal(self.at),
            _ if first.is_alphabetic() || matches!(first, '_' | '.') => self.name(rest),
            _ => Err(self.stray(rest, first)),
        }
    }

    fn fail(&self, length: usize, message: impl Into<String>, help: &str) -> Scan<'t> {
        Err((Diagnostic::error(message).at(self.at..self.at + length, "").help(help).into(), length))
    }

    fn stray(&self, rest: &str, first: char) -> (Box<Diagnostic>, usize) {
        let length = run(rest, |character| character == first);
        let error = stray(first, self.at..self.at + length);
        let error = match first {
            '*' | '+' | '?' | '(' | '[' => {
                error.help(format!("Yacc has no EBNF operators; a token is written '{first}'"))
            }
            '-' | '→' if rest.starts_with("->") || first == '→' => {
                error.help("a Yacc rule is written `name: symbols;`")
            }
            '#' => error.help("a comment is written `/* .. */` or `// ..`, and a token '#'"),
            _ if BAR_LOOKALIKES.contains(first) => {
                error.help("it only looks like `|`: write that between alternatives")
            }
            '!'..='~' => error.help(format!("a token is written in quotes: {first:?}")),
            _ => error,
        };
        (error.into(), length)
    }

    fn closed(&mut self, kind: Kind<'t>, length: Option<usize>, opening: &str, closing: &str) -> Scan<'t> {
        length.map(|length| (kind, length)).ok_or_else(|| {
            self.is_cut_short = true;
            let error = Diagnostic::error(format!("this `{opening}` is never closed"))
                .at(self.at..self.at + opening.len(), format!("the file ends before its `{closing}`"));
            (error.into(), self.text.len() - self.at)
        })
    }

    fn percent(&mut self, rest: &'t str) -> Scan<'t> {
        let after = &rest[1..];
        if after.starts_with('%') {
            self.separators += 1;
            if self.separators == 1 {
                return Ok((Kind::Separator, 2));
            }
            // The epilogue is code, which need not be looked at.
            self.text = &self.text[..self.at];
            return Ok((Kind::End, 0));
        }
        if after.starts_with('{') {
            return self.closed(Kind::Prologue, code::prologue(rest, self.dialect), "%{", "%}");
        }
        if let Some(block) = after.strip_prefix('?').map(str::trim_start).filter(|block| block.starts_with('{')) {
            let length = code::braced(block, self.dialect).map(|length| rest.len() - block.len() + length);
            return self.closed(Kind::Predicate, length, "%?", "}");
        }
        match run(after, is_name_part) {
            0 if after.starts_with('}') => self.fail(2, "this `%}` closes nothing", "open the code with `%{`"),
            0 => Err(self.stray(rest, '%')),
            length => Ok((Kind::Directive(&after[..length]), 1 + length)),
        }
    }

    fn number(&self, rest: &str) -> Scan<'t> {
        let word = &rest[..run(rest, is_name_part)];
        let value = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => word.parse(),
        };
        match value {
            Ok(value) => Ok((Kind::Number(value), word.len())),
            Err(_) if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.fail(word.len(), "this number is too large", "use a smaller one")
            }
            Err(_) => self.fail(word.len(), "this is neither a number nor a name", "start a name with a letter"),
        }
    }

    fn name(&self, rest: &'t str) -> Scan<'t> {
        let name = &rest[..run(rest, |character| is_name_part(character) || matches!(character, '.' | UNDECODED))];
        if name.contains(UNDECODED) {
            return Err((stray(UNDECODED, self.at..self.at + name.len()).into(), name.len()));
        }
        let mut after = name.len() + trivia(&rest[name.len()..]);
        if let Some(length) = reference(&rest[after..]) {
            after += length + trivia(&rest[after + length..]);
        }
        Ok(match rest[after..].starts_with(':') {
            true => (Kind::Head(name), after + 1),
            false => (Kind::Symbol(Spelling::Name(name)), name.len()),
        })
    }

    /// `_("alias")`
    fn translatable(&self, rest: &str) -> Scan<'t> {
        let opening = 2 + trivia(&rest[2..]);
        if rest[opening..].chars().next().and_then(Quote::of) == Some(Quote::Double) {
            let (kind, length) =
                self.literal(self.at + opening).map_err(|(error, length)| (error, opening + length))?;
            let closing = opening + length + trivia(&rest[opening + length..]);
            if rest[closing..].starts_with(')') {
                return Ok((kind, closing + 1));
            }
        }
        self.fail(2, "this `_(` needs a string and a `)`", "write `_(\"alias\")`")
    }

    fn literal(&self, start: usize) -> Scan<'t> {
        let rest = &self.text[start..];
        let fail = |length: usize, message: &str, help: &str| {
            Err((Diagnostic::error(message).at(start..start + length, "").help(help).into(), length))
        };
        let Some((inside, length)) = quoted(rest) else {
            let length = run(rest, |character| !is_line_end(character));
            return fail(length, "this quote is not closed on its line", r"a quote or a backslash inside needs a `\`");
        };
        if inside.contains(UNDECODED) {
            return Err((stray(UNDECODED, start..start + length).into(), length));
        }
        let Some(text) = unescape(inside).filter(|text| !text.contains('\0')) else {
            return fail(length, "invalid escape", r"escapes are those of C, such as \n, \\, \13 and \x7f, but not \0");
        };
        let mut characters = text.chars();
        let spelling = match (rest.chars().next().and_then(Quote::of), characters.next(), characters.next()) {
            (Some(Quote::Double), ..) => Spelling::String(text.into()),
            (_, Some(only), None) => Spelling::Character(only),
            (_, None, _) => return fail(length, "there is no character in these quotes", r"a quote is written '\''"),
            _ => return fail(length, "single quotes hold one character", "use double quotes, or declare a `%token`"),
        };
        Ok((Kind::Symbol(spelling), length))
    }
}

/// The length of the space and comments that `text` starts with. Old grammars put commas between names.
fn trivia(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|character| is_blank(character) || character == ',');
        if rest.starts_with("//") || rest.starts_with("#line ") {
            rest = rest.trim_start_matches(|character| !is_line_end(character));
        } else if let Some((_, after)) = rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            rest = after;
        } else {
            return text.len() - rest.len();
        }
    }
}

/// The length of the `[name]` that `text` starts with.
fn reference(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?.trim_start();
    let length = run(inside, |character| is_name_part(character) || character == '.');
    let after = inside[length..].trim_start().strip_prefix(']').filter(|_| length > 0)?;
    Some(text.len() - after.len())
}

/// The length of the `<type>` that `text` starts with. The type may have `<>` and `->` of its own.
fn tag(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if text[..at].ends_with('-') => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}
