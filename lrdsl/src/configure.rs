//! Settles the predicates of `#[cfg]` and `#[cfg_attr]` before a grammar is read.

use crate::rust::{any_token, group, has_punct, is_word, regroup, stream};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::{Lit, LitStr};

/// Before `grammar` and on a parameter, rustc can expand a `cfg_attr` itself unless it holds one of these.
const READ_BY_THE_MACRO: [&str; 10] = [
    "glr",
    "direct",
    "syntax",
    "lookahead",
    "ambiguous",
    "algorithm",
    "expect_conflicts",
    "max_states",
    "crate",
    "cfg",
];

/// Afterwards each `cfg` on a part of the grammar is `cfg(true)` or `cfg(false)`, and each `cfg_attr` on one is gone.
/// Those on the grammar as a whole, and those inside brackets of Rust, are left to rustc.
pub fn configure(grammar: TokenStream, holds: &mut dyn FnMut(TokenStream) -> bool) -> TokenStream {
    let tokens: Vec<TokenTree> = grammar.clone().into_iter().collect();
    let keyword = (0..tokens.len()).find(|&index| is_word(&tokens, index, &["grammar"])).unwrap_or(0);
    let mut configurer = Configurer { holds, changes: 0 };
    let mut configured = configurer.row(&tokens[..keyword], Place::Grammar);
    for token in configurer.row(&tokens[keyword..], Place::Part) {
        configured.push(match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => configurer.inside(group, Place::Part),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                configurer.inside(group, Place::Parameter)
            }
            _ => token,
        });
    }
    if configurer.changes == 0 { grammar } else { stream(&configured) }
}

/// An option as a command line gives it, spelt as predicates are compared with it. A shell eats quotes, so they may
/// be left out.
pub fn cfg_option(spec: &str) -> Result<String, &'static str> {
    let (name, value) = spec.split_once('=').map_or((spec, None), |(name, value)| (name, Some(value.trim())));
    let name = syn::parse_str::<Ident>(name).map_err(|_| "an option is `name` or `name=\"value\"`")?;
    Ok(match value {
        None => name.to_string(),
        Some(value) => {
            spelling(&name, &syn::parse_str::<LitStr>(value).map_or(value.to_owned(), |quoted| quoted.value()))
        }
    })
}

fn spelling(name: &Ident, value: &str) -> String {
    format!("{name}={value}")
}

/// Whether `predicate` holds where just the `options` are set.
pub(crate) fn evaluate(predicate: &[TokenTree], options: &[String]) -> bool {
    match predicate {
        [TokenTree::Ident(operator), TokenTree::Group(operands)] => {
            let operands = opened(operands.stream());
            let mut verdicts = split_at_commas(&operands).map(|operand| evaluate(operand, options));
            match &*operator.to_string() {
                "all" => verdicts.all(|verdict| verdict),
                "any" => verdicts.any(|verdict| verdict),
                "not" => verdicts.all(|verdict| !verdict),
                _ => false,
            }
        }
        [TokenTree::Ident(name)] => name == "true" || options.contains(&name.to_string()),
        [TokenTree::Ident(name), _, TokenTree::Literal(value)] => {
            matches!(Lit::new(value.clone()), Lit::Str(value) if options.contains(&spelling(name, &value.value())))
        }
        _ => false,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Grammar,
    Parameter,
    Part,
}

struct Configurer<'a> {
    holds: &'a mut dyn FnMut(TokenStream) -> bool,
    changes: usize,
}

impl Configurer<'_> {
    fn inside(&mut self, group: &Group, place: Place) -> TokenTree {
        let (changes, tokens) = (self.changes, group.stream().into_iter().collect::<Vec<_>>());
        if !tokens.iter().any(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == '#')) {
            return group.clone().into();
        }
        let configured = self.row(&tokens, place);
        if self.changes == changes { group.clone().into() } else { regroup(group, stream(&configured)) }
    }

    fn row(&mut self, mut tokens: &[TokenTree], place: Place) -> Vec<TokenTree> {
        let mut configured = Vec::new();
        while let [first, rest @ ..] = tokens {
            let Some(brackets) = group(tokens, 1, Delimiter::Bracket).filter(|_| has_punct(tokens, 0, '#')) else {
                configured.push(first.clone());
                tokens = rest;
                continue;
            };
            match self.attribute(&opened(brackets.stream()), place) {
                None => configured.extend_from_slice(&tokens[..2]),
                Some(attributes) => {
                    configured
                        .extend(attributes.into_iter().flat_map(|inside| [first.clone(), regroup(brackets, inside)]));
                }
            }
            tokens = &tokens[2..];
        }
        configured
    }

    /// The attributes that take the place of one, unless it stays.
    fn attribute(&mut self, attribute: &[TokenTree], place: Place) -> Option<Vec<TokenStream>> {
        let [name @ TokenTree::Ident(word), TokenTree::Group(parentheses)] = attribute else { return None };
        if word != "cfg" && word != "cfg_attr" {
            return None;
        }
        let arguments = opened(parentheses.stream());
        let arguments: Vec<&[TokenTree]> = split_at_commas(&arguments).collect();
        let (&predicate, attributes) = arguments.split_first()?;
        let is_ours = |attribute: &&[TokenTree]| {
            is_word(attribute, 0, &READ_BY_THE_MACRO)
                || is_word(attribute, 0, &["cfg_attr"])
                    && any_token(attribute, &mut |tokens, index| is_word(tokens, index, &READ_BY_THE_MACRO))
        };
        let is_left = match word == "cfg" {
            true => place == Place::Grammar || !attributes.is_empty(),
            false => place != Place::Part && !attributes.iter().any(is_ours),
        };
        if is_left {
            return None;
        }

        self.changes += 1;
        let holds = (self.holds)(stream(predicate));
        if word == "cfg" {
            let verdict = TokenTree::from(Ident::new(if holds { "true" } else { "false" }, parentheses.span()));
            return Some(vec![stream(&[name.clone(), regroup(parentheses, verdict.into())])]);
        }
        let expand = |&inner: &&[TokenTree]| self.attribute(inner, place).unwrap_or_else(|| vec![stream(inner)]);
        Some(attributes.iter().filter(|_| holds).flat_map(expand).collect())
    }
}

/// With `meta` fragments out of their invisible brackets.
fn opened(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => opened(group.stream()),
        token => vec![token],
    };
    tokens.into_iter().flat_map(open).collect()
}

fn split_at_commas(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    tokens
        .split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','))
        .filter(|part| !part.is_empty())
}
