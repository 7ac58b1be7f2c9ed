//! A method for each action.

use super::{numbered, shown_at, Emitter};
use lrdsl::lower::{Action, ActionId, Body, TypeId};
use lrdsl::syntax::{span_macro_argument, Alternative, Rule, SpanUse};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

pub(super) fn action_name(id: ActionId) -> Ident {
    numbered("__action", id.index())
}

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        let actions = self.program.lowered.actions.iter().enumerate();
        let inline = self.plan.inlined_gotos().map(|_| code!(#[inline]));
        let methods = actions.filter(|(_, action)| action.result != Some(TypeId::UNKNOWN));
        let methods = methods.map(|(index, action)| self.action(&action_name(ActionId::from_index(index)), action));
        code!(#(#inline #methods)*)
    }

    fn action(&self, name: &Ident, action: &Action) -> TokenStream {
        match &action.body {
            Body::Written { rule, alternative, tokens } => {
                let rule = &self.program.syntax.rules[*rule];
                self.written_action(name, action, rule, &rule.alternatives[*alternative], tokens)
            }
            Body::Conversion(span) => {
                let (from, to) = (self.ty(action.parameters[0].1), self.ty(action.result));
                quote_spanned!(shown_at(*span)=> fn #name(&mut self, (__value,): (#from,)) -> __lr::Same<#to> { __value })
            }
        }
    }

    fn written_action(
        &self,
        name: &Ident,
        action: &Action,
        rule: &Rule,
        alternative: &Alternative,
        tokens: &[TokenTree],
    ) -> TokenStream {
        let Some(written) = &alternative.action else { return TokenStream::new() };
        let Self { receiver, span_type, error_type, poison, .. } = self;
        let (unknown, known): (Vec<_>, Vec<_>) =
            action.parameters.iter().partition(|(_, ty)| *ty == Some(TypeId::UNKNOWN));
        let patterns = known.iter().map(|(pattern, _)| pattern);
        let spans = (0..written.spans.len()).map(span_parameter);
        let types = known.iter().map(|(_, ty)| self.ty(*ty)).chain(written.spans.iter().map(|_| span_type.clone()));
        let (rule_lints, own_lints) = (&rule.lints.attributes, &alternative.lints.attributes);
        // One tuple, since lints would judge bindings as they do a function's parameters.
        let signature =
            code!(#rule_lints #own_lints fn #name(&mut #receiver, (#(#patterns,)* #(#spans,)*): (#(#types,)*)));

        let unknown = unknown.iter().map(|(pattern, _)| pattern);
        let block = block(code!(#(let #unknown = #poison;)*), tokens, &written.spans, poison);
        let (result, at_rule) = (self.ty(action.result), shown_at(rule.ident.span()));
        if !written.may_fail {
            let result = quote_spanned!(at_rule=> __lr::Same<#result>);
            return code!(#signature -> #result #block);
        }
        // The `if` keeps an action that always returns early from making the `Ok` unreachable code.
        let fallible = quote_spanned!(at_rule=> __lr::Same<::core::result::Result<#result, #error_type>>);
        code! {
            #signature -> #fallible {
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
fn block(mut body: TokenStream, tokens: &[TokenTree], spans: &[SpanUse], poison: &TokenStream) -> Group {
    let (action, span) = match tokens {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => (block.stream(), block.span()),
        _ => (tokens.iter().cloned().collect(), tokens.last().map_or_else(Span::call_site, TokenTree::span)),
    };
    // `span!(x)` counts as a use of `x`.
    body.extend(spans.iter().filter_map(SpanUse::name).map(|used| code!(let _ = &#used;)));
    body.extend(if spans.is_empty() { action } else { replace_span_macros(action, spans, poison) });
    let mut block = Group::new(Delimiter::Brace, body);
    block.set_span(shown_at(span));
    block
}

fn replace_span_macros(tokens: TokenStream, uses: &[SpanUse], poison: &TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut rewritten = TokenStream::new();
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        if let Some(argument) = span_macro_argument(&tokens, index) {
            let name = argument.stream().to_string();
            let position = uses.iter().position(|used| used.name().map_or(name.is_empty(), |known| *known == name));
            rewritten.extend(match position.map(span_parameter) {
                Some(parameter) => quote_spanned!(shown_at(token.span())=> ::core::clone::Clone::clone(&#parameter)),
                None => poison.clone(),
            });
            index += 3;
            continue;
        }
        rewritten.extend([match token {
            TokenTree::Group(group) => {
                let mut replaced = Group::new(group.delimiter(), replace_span_macros(group.stream(), uses, poison));
                replaced.set_span(group.span());
                replaced.into()
            }
            other => other.clone(),
        }]);
        index += 1;
    }
    rewritten
}
