//! Puts the types of a rule's arguments wherever its parameters stand for a type.

use super::fragments::with_turbofish;
use super::nesting::parse;
use super::rewrite::rewrite;
use super::tokens::{group, has_punct, is_macro_input, is_pair, is_qualified, is_word, row, stream};
use proc_macro2::{Delimiter, Punct, Spacing, TokenStream, TokenTree};
use syn::Expr;
use syn::parse::Parse;

/// What the tokens are as a whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    TypeOrPattern,
    Action,
}

/// Each trial parses the whole action, so past this many the neighbours of a name alone decide.
const MAX_TRIALS: usize = 32;

/// How a name is used, as far as its neighbours tell.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    /// `T::new`
    Qualifier,
    /// `T { .. }` or `T(..)`
    Constructor,
    /// A type or a value.
    Alone,
}

pub(crate) fn substitute(tokens: &[TokenTree], types: &[(&str, TokenStream)], site: Site) -> Vec<TokenTree> {
    let can_try = site == Site::Action && parse(Expr::parse, tokens).is_some();
    // In an expression, a lower-case name is a variable, a function or a module, unless it is proven a type.
    let is_type = |number: usize, name: &str, used: Use| match (site, name.starts_with(char::is_uppercase), used) {
        (Site::TypeOrPattern, ..) => true,
        (_, is_capital, Use::Alone) if can_try && number < MAX_TRIALS => {
            let accepts = |stand_in: &str| {
                let mut replace = |other, _: &str, _, _: &_| (other == number).then(|| stand_in.parse().ok())?;
                parse(Expr::parse, &replace_uses(tokens, types, &mut replace)).is_some()
            };
            // Only a type can be the first. Only a macro's input can be the second.
            accepts("*const u8") && (is_capital || !accepts("@"))
        }
        (_, is_capital, _) => is_capital,
    };
    replace_uses(tokens, types, &mut |number, name, used, ty| {
        let angle = |angle| TokenStream::from(TokenTree::from(Punct::new(angle, Spacing::Alone)));
        is_type(number, name, used).then(|| match used {
            Use::Qualifier => TokenStream::from_iter([angle('<'), ty.clone(), angle('>')]),
            Use::Constructor => stream(&with_turbofish(&ty.clone().into_iter().collect::<Vec<_>>())),
            Use::Alone => ty.clone(),
        })
    })
}

type Replace<'a> = dyn FnMut(usize, &str, Use, &TokenStream) -> Option<TokenStream> + 'a;

/// Offers `replace` each use of a parameter, with its number.
fn replace_uses(tokens: &[TokenTree], types: &[(&str, TokenStream)], replace: &mut Replace<'_>) -> Vec<TokenTree> {
    replace_from(tokens, types, &mut 0, replace)
}

fn replace_from(
    tokens: &[TokenTree],
    types: &[(&str, TokenStream)],
    count: &mut usize,
    replace: &mut Replace<'_>,
) -> Vec<TokenTree> {
    rewrite(tokens, &mut |row, index| {
        if let Some(item) = generic_item(row, index) {
            let is_visible = |(name, _): &&(&str, _)| !declares(item, name);
            let visible: Vec<_> = types.iter().filter(is_visible).cloned().collect();
            let rest = replace_from(&item[1..], &visible, count, replace);
            return Some((item.len(), stream(&[&item[..1], &rest].concat())));
        }
        let TokenTree::Ident(ident) = &row[index] else { return None };
        let (name, ty) = types.iter().find(|(name, _)| ident == name)?;
        let used = use_at(row, index)?;
        *count += 1;
        Some((1, replace(*count - 1, name, used, ty)?))
    })
}

fn use_at(tokens: &[TokenTree], index: usize) -> Option<Use> {
    let (before, after) = (index.wrapping_sub(1), index + 1);
    let names_associated_type = (has_punct(tokens, before, '<') || has_punct(tokens, before, ','))
        && has_punct(tokens, after, '=')
        && !is_pair(tokens, after, '=', '=');
    if is_qualified(tokens, index) || is_word(tokens, before, &["fn", "struct", "enum", "union"]) {
        None
    } else if is_pair(tokens, after, ':', ':') {
        Some(Use::Qualifier)
    } else if has_punct(tokens, after, ':') || names_associated_type {
        None
    } else if group(tokens, after, Delimiter::Parenthesis).is_some()
        || group(tokens, after, Delimiter::Brace).is_some_and(|fields| looks_like_fields(&row(fields)))
    {
        Some(Use::Constructor)
    } else {
        Some(Use::Alone)
    }
}

/// As against the block of `if n > T { n + 1 }`.
fn looks_like_fields(inside: &[TokenTree]) -> bool {
    inside.len() < 2
        || is_pair(inside, 0, '.', '.')
        || has_punct(inside, 1, ',')
        || has_punct(inside, 1, ':') && !is_pair(inside, 1, ':', ':')
}

/// The item that starts at `index`, if it has generic parameters of its own.
fn generic_item(tokens: &[TokenTree], index: usize) -> Option<&[TokenTree]> {
    let is_generic = has_punct(tokens, index + 1, '<') && is_word(tokens, index, &["impl"])
        || has_punct(tokens, index + 2, '<') && is_word(tokens, index, &["fn", "struct", "enum", "type", "trait"]);
    let ends_item = |&end: &usize| {
        has_punct(tokens, end, ';') || group(tokens, end, Delimiter::Brace).is_some() && !is_macro_input(tokens, end)
    };
    is_generic.then(|| (index..tokens.len()).find(ends_item).map(|end| &tokens[index..=end]))?
}

fn declares(item: &[TokenTree], name: &str) -> bool {
    let mut depth = 0;
    for index in 1..item.len() {
        let starts_parameter = has_punct(item, index - 1, '<') || has_punct(item, index - 1, ',');
        if depth == 1 && (starts_parameter || is_word(item, index - 1, &["const"])) && is_word(item, index, &[name]) {
            return true;
        }
        if has_punct(item, index, '<') {
            depth += 1;
        } else if has_punct(item, index, '>') && !is_pair(item, index - 1, '-', '>') {
            depth -= 1;
            if depth == 0 {
                break;
            }
        }
    }
    false
}
