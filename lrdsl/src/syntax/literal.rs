//! The values of literals, and names that may be one.

use super::cursor::Cursor;
use super::tree::Name;
use crate::report::{Checked, Report};
use proc_macro2::{Ident, TokenTree};
use syn::Lit;

/// Reads a terminal or a rule's name.
pub(super) fn name(cursor: &mut Cursor, what: &str, report: &mut Report) -> Checked<Name> {
    if !matches!(cursor.peek(0), Some(TokenTree::Literal(_))) {
        return Ok(name_of(cursor.expect_ident(what, report)?, report));
    }
    let span = cursor.span();
    let text = text(cursor, what, report)?;
    if text.is_empty() {
        let help = "for an alternative that matches nothing, write nothing before its `=>`";
        return Err(report.error_at_with_help(span, "a terminal cannot be the empty string", help));
    }
    Ok(Name { text, ident: None, is_literal: true, place: report.place(span, span) })
}

pub(super) fn name_of(ident: Ident, report: &mut Report) -> Name {
    let place = report.place(ident.span(), ident.span());
    Name { text: unraw(&ident), ident: Some(ident), is_literal: false, place }
}

/// An identifier without its `r#`.
pub(crate) fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// Reads a string or a character, of bytes or not.
pub(super) fn text(cursor: &mut Cursor, what: &str, report: &mut Report) -> Checked<String> {
    let Some(TokenTree::Literal(token)) = cursor.peek(0) else { return Err(cursor.expected(what, report)) };
    let literal = Lit::new(token.clone());
    let value = match &literal {
        Lit::Str(text) => text.value(),
        Lit::Char(character) => character.value().into(),
        Lit::Byte(byte) => char::from(byte.value()).into(),
        Lit::ByteStr(bytes) => bytes.value().into_iter().map(char::from).collect(),
        _ => return Err(cursor.expected(what, report)),
    };
    let suffix = literal.suffix();
    if !suffix.is_empty() {
        let source = token.to_string();
        let message = format!("a space is missing between `{}` and `{suffix}`", &source[..source.len() - suffix.len()]);
        return Err(report.error_at_with_help(cursor.span(), message, "without one, Rust reads the two as one token"));
    }
    cursor.bump();
    Ok(value)
}

pub(super) fn number(cursor: &mut Cursor, report: &mut Report) -> Checked<usize> {
    let number = match cursor.peek(0) {
        Some(TokenTree::Literal(token)) => match Lit::new(token.clone()) {
            Lit::Int(number) => number.base10_parse().ok(),
            _ => None,
        },
        _ => None,
    };
    let number = number.ok_or_else(|| cursor.expected("a number", report))?;
    cursor.bump();
    Ok(number)
}
