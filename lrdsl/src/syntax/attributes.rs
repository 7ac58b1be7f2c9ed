//! Reads `#[..]`, and hands each attribute to the construct that understands it.

use super::cursor::Cursor;
use super::lints::{Lint, Lints};
use super::literal;
use crate::report::{Checked, Place, Report};
use crate::rust;
use lrcore::diagnostic::{Diagnostic, closest};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

/// Ours, with where each belongs and how it is written.
const KNOWN: [(&str, &str, &str); 20] = [
    ("algorithm", "before `grammar`", "#[algorithm(lalr)]"),
    ("expect_conflicts", "before `grammar`", "#[expect_conflicts(shift_reduce = 1)]"),
    ("max_states", "before `grammar`", "#[max_states(1_000_000)]"),
    ("name", "before an arm of `tokens` or a rule", "#[name(\"a number\")]"),
    ("insert", "before an arm of `tokens`", "#[insert(0)]"),
    ("inline", "before a rule", "#[inline]"),
    ("prec", "at the start of an alternative", "#[prec(NEG)]"),
    ("message", "before a symbol", "#[message(\"a `)` is missing\")]"),
    ("layout", "before an arm of `tokens`", "#[layout]"),
    ("feedback", "before a rule", "#[feedback]"),
    ("conflict", "before a rule, or at the start of an alternative", "#[conflict(win)]"),
    ("rank", "at the start of an alternative", "#[rank(1)]"),
    ("ambiguous", "before `grammar` or a rule", "#[ambiguous(first)]"),
    ("glr", "before `grammar`", "#[glr]"),
    ("lookahead", "before `grammar`", "#[lookahead(2)]"),
    ("direct", "before `grammar`", "#[direct]"),
    ("syntax", "before `grammar`", "#[syntax(pub mod cst)]"),
    ("node", "before an arm of `tokens` or a rule, or at the start of an alternative", "#[node(Name)]"),
    ("crate", "before `grammar`", "#[crate = path::to::lrcore]` or `#[crate(macro = path::to::grammar)]"),
    ("cfg", "before a parameter, an item, an arm, a level or a whole alternative", "#[cfg(feature = \"x\")]"),
];
/// On the struct, what resembles one of the first so many is refused. The others may be a derive's or a macro's.
const RESERVED: usize = 8;

struct Attribute {
    /// The first word of its path.
    name: String,
    span: Span,
    /// What follows the name.
    rest: Vec<TokenTree>,
    hash: TokenTree,
    brackets: Group,
}

/// The attributes before one construct. It takes those that it knows, and `finish` reports the rest.
pub(super) struct Attributes(Vec<Attribute>);

impl Attributes {
    pub(super) fn read(cursor: &mut Cursor) -> Self {
        let mut attributes = Vec::new();
        while let Some(brackets) = cursor.group(1, Delimiter::Bracket).filter(|_| cursor.is('#')).cloned() {
            let hash = cursor.take(2)[0].clone();
            let mut inside = Cursor::inside(&brackets);
            inside.open_fragment();
            let span = inside.span();
            let name = inside.eat_ident().map(|name| name.to_string()).unwrap_or_default();
            attributes.push(Attribute { name, span, rest: inside.rest().to_vec(), hash, brackets });
        }
        Self(attributes)
    }

    /// Takes the `cfg`s, which have been settled. Returns whether all of them hold.
    pub(super) fn is_enabled(&mut self, report: &mut Report) -> bool {
        self.take_all(&["cfg"]).iter().fold(true, |is_enabled, attribute| {
            let verdict = attribute.parentheses().map(|verdict| verdict.stream().to_string());
            if !matches!(verdict.as_deref(), Some("true" | "false")) {
                attribute.report_malformed(report);
            }
            is_enabled && verdict.as_deref() != Some("false")
        })
    }

    /// Takes `#[name]`.
    pub(super) fn flag(&mut self, name: &str, report: &mut Report) -> Option<Place> {
        let attribute = self.take_one(name, report, |_| true)?;
        if !attribute.rest.is_empty() {
            attribute.report_malformed(report);
        }
        Some(report.place(attribute.span, attribute.span))
    }

    /// Takes `#[name = ..]`, and reads all after the `=` with `read`.
    pub(super) fn value<T>(
        &mut self,
        name: &str,
        report: &mut Report,
        read: impl FnOnce(&mut Cursor, &mut Report) -> Checked<T>,
    ) -> Option<T> {
        let attribute = self.take_one(name, report, |attribute| rust::has_punct(&attribute.rest, 0, '='))?;
        let mut cursor = Cursor::inside(&attribute.brackets);
        cursor.open_fragment();
        cursor.skip_past('=');
        let value = read(&mut cursor, report).ok()?;
        cursor.expect_end("`]`", report).ok().map(|()| value)
    }

    /// Takes `#[name(..)]`, and reads all that is in its parentheses with `read`.
    pub(super) fn argument<T>(
        &mut self,
        name: &str,
        report: &mut Report,
        read: impl FnOnce(&mut Cursor, &mut Report) -> Checked<T>,
    ) -> Option<(T, Place)> {
        let attribute = self.take_one(name, report, |_| true)?;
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

    /// Takes `#[ambiguous(first)]`.
    pub(super) fn leniency(&mut self, report: &mut Report) -> Option<Place> {
        let first = |cursor: &mut Cursor, report: &mut Report| {
            if cursor.eat_word("first") { Ok(()) } else { Err(cursor.expected("`first`", report)) }
        };
        self.argument("ambiguous", report, first).map(|((), place)| place)
    }

    /// Takes `#[node(Name)]`.
    pub(super) fn node(&mut self, report: &mut Report) -> Option<(Ident, Place)> {
        self.argument("node", report, |cursor, report| cursor.expect_ident("a name for the kind of node", report))
    }

    pub(super) fn lints(&mut self) -> Lints {
        let lint = |Attribute { name, span, rest, hash, brackets }| Lint {
            hash,
            brackets,
            level: Ident::new(&name, span),
            list: rest,
        };
        Lints(self.take_all(&["allow", "expect", "warn", "deny", "forbid"]).into_iter().map(lint).collect())
    }

    /// Takes every attribute with one of these names, as written.
    pub(super) fn forward(&mut self, names: &[&str]) -> TokenStream {
        self.take_all(names).into_iter().flat_map(Attribute::into_tokens).collect()
    }

    /// Takes what is left for rustc, apart from misplaced or misspelt attributes of ours.
    pub(super) fn forward_rest(mut self, lints: &Lints, report: &mut Report) -> TokenStream {
        let reserved = || KNOWN[..RESERVED].iter().map(|(name, ..)| *name);
        let is_foreign =
            |attribute: &mut Attribute| attribute.is_path() || closest(&attribute.name, reserved()).is_none();
        let foreign: Vec<_> = self.0.extract_if(.., is_foreign).collect();
        self.finish(report);
        // In a macro, rustc refuses those that nothing declares.
        if report.is_for_file() && !lints.allow_unused() {
            foreign.iter().for_each(|attribute| attribute.warn_if_like_ours(report));
        }
        foreign.into_iter().flat_map(Attribute::into_tokens).collect()
    }

    /// Reports what is left. A doc comment, or a word to a tool, may stand anywhere.
    pub(super) fn finish(self, report: &mut Report) {
        let is_inert = |attribute: &Attribute| {
            attribute.name == "doc"
                || attribute.is_path() && matches!(&*attribute.name, "rustfmt" | "clippy" | "rust_analyzer")
        };
        for Attribute { name, span, .. } in self.0.iter().filter(|attribute| !is_inert(attribute)) {
            if let Some((_, home, _)) = KNOWN.iter().find(|(known, ..)| known == name) {
                report.error_at(*span, format!("`#[{name}]` belongs {home}"));
            } else if matches!(&**name, "win" | "lose" | "fork") {
                let help = format!("did you mean `#[conflict({name})]`?");
                report.error_at_with_help(*span, format!("unknown attribute `{name}`"), help);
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

    fn take_all(&mut self, names: &[&str]) -> Vec<Attribute> {
        if self.0.is_empty() {
            return Vec::new();
        }
        self.0.extract_if(.., |attribute| names.contains(&&*attribute.name) && !attribute.is_path()).collect()
    }

    fn take_one(&mut self, name: &str, report: &mut Report, has_form: fn(&Attribute) -> bool) -> Option<Attribute> {
        if self.0.is_empty() {
            return None;
        }
        let mut found = self.0.extract_if(.., |attribute| attribute.name == name && has_form(attribute));
        let first = found.next();
        for again in found {
            report.error_at(again.span, format!("`#[{name}]` is given twice"));
        }
        first
    }
}

impl Attribute {
    fn is_path(&self) -> bool {
        rust::is_pair(&self.rest, 0, ':', ':')
    }

    fn into_tokens(self) -> [TokenTree; 2] {
        [self.hash, self.brackets.into()]
    }

    fn parentheses(&self) -> Option<&Group> {
        rust::group(&self.rest, 0, Delimiter::Parenthesis).filter(|_| self.rest.len() == 1)
    }

    fn warn_if_like_ours(&self, report: &mut Report) {
        let Some(ours) = closest(&self.name, KNOWN.map(|(name, ..)| name)).filter(|_| !self.is_path()) else { return };
        let message = match KNOWN.iter().find(|(known, ..)| *known == self.name) {
            Some((_, home, _)) => format!("`#[{ours}]` belongs {home}"),
            None => format!("unknown attribute `{}`: did you mean `{ours}`?", self.name),
        };
        let warning = Diagnostic::warning(message).at(report.place(self.span, self.span), "");
        let note = "here it goes on the struct, where rustc refuses it unless a derive or an attribute macro takes it";
        report.add(warning.note(note).help("if one does, mark the grammar `#[allow(unused)]`"));
    }

    fn report_malformed(&self, report: &mut Report) {
        let example = KNOWN.iter().find(|(name, ..)| *name == self.name).map_or("", |(.., example)| example);
        report.error_at(self.span, format!("this attribute is written like `{example}`"));
    }
}
