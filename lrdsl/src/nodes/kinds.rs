//! The kinds of node that a grammar names, and the bindings of each.

use crate::report::{Place, Report};
use crate::syntax::{Binding, Syntax, unraw, written};
use indexmap::IndexMap;
use lrcore::__private::MAX_LABELS;
use proc_macro2::{Ident, TokenTree};

/// The kinds that every grammar has, by the driver's numbers, with their docs.
pub const BUILT_IN: [(&str, &str); 4] = [
    ("Root", "The whole text."),
    ("Token", "A token that has no kind of its own."),
    ("Trivia", "A skipped token, or text that the lexer never yielded."),
    ("Error", "What repair has deleted, what `error` stands for, or the text of a lexer's error."),
];
pub const TOKEN: usize = 1;
pub(super) const ERROR: usize = 3;
/// The fields before this mean that a child has no binding.
pub const FIRST_FIELD: usize = 2;

/// The grammar's own kinds, by name. They are numbered on from the built-in ones.
#[derive(Debug, Default)]
pub struct Kinds(pub IndexMap<String, View>);

#[derive(Debug)]
pub struct View {
    pub name: Ident,
    /// What makes it, as the user wrote that.
    pub forms: Vec<String>,
    /// By name.
    pub methods: IndexMap<String, Method>,
}

#[derive(Debug)]
pub struct Method {
    pub name: Ident,
    pub children: Children,
}

/// What a binding can stand for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Children {
    /// How many there can be, where 2 is any number.
    pub most: u8,
    /// The kind that they all have, if `most` is not 0.
    pub kind: Option<usize>,
}

impl Children {
    pub(super) fn one(kind: usize) -> Self {
        Self { most: 1, kind: Some(kind) }
    }

    pub(super) fn or(self, other: Self) -> Self {
        match (self.most, other.most) {
            (0, _) => other,
            (_, 0) => self,
            (a, b) => Self { most: a.max(b), kind: self.kind.filter(|_| self.kind == other.kind) },
        }
    }

    pub(super) fn then(self, other: Self) -> Self {
        Self { most: (self.most + other.most).min(2), ..self.or(other) }
    }
}

impl Kinds {
    /// In the order of the source: rules first, then tokens.
    pub(super) fn of(syntax: &Syntax, report: &mut Report) -> Self {
        let mut kinds = Self::default();
        for (rule, alternative) in
            syntax.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |own| (rule, own)))
        {
            let form = || format!("{}: {}", rule.name, written(&alternative.elements));
            let Some(view) = alternative.node.as_ref().and_then(|node| kinds.add(node, form(), report)) else {
                continue;
            };
            let mut own = Vec::new();
            for name in alternative.elements.iter().filter_map(|element| method_name(element.binding.as_ref()?)) {
                let text = unraw(&name);
                if matches!(&*text, "node" | "cast") {
                    let message = format!("the view `{}` has a method `{text}` of its own", view.name);
                    report.error_at_with_help(name.span(), message, "give the binding another name");
                } else if own.contains(&text) {
                    let message = format!("two bindings of this alternative would both be the method `{text}`");
                    report.error_at_with_help(name.span(), message, "give one of them another name");
                } else {
                    own.push(text.clone());
                    view.methods.entry(text).or_insert(Method { name, children: Children::default() });
                }
            }
        }
        for arm in syntax.tokens.iter().flat_map(|tokens| &tokens.arms) {
            let form = arm.pieces().next().map_or_else(|| "a skipped token".into(), |piece| piece.terminal.to_string());
            arm.node.as_ref().and_then(|node| kinds.add(node, form, report));
        }
        kinds
    }

    /// The number of the kind that a `#[node]` names.
    pub fn number(&self, node: &Option<(Ident, Place)>) -> Option<usize> {
        Some(BUILT_IN.len() + self.0.get_index_of(&unraw(&node.as_ref()?.0))?)
    }

    /// `None` for a built-in kind.
    pub fn view(&self, kind: usize) -> Option<&View> {
        Some(self.0.get_index(kind.checked_sub(BUILT_IN.len())?)?.1)
    }

    fn add(&mut self, (name, place): &(Ident, Place), form: String, report: &mut Report) -> Option<&mut View> {
        let text = unraw(name);
        let refusal = if text == "Kind" || BUILT_IN.iter().any(|(known, _)| *known == text) {
            format!("every module of `#[syntax]` has its own `{text}`")
        } else if !is_identifier(name) {
            format!("`{name}` cannot be the name of a type")
        } else if self.0.len() + BUILT_IN.len() >= MAX_LABELS && !self.0.contains_key(&text) {
            format!("a grammar has at most {MAX_LABELS} kinds of node")
        } else {
            let new = || View { name: name.clone(), forms: Vec::new(), methods: IndexMap::new() };
            let view = self.0.entry(text).or_insert_with(new);
            view.forms.push(form);
            return Some(view);
        };
        report.error_with_help(place, refusal, "give the node another name");
        None
    }
}

/// That of a binding which is one name. A first `_`, which tells rustc that the action has no use for it, is left out.
pub(super) fn method_name(binding: &Binding) -> Option<Ident> {
    let [name] = &binding.names[..] else { return None };
    let is_word = |token| matches!(token, TokenTree::Ident(word) if word == *name || word == "mut");
    if !binding.pattern.clone().into_iter().all(is_word) {
        return None;
    }
    let text = unraw(name);
    let rest = text.strip_prefix('_').filter(|rest| rest.starts_with(|first: char| first.is_ascii_alphabetic()));
    let text = rest.unwrap_or(&text);
    (!matches!(text, "self" | "Self" | "super" | "crate" | "_")).then(|| match Ident::new(text, name.span()) {
        name if is_identifier(&name) => name,
        _ => Ident::new_raw(text, name.span()),
    })
}

fn is_identifier(name: &Ident) -> bool {
    name != "gen" && syn::parse2::<Ident>(TokenTree::from(name.clone()).into()).is_ok()
}
