//! The values of string and character literals, and names that may be one.

use super::cursor::{Cursor, unraw};
use super::tree::Name;
use crate::report::{Checked, Report};
use proc_macro2::{Ident, TokenTree};

/// Reads a terminal or a rule's name.
pub(super) fn name(cursor: &mut Cursor, what: &str, report: &mut Report) -> Checked<Name> {
    if !matches!(cursor.peek(0), Some(TokenTree::Literal(_))) {
        return Ok(name_of(&cursor.expect_ident(what, report)?, report));
    }
    let span = cursor.span();
    let text = text(cursor, what, report)?;
    if text.is_empty() {
        let help = "for an alternative that matches nothing, write nothing before its `=>`";
        return Err(report.error_at_with_help(span, "a terminal cannot be the empty string", help));
    }
    Ok(Name { text, is_literal: true, place: report.place(span, span) })
}

pub(super) fn name_of(ident: &Ident, report: &mut Report) -> Name {
    Name { text: unraw(ident), is_literal: false, place: report.place(ident.span(), ident.span()) }
}

/// Reads a string or a character.
pub(super) fn text(cursor: &mut Cursor, what: &str, report: &mut Report) -> Checked<String> {
    let Some(TokenTree::Literal(literal)) = cursor.peek(0) else { return Err(cursor.expected(what, report)) };
    let source = literal.to_string();
    let Some((value, suffix)) = split(&source) else { return Err(cursor.expected(what, report)) };
    if !suffix.is_empty() {
        let quoted = &source[..source.len() - suffix.len()];
        let message = format!("a space is missing between `{quoted}` and `{suffix}`");
        return Err(report.error_at_with_help(cursor.span(), message, "without one, Rust reads the two as one token"));
    }
    cursor.bump();
    Ok(value)
}

/// A literal's value and its suffix.
fn split(source: &str) -> Option<(String, &str)> {
    if let Some(raw) = source.strip_prefix('r') {
        let hashes = raw.find('"')?;
        let close = raw.rfind('"').filter(|&close| close > hashes)?;
        return Some((raw[hashes + 1..close].to_owned(), raw.get(close + 1 + hashes..)?));
    }
    let quote = source.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
    let (body, suffix) = source[1..].rsplit_once(quote)?;
    Some((unescape(body)?, suffix))
}

fn unescape(mut body: &str) -> Option<String> {
    let hexadecimal = |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
    let mut value = String::new();
    while let Some((before, escape)) = body.split_once('\\') {
        value.push_str(before);
        let kind = escape.chars().next()?;
        body = &escape[kind.len_utf8()..];
        match kind {
            'n' => value.push('\n'),
            'r' => value.push('\r'),
            't' => value.push('\t'),
            '0' => value.push('\0'),
            '\n' | '\r' => body = body.trim_start(),
            'x' => {
                let (digits, rest) = body.split_at_checked(2)?;
                value.push(hexadecimal(digits)?);
                body = rest;
            }
            'u' => {
                let (digits, rest) = body.strip_prefix('{')?.split_once('}')?;
                value.push(hexadecimal(digits)?);
                body = rest;
            }
            other => value.push(other),
        }
    }
    Some(value + body)
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn values_and_suffixes() {
        for (source, value, suffix) in [
            (r#""+""#, "+", ""),
            (r"'\''", "'", ""),
            (r#""\n\x41\u{2_192}\\\"""#, "\nA→\\\"", ""),
            ("\"a\\\n   b\"", "ab", ""),
            (r###"r##"a"#\n"##"###, "a\"#\\n", ""),
            (r#""+"b"#, "+", "b"),
        ] {
            assert_eq!(split(source), Some((value.to_owned(), suffix)), "{source}");
        }
        assert_eq!([split("12"), split("b'a'"), split("c\"a\"")], [None, None, None]);
    }
}
