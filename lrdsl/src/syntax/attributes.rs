//! Reads `#[..]`, and hands each attribute to the construct that understands it.

use super::cursor::Cursor;
use super::literal;
use super::tree::Lints;
use crate::report::{Checked, Place, Report};
use lrcore::diagnostic::closest;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// Ours, with where each belongs and how it is written.
const KNOWN: [(&str, &str, &str); 8] = [
    ("algorithm", "before `grammar`", "#[algorithm(lalr)]"),
    ("expect_conflicts", "before `grammar`", "#[expect_conflicts(shift_reduce = 1)]"),
    ("max_states", "before `grammar`", "#[max_states(1_000_000)]"),
    ("name", "before an arm of `tokens`", "#[name(\"a number\")]"),
    ("insert", "before an arm of `tokens`", "#[insert(0)]"),
    ("inline", "before a rule", "#[inline]"),
    ("prec", "at the start of an alternative", "#[prec(NEG)]"),
    ("message", "before a symbol", "#[message(\"a `)` is missing\")]"),
];

struct Attribute {
    name: String,
    span: Span,
    /// What follows the name.
    rest: Vec<TokenTree>,
    whole: TokenStream,
}

/// The attributes before one construct. It takes those that it knows, and `finish` reports the rest.
pub(super) struct Attributes(Vec<Attribute>);

impl Attributes {
    pub(super) fn read(cursor: &mut Cursor) -> Self {
        let mut attributes = Vec::new();
        while let Some(brackets) = cursor.group(1, Delimiter::Bracket).filter(|_| cursor.is('#')).cloned() {
            cursor.position += 2;
            let mut inside = Cursor::inside(&brackets);
            if let Some(substituted) = inside.eat_group(Delimiter::None) {
                inside = Cursor::inside(&substituted);
            }
            let span = inside.span();
            let name = inside.eat_ident().map(|name| name.to_string()).unwrap_or_default();
            let rest = inside.take_rest().into_iter().collect();
            attributes.push(Attribute { name, span, rest, whole: cursor.stream_since(cursor.position - 2) });
        }
        Self(attributes)
    }

    /// Takes `#[name]`.
    pub(super) fn flag(&mut self, name: &str, report: &mut Report) -> bool {
        let Some(attribute) = self.take_one(name, report) else { return false };
        if !attribute.rest.is_empty() {
            attribute.report_malformed(report);
        }
        true
    }

    /// Takes `#[name(..)]`, and reads all that is in its parentheses with `read`.
    pub(super) fn argument<T>(
        &mut self,
        name: &str,
        report: &mut Report,
        read: impl FnOnce(&mut Cursor, &mut Report) -> Checked<T>,
    ) -> Option<(T, Place)> {
        let attribute = self.take_one(name, report)?;
        let Some(parentheses) = attribute.parentheses() else {
            attribute.report_malformed(report);
            return None;
        };
        let mut cursor = Cursor::inside(parentheses);
        let value = read(&mut cursor, report).ok()?;
        cursor.eat(',');
        cursor.expect_end("`)`", report).ok()?;
        Some((value, report.place(attribute.span, parentheses.span())))
    }

    /// Takes `#[name("..")]`.
    pub(super) fn text(&mut self, name: &str, report: &mut Report) -> Option<(String, Place)> {
        self.argument(name, report, |cursor, report| literal::text(cursor, "a string", report))
    }

    pub(super) fn lints(&mut self) -> Lints {
        let allows_unused = self.0.iter().filter(|attribute| attribute.name == "allow").any(|attribute| {
            let mut lints = attribute.parentheses().into_iter().flat_map(Group::stream);
            lints.any(|lint| matches!(lint, TokenTree::Ident(name) if name == "unused" || name == "dead_code"))
        });
        Lints { attributes: self.forward(&["allow", "warn", "deny", "forbid"]), allows_unused }
    }

    /// Takes every attribute with one of these names, as written.
    pub(super) fn forward(&mut self, names: &[&str]) -> TokenStream {
        self.0.extract_if(.., |attribute| names.contains(&&*attribute.name)).map(|attribute| attribute.whole).collect()
    }

    /// Takes what is left for rustc, apart from misplaced or misspelt attributes of ours.
    pub(super) fn forward_rest(mut self, report: &mut Report) -> TokenStream {
        let is_foreign = |attribute: &mut Attribute| closest(&attribute.name, KNOWN.map(|(name, ..)| name)).is_none();
        let foreign = self.0.extract_if(.., is_foreign).map(|attribute| attribute.whole).collect();
        self.finish(report);
        foreign
    }

    /// Reports what is left. A doc comment may stand anywhere.
    pub(super) fn finish(self, report: &mut Report) {
        for Attribute { name, span, .. } in self.0.iter().filter(|attribute| attribute.name != "doc") {
            if let Some((_, home, _)) = KNOWN.iter().find(|(known, ..)| known == name) {
                report.error_at(*span, format!("`#[{name}]` belongs {home}"));
            } else if let Some(known) = closest(name, KNOWN.map(|(name, ..)| name)) {
                report.error_at_with_help(
                    *span,
                    format!("unknown attribute `{name}`"),
                    format!("did you mean `{known}`?"),
                );
            } else {
                report.error_at(*span, format!("`#[{name}]` is not supported here"));
            }
        }
    }

    fn take_one(&mut self, name: &str, report: &mut Report) -> Option<Attribute> {
        if self.0.is_empty() {
            return None;
        }
        let mut found = self.0.extract_if(.., |attribute| attribute.name == name);
        let first = found.next();
        for again in found {
            report.error_at(again.span, format!("`#[{name}]` is given twice"));
        }
        first
    }
}

impl Attribute {
    fn parentheses(&self) -> Option<&Group> {
        match &self.rest[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => Some(group),
            _ => None,
        }
    }

    fn report_malformed(&self, report: &mut Report) {
        let example = KNOWN.iter().find(|(name, ..)| *name == self.name).map_or("", |(.., example)| example);
        report.error_at(self.span, format!("this attribute is written like `{example}`"));
    }
}
