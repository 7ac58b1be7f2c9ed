//! Reads the top level of a `grammar!`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::tree::Syntax;
use super::{arms, header, lifetimes, precedence, rules};
use crate::report::{Checked, Report};
use crate::rust::{group, has_punct, is_word};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Fails only if the header cannot be read, since nothing can be generated without it.
pub(crate) fn read(tokens: TokenStream, report: &mut Report) -> Checked<Syntax> {
    let mut cursor = Cursor::new(tokens);
    let mut limits = item_starts(cursor.rest()).into_iter().chain([cursor.limit]);
    cursor.limit = limits.next().unwrap_or(cursor.limit);
    let header = header::read(&mut cursor, report)?;
    let mut syntax =
        Syntax { header, error_type: None, span_type: None, tokens: None, precedence: Vec::new(), rules: Vec::new() };
    for limit in [cursor.limit].into_iter().chain(limits) {
        cursor.limit = limit;
        while !cursor.is_at_end() {
            if item(&mut cursor, &mut syntax, report).is_err() {
                skip_item(&mut cursor);
            }
        }
    }
    lifetimes::check(&mut syntax, report);
    Ok(syntax)
}

/// The places where an item is sure to start: no type or name before it could go on with these tokens.
fn item_starts(tokens: &[TokenTree]) -> Vec<usize> {
    let is_name = |index| matches!(tokens.get(index), Some(TokenTree::Ident(name)) if name != "as" && name != "where");
    let keywords = (0..tokens.len()).filter(|&index| {
        let is_keyword = is_name(index + 1) && is_word(tokens, index, &["rule", "tokens"])
            || has_punct(tokens, index + 1, '&') && is_word(tokens, index, &["tokens"])
            || has_punct(tokens, index + 2, '=') && is_word(tokens, index, &["type"]);
        is_keyword && !has_punct(tokens, index.wrapping_sub(1), '\'')
    });
    let with_prefix = |mut start: usize| {
        let is_restricted = group(tokens, start.wrapping_sub(1), Delimiter::Parenthesis).is_some();
        let visibility = start.wrapping_sub(1 + usize::from(is_restricted));
        if is_word(tokens, visibility, &["pub"]) {
            start = visibility;
        }
        while has_punct(tokens, start.wrapping_sub(2), '#') && group(tokens, start - 1, Delimiter::Bracket).is_some() {
            start -= 2;
        }
        start
    };
    keywords.map(with_prefix).collect()
}

fn item(cursor: &mut Cursor, syntax: &mut Syntax, report: &mut Report) -> Checked<()> {
    let mut attributes = Attributes::read(cursor);
    let is_enabled = attributes.is_enabled(report);
    let visibility = header::visibility(cursor);
    let keyword = cursor.span();
    if cursor.eat_word("rule") {
        let rule = rules::rule(cursor, &mut attributes, visibility, is_enabled, report)?;
        syntax.rules.extend(is_enabled.then_some(rule));
    } else if !visibility.is_empty() {
        return Err(cursor.expected("`rule` after `pub`", report));
    } else if cursor.eat_word("type") {
        type_alias(cursor, syntax, is_enabled, report)?;
    } else if cursor.eat_word("tokens") {
        if is_enabled && syntax.tokens.is_some() {
            return Err(report.error_at(keyword, "a grammar has only one `tokens` block"));
        }
        let tokens = arms::tokens(cursor, attributes.lints(), report)?;
        if is_enabled {
            syntax.tokens = Some(tokens);
        }
    } else if cursor.eat_word("precedence") {
        if is_enabled && !syntax.precedence.is_empty() {
            return Err(report.error_at_with_help(
                keyword,
                "a grammar has only one `precedence` block",
                "move these lines into the first one; later lines bind tighter",
            ));
        }
        let levels = precedence::levels(cursor, attributes.lints().allow_unused(), report)?;
        if is_enabled {
            syntax.precedence = levels;
        }
    } else {
        return Err(cursor.expected("`rule`, `tokens`, `precedence` or `type`", report));
    }
    attributes.finish(report);
    cursor.eat(';');
    Ok(())
}

fn type_alias(cursor: &mut Cursor, syntax: &mut Syntax, is_enabled: bool, report: &mut Report) -> Checked<()> {
    let (name, slot) = if cursor.eat_word("Error") {
        ("Error", &mut syntax.error_type)
    } else if cursor.eat_word("Span") {
        ("Span", &mut syntax.span_type)
    } else {
        return Err(cursor.expected("`Error` or `Span`", report));
    };
    if is_enabled && slot.is_some() {
        return Err(report.error_at(cursor.previous_span(), format!("`type {name}` is given twice")));
    }
    cursor.expect('=', "`=`", report)?;
    let ty = cursor.ty("a type", report)?;
    if is_enabled {
        *slot = Some(ty);
    }
    if !cursor.is(';') {
        report.error_at(cursor.previous_span(), format!("the `;` after `type {name} = ..` is missing"));
    }
    Ok(())
}

/// Moves past the `;` or the braces that end an item.
fn skip_item(cursor: &mut Cursor) {
    while !cursor.is_at_end() && !cursor.is(';') && cursor.eat_group(Delimiter::Brace).is_none() {
        cursor.bump();
    }
    cursor.eat(';');
}
