//! Replaces tokens at any depth.

use super::fragments::spell_out_in;
use super::tokens::{is_macro_input, regroup, row};
use proc_macro2::{TokenStream, TokenTree};

/// Given a row of tokens and an index in it, may say how many tokens to replace from there, and by what.
pub type Edit<'a> = dyn FnMut(&[TokenTree], usize) -> Option<(usize, TokenStream)> + 'a;

/// Brackets in which nothing is replaced are passed on unopened, and elsewhere fragments keep their meaning.
pub fn rewrite(tokens: &[TokenTree], edit: &mut Edit<'_>) -> Vec<TokenTree> {
    spell_out_in(changed(tokens, edit).as_deref().unwrap_or(tokens), false)
}

fn changed(tokens: &[TokenTree], edit: &mut Edit<'_>) -> Option<Vec<TokenTree>> {
    let (mut rewritten, mut copied, mut index) = (Vec::new(), 0, 0);
    while let Some(token) = tokens.get(index) {
        let replacement = edit(tokens, index).or_else(|| {
            let TokenTree::Group(group) = token else { return None };
            let inside = spell_out_in(&changed(&row(group), edit)?, is_macro_input(tokens, index));
            Some((1, regroup(group, inside.into_iter().collect()).into()))
        });
        if let Some((count, replacement)) = replacement {
            rewritten.extend_from_slice(&tokens[copied..index]);
            rewritten.extend(replacement);
            index += count;
            copied = index;
        } else {
            index += 1;
        }
    }
    (copied > 0).then(|| [&rewritten, &tokens[copied..]].concat())
}
