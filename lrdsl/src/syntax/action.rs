//! Finds out what an action needs: spans, and a way to fail.

use super::literal::unraw;
use super::tree::{Action, Element, SpanUse};
use crate::report::Report;
use crate::rust;
use lrcore::diagnostic::closest;
use proc_macro2::{Group, Ident, TokenTree};

/// Words that can stand before `!(..)` and are known not to return from the action.
const HARMLESS_BEFORE_BANG: [&str; 28] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "cfg",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "matches",
    "panic",
    "print",
    "println",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
    "if",
    "while",
    "match",
    "in",
];

pub(super) fn analyse(tokens: Vec<TokenTree>, elements: &[Element], report: &mut Report) -> Action {
    let continues_after_block = rust::continues_after_block(&tokens);
    let mut action = Action {
        continues_after_block,
        tokens: Vec::new(),
        may_fail: false,
        spans: Vec::new(),
        spanned: Vec::new(),
        needs_rewriting: false,
    };
    scan(&tokens, elements, &mut action, report);
    Action { tokens, ..action }
}

/// The parentheses of a `span!(..)` that starts at `index`. One with a path, such as `tracing::span!`, is not ours.
pub fn span_macro_argument(tokens: &[TokenTree], index: usize) -> Option<&Group> {
    let [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(argument), ..] = &tokens[index..] else {
        return None;
    };
    let has_path = matches!(&tokens[..index], [.., TokenTree::Punct(a), TokenTree::Punct(b)] if a.as_char() == ':' && b.as_char() == ':');
    (bang.as_char() == '!' && name == "span" && !has_path).then_some(argument)
}

fn scan(tokens: &[TokenTree], elements: &[Element], action: &mut Action, report: &mut Report) {
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Punct(punct) => action.may_fail |= punct.as_char() == '?',
            TokenTree::Group(group) => scan(&group.stream().into_iter().collect::<Vec<_>>(), elements, action, report),
            TokenTree::Ident(ident) => match span_macro_argument(tokens, index) {
                Some(argument) => note_span(argument, elements, action, report),
                None => note_word(ident, &tokens[index + 1..], action),
            },
            TokenTree::Literal(_) => {}
        }
    }
}

fn note_word(ident: &Ident, rest: &[TokenTree], action: &mut Action) {
    let word = ident.to_string();
    let is_macro = matches!(rest, [TokenTree::Punct(bang), TokenTree::Group(_), ..] if bang.as_char() == '!');
    action.needs_rewriting |= word == "self";
    action.may_fail |= word == "return" || is_macro && !HARMLESS_BEFORE_BANG.contains(&&*word);
}

fn note_span(argument: &Group, elements: &[Element], action: &mut Action, report: &mut Report) {
    action.needs_rewriting = true;
    match &argument.stream().into_iter().collect::<Vec<_>>()[..] {
        [] if action.spans.iter().any(|used| used.name().is_none()) => {}
        [] => action.spans.push(SpanUse::Alternative),
        [TokenTree::Ident(name)] => {
            if !action.spanned.contains(name) {
                action.spans.extend(find_bindings(name, elements, report));
            }
            action.spanned.extend(action.spans.iter().any(|used| used.name() == Some(name)).then(|| name.clone()));
        }
        _ => {
            let help = "`span!()` covers the whole alternative, and `span!(x)` the symbol that is bound as `x:symbol`";
            report.error_at_with_help(argument.span(), "`span!` takes nothing, or the name of one binding", help);
        }
    }
}

fn find_bindings(wanted: &Ident, elements: &[Element], report: &mut Report) -> Vec<SpanUse> {
    let bindings =
        || elements.iter().enumerate().filter_map(|(index, element)| Some((index, &element.binding.as_ref()?.names)));
    let found = bindings().filter_map(|(element, names)| {
        Some(SpanUse::Binding { name: names.iter().find(|name| *name == wanted)?.clone(), element })
    });
    let found: Vec<SpanUse> = found.collect();
    if found.is_empty() {
        let known: Vec<String> = bindings().flat_map(|(_, names)| names).map(unraw).collect();
        let help = match closest(&unraw(wanted), known.iter().map(String::as_str)) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("bind the symbol first, as in `{wanted}:symbol`"),
        };
        report.error_at_with_help(wanted.span(), format!("this alternative has no binding named `{wanted}`"), help);
    }
    found
}

impl SpanUse {
    /// What stands in the parentheses.
    pub fn name(&self) -> Option<&Ident> {
        match self {
            Self::Alternative => None,
            Self::Binding { name, .. } => Some(name),
        }
    }
}
