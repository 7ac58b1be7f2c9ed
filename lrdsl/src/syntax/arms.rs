//! Reads the `tokens` block.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::lints::Lints;
use super::readings::{self, Scope};
use super::tree::{Arm, Pattern, Tokens};
use crate::report::{Checked, Report};
use crate::rust::{self, PatternNames};
use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::Pat;

/// From just after `tokens`.
pub(super) fn tokens(cursor: &mut Cursor, lints: Lints, report: &mut Report) -> Checked<Tokens> {
    let ty = cursor.ty("the type of your tokens, as in `tokens Token { .. }`", report)?;
    let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` after the token type", report))?;
    let mut cursor = Cursor::inside(&body);
    let mut arms = Vec::new();
    while !cursor.is_at_end() {
        let mut attributes = Attributes::read(&mut cursor);
        let is_enabled = attributes.is_enabled(report);
        match arm(&mut cursor, attributes, report) {
            Ok(arm) => arms.extend(is_enabled.then_some(arm)),
            Err(_) => cursor.skip_past(','),
        }
    }
    Ok(Tokens { lints, ty, arms })
}

fn arm(cursor: &mut Cursor, mut attributes: Attributes, report: &mut Report) -> Checked<Arm> {
    let (docs, lints, description) =
        (attributes.forward(&["doc"]), attributes.lints(), attributes.text("name", report));
    let insert = attributes.argument("insert", report, |cursor, report| match cursor.rest().len() {
        0 => Err(cursor.expected("the value to insert", report)),
        length => Ok(cursor.take(length - usize::from(cursor.punct(length - 1) == Some(','))).to_vec()),
    });
    let (layout, node) = (attributes.flag("layout", report), attributes.node(report));
    attributes.finish(report);

    let pattern = pattern(cursor, report)?;
    let guard = if cursor.eat_word("if") { Some(guard(cursor, report)?) } else { None };
    if !cursor.eat_pair('=', '>') {
        return Err(cursor.expected("`=>` and a terminal, as in `Token::Plus => \"+\"`", report));
    }
    let scope = Scope {
        pattern: PatternNames::of(&pattern),
        guard: guard.as_deref().map_or_else(Vec::new, rust::guard_bindings),
    };
    let (readings, follows_or) = readings::read(cursor, &scope, report)?;
    if let Some(place) = layout.as_ref().filter(|_| readings[0].is_empty()) {
        report.error(place, "a skipped token is in no span, so it needs no `#[layout]`");
    }
    let values = readings.iter().flatten().filter_map(|piece| piece.value.as_ref());
    let carried = values.flat_map(|value| &value.parts).filter(|part| !part.is_from_guard);
    let carried: Vec<&Ident> = carried.map(|part| &part.binding).collect();
    let pattern = analysed(&pattern, scope.pattern, guard.as_deref().unwrap_or_default(), &carried);
    Ok(Arm {
        docs,
        lints,
        pattern,
        guard,
        readings,
        follows_or,
        is_layout: layout.is_some(),
        node,
        description,
        insert,
    })
}

fn pattern(cursor: &mut Cursor, report: &mut Report) -> Checked<Vec<TokenTree>> {
    let rest = cursor.rest();
    let is_end = |&index: &usize| rust::is_pair(rest, index, '=', '>') || rust::is_word(rest, index, &["if"]);
    let window = &rest[..(0..rest.len()).find(is_end).unwrap_or(rest.len())];
    // Only between angle brackets can a comma be part of it.
    let length = match (0..window.len()).find(|&index| rust::has_punct(window, index, ',')) {
        None => window.len(),
        Some(comma) => {
            rust::prefix_with(Pat::parse_multi_with_leading_vert, window).map_or(comma, |(_, length)| length.max(comma))
        }
    };
    if length == 0 { Err(cursor.expected("a pattern", report)) } else { Ok(rust::spell_out(cursor.take(length))) }
}

fn guard(cursor: &mut Cursor, report: &mut Report) -> Checked<Vec<TokenTree>> {
    let start = cursor.position;
    while !cursor.is_at_end() && !cursor.is_arrow() {
        cursor.bump();
    }
    if cursor.position == start {
        Err(cursor.expected("a condition", report))
    } else {
        Ok(cursor.since(start).to_vec())
    }
}

/// A name is taken for a binding if the terminal carries it, or if the guard uses it and it has no capital.
fn analysed(pattern: &[TokenTree], mut names: PatternNames, guard: &[TokenTree], carried: &[&Ident]) -> Pattern {
    let guard_has = |name: &Ident, after: Option<char>| {
        !name.to_string().trim_start_matches('_').starts_with(char::is_uppercase)
            && rust::any_token(guard, &mut |tokens, index| {
                matches!(&tokens[index], TokenTree::Ident(used) if used == name)
                    && after.is_none_or(|after| rust::has_punct(tokens, index.wrapping_sub(1), after))
            })
    };
    let is_binding = |name: &Ident| carried.contains(&name) || guard_has(name, None);
    let (bindings, unknown): (Vec<Ident>, Vec<Ident>) =
        std::mem::take(&mut names.plain).into_iter().partition(is_binding);
    names.bindings.extend(bindings);
    let unknown: Vec<Ident> =
        unknown.into_iter().filter(|name| !name.to_string().starts_with(char::is_uppercase)).collect();

    // A macro's input may have words that bind nothing, so the arm has to show that this one binds.
    let macro_binds = names.opaque.iter().any(|name| carried.contains(&name) || guard_has(name, Some('*')));
    let lent: Vec<Ident> = names.opaque.iter().filter(|name| macro_binds && guard_has(name, None)).cloned().collect();
    Pattern {
        written: rust::stream(pattern),
        borrowing: if names.bindings.is_empty() { rust::stream(pattern) } else { names.borrowing(pattern) },
        may_move: names.has_opaque_part || !unknown.is_empty(),
        has_choices: names.has_choices && !guard.is_empty(),
        names: [&names.bindings[..], &unknown, &lent].concat(),
        lent,
    }
}
