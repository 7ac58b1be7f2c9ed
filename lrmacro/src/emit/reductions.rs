//! The glue functions, and the `match` that picks one for a reduction.
//!
//! Each arm is one call. Unoptimised, all the arms of a function share its stack frame, so values must not be in it.

use super::actions::action_name;
use super::editor;
use super::emitter::{number, numbered, Emitter};
use crate::glue::{Call, Callee, Exit, Glue, Symbols, Work};
use crate::plan::ParserPlan;
use lrcore::grammar::{Rule, RuleId};
use lrcore::pack::Goto;
use lrdsl::lower::{Operand, Operation};
use proc_macro2::{Ident, TokenStream};
use std::collections::HashMap;

impl Emitter<'_> {
    /// The glue functions, and the method `Actions::reduce`.
    pub(super) fn reductions(&self) -> (TokenStream, TokenStream) {
        let gotos = self.plan.inlined_gotos();
        let (functions, arms) = self.plan.parser.as_ref().map(|parser| self.glue_and_arms(parser)).unwrap_or_default();
        let (inline, other_arms) = match gotos {
            Some(_) => (inline_if_optimised(), code!(__lr::never())),
            None => (code!(#[inline(never)]), code!(Done)),
        };
        let dispatch = code! {
            #inline
            fn reduce(
                &mut self,
                __values: &mut Self::Values,
                __frame: &mut __lr::Frame<'_, Self::Span, Self::Error>,
                __reduction: ::core::primitive::u32,
            ) -> __lr::Reduced {
                use __lr::Reduced::*;
                match __reduction { #arms _ => #other_arms }
            }
        };
        (functions, dispatch)
    }

    fn glue_and_arms(&self, parser: &ParserPlan<'_>) -> (TokenStream, TokenStream) {
        let mut reductions_of = vec![Vec::new(); parser.glue.len()];
        for (reduction, rule) in parser.packed.reductions.iter().enumerate() {
            reductions_of[rule.index()].push(reduction);
        }
        let reductions_of =
            (0..).map(RuleId::from_index).zip(reductions_of).filter(|(_, reductions)| !reductions.is_empty());
        let gotos = self.plan.inlined_gotos();

        let (mut functions, mut arms) = (TokenStream::new(), TokenStream::new());
        let mut names: HashMap<&Glue, Ident> = HashMap::new();
        for (rule, reductions) in reductions_of {
            let (glue, action) = &parser.glue[rule.index()];
            let reductions = reductions.into_iter().map(number);
            let reduced = gotos.map_or_else(|| code!(Done), |gotos| constants(&parser.assembly.grammar[rule], gotos));
            if !glue.is_idle() {
                let count = names.len();
                let name = names.entry(glue).or_insert_with(|| {
                    let name = numbered("__reduce", count);
                    functions.extend(self.glue_function(&name, glue));
                    name
                });
                let frame = glue.needs_spans().then(|| code!(__frame,));
                let action = action.map(action_name).map(|action| code!(Self::#action));
                arms.extend(code!(#(#reductions)|* => self.#name(__values, #reduced, #frame #action),));
            } else if gotos.is_some() {
                arms.extend(code!(#(#reductions)|* => #reduced,));
            }
        }
        (functions, arms)
    }

    fn glue_function(&self, name: &Ident, glue: &Glue) -> TokenStream {
        let Self { span_type, error_type, .. } = self;
        let frame = glue.needs_spans().then(|| code!(__frame: &mut __lr::Frame<'_, #span_type, #error_type>,));
        let action = glue.calls().find_map(|call| self.action_parameter(call));
        let (body, hidden) = (glue_body(glue, self), editor::hidden());
        let inline = self.plan.inlined_gotos().map(|_| inline_if_optimised());
        code! {
            #inline #hidden
            fn #name(&mut self, __values: &mut __Values<Self>, __reduced: __lr::Reduced, #frame #action) -> __lr::Reduced {
                #body
                __reduced
            }
        }
    }

    fn action_parameter(&self, call: &Call) -> Option<TokenStream> {
        let Callee::Argument { parameters, result } = &call.callee else { return None };
        let parameters =
            parameters.iter().map(|&ty| self.ty(ty)).chain(call.spans.iter().map(|_| self.span_type.clone()));
        let (value, error) = (self.ty(*result), &self.error_type);
        let result = if call.exit == Exit::Value { value } else { code!(::core::result::Result<#value, #error>) };
        Some(code!(__action: fn(&mut Self, (#(#parameters,)*)) -> #result))
    }
}

pub(super) fn inline_if_optimised() -> TokenStream {
    code!(#[cfg_attr(not(debug_assertions), inline(always))])
}

fn constants(rule: &Rule, gotos: &[Goto]) -> TokenStream {
    let (variant, target) = match gotos[rule.lhs().index()] {
        Goto::Fixed(state) => (code!(Fixed), number(state as usize)),
        Goto::Column(start) => (code!(Column), number(start)),
    };
    let length = number(rule.rhs().len());
    code!(#variant(#length, #target))
}

fn glue_body(glue: &Glue, emitter: &Emitter<'_>) -> TokenStream {
    // A list that only gains an item stays where it is, unless a failure would have to take it off.
    let appends_in_place = match (glue.steps.last(), glue.output) {
        (Some((Work::Build(Operation::Append), operands)), Some((_, result))) => {
            let may_fail = glue.calls().any(|call| matches!(call.exit, Exit::MayFail(_)));
            operands[0] == Operand::Child(0) && result == Operand::Step(glue.steps.len() - 1) && !may_fail
        }
        _ => false,
    };

    let mut body = TokenStream::new();
    for (index, &ty) in glue.inputs.iter().enumerate().skip(usize::from(appends_in_place)).rev() {
        let (target, stack) = (target(glue, Operand::Child(index)), emitter.stack(ty));
        body.extend(code!(let #target = __lr::pop(&mut #stack);));
    }
    for (index, (work, operands)) in glue.steps.iter().enumerate() {
        let operands: Vec<TokenStream> = operands.iter().copied().map(value).collect();
        if appends_in_place && index + 1 == glue.steps.len() {
            let (stack, item) = (emitter.stack(glue.inputs[0]), &operands[1]);
            return code!(#body __lr::push(__lr::top(&mut #stack), #item););
        }
        let target = target(glue, Operand::Step(index));
        let expression = match work {
            Work::Call(action) => call(action, &operands),
            Work::Build(operation) => build(operation, &operands),
        };
        body.extend(code!(let #target = #expression;));
    }
    if let Some((ty, result)) = glue.output {
        let (stack, result) = (emitter.stack(ty), value(result));
        body.extend(code!(__lr::push(&mut #stack, #result);));
    }
    body
}

fn target(glue: &Glue, operand: Operand) -> TokenStream {
    if glue.uses(operand) {
        value(operand)
    } else {
        code!(_)
    }
}

fn value(operand: Operand) -> TokenStream {
    let name = match operand {
        Operand::Unit => return code!(()),
        Operand::Child(index) => numbered("__child", index),
        Operand::Step(index) => numbered("__step", index),
    };
    code!(#name)
}

fn call(call: &Call, operands: &[TokenStream]) -> TokenStream {
    let symbols = |&(count, above): &Symbols| {
        let (count, above) = (number(count), number(above));
        code!(#count, #above)
    };
    let callee = match &call.callee {
        Callee::Method(id) => {
            let name = action_name(*id);
            code!(Self::#name)
        }
        Callee::Argument { .. } => code!(__action),
    };
    let spans = call.spans.iter().map(symbols);
    handled(call, code!(#callee(self, (#(#operands,)* #(__frame.span(#spans),)*))), |covered| {
        let covered = symbols(&covered);
        code!({ __frame.fail(__error, #covered); return __lr::Reduced::Failed })
    })
}

/// The value in an action's `result`. `fail` gives the code for its `__error`, which lies at some symbols.
pub(super) fn handled(call: &Call, result: TokenStream, fail: impl FnOnce(Symbols) -> TokenStream) -> TokenStream {
    let on_error = match call.exit {
        Exit::Value => return result,
        Exit::AlwaysOk => code!(match __error {}),
        Exit::MayFail(covered) => fail(covered),
    };
    code! {
        match #result {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__error) => #on_error,
        }
    }
}

pub(super) fn build(operation: &Operation, operands: &[TokenStream]) -> TokenStream {
    match operation {
        Operation::Some => code!(::core::option::Option::Some(#(#operands)*)),
        Operation::None => code!(::core::option::Option::None),
        Operation::Bool(value) => code!(#value),
        Operation::Tuple => code!((#(#operands),*)),
        Operation::List if operands.is_empty() => code!(__lr::Vec::new()),
        Operation::List => code!(__lr::list_of(#(#operands)*)),
        Operation::Append => code!(__lr::appended(#(#operands),*)),
        Operation::Count(count) => code!(#count),
        Operation::Increment => code!(#(#operands)* + 1),
        Operation::Action(..) => unreachable!("glue calls its actions"),
    }
}
