//! A method for each action.

use super::editor;
use super::emitter::{numbered, own_receiver, shown_at, Emitter};
use lrdsl::lower::{Action, ActionId, Body, TypeId};
use lrdsl::rust::{rewrite, spell_out};
use lrdsl::syntax::{self, span_macro_argument, Alternative, Rule, SpanUse};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

pub(super) fn action_name(id: ActionId) -> Ident {
    numbered("__action", id.index())
}

impl Emitter<'_> {
    /// Each with the indices of its rule and its alternative, if the user wrote it.
    pub(super) fn actions(&self) -> impl Iterator<Item = (Option<(usize, usize)>, TokenStream)> + '_ {
        let (inline, hidden) = (
            (self.plan.inlined_gotos().is_some() || self.plan.direct().is_some()).then(|| code!(#[inline])),
            editor::hidden(),
        );
        let attributes = code!(#inline #hidden);
        let actions = self.program.lowered.actions.iter().enumerate();
        actions.filter(|(_, action)| action.result != Some(TypeId::UNKNOWN)).map(move |(index, action)| {
            let origin = match action.body {
                Body::Written { rule, alternative, .. } => Some((rule, alternative)),
                Body::Conversion(_) => None,
            };
            let method = self.action(&action_name(ActionId::from_index(index)), action);
            (origin, TokenStream::from_iter([attributes.clone(), method]))
        })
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
        let spans = written.spans.iter().map(|used| span_parameter(used.name(), &written.spans));
        let types = known.iter().map(|(_, ty)| self.ty(*ty)).chain(written.spans.iter().map(|_| span_type.clone()));
        // One tuple, since lints would judge bindings as they do a function's parameters.
        let signature = code!(fn #name(&mut #receiver, (#(#patterns,)* #(#spans,)*): (#(#types,)*)));

        let unknown = unknown.iter().map(|(pattern, _)| pattern);
        let block = block(code!(#(let (#unknown,) = #poison;)*), tokens, written, poison);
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

/// It has the hygiene of `binding`, so that it stays apart from that of another binding which is spelt alike.
fn span_parameter(binding: Option<&Ident>, uses: &[SpanUse]) -> Option<Ident> {
    let mut parameter = numbered("__span", uses.iter().position(|used| used.name() == binding)?);
    if let Some(binding) = binding {
        parameter.set_span(Span::mixed_site().resolved_at(binding.span()));
    }
    Some(parameter)
}

/// The action as a block. Its braces lie in the action, so that is where rustc reports an unfinished expression.
fn block(mut body: TokenStream, tokens: &[TokenTree], written: &syntax::Action, poison: &TokenStream) -> Group {
    let (action, span) = match tokens {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
            (block.stream().into_iter().collect(), block.span())
        }
        _ => (tokens.to_vec(), tokens.last().map_or_else(Span::call_site, TokenTree::span)),
    };
    // `span!(x)` counts as a use of `x`, for lints and for renaming.
    body.extend(written.spanned.iter().map(|used| code!(let _ = &#used;)));
    let mut edit = |tokens: &[TokenTree], index| {
        own_receiver(tokens, index).or_else(|| span_value(tokens, index, &written.spans, poison))
    };
    let action = if written.needs_rewriting { rewrite(&action, &mut edit) } else { spell_out(&action) };
    if written.continues_after_block {
        // As a statement, the block would end it.
        body.extend(code!((#(#action)*)));
    } else {
        body.extend(action);
    }
    let mut block = Group::new(Delimiter::Brace, body);
    block.set_span(shown_at(span));
    block
}

/// What takes the place of a `span!` at `index`.
fn span_value(
    tokens: &[TokenTree],
    index: usize,
    uses: &[SpanUse],
    poison: &TokenStream,
) -> Option<(usize, TokenStream)> {
    let parameter = match &span_macro_argument(tokens, index)?.stream().into_iter().collect::<Vec<_>>()[..] {
        [] => span_parameter(None, uses),
        [TokenTree::Ident(binding)] => span_parameter(Some(binding), uses),
        _ => None,
    };
    let value = |parameter| quote_spanned!(shown_at(tokens[index].span())=> ::core::clone::Clone::clone(&#parameter));
    Some((3, parameter.map_or_else(|| poison.clone(), value)))
}
