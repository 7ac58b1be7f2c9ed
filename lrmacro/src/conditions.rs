//! Has rustc decide the predicates of `#[cfg]`.
//!
//! A macro cannot evaluate one. So it expands to a call of itself for each outcome, under the `cfg` of that outcome,
//! and passes the verdicts along: `@[true false] [(undecided) ..] [path to the macro] { the grammar }`.

use indexmap::IndexMap;
use lrdsl::{configure, syntax::read_header};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// Each call takes one of the 128 levels that rustc lets macros nest, so it decides several.
const PREDICATES_A_CALL: usize = 4;

pub enum Configured {
    Grammar(TokenStream),
    Calls(TokenStream),
}

pub fn settle(input: TokenStream) -> Configured {
    let start: Vec<TokenTree> = input.clone().into_iter().take(5).collect();
    if let [TokenTree::Punct(at), TokenTree::Group(verdicts), TokenTree::Group(undecided), TokenTree::Group(path), TokenTree::Group(grammar)] =
        &start[..]
    {
        if at.as_char() == '@' {
            return go_on(verdicts.stream(), undecided.stream(), &path.stream(), grammar.stream());
        }
    }

    let (predicates, assumed) = predicates(input.clone());
    // Without a header there is nowhere to call, and an error to report whatever the verdicts.
    let Some(header) = (!predicates.is_empty()).then(|| read_header(assumed.clone())).flatten() else {
        return Configured::Grammar(assumed);
    };
    let undecided: Vec<TokenStream> = predicates.values().map(|predicate| quote!((#predicate))).collect();
    Configured::Calls(calls(&TokenStream::new(), &undecided, &header.macro_path, &input, &header.conditions))
}

fn go_on(verdicts: TokenStream, undecided: TokenStream, path: &TokenStream, grammar: TokenStream) -> Configured {
    let undecided: Vec<TokenStream> = undecided.into_iter().map(TokenStream::from).collect();
    if !undecided.is_empty() {
        return Configured::Calls(calls(&verdicts, &undecided, path, &grammar, &TokenStream::new()));
    }
    let verdicts = verdicts.into_iter().map(|verdict| verdict.to_string() == "true");
    let verdicts: IndexMap<String, bool> = predicates(grammar.clone()).0.into_keys().zip(verdicts).collect();
    Configured::Grammar(configure(grammar, &mut |predicate| verdicts.get(&predicate.to_string()) == Some(&true)))
}

/// The distinct ones by their spelling, and the grammar in which all hold.
fn predicates(grammar: TokenStream) -> (IndexMap<String, TokenStream>, TokenStream) {
    let mut predicates = IndexMap::new();
    let assumed = configure(grammar, &mut |predicate| {
        predicates.entry(predicate.to_string()).or_insert(predicate);
        true
    });
    (predicates, assumed)
}

/// Each of `undecided` is a predicate in parentheses.
fn calls(
    verdicts: &TokenStream,
    undecided: &[TokenStream],
    path: &TokenStream,
    grammar: &TokenStream,
    conditions: &TokenStream,
) -> TokenStream {
    let (now, later) = undecided.split_at(undecided.len().min(PREDICATES_A_CALL));
    let call = |outcome: usize| {
        let holds: Vec<bool> = (0..now.len()).map(|bit| outcome >> bit & 1 == 1).collect();
        let tests = now
            .iter()
            .zip(&holds)
            .map(|(predicate, &holds)| if holds { quote!(all #predicate) } else { quote!(not #predicate) });
        quote! {
            #conditions
            #[cfg(all(#(#tests),*))]
            #path! { @[#verdicts #(#holds)*] [#(#later)*] [#path] { #grammar } }
        }
    };
    (0..1 << now.len()).map(call).collect()
}
