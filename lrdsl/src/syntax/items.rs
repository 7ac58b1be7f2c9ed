//! Reads the top level of a `grammar!`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::tree::Syntax;
use super::{header, lifetimes, rules, rust, terminals};
use crate::report::{Checked, Report};
use proc_macro2::{Delimiter, TokenStream};

/// Fails only if the header cannot be read, since nothing can be generated without it.
pub(crate) fn read(tokens: TokenStream, report: &mut Report) -> Checked<Syntax> {
    let mut cursor = Cursor::new(tokens);
    let header = header::read(&mut cursor, report)?;
    let mut syntax =
        Syntax { header, error_type: None, span_type: None, tokens: None, precedence: Vec::new(), rules: Vec::new() };
    while !cursor.is_at_end() {
        if item(&mut cursor, &mut syntax, report).is_err() {
            skip_item(&mut cursor);
        }
    }
    lifetimes::check(&mut syntax, report);
    Ok(syntax)
}

fn item(cursor: &mut Cursor, syntax: &mut Syntax, report: &mut Report) -> Checked<()> {
    let mut attributes = Attributes::read(cursor);
    let visibility = header::visibility(cursor);
    let keyword = cursor.span();
    if cursor.eat_word("rule") {
        syntax.rules.push(rules::rule(cursor, &mut attributes, visibility, report)?);
    } else if !visibility.is_empty() {
        return Err(cursor.expected("`rule` after `pub`", report));
    } else if cursor.eat_word("type") {
        type_alias(cursor, syntax, report)?;
    } else if cursor.eat_word("tokens") {
        if syntax.tokens.is_some() {
            return Err(report.error_at(keyword, "a grammar has only one `tokens` block"));
        }
        syntax.tokens = Some(terminals::tokens(cursor, report)?);
    } else if cursor.eat_word("precedence") {
        if !syntax.precedence.is_empty() {
            return Err(report.error_at_with_help(
                keyword,
                "a grammar has only one `precedence` block",
                "move these lines into the first one; later lines bind tighter",
            ));
        }
        syntax.precedence = terminals::precedence(cursor, attributes.lints().allows_unused, report)?;
    } else {
        return Err(cursor.expected("`rule`, `tokens`, `precedence` or `type`", report));
    }
    attributes.finish(report);
    cursor.eat(';');
    Ok(())
}

fn type_alias(cursor: &mut Cursor, syntax: &mut Syntax, report: &mut Report) -> Checked<()> {
    let (name, slot) = if cursor.eat_word("Error") {
        ("Error", &mut syntax.error_type)
    } else if cursor.eat_word("Span") {
        ("Span", &mut syntax.span_type)
    } else {
        return Err(cursor.expected("`Error` or `Span`", report));
    };
    if slot.is_some() {
        return Err(report.error_at(cursor.previous_span(), format!("`type {name}` is given twice")));
    }
    cursor.expect('=', "`=`", report)?;
    let ty = rust::ty(cursor, "a type", report)?;
    if !cursor.is(';') {
        return Err(report.error_at(cursor.span(), format!("the `;` after `type {name} = ..` is missing")));
    }
    *slot = Some(ty);
    Ok(())
}

/// Moves past the `;` or the braces that end an item.
fn skip_item(cursor: &mut Cursor) {
    while !cursor.is_at_end() && !cursor.is(';') && cursor.eat_group(Delimiter::Brace).is_none() {
        cursor.bump();
    }
    cursor.eat(';');
}
