//! The `tokens` block, as two matches: one classifies a token without moving it, and one takes its value.

use super::{number, shown_at, stack, Emitter};
use lrcore::grammar::TerminalId;
use lrcore::language::syntax::Arm;
use proc_macro2::TokenStream;
use quote::quote_spanned;

/// Unoptimised, the bindings of all the arms of a function share its stack frame.
const MAX_VALUES_IN_A_FRAME: usize = 16;

impl Emitter<'_> {
    pub(super) fn classify(&self) -> TokenStream {
        let Self { self_type_where, receiver, .. } = self;
        let syntax = &self.program.syntax;
        // Without a `tokens` block, which has been reported, any token will do.
        let bounded = syntax.header.generics.iter().map(|generic| &generic.bounded);
        let (impl_generics, token_type) = match &syntax.tokens {
            Some(tokens) => (self.impl_generics.clone(), tokens.ty.clone()),
            None => (code!(<#(#bounded,)* __Token>), code!(__Token)),
        };
        let arms = self.arms().map(|(index, (arm, terminal))| classifying_arm(index, arm, terminal));
        let (unknown, shift) = (number(self.program.lowered.terminals.len()), self.shift());
        code! {
            impl #impl_generics __lr::Classify<#token_type> for #self_type_where {
                #[inline]
                fn classify(&mut #receiver, __token: &#token_type) -> __lr::Class {
                    match *__token { #(#arms)* _ => __lr::Class { terminal: #unknown, arm: 0 } }
                }

                #[inline]
                fn shift(__values: &mut Self::Values, __token: #token_type, __arm: ::core::primitive::u32) { #shift }
            }
        }
    }

    fn arms(&self) -> impl Iterator<Item = (usize, (&Arm, Option<TerminalId>))> {
        let arms = self.program.syntax.tokens.iter().flat_map(|tokens| &tokens.arms);
        arms.zip(self.program.lowered.arm_terminals.iter().copied()).enumerate()
    }

    fn shift(&self) -> TokenStream {
        let shifting = |(index, (arm, terminal))| Some((index, self.shifting_arm(index, arm, terminal)?));
        let arms: Vec<(usize, TokenStream)> = self.arms().filter_map(shifting).collect();
        let take_value = |arms: &[(usize, TokenStream)]| {
            let arms = arms.iter().map(|(_, arm)| arm);
            code!(match __token { #(#arms)* _ => {} })
        };
        if arms.len() <= MAX_VALUES_IN_A_FRAME {
            return take_value(&arms);
        }
        let frames = arms.chunks(MAX_VALUES_IN_A_FRAME).map(|arms| {
            let (first, last, body) = (number(arms[0].0), number(arms[arms.len() - 1].0), take_value(arms));
            code!(#first..=#last => __lr::in_own_frame(__token, |__token| #body),)
        });
        code!(match __arm { #(#frames)* _ => {} })
    }

    /// `None` if the arm's terminal carries no value.
    fn shifting_arm(&self, index: usize, arm: &Arm, terminal: Option<TerminalId>) -> Option<TokenStream> {
        let (binding, _) = arm.value.as_ref()?;
        let ty = self.program.lowered.terminal_types[terminal?.index()].filter(|ty| self.plan.stacks.contains(ty))?;
        let (pattern, index, stack) = (&arm.pattern.written, number(index), stack(ty));
        let push = quote_spanned!(shown_at(binding.span())=> __lr::push(&mut __values.#stack, #binding));
        let others = arm.pattern.bindings.iter().filter(|&other| other != binding);
        Some(code!(#pattern if __arm == #index => { #(let _ = #others;)* #push }))
    }
}

fn classifying_arm(index: usize, arm: &Arm, terminal: Option<TerminalId>) -> TokenStream {
    let terminal = terminal.map(|terminal| number(terminal.index()));
    let terminal = terminal.map_or_else(|| code!(__lr::Class::SKIP), |terminal| code!(#terminal));
    let (pattern, index) = (&arm.pattern.borrowing, number(index));
    let guard = arm.guard.as_ref().map(|guard| code!(if #guard));
    // A binding that neither the guard nor the terminal uses gets its warning here.
    let carried = arm.value.iter().map(|(binding, _)| binding);
    code!(#pattern #guard => { #(let _ = #carried;)* __lr::Class { terminal: #terminal, arm: #index } })
}
