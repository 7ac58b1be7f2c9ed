//! The `tokens` block, as two matches: one classifies a token without moving it, and one takes its value.

use super::{number, shown_at, stack, Emitter};
use lrcore::grammar::TerminalId;
use lrdsl::syntax::Arm;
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
        let shift_and_reduce = self.shift_and_reduce(&token_type);
        code! {
            impl #impl_generics __lr::Classify<#token_type> for #self_type_where {
                #[inline]
                fn classify(&mut #receiver, __token: &#token_type) -> __lr::Class {
                    match *__token { #(#arms)* _ => __lr::Class { terminal: #unknown, arm: 0 } }
                }

                #[inline]
                fn shift(__values: &mut Self::Values, __token: #token_type, __arm: ::core::primitive::u32) { #shift }

                #shift_and_reduce
            }
        }
    }

    fn arms(&self) -> impl Iterator<Item = (usize, (&Arm, Option<TerminalId>))> {
        let arms = self.program.syntax.tokens.iter().flat_map(|tokens| &tokens.arms);
        arms.zip(self.program.lowered.arm_terminals.iter().copied()).enumerate()
    }

    fn shift(&self) -> TokenStream {
        let shifting =
            |(index, (arm, terminal))| Some((index, self.shifting_arm(index, arm, terminal, &TokenStream::new())?));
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

    /// A name or a number is usually reduced at once. Saying so in its arm spares the round trip through its stack.
    fn shift_and_reduce(&self, token_type: &TokenStream) -> Option<TokenStream> {
        let usual_shifts =
            &self.plan.parser.as_ref().filter(|_| self.plan.inlined_gotos().is_some())?.packed.usual_shifts;
        let arms = self.arms().filter_map(|(index, (arm, terminal))| {
            let state = usual_shifts[terminal?.index()].map(|state| number(state as usize));
            let then = state.map_or_else(|| code!(__M::GO_ON), |state| code!(__machine.reduce_if_in(#state)));
            self.shifting_arm(index, arm, terminal, &then)
        });
        let arms: Vec<TokenStream> = arms.collect();
        (1..=MAX_VALUES_IN_A_FRAME).contains(&arms.len()).then(|| {
            code! {
                #[inline(always)]
                fn shift_and_reduce<__M: __lr::Shifted<Self::Values>>(
                    __machine: &mut __M,
                    __token: #token_type,
                    __arm: ::core::primitive::u32,
                ) -> __M::Result {
                    let __values = __machine.values();
                    match __token { #(#arms)* _ => __M::GO_ON }
                }
            }
        })
    }

    /// `None` if the arm's terminal carries no value.
    fn shifting_arm(
        &self,
        index: usize,
        arm: &Arm,
        terminal: Option<TerminalId>,
        then: &TokenStream,
    ) -> Option<TokenStream> {
        let (binding, _) = arm.value.as_ref()?;
        let ty = self.program.lowered.terminal_types[terminal?.index()].filter(|ty| self.plan.stacks.contains(ty))?;
        let (pattern, index, stack) = (&arm.pattern.written, number(index), stack(ty));
        let push = quote_spanned!(shown_at(binding.span())=> __lr::push(&mut __values.#stack, #binding));
        let others = arm.pattern.bindings.iter().filter(|&other| other != binding);
        Some(code!(#pattern if __arm == #index => { #(let _ = #others;)* #push; #then }))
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
