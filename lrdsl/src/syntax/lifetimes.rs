//! Reports lifetimes that the header should have declared.
//!
//! rustc would report each of the places that a type is copied to, and suggest changes to generated code.

use super::tree::{Generic, GenericKind, Header, Syntax, unknown_type};
use crate::report::Report;
use crate::rust::{any_token, elided_lifetime, has_punct, is_word, stream};
use proc_macro2::{TokenStream, TokenTree};

/// Afterwards every lifetime is declared, and a type that is stored but elides one is unknown.
pub(super) fn check(syntax: &mut Syntax, report: &mut Report) {
    let Syntax { header, error_type, span_type, tokens, rules, .. } = syntax;
    let mut fields = std::mem::take(&mut header.fields);
    let name = header.name.clone();
    let mut is_reported = false;
    let mut check = |ty: &mut TokenStream, stored: Option<(&str, &str)>| {
        let tokens: Vec<TokenTree> = ty.clone().into_iter().collect();
        if tokens.len() == 1 && matches!(tokens[0], TokenTree::Ident(_)) {
            return;
        }
        declare_lifetimes(&tokens, header, report);
        let Some(((what, usage), span)) = stored.and_then(|stored| Some((stored, elided_lifetime(&tokens)?))) else {
            return;
        };
        *ty = unknown_type(span);
        if !std::mem::replace(&mut is_reported, true) {
            let help = format!("declare one, as in `grammar {name}<'s>`, and use it here{usage}");
            report.error_at_with_help(span, format!("{what} that borrows needs a named lifetime"), help);
        }
    };

    let value = Some(("a value", " and in the type of `tokens`"));
    fields
        .iter_mut()
        .for_each(|field| check(&mut field.ty, Some(("a parameter", ": `&'s T`, `&'s mut T` or `T<'s>`"))));
    error_type.iter_mut().chain(span_type).for_each(|ty| check(ty, Some(("a type", ""))));
    if let Some(tokens) = tokens {
        check(&mut tokens.ty, None);
        tokens
            .arms
            .iter_mut()
            .flat_map(|arm| arm.readings.iter_mut().flatten())
            .filter_map(|piece| piece.value.as_mut())
            .for_each(|carried| check(&mut carried.ty, value));
    }
    rules.iter_mut().filter_map(|rule| rule.ty.as_mut()).for_each(|ty| check(ty, value));
    header.fields = fields;
}

fn declare_lifetimes(ty: &[TokenTree], header: &mut Header, report: &mut Report) {
    // A `for<'a>` declares its own.
    if any_token(ty, &mut |tokens, index| is_word(tokens, index, &["for"])) {
        return;
    }
    any_token(ty, &mut |tokens, index| {
        let Some(TokenTree::Ident(name)) = tokens.get(index + 1).filter(|_| has_punct(tokens, index, '\'')) else {
            return false;
        };
        let is_declared = |generic: &Generic| generic.kind == GenericKind::Lifetime && generic.name == *name;
        if name != "static" && name != "_" && !header.generics.iter().any(is_declared) {
            let help = format!("declare it after the grammar's name, as in `grammar {}<'{name}>`", header.name);
            report.error_at_with_help(name.span(), format!("the lifetime `'{name}` is not declared"), help);
            let (argument, default) = (stream(&tokens[index..index + 2]), TokenStream::new());
            let (kind, name, bounded) = (GenericKind::Lifetime, name.clone(), argument.clone());
            header.generics.insert(0, Generic { kind, name, bounded, argument, default });
        }
        false
    });
}
