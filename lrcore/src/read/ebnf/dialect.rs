//! Decides what a file means by the marks that one kind of EBNF has and another lacks.

use super::lexer::{Kind, Token};
use super::rules::{MAX_NAME_WORDS, Rule};
use crate::read::bnf::words::{Form, is_plain_bnf_word};
use std::{collections::HashSet, ops::Range};

const OPERATORS: [&str; 15] = ["(", ")", "[", "]", "{", "}", "*", "+", "?", ",", ";", ".", "|", "..", "$"];

pub(super) struct Dialect {
    /// Whether terminals are in quotes. If not, as in most textbooks, a mark that is no operator is a terminal.
    pub(super) is_quoting: bool,
    /// Whether `,` stands between symbols, as in ISO's.
    pub(super) has_commas: bool,
    /// Whether some terminal is a mark without quotes.
    pub(super) has_bare_marks: bool,
    pub(super) quotes_parentheses: bool,
}

impl Dialect {
    /// Also drops the marks that end rules, and makes one token of what the dialect writes as several.
    pub(super) fn settle(text: &str, rules: &mut [Rule]) -> Self {
        let tokens = || rules.iter().flat_map(|rule| &rule.body);
        let quoted = || tokens().filter(|token| token.kind == Kind::Symbol(Form::Quoted));
        let is_terminal = |token: &Token| matches!(token.kind, Kind::Mark | Kind::LooseArrow) && !token.is(&OPERATORS);
        let has_bare_marks = tokens().any(is_terminal) || rules.iter().any(|rule| has_infix_operator(&rule.body));
        let is_classroom = rules.first().is_some_and(|rule| rule.arrow.kind == Kind::Arrow && rule.arrow.text != "::=");
        let quotes_marks = quoted().any(|it| !it.text.contains(char::is_alphanumeric) && is_plain_bnf_word(&it.text));
        let has_quotes = quoted().next().is_some() || tokens().any(|token| token.kind == Kind::Class);
        let is_quoting = quotes_marks && !(is_classroom && tokens().any(is_terminal))
            || has_quotes && !(is_classroom && has_bare_marks);
        let quotes_parentheses = quoted().any(|token| token.text == "(");

        let is_ended = |rule: &Rule| rule.body.last().is_some_and(|last| last.is(&[";", "."]));
        let is_terminated = 2 * rules.iter().filter(|rule| is_ended(rule)).count() > rules.len() && {
            !is_classroom || rules.iter().all(is_ended)
        };
        let is_iso = rules.first().is_some_and(|rule| rule.arrow.text == "=");
        let has_bars = tokens().any(|token| token.is(&["|"]));
        for rule in rules.iter_mut() {
            if is_ended(rule) && (is_terminated || is_quoting) {
                rule.body.pop();
            }
            if is_iso && is_quoting {
                rule.body = with_modern_marks(std::mem::take(&mut rule.body), has_bars);
            }
        }
        let is_juxtaposed = |pair: &[Token]| {
            pair[0].ends_operand() && pair[1].starts_operand() && !(pair[0].is_name() && pair[1].is_name())
        };
        let has_commas = rules.iter().flat_map(|rule| &rule.body).any(|token| token.is(&[","]))
            && (is_iso && is_quoting
                || (is_terminated || is_quoting) && !rules.iter().any(|rule| rule.body.windows(2).any(is_juxtaposed)));
        join_names(text, rules, has_commas);
        Self { is_quoting, has_commas, has_bare_marks, quotes_parentheses }
    }
}

/// The first mark that shows the file to be ABNF, whose rules have `=` and no mark at their end, and no `|`.
pub(super) fn abnf(rules: &[Rule]) -> Option<Range<usize>> {
    let tokens = || rules.iter().flat_map(|rule| &rule.body);
    let has_quotes = tokens().any(|token| token.kind == Kind::Symbol(Form::Quoted));
    let may_repeat = has_quotes && rules[0].arrow.text == "=" && !tokens().any(|it| it.is(&["|", ";", ".", ","]));
    rules.iter().find_map(|rule| {
        (1..rule.body.len()).find_map(|at| {
            let (mark, next) = (&rule.body[at - 1], &rule.body[at]);
            let before = rule.body[..at - 1].last().filter(|before| before.touches(mark));
            let code = next.text.strip_prefix('x').and_then(|digits| digits.get(..2)).filter(|_| next.is_name());
            let is_code =
                mark.is(&["%"]) && before.is_none() && code.is_some_and(|it| u8::from_str_radix(it, 16).is_ok());
            let is_prefix = may_repeat && mark.is(&["*"]) && before.is_none_or(|count| count.text == "1");
            (mark.touches(next) && (is_code || is_prefix && next.starts_operand())).then(|| mark.location.clone())
        })
    })
}

/// `E + T`
fn has_infix_operator(body: &[Token]) -> bool {
    body.windows(3)
        .any(|it| it[1].is(&["+", "*"]) && it[0].location.end < it[1].location.start && it[2].starts_operand())
}

/// ISO allows `(/ /)` and `(: :)` for brackets, and `/` or `!` for `|`.
fn with_modern_marks(body: Vec<Token>, has_bars: bool) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    for token in body {
        let last = tokens.last_mut().filter(|it| it.kind == Kind::Mark && it.location.end == token.location.start);
        let bracket = match (last.as_ref().map_or("", |last| &last.text), token.text.as_str()) {
            _ if token.kind != Kind::Mark => None,
            ("(", "/") => Some("["),
            ("/", ")") => Some("]"),
            ("(", ":") => Some("{"),
            (":", ")") => Some("}"),
            _ => None,
        };
        match last.zip(bracket) {
            Some((last, bracket)) => (last.text, last.location.end) = (bracket.into(), token.location.end),
            None => tokens.push(token),
        }
    }
    tokens.iter_mut().filter(|token| !has_bars && token.is(&["/", "!"])).for_each(|token| token.text = "|".into());
    tokens
}

/// Words in a row are one name if a rule has it or, where commas separate symbols, if none of them is a rule.
fn join_names(text: &str, rules: &mut [Rule], has_commas: bool) {
    let defined: HashSet<String> = rules.iter().map(|rule| rule.name.text.clone()).collect();
    if !has_commas && !defined.iter().any(|name| name.contains(' ')) {
        return;
    }
    let joined = |words: &[Token]| words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
    let is_near =
        |a: &Token, b: &Token| a.is_name() && b.is_name() && text[a.location.end..b.location.start].trim().is_empty();
    for rule in rules {
        let mut body = Vec::new();
        for mut row in rule.body.chunk_by(is_near) {
            let is_one = has_commas && !row.iter().any(|word| defined.contains(&word.text));
            while let Some(first) = row.first() {
                let mut lengths = (2..=row.len().min(MAX_NAME_WORDS)).rev();
                let length = lengths.find(|&length| defined.contains(&joined(&row[..length])));
                let (words, rest) = row.split_at(length.unwrap_or(if is_one { row.len() } else { 1 }));
                let location = first.location.start..words[words.len() - 1].location.end;
                body.push(Token { text: joined(words), location, ..first.clone() });
                row = rest;
            }
        }
        rule.body = body;
    }
}
