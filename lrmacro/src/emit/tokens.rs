//! The `tokens` block, as two matches: one classifies a token without moving it, and one takes its value.

use super::emitter::{field, number, numbered, shown_at, users_code, Emitter};
use super::reductions::inline_if_optimised;
use crate::arms::{ArmPlan, Slot};
use lrcore::__private::Class;
use lrdsl::syntax::{Part, Value};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote_spanned, ToTokens};

/// Unoptimised, the bindings of all the arms of a function share its stack frame.
const MAX_VALUES_IN_A_FRAME: usize = 16;
/// Above the number of a reading stands how many ways to match its pattern the guard has turned down.
const TRIES_SHIFT: usize = 20;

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
        let lints = syntax.tokens.as_ref().map(|tokens| tokens.lints.attributes());
        let counted = self.plan.arms.iter().filter(|plan| plan.counts_tries()).map(tries);
        let arms = self.plan.arms.iter().map(|plan| self.classifying_arm(plan));
        let (unknown, shift) = (
            number(self.program.lowered.terminals.len()),
            self.match_token(&self.shifting_arms(&|_, _| TokenStream::new())),
        );
        let (shift_and_reduce, hold, is_layout) =
            (self.shift_and_reduce(&token_type), self.hold(&token_type), self.is_layout());
        let carried = self.carried(&token_type);
        let (inline, class) = if self.reads_apart() {
            // If LLVM can join the arms to the paths before or after them, it no longer makes them a lookup.
            let bits = code!(match *::core::hint::black_box(__token) { #(#arms)* _ => #unknown });
            (inline_if_optimised(), code!(__lr::Class::of_bits(::core::hint::black_box(#bits))))
        } else {
            (code!(#[inline]), code!(match *__token { #(#arms)* _ => __lr::Class { terminal: #unknown, reading: 0 } }))
        };
        code! {
            #lints
            impl #impl_generics __lr::Classify<#token_type> for #self_type_where {
                #inline
                fn classify(&mut #receiver, __values: &mut Self::Values, __token: &#token_type) -> __lr::Class {
                    #(let mut #counted = 0;)*
                    #class
                }

                #[inline]
                fn shift(__values: &mut Self::Values, __token: #token_type, __reading: ::core::primitive::u32) { #shift }

                #shift_and_reduce
                #hold
                #carried
                #is_layout
            }
        }
    }

    /// Whether direct code reads in one place. There no later `match` on the token can merge with that of `classify`.
    fn reads_apart(&self) -> bool {
        self.plan.direct().is_some_and(|(_, plan)| !plan.inlines_reading)
    }

    fn classifying_arm(&self, plan: &ArmPlan<'_>) -> TokenStream {
        let (arm, pattern) = (plan.arm, &plan.arm.pattern);
        let terminal = plan.class.map(number).map_or_else(|| code!(__lr::Class::SKIP), |class| code!(#class));
        let (first, shift, tries) =
            (number(plan.first_reading), number(TRIES_SHIFT), plan.counts_tries().then(|| tries(plan)));
        let reading = tries.as_ref().map_or_else(|| code!(#first), |tries| code!(#first | (#tries - 1) << #shift));
        // A binding that neither the guard nor a terminal uses gets its warning here.
        let parts = arm.pieces().filter_map(|piece| piece.value.as_ref()).flat_map(|value| &value.parts);
        let carried = parts.filter(|part| !part.is_from_guard).map(|part| &part.binding);
        let put_aside = self.slots(plan).filter_map(|(slot, field)| match slot {
            Slot::Guard(part) => Some(put(&field, &part.binding.to_token_stream(), &part.binding)),
            Slot::Piece { .. } => None,
        });
        let body = code!(#(let _ = #carried;)* #(#put_aside)*);
        let class = code!(__lr::Class { terminal: #terminal, reading: #reading });

        let (lints, borrowing, guard) =
            (arm.lints.attributes(), &pattern.borrowing, arm.guard.as_deref().map(users_code));
        if !pattern.may_move && tries.is_none() {
            let guard = guard.into_iter();
            let terminal = plan.class.map_or(Class::SKIP, |class| class as u32);
            let bits = Literal::u64_unsuffixed(Class { terminal, reading: plan.first_reading as u32 }.bits());
            let class = if self.reads_apart() { code!(#bits) } else { class };
            return code!(#lints #borrowing #(if #guard)* => { #body #class });
        }
        // A pattern moves only when its arm is entered. This arm never is: it returns from inside its guard.
        let (guard, tries, lent) = (guard.unwrap_or_else(|| code!(true)), tries.into_iter(), &pattern.lent);
        code! {
            #lints
            #borrowing if {
                #(#tries += 1;)*
                #(let #lent = &#lent;)*
                match () { () if #guard => { #body return #class } _ => false }
            } && return __lr::never() => __lr::never(),
        }
    }

    /// A `match` on the token with `arms`, each of which has the number of its reading.
    pub(super) fn match_token(&self, arms: &[(usize, TokenStream)]) -> TokenStream {
        let take_value = |arms: &[(usize, TokenStream)]| {
            let (counter, arms) = (self.counter(), arms.iter().map(|(_, arm)| arm));
            code!({ #counter match __token { #(#arms)* _ => {} } })
        };
        if arms.len() <= MAX_VALUES_IN_A_FRAME {
            return take_value(arms);
        }
        let frames = arms.chunks(MAX_VALUES_IN_A_FRAME).map(|arms| {
            let (first, last, body) = (number(arms[0].0), number(arms[arms.len() - 1].0), take_value(arms));
            code!(#first..=#last => __lr::in_own_frame(__token, |__token| #body),)
        });
        let reading = self.reading();
        code!(match #reading { #(#frames)* _ => {} })
    }

    /// A name or a number is usually reduced at once. Saying so in its arm spares the round trip through its stack.
    fn shift_and_reduce(&self, token_type: &TokenStream) -> Option<TokenStream> {
        let usual_shifts =
            &self.plan.parser.as_ref().filter(|_| self.plan.inlined_gotos().is_some())?.packed.usual_shifts;
        let arms = self.shifting_arms(&|plan, reading| {
            let state = usual_shifts[plan.terminals[reading][0].index()].map(|state| number(state as usize));
            state.map_or_else(|| code!(__M::GO_ON), |state| code!(__machine.reduce_if_in(#state)))
        });
        let (counter, count, arms) = (self.counter(), arms.len(), arms.iter().map(|(_, arm)| arm));
        (1..=MAX_VALUES_IN_A_FRAME).contains(&count).then(|| {
            code! {
                #[inline(always)]
                fn shift_and_reduce<__M: __lr::Shifted<Self::Values>>(
                    __machine: &mut __M,
                    __token: #token_type,
                    __reading: ::core::primitive::u32,
                ) -> __M::Result {
                    let __values = __machine.values();
                    #counter
                    match __token { #(#arms)* _ => __M::GO_ON }
                }
            }
        })
    }

    /// For direct code, which leaves readings of several terminals to the table.
    fn carried(&self, token_type: &TokenStream) -> Option<TokenStream> {
        self.plan.direct()?;
        let readings = self.plan.arms.iter().flat_map(|plan| (0..plan.terminals.len()).map(move |own| (plan, own)));
        let arms = readings.filter_map(|(plan, own)| {
            let ([piece], [terminal]) = (&plan.arm.readings[own][..], &plan.terminals[own][..]) else { return None };
            let (Value { parts, .. }, ty) =
                (piece.value.as_ref()?, self.program.lowered.terminal_types[terminal.index()]?);
            let (value, index) =
                (joined(parts, &|part| self.bound_value(plan, part)), number(self.plan.carried.get_index_of(&ty)?));
            Some(self.taking_arm(plan, own, &put(&code!(__carried.0.#index), &value, &parts[0].binding)))
        });
        let (body, nothing) =
            (self.match_token(&arms.collect::<Vec<_>>()), self.plan.carried.iter().map(|_| code!(__lr::Option::None)));
        Some(code! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn carried(__values: &mut Self::Values, __token: #token_type, __reading: ::core::primitive::u32) -> __lr::Option<Self::Carried> {
                let mut __carried = __Carried::<Self>((#(#nothing,)*));
                #body
                __lr::Option::Some(__carried)
            }
        })
    }

    /// An arm for each reading that carries a value, with the reading's number. It ends in what `then` gives.
    fn shifting_arms(&self, then: &dyn Fn(&ArmPlan<'_>, usize) -> TokenStream) -> Vec<(usize, TokenStream)> {
        let readings = self.plan.arms.iter().flat_map(|plan| (0..plan.terminals.len()).map(move |own| (plan, own)));
        let with_values =
            readings.filter(|&(plan, own)| plan.arm.readings[own].iter().any(|piece| piece.value.is_some()));
        let arm = |(plan, own): (&ArmPlan<'_>, usize)| {
            let (values, then) = (self.take_values(plan, own, &|part| self.bound_value(plan, part)), then(plan, own));
            self.taking_arm(plan, own, &code!(#values #then))
        };
        with_values.map(arm).collect()
    }

    /// The arm that moves the bindings out of a token that has been classified, and the number of its reading.
    pub(super) fn taking_arm(&self, plan: &ArmPlan<'_>, own: usize, body: &TokenStream) -> (usize, TokenStream) {
        let (pattern, lints) = (&plan.arm.pattern, plan.arm.lints.without_expectations());
        let (written, reading, wanted) = (&pattern.written, self.reading(), number(plan.first_reading + own));
        let (names, shift) = (&pattern.names, number(TRIES_SHIFT));
        let same_way = plan.counts_tries().then(|| code!(&& { __tries += 1; __tries > __reading >> #shift }));
        (
            plan.first_reading + own,
            code!(#lints #written if #reading == #wanted #same_way => { #(let _ = #names;)* #body }),
        )
    }

    /// The value of a binding, in such an arm.
    pub(super) fn bound_value(&self, plan: &ArmPlan<'_>, part: &Part) -> TokenStream {
        let is_its_slot =
            |(slot, _): &(&Slot<'_>, _)| matches!(slot, Slot::Guard(known) if known.binding == part.binding);
        self.slots(plan)
            .find(is_its_slot)
            .map_or_else(|| part.binding.to_token_stream(), |(_, slot)| code!(__lr::take(&mut #slot)))
    }

    /// Pushes the value of a reading's first piece, and puts those of the others aside.
    pub(super) fn take_values(
        &self,
        plan: &ArmPlan<'_>,
        reading: usize,
        value_of: &dyn Fn(&Part) -> TokenStream,
    ) -> TokenStream {
        (0..plan.terminals[reading].len())
            .filter_map(|index| self.take_value(plan, (reading, index), value_of))
            .collect()
    }

    fn take_value(
        &self,
        plan: &ArmPlan<'_>,
        (reading, index): (usize, usize),
        value_of: &dyn Fn(&Part) -> TokenStream,
    ) -> Option<TokenStream> {
        let Value { parts, .. } = plan.arm.readings[reading][index].value.as_ref()?;
        let value = joined(parts, value_of);
        if index > 0 {
            let is_its_slot =
                |(slot, _): &(&Slot<'_>, _)| matches!(slot, Slot::Piece { at, .. } if *at == (reading, index));
            return Some(put(&self.slots(plan).find(is_its_slot)?.1, &value, &parts[0].binding));
        }
        let stack = self.stack(self.program.lowered.terminal_types[plan.terminals[reading][0].index()]?)?;
        Some(quote_spanned!(shown_at(parts[0].binding.span())=> __lr::push(&mut #stack, #value);))
    }

    pub(super) fn shift_piece(&self) -> Option<TokenStream> {
        let slots =
            self.plan.arms.iter().flat_map(|plan| self.slots(plan).map(move |(slot, field)| (plan, slot, field)));
        let arms = slots.filter_map(|(plan, slot, field)| {
            let &Slot::Piece { at: (reading, index), ty } = slot else { return None };
            let (reading, index, stack) = (number(plan.first_reading + reading), number(index), self.stack(ty)?);
            Some(code!((#reading, #index) => __lr::push(&mut #stack, __lr::take(&mut #field)),))
        });
        let (arms, reading): (Vec<_>, _) = (arms.collect(), self.reading());
        (!arms.is_empty()).then(|| {
            code! {
                fn shift_piece(__values: &mut Self::Values, __reading: ::core::primitive::u32, __piece: ::core::primitive::u32) {
                    match (#reading, __piece) { #(#arms)* _ => {} }
                }
            }
        })
    }

    fn is_layout(&self) -> Option<TokenStream> {
        let layout = self.plan.arms.iter().filter(|plan| plan.arm.is_layout);
        let readings: Vec<Literal> =
            layout.flat_map(|plan| (plan.first_reading..).take(plan.terminals.len())).map(number).collect();
        let reading = self.reading();
        (!readings.is_empty()).then(|| {
            code! {
                #[inline(always)]
                fn is_layout(__reading: ::core::primitive::u32) -> ::core::primitive::bool {
                    ::core::matches!(#reading, #(#readings)|*)
                }
            }
        })
    }

    /// An arm's slots, each with the field that it is.
    fn slots<'p>(&self, plan: &'p ArmPlan<'p>) -> impl Iterator<Item = (&'p Slot<'p>, TokenStream)> {
        plan.slots.iter().zip((self.plan.stacks.len() + plan.first_slot..).map(field))
    }

    fn counter(&self) -> Option<TokenStream> {
        self.plan.counts_tries.then(|| code!(let mut __tries = 0_u32;))
    }

    /// The number of the reading alone.
    pub(super) fn reading(&self) -> TokenStream {
        let count = number(TRIES_SHIFT);
        if self.plan.counts_tries {
            code!(__lr::low_bits(__reading, #count))
        } else {
            code!(__reading)
        }
    }
}

/// The value of a terminal that carries `parts`.
fn joined(parts: &[Part], value_of: &dyn Fn(&Part) -> TokenStream) -> TokenStream {
    let values = parts.iter().map(value_of);
    if parts.len() == 1 {
        code!(#(#values)*)
    } else {
        code!((#(#values),*))
    }
}

fn tries(plan: &ArmPlan<'_>) -> Ident {
    numbered("__tries", plan.first_reading)
}

/// A mismatch of types shows at `binding`.
fn put(slot: &TokenStream, value: &TokenStream, binding: &Ident) -> TokenStream {
    quote_spanned!(shown_at(binding.span())=> #slot = ::core::option::Option::Some(#value);)
}
