//! Names the tool that a file was written for, so that one error stands for all that its syntax would cause.

use super::ReadError;
use super::characters::{is_line_end, is_name_part, run};
use crate::diagnostic::Diagnostic;
use std::ops::Range;

/// `error`, or else one that names another tool's format.
pub(super) fn explain(text: &str, error: ReadError, is_yacc: bool) -> ReadError {
    let has = |wanted: &str| lines(text).any(|(line, _)| line.split_whitespace().next() == Some(wanted));
    let file = Traits { has_sections: text.contains("%%"), has_class: has("class"), has_lexer: has("/lex") };
    // In Yacc, a line that caused no error is code or a comment.
    let is_faulty = |place: &Range<usize>| {
        let mut labels = error.diagnostics().iter().flat_map(|diagnostic| &diagnostic.labels);
        !file.has_sections || !is_yacc || labels.any(|label| place.contains(&label.location.start))
    };
    let found = lines(text).find_map(|(line, place)| {
        let tool = file.tool(line).filter(|_| is_faulty(&place))?;
        Some((tool, place))
    });
    found.map_or(error, |(tool, place)| refusal(text, tool, place))
}

/// Lemon's rules can pass for BNF, with their labels and actions as terminals.
pub(super) fn check_for_lemon(text: &str) -> Result<(), ReadError> {
    let has_action = |line: &str| line.split_once('{').is_some_and(|(rule, _)| rule.trim_end().ends_with(")."));
    let found = lines(text).find(|(line, _)| is_lemon_rule(line) && has_action(line));
    found.map_or(Ok(()), |(_, place)| Err(refusal(text, LEMON, place)))
}

/// Its name, and what makes Yacc of its files.
pub(super) type Tool = (&'static str, &'static str);

const LEMON: Tool = ("Lemon", "`lemon -g` prints the rules alone; write each `a ::= b C.` as `a: b C;`");
const RACC: Tool = ("Racc", "declare the tokens with `%token`, put `%%` for `rule`, and drop `class` and `end`");
const JISON: Tool = ("Jison", "drop `%lex` to `/lex` and Jison's own directives, and declare the tokens with `%token`");
const GRMTOOLS: Tool = ("grmtools", "drop each `-> Type` and grmtools' own directives, and write 'NAME' as \"NAME\"");
const LALRPOP: Tool =
    ("LALRPOP", "write each `Name: Type = { a, b };` as `Name: a | b;`, or as a rule of a `grammar!`");
const ANTLR: Tool = ("ANTLR", "keep the parser's rules alone, without labels and actions, and read them as EBNF");
const HAPPY: Tool = ("Happy", "keep the rules, and declare the tokens with `%token`, without their patterns");
const CUP: Tool = ("CUP", "keep the rules alone, without labels and actions, and read them as EBNF");
const YECC: Tool = ("yecc", "keep the rules alone, each without its `: action.`, and read them as BNF");
pub(super) const ABNF: Tool = ("ABNF", "write `*x` as `x*`, `1*x` as `x+`, `/` as `|`, and `%x41` as `#x41`");
const TREE_SITTER: Tool = ("tree-sitter", "write `seq`, `choice`, `optional` and `repeat` as EBNF");

pub(super) fn refusal(text: &str, (name, cure): Tool, place: Range<usize>) -> ReadError {
    let error = Diagnostic::error(format!("this looks like a grammar for {name}, whose format is not read"));
    ReadError::placed(text, vec![error.at(place, "").help(cure)])
}

struct Traits {
    has_sections: bool,
    has_class: bool,
    has_lexer: bool,
}

impl Traits {
    fn tool(&self, line: &str) -> Option<Tool> {
        let (name, rest) = line.split_at(run(line, |it| is_name_part(it) || it == '%'));
        let (rest, is_spaced) = (rest.trim_start(), rest.starts_with(' '));
        let is_named = |rest: &str| rest.strip_suffix(';').is_some_and(|name| name.chars().all(is_name_part));
        Some(match name {
            "%lex" if rest.is_empty() || self.has_lexer => JISON,
            "%ebnf" | "%options" => JISON,
            "%tokentype" | "%monad" => HAPPY,
            "Rootsymbol" if is_spaced && rest.ends_with('.') && rest.starts_with(char::is_alphabetic) => YECC,
            "non" if rest.starts_with("terminal ") && rest.ends_with(';') && !rest.contains('=') => CUP,
            "%grmtools" | "%actiontype" | "%avoid_insert" | "%epp" | "%expect-unused" => GRMTOOLS,
            "%token_type" | "%extra_argument" | "%syntax_error" | "%token_prefix" | "%start_symbol" => LEMON,
            "rule" | "prechigh" | "preclow" if self.has_class && (rest.is_empty() || rest.starts_with('#')) => RACC,
            "rule" if self.has_class && is_spaced && rest.contains(':') => RACC,
            "grammar" if rest == ";" || rest.starts_with(['(', '<']) && !rest.starts_with("<-") => LALRPOP,
            "pub" if is_spaced && rest.contains('=') && rest.ends_with(['{', ';']) => LALRPOP,
            "grammar" if is_spaced && is_named(rest) => ANTLR,
            "parser" | "lexer" if rest.strip_prefix("grammar ").is_some_and(is_named) => ANTLR,
            "module" | "export" if rest.contains(" grammar(") => TREE_SITTER,
            _ if self.has_sections && !name.is_empty() && rest.starts_with("->") && has_lone_colon(rest) => GRMTOOLS,
            _ if self.has_sections && has_arrow_action(line) => JISON,
            _ if !self.has_sections && is_lemon_rule(line) && has_lemon_names(line) => LEMON,
            _ => return None,
        })
    }
}

fn has_lone_colon(text: &str) -> bool {
    text.split("::").any(|piece| piece.contains(':'))
}

/// `symbols -> $1`, outside braces.
fn has_arrow_action(line: &str) -> bool {
    line.split_once(" -> ").is_some_and(|(symbols, code)| !symbols.contains(['{', '$']) && code.contains("$1"))
}

/// `name ::= symbols.`, with no more than a precedence and an action after it.
fn is_lemon_rule(line: &str) -> bool {
    let Some((rule, after)) = line.split_once('.') else { return false };
    let is_plain = |part: &str| part.chars().all(|it| is_name_part(it) || " \t()|".contains(it));
    let after = after.trim_start();
    line.starts_with(char::is_lowercase)
        && rule.split_once("::=").is_some_and(|(name, symbols)| is_plain(name) && is_plain(symbols))
        && (after.is_empty() || after.starts_with(['{', '[', '/']))
}

/// Lemon's tokens are in capitals, and it has no `|` between alternatives.
fn has_lemon_names(line: &str) -> bool {
    line.contains(char::is_uppercase) && !line.contains(" | ") && !line.contains(" .")
}

/// Each line without the space around it.
fn lines(text: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    text.split_inclusive(is_line_end).scan(0, |next, line| {
        let start = std::mem::replace(next, *next + line.len()) + line.len() - line.trim_start().len();
        Some((line.trim(), start..start + line.trim().len()))
    })
}
