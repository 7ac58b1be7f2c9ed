//! A method for each action.

use super::{numbered, Emitter};
use lrcore::language::lower::{Action, ActionId, Body};
use lrcore::language::syntax::{self, span_macro_argument, SpanUse};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

pub(super) fn action_name(id: ActionId) -> Ident {
    numbered("__action", id.index())
}

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        let actions = self.program.lowered.actions.iter().enumerate();
        actions.map(|(index, action)| self.action(&action_name(ActionId::from_index(index)), action)).collect()
    }

    fn action(&self, name: &Ident, action: &Action) -> TokenStream {
        let result = self.ty(action.result);
        let (rule, alternative, tokens) = match &action.body {
            Body::Written { rule, alternative, tokens } => (&self.program.syntax.rules[*rule], *alternative, tokens),
            Body::Conversion(span) => {
                let (value, from) =
                    (Ident::new("__value", Span::mixed_site().located_at(*span)), self.ty(action.parameters[0].1));
                return code!(fn #name(&mut self, (#value,): (#from,)) -> __lr::Same<#result> { #value });
            }
        };
        let alternative = &rule.alternatives[alternative];
        let Some(written) = &alternative.action else { return TokenStream::new() };

        let (rule_lints, own_lints) = (&rule.lints.attributes, &alternative.lints.attributes);
        let (receiver, span_type) = (&self.receiver, &self.span_type);
        let patterns = action.parameters.iter().map(|(pattern, _)| pattern);
        let spans = (0..written.spans.len()).map(span_parameter);
        let types =
            action.parameters.iter().map(|&(_, ty)| self.ty(ty)).chain(written.spans.iter().map(|_| span_type.clone()));
        // One tuple, since lints would judge bindings as they do a function's parameters.
        let signature =
            code!(#rule_lints #own_lints fn #name(&mut #receiver, (#(#patterns,)* #(#spans,)*): (#(#types,)*)));
        let block = block(tokens, written);
        if !written.may_fail {
            return code!(#signature -> __lr::Same<#result> #block);
        }
        // The `if` keeps an action that always returns early from making the `Ok` unreachable code.
        let error = &self.error_type;
        code! {
            #signature -> __lr::Same<::core::result::Result<#result, #error>> {
                let __value: #result = if true #block else { __lr::never() };
                ::core::result::Result::Ok(__value)
            }
        }
    }
}

fn span_parameter(index: usize) -> Ident {
    numbered("__span", index)
}

/// The action as a block. Its braces lie in the action, so that is where rustc reports an unfinished expression.
fn block(tokens: &[TokenTree], action: &syntax::Action) -> Group {
    let (mut body, span) = match tokens {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => (block.stream(), block.span()),
        _ => (tokens.iter().cloned().collect(), tokens.last().map_or_else(Span::call_site, TokenTree::span)),
    };
    if !action.spans.is_empty() {
        // `span!(x)` counts as a use of `x`.
        let used = action.spans.iter().filter_map(SpanUse::name);
        let rewritten = replace_span_macros(body, &action.spans);
        body = code!(#(let _ = &#used;)* #rewritten);
    }
    let mut block = Group::new(Delimiter::Brace, body);
    block.set_span(Span::mixed_site().located_at(span));
    block
}

fn replace_span_macros(tokens: TokenStream, uses: &[SpanUse]) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut rewritten = TokenStream::new();
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        if let Some(argument) = span_macro_argument(&tokens, index) {
            let name = argument.stream().to_string();
            let position = uses.iter().position(|used| used.name().map_or(name.is_empty(), |known| *known == name));
            let parameter = span_parameter(position.unwrap_or(0));
            let span = Span::mixed_site().located_at(token.span());
            rewritten.extend(quote_spanned!(span=> ::core::clone::Clone::clone(&#parameter)));
            index += 3;
            continue;
        }
        rewritten.extend([match token {
            TokenTree::Group(group) => {
                let mut replaced = Group::new(group.delimiter(), replace_span_macros(group.stream(), uses));
                replaced.set_span(group.span());
                replaced.into()
            }
            other => other.clone(),
        }]);
        index += 1;
    }
    rewritten
}
