//! Reports lifetimes that the header should have declared.
//!
//! rustc would report each of the places that a type is copied to, and suggest changes to generated code.

use super::tree::{Generic, GenericKind, Header, Syntax, UNKNOWN_TYPE_NAME};
use crate::report::Report;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// Afterwards every lifetime is declared, and the type of a value that elides one is unknown.
pub(super) fn check(syntax: &mut Syntax, report: &mut Report) {
    let Syntax { header, error_type, span_type, tokens, rules, .. } = syntax;
    let mut value_types: Vec<&mut TokenStream> = rules.iter_mut().filter_map(|rule| rule.ty.as_mut()).collect();
    let mut other_types: Vec<TokenStream> = header.fields.iter().map(|field| field.ty.clone()).collect();
    other_types.extend(error_type.iter().chain(&*span_type).cloned());
    if let Some(tokens) = tokens {
        other_types.push(tokens.ty.clone());
        value_types.splice(..0, tokens.arms.iter_mut().filter_map(|arm| Some(&mut arm.value.as_mut()?.1)));
    }

    for ty in other_types {
        declare_lifetimes(&flattened(ty), header, report);
    }
    let mut is_reported = false;
    for ty in value_types {
        let tokens = flattened(ty.clone());
        declare_lifetimes(&tokens, header, report);
        let Some(span) = elision(&tokens) else { continue };
        *ty = TokenTree::Ident(Ident::new(UNKNOWN_TYPE_NAME, span)).into();
        if !std::mem::replace(&mut is_reported, true) {
            let help = format!(
                "declare one, as in `grammar {}<'s>;`, and use it here and in the type of `tokens`",
                header.name
            );
            report.error_at_with_help(span, "a value that borrows needs a named lifetime", help);
        }
    }
}

fn declare_lifetimes(tokens: &[TokenTree], header: &mut Header, report: &mut Report) {
    if has_word(tokens, &["for"]) {
        return;
    }
    for pair in tokens.windows(2) {
        let [TokenTree::Punct(tick), TokenTree::Ident(name)] = pair else { continue };
        let is_declared = |generic: &Generic| generic.kind == GenericKind::Lifetime && generic.name == *name;
        if tick.as_char() != '\'' || name == "static" || name == "_" || header.generics.iter().any(is_declared) {
            continue;
        }
        let help = format!("declare it after the grammar's name, as in `grammar {}<'{name}>`", header.name);
        report.error_at_with_help(name.span(), format!("the lifetime `'{name}` is not declared"), help);
        let (argument, default): (TokenStream, _) = (pair.iter().cloned().collect(), TokenStream::new());
        let generic =
            Generic { kind: GenericKind::Lifetime, name: name.clone(), bounded: argument.clone(), argument, default };
        header.generics.insert(0, generic);
    }
}

/// A `&` with no lifetime, or a `'_`, outside the type of a function or an array's length.
fn elision(tokens: &[TokenTree]) -> Option<Span> {
    let is = |token: &TokenTree, wanted| matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted);
    if has_word(tokens, &["fn", "Fn", "FnMut", "FnOnce"]) || tokens.iter().any(|token| is(token, ';') || is(token, '!'))
    {
        return None;
    }
    let elides =
        |pair: &&[TokenTree]| is(&pair[0], '&') && !is(&pair[1], '\'') || is(&pair[0], '\'') && has_word(pair, &["_"]);
    tokens.windows(2).find(elides).map(|pair| pair[0].span())
}

fn has_word(tokens: &[TokenTree], words: &[&str]) -> bool {
    tokens.iter().any(|token| matches!(token, TokenTree::Ident(ident) if words.iter().any(|word| ident == word)))
}

fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let flatten = |token| match token {
        TokenTree::Group(group) => flattened(group.stream()),
        token => vec![token],
    };
    tokens.into_iter().flat_map(flatten).collect()
}
