//! The values of the tokens that a fork holds: a queue of bindings for each arm that carries any.
//!
//! The token itself cannot be kept, since a parser's type does not name its lifetimes.

use super::emitter::{field, number, Emitter};
use crate::arms::ArmPlan;
use lrdsl::syntax::Part;
use proc_macro2::TokenStream;

pub(super) struct Queue<'a> {
    plan: &'a ArmPlan<'a>,
    parts: Vec<&'a Part>,
    pub(super) field: TokenStream,
}

impl Queue<'_> {
    /// That of its entries.
    pub(super) fn ty(&self) -> TokenStream {
        let types = self.parts.iter().map(|part| &part.ty);
        code!((#(#types,)*))
    }
}

impl<'a> Emitter<'a> {
    /// They come after the stacks and the slots.
    pub(super) fn queues(&self) -> impl Iterator<Item = Queue<'a>> + '_ {
        let first = self.plan.stacks.len() + self.plan.arms.iter().map(|plan| plan.slots.len()).sum::<usize>();
        let arms = self.plan.arms.iter().filter(|_| self.plan.forks()).map(|plan| (plan, plan.carried()));
        arms.filter(|(_, parts)| !parts.is_empty()).zip(first..).map(|((plan, parts), index)| Queue {
            plan,
            parts,
            field: field(index),
        })
    }

    pub(super) fn hold(&self, token_type: &TokenStream) -> Option<TokenStream> {
        let arms = self.queues().map(|Queue { plan, parts, field }| {
            let values = parts.iter().map(|part| self.bound_value(plan, part));
            self.taking_arm(plan, 0, &code!(let __held = (#(#values,)*); #field.push_back(__held);))
        });
        let arms: Vec<_> = arms.collect();
        (!arms.is_empty()).then(|| {
            let body = self.match_token(&arms);
            code!(#[inline] fn hold(__values: &mut Self::Values, __token: #token_type, __reading: ::core::primitive::u32) { #body })
        })
    }

    pub(super) fn release_and_forget(&self) -> Option<TokenStream> {
        let (mut releases, mut forgets) = (Vec::new(), Vec::new());
        for Queue { plan, parts, field } in self.queues() {
            let value_of = |part: &Part| {
                let index = number(parts.iter().position(|known| known.binding == part.binding).unwrap_or(0));
                code!(__held.#index)
            };
            for own in 0..plan.terminals.len() {
                let (reading, values) = (number(plan.first_reading + own), self.take_values(plan, own, &value_of));
                releases.push(code!(#reading => { let __held = __lr::take_front(&mut #field); #values }));
            }
            let first = number(plan.first_reading);
            forgets.push(code!(#first => { let __held = __lr::take_front(&mut #field); }));
        }
        let reading = self.reading();
        (!releases.is_empty()).then(|| {
            code! {
                #[inline]
                fn release(__values: &mut Self::Values, __reading: ::core::primitive::u32) {
                    match #reading { #(#releases)* _ => {} }
                }

                fn forget(__values: &mut Self::Values, __reading: ::core::primitive::u32) {
                    match #reading { #(#forgets)* _ => {} }
                }
            }
        })
    }
}
