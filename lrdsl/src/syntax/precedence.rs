//! Reads the `precedence` block.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::literal;
use super::tree::Level;
use crate::report::{Checked, Report};
use lrcore::grammar::Associativity;
use proc_macro2::Delimiter;

/// From just after `precedence`.
pub(super) fn levels(cursor: &mut Cursor, allows_unused: bool, report: &mut Report) -> Checked<Vec<Level>> {
    let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` after `precedence`", report))?;
    let mut cursor = Cursor::inside(&body);
    let mut levels = Vec::new();
    while !cursor.is_at_end() {
        match level(&mut cursor, report) {
            Ok(None) => {}
            Ok(Some(level)) => levels.push(Level { allows_unused: allows_unused || level.allows_unused, ..level }),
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

fn level(cursor: &mut Cursor, report: &mut Report) -> Checked<Option<Level>> {
    let mut attributes = Attributes::read(cursor);
    let (is_enabled, allows_unused) = (attributes.is_enabled(report), attributes.lints().allow_unused());
    attributes.finish(report);
    let Some(&(_, associativity)) = ASSOCIATIVITIES.iter().find(|(keyword, _)| cursor.eat_word(keyword)) else {
        return Err(cursor.expected("`left`, `right`, `nonassoc` or `level`", report));
    };
    let (mut terminals, mut is_first) = (Vec::new(), true);
    while is_first || !cursor.is_at_end() && !cursor.eat(';') {
        let mut attributes = Attributes::read(cursor);
        // Read as a name, the next line's keyword would silently join two levels.
        if !is_first && ASSOCIATIVITIES.iter().any(|(keyword, _)| cursor.is_word(keyword)) {
            return Err(cursor.expected("`;` before the next level", report));
        }
        let terminal = literal::name(cursor, if is_first { "a terminal" } else { "another terminal or `;`" }, report)?;
        terminals.extend(attributes.is_enabled(report).then_some(terminal));
        attributes.finish(report);
        is_first = false;
    }
    Ok((is_enabled && !terminals.is_empty()).then_some(Level { associativity, terminals, allows_unused }))
}
