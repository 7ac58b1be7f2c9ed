//! Reads the `tokens` and `precedence` blocks.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::tree::{Arm, Level, Pattern, Tokens};
use super::{literal, pattern, rust};
use crate::report::{Checked, Report};
use lrcore::grammar::Associativity;
use proc_macro2::{Delimiter, Group, Ident, TokenStream};

/// From just after `tokens`.
pub(super) fn tokens(cursor: &mut Cursor, report: &mut Report) -> Checked<Tokens> {
    let ty = rust::ty(cursor, "the type of your tokens, as in `tokens Token { .. }`", report)?;
    let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` after the token type", report))?;
    let mut cursor = Cursor::inside(&body);
    let mut arms = Vec::new();
    while !cursor.is_at_end() {
        match arm(&mut cursor, report) {
            Ok(arm) => arms.push(arm),
            Err(_) => cursor.skip_past(','),
        }
    }
    Ok(Tokens { ty, arms })
}

fn arm(cursor: &mut Cursor, report: &mut Report) -> Checked<Arm> {
    let mut attributes = Attributes::read(cursor);
    let description = attributes.text("name", report);
    let insert = attributes.argument("insert", report, |cursor, report| {
        if cursor.is_at_end() { Err(cursor.expected("the value to insert", report)) } else { Ok(cursor.take_rest()) }
    });
    attributes.finish(report);

    let pattern = arm_pattern(cursor, report)?;
    let guard = if cursor.eat_word("if") { Some(guard(cursor, report)?) } else { None };
    if !cursor.eat_pair('=', '>') {
        return Err(cursor.expected("`=>` and a terminal, as in `Token::Plus => \"+\"`", report));
    }
    let (mut terminal, mut value) = (None, None);
    if !cursor.eat_word("_") {
        terminal = Some(literal::name(cursor, "a terminal (a string, a character or a name), or `_` to skip", report)?);
        if cursor.is_pair_at(0, ':', ':') {
            let help = "the pattern comes first, as in a `match`: `Token::Plus => \"+\"`";
            return Err(report.error_at_with_help(cursor.previous_span(), "a terminal cannot be a Rust path", help));
        }
        if let Some(parentheses) = cursor.eat_group(Delimiter::Parenthesis) {
            value = Some(carried_value(&parentheses, &pattern, report)?);
        }
    }
    if !cursor.is_at_end() {
        cursor.expect(',', "`,` after the terminal", report)?;
    }
    Ok(Arm { pattern, guard, terminal, value, description, insert })
}

fn arm_pattern(cursor: &mut Cursor, report: &mut Report) -> Checked<Pattern> {
    let start = cursor.position;
    while !cursor.is_at_end() && !cursor.is_arrow() && !cursor.is(',') && !cursor.is_word("if") {
        if cursor.is('<') { rust::skip_angles(cursor) } else { cursor.bump() }
    }
    if cursor.position == start {
        return Err(cursor.expected("a pattern", report));
    }
    Ok(pattern::analyse(cursor.stream_since(start)))
}

fn guard(cursor: &mut Cursor, report: &mut Report) -> Checked<TokenStream> {
    let start = cursor.position;
    while !cursor.is_at_end() && !cursor.is_arrow() {
        cursor.bump();
    }
    if cursor.position == start { Err(cursor.expected("a condition", report)) } else { Ok(cursor.stream_since(start)) }
}

fn carried_value(parentheses: &Group, pattern: &Pattern, report: &mut Report) -> Checked<(Ident, TokenStream)> {
    let mut cursor = Cursor::inside(parentheses);
    let binding = cursor.eat_ident().filter(|_| !cursor.is_pair_at(0, ':', ':') && cursor.eat(':'));
    let Some(binding) = binding else {
        let (message, help) =
            ("a terminal's value is written `(binding: Type)`", "for example `Token::Num(n) => NUM(n: f64)`");
        return Err(report.error_at_with_help(parentheses.span(), message, help));
    };
    let ty = rust::ty(&mut cursor, "the value's type", report)?;
    cursor.expect_end("`)`: a terminal carries one value", report)?;
    if !pattern.bindings.contains(&binding) {
        let help = match &pattern.bindings[..] {
            [only] => format!("did you mean `{only}`?"),
            _ => format!(
                "bind part of the token, as in `Token::Num({binding})`, or all of it, as in `{binding} @ Token::Plus`"
            ),
        };
        return Err(report.error_at_with_help(binding.span(), format!("the pattern does not bind `{binding}`"), help));
    }
    Ok((binding, ty))
}

/// From just after `precedence`.
pub(super) fn precedence(cursor: &mut Cursor, allows_unused: bool, report: &mut Report) -> Checked<Vec<Level>> {
    let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` after `precedence`", report))?;
    let mut cursor = Cursor::inside(&body);
    let mut levels = Vec::new();
    while !cursor.is_at_end() {
        match level(&mut cursor, report) {
            Ok(level) => levels.push(Level { allows_unused: allows_unused || level.allows_unused, ..level }),
            Err(_) => cursor.skip_past(';'),
        }
    }
    Ok(levels)
}

const ASSOCIATIVITIES: [(&str, Associativity); 4] = [
    ("left", Associativity::Left),
    ("right", Associativity::Right),
    ("nonassoc", Associativity::Nonassoc),
    ("level", Associativity::Unspecified),
];

fn level(cursor: &mut Cursor, report: &mut Report) -> Checked<Level> {
    let mut attributes = Attributes::read(cursor);
    let allows_unused = attributes.lints().allows_unused;
    attributes.finish(report);
    let Some(&(_, associativity)) = ASSOCIATIVITIES.iter().find(|(keyword, _)| cursor.eat_word(keyword)) else {
        return Err(cursor.expected("`left`, `right`, `nonassoc` or `level`", report));
    };
    let mut terminals = vec![literal::name(cursor, "a terminal", report)?];
    while !cursor.is_at_end() && !cursor.eat(';') {
        // Read as a name, the next line's keyword would silently join two levels.
        if ASSOCIATIVITIES.iter().any(|(keyword, _)| cursor.is_word(keyword)) {
            return Err(cursor.expected("`;` before the next level", report));
        }
        terminals.push(literal::name(cursor, "another terminal or `;`", report)?);
    }
    Ok(Level { associativity, terminals, allows_unused })
}
