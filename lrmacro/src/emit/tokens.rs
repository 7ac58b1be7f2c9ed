//! The `tokens` block, as two matches: one classifies a token without moving it, and one takes its value.

use super::{number, shown_at, stack, Emitter};
use lrcore::language::syntax::Arm;
use proc_macro2::TokenStream;
use quote::quote_spanned;

impl Emitter<'_> {
    pub(super) fn classify(&self) -> TokenStream {
        let Self { self_type_where, receiver, .. } = self;
        let lowered = &self.program.lowered;
        let tokens = self.program.syntax.tokens.as_ref();
        // Without a `tokens` block, which has been reported, any token will do.
        let bounded = self.program.syntax.header.generics.iter().map(|generic| &generic.bounded);
        let (impl_generics, token_type) = match tokens {
            Some(tokens) => (self.impl_generics.clone(), tokens.ty.clone()),
            None => (code!(<#(#bounded,)* __Token>), code!(__Token)),
        };

        let (mut classifying, mut shifting) = (TokenStream::new(), TokenStream::new());
        for (index, (arm, terminal)) in
            tokens.iter().flat_map(|tokens| &tokens.arms).zip(&lowered.arm_terminals).enumerate()
        {
            let index = number(index);
            let class = terminal.map_or_else(
                || code!(__lr::Class::SKIP),
                |terminal| {
                    let terminal = number(terminal.index());
                    code!(#terminal)
                },
            );
            let Arm { pattern, guard, value, .. } = arm;
            let (borrowing, guard) = (&pattern.borrowing, guard.as_ref().map(|guard| code!(if #guard)));
            let carried = value.as_ref().map(|(binding, _)| binding).into_iter();
            classifying.extend(
                code!(#borrowing #guard => { #(let _ = #carried;)* __lr::Class { terminal: #class, arm: #index } }),
            );

            if let Some(((binding, _), ty)) =
                value.as_ref().zip(terminal.and_then(|terminal| lowered.terminal_types[terminal.index()]))
            {
                let (written, stack) = (&pattern.written, stack(ty));
                let push = quote_spanned!(shown_at(binding.span())=> __lr::push(&mut __values.#stack, #binding));
                let others = pattern.bindings.iter().filter(|&other| other != binding);
                shifting.extend(code!(#written if __arm == #index => { #(let _ = #others;)* #push }));
            }
        }

        let unknown = number(lowered.terminals.len());
        code! {
            impl #impl_generics __lr::Classify<#token_type> for #self_type_where {
                #[inline]
                fn classify(&mut #receiver, __token: &#token_type) -> __lr::Class {
                    match *__token { #classifying _ => __lr::Class { terminal: #unknown, arm: 0 } }
                }

                #[inline]
                fn shift(__values: &mut Self::Values, __token: #token_type, __arm: ::core::primitive::u32) {
                    match __token { #shifting _ => {} }
                }
            }
        }
    }
}
