//! Reads the `%` declarations.

use super::code::Dialect;
use super::cursor::Cursor;
use super::lexer::Kind;
use super::syntax::{File, Mention, Spelling, TokenDeclaration};
use crate::diagnostic::{Diagnostic, closest};
use crate::grammar::Associativity;
use crate::table::Algorithm;
use std::ops::Range;

#[derive(Debug, Clone, Copy)]
enum Declaration {
    Tokens,
    Level(Associativity),
    Nonterminals,
    Starts,
    ExpectShiftReduce,
    ExpectReduceReduce,
    DefaultPrecedence(bool),
    Define,
    /// Names the language of the actions.
    Target,
    Glr,
    /// Belongs in an alternative.
    Misplaced,
    /// Has no effect on the tables, and no arguments.
    Flag,
    /// Has no effect on the tables.
    Setting,
}

const DECLARATIONS: &[(Declaration, &[&str])] = &[
    (Declaration::Tokens, &["token", "term"]),
    (Declaration::Level(Associativity::Left), &["left"]),
    (Declaration::Level(Associativity::Right), &["right"]),
    (Declaration::Level(Associativity::Nonassoc), &["nonassoc", "binary"]),
    (Declaration::Level(Associativity::Unspecified), &["precedence"]),
    (Declaration::Nonterminals, &["nterm"]),
    (Declaration::Starts, &["start"]),
    (Declaration::ExpectShiftReduce, &["expect"]),
    (Declaration::ExpectReduceReduce, &["expect-rr"]),
    (Declaration::DefaultPrecedence(true), &["default-prec"]),
    (Declaration::DefaultPrecedence(false), &["no-default-prec"]),
    (Declaration::Define, &["define"]),
    (Declaration::Target, &["language", "skeleton"]),
    (Declaration::Glr, &["glr-parser", "nondeterministic-parser"]),
    (Declaration::Misplaced, &["prec", "empty", "dprec", "merge"]),
    (Declaration::Flag, &["debug", "error-verbose", "fixed-output-files", "locations", "no-lines"]),
    (Declaration::Flag, &["pure-parser", "token-table", "verbose", "yacc"]),
    (Declaration::Setting, &["code", "defines", "destructor", "file-prefix", "header", "ident", "initial-action"]),
    (Declaration::Setting, &["lex-param", "name-prefix", "output", "param", "parse-param", "printer", "require"]),
    (Declaration::Setting, &["type", "union"]),
];

fn lookup(directive: &str) -> Option<Declaration> {
    let directive = directive.replace('_', "-");
    DECLARATIONS.iter().find(|(_, names)| names.contains(&directive.as_str())).map(|&(declaration, _)| declaration)
}

pub(super) fn is_known(directive: &str) -> bool {
    lookup(directive).is_some()
}

/// Reads through the first `%%`.
pub(super) fn section<'t>(cursor: &mut Cursor<'t, '_>, file: &mut File<'t>) {
    loop {
        match *cursor.peek() {
            Kind::Separator => {
                cursor.advance();
                return;
            }
            Kind::End => return cursor.expected("`%%` and the rules"),
            Kind::Head(_) => {
                let error = Diagnostic::error("this rule stands among the declarations").at(cursor.location(), "");
                return cursor.report(error.help("put `%%` before the first rule"));
            }
            Kind::Prologue | Kind::Semicolon => drop(cursor.advance()),
            Kind::Directive(directive) => declaration(cursor, file, directive),
            _ => {
                cursor.expected("a declaration, such as `%token`, or `%%`");
                cursor.skip_to_boundary();
            }
        }
    }
}

pub(super) fn declaration<'t>(cursor: &mut Cursor<'t, '_>, file: &mut File<'t>, directive: &str) {
    let location = cursor.advance();
    let Some(declaration) = lookup(directive) else {
        cursor.report(unknown(directive, location));
        return cursor.skip_to_boundary();
    };
    match declaration {
        Declaration::Tokens => drop(tokens(cursor, file, true)),
        Declaration::Level(associativity) => {
            let members = tokens(cursor, file, false);
            file.levels.push((associativity, members));
        }
        Declaration::Nonterminals => file.nonterminals.extend(symbols(cursor, "a name")),
        Declaration::Starts => file.starts.extend(symbols(cursor, "the name of a rule")),
        Declaration::ExpectShiftReduce => file.expected_conflicts.shift_reduce = count(cursor),
        Declaration::ExpectReduceReduce => file.expected_conflicts.reduce_reduce = count(cursor),
        Declaration::DefaultPrecedence(is_on) => file.needs_explicit_precedence = !is_on,
        Declaration::Define => define(cursor, file),
        Declaration::Target => target(cursor, file),
        Declaration::Glr => file.is_glr = true,
        Declaration::Misplaced => {
            cursor.report(Diagnostic::error(format!("`%{directive}` belongs inside a rule")).at(location, ""));
            cursor.skip_to_boundary();
        }
        Declaration::Flag => {}
        Declaration::Setting => {
            while matches!(cursor.peek(), Kind::Symbol(_) | Kind::Code | Kind::Tag | Kind::Equals | Kind::Number(_)) {
                cursor.advance();
            }
        }
    }
}

pub(super) fn unknown(directive: &str, location: Range<usize>) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown directive `%{directive}`")).at(location, "");
    match closest(directive, DECLARATIONS.iter().flat_map(|(_, names)| names.iter().copied())) {
        Some(known) => error.help(format!("did you mean `%{known}`?")),
        None => error.help("remove it if it has no effect on the grammar"),
    }
}

/// `<type> NAME number "alias" ..`. In a precedence line, a string is a token of its own.
fn tokens<'t>(cursor: &mut Cursor<'t, '_>, file: &mut File<'t>, takes_aliases: bool) -> Vec<Mention<'t>> {
    let mut tokens = Vec::new();
    while let Some(token) = listed(cursor) {
        let is_end_marker = cursor.number() == Some(0);
        let is_aliased = !matches!(token.spelling, Spelling::String(_))
            && matches!(cursor.peek(), Kind::Symbol(Spelling::String(_)));
        let alias = if takes_aliases && is_aliased { cursor.symbol() } else { None };
        tokens.push(token.clone());
        file.tokens.push(TokenDeclaration { token, is_end_marker, alias });
    }
    require_some(cursor, &tokens, "a token");
    tokens
}

fn symbols<'t>(cursor: &mut Cursor<'t, '_>, wanted: &str) -> Vec<Mention<'t>> {
    let symbols: Vec<_> = std::iter::from_fn(|| listed(cursor)).collect();
    require_some(cursor, &symbols, wanted);
    symbols
}

fn listed<'t>(cursor: &mut Cursor<'t, '_>) -> Option<Mention<'t>> {
    while cursor.eat(&Kind::Tag) {}
    cursor.symbol()
}

fn require_some(cursor: &mut Cursor, symbols: &[Mention], wanted: &str) {
    if symbols.is_empty() {
        cursor.expected(wanted);
        cursor.skip_to_boundary();
    }
}

fn count(cursor: &mut Cursor) -> usize {
    cursor.number().unwrap_or_else(|| {
        cursor.expected("a number of conflicts");
        cursor.skip_to_boundary();
        0
    })
}

/// A word, a string or `{text}`.
fn value(cursor: &mut Cursor) -> Option<String> {
    match cursor.peek() {
        Kind::Symbol(spelling) => Some(spelling.text()),
        Kind::Code | Kind::Number(_) => Some(cursor.source().trim_matches(['{', '}']).trim().to_string()),
        _ => None,
    }
}

fn target(cursor: &mut Cursor, file: &mut File) {
    cursor.eat(&Kind::Equals);
    let Some(name) = value(cursor) else { return cursor.expected("a name in quotes") };
    if name.eq_ignore_ascii_case("d") || name.ends_with(".d") {
        cursor.set_dialect(Dialect::D);
    } else if name.eq_ignore_ascii_case("go") {
        cursor.set_dialect(Dialect::Go);
    }
    cursor.advance();
    file.is_glr |= name.rsplit('/').next().is_some_and(|skeleton| skeleton.starts_with("glr"));
}

fn define(cursor: &mut Cursor, file: &mut File) {
    let Some(variable) = cursor.symbol() else {
        cursor.expected("the name of a variable");
        return cursor.skip_to_boundary();
    };
    let value = value(cursor);
    let location = variable.location.start..if value.is_some() { cursor.advance().end } else { variable.location.end };
    let value = value.unwrap_or_default().to_lowercase().replace('_', "-");
    match variable.spelling.text().replace('_', "-").as_str() {
        "lr.type" => match algorithm(&value, file.algorithm) {
            Ok(algorithm) => file.algorithm = Some(algorithm),
            Err(error) => cursor.report(error.at(location, "")),
        },
        "lr.keep-unreachable-state" | "lr.keep-unreachable-states" if value != "false" => cursor.report(
            Diagnostic::warning("`lr.keep-unreachable-state` is ignored")
                .at(location, "")
                .note("states that precedence makes unreachable are dropped, and their conflicts are not counted"),
        ),
        "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {}
        "lr.default-reduction" | "lr.default-reductions" => {}
        name if name.starts_with("lr.") => cursor.report(
            Diagnostic::error(format!("unknown variable `{name}`"))
                .at(variable.location, "")
                .help("the variable that chooses the algorithm is `lr.type`"),
        ),
        _ => {}
    }
}

fn algorithm(value: &str, earlier: Option<Algorithm>) -> Result<Algorithm, Diagnostic> {
    let algorithm = match value {
        "lalr" => Algorithm::Lalr,
        "ielr" => Algorithm::Ielr,
        "canonical-lr" => Algorithm::Lr1,
        _ => return Err(Diagnostic::error("`lr.type` must be `lalr`, `ielr` or `canonical-lr`")),
    };
    match earlier {
        Some(earlier) if earlier != algorithm => Err(Diagnostic::error(format!("`lr.type` is already {earlier}"))),
        _ => Ok(algorithm),
    }
}
