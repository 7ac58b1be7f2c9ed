//! What a reduction does to the value stacks: pop, compute, push.
//!
//! Rules that differ only in their action and their punctuation have equal glue, and share one function that takes
//! the action as an argument. That halves the functions that rustc has to compile.

use lrdsl::lower::{ActionId, Body, Operand, Operation, Production, Step, TypeId};
use lrdsl::Program;
use std::ops::Range;

/// Some neighbouring symbols on the stack: how many, and how many more lie above them.
pub type Symbols = (usize, usize);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Glue {
    /// The values to pop, from left to right. `Operand::Child` indexes this.
    pub inputs: Vec<TypeId>,
    pub steps: Vec<(Work, Vec<Operand>)>,
    pub output: Option<(TypeId, Operand)>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Work {
    Call(Call),
    /// Any operation but an action.
    Build(Operation),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Call {
    pub callee: Callee,
    pub spans: Vec<Symbols>,
    pub exit: Exit,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Callee {
    Method(ActionId),
    /// The action that the glue is given.
    Argument {
        parameters: Vec<Option<TypeId>>,
        result: Option<TypeId>,
    },
}

/// How an action returns.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Exit {
    Value,
    /// A `Result` whose error type is `Infallible`.
    AlwaysOk,
    /// A `Result` whose error has the span of these symbols.
    MayFail(Symbols),
}

impl Glue {
    /// The glue of a production whose value has type `ty`, and the action to hand it.
    pub fn of(production: &Production, ty: Option<TypeId>, program: &Program) -> (Self, Option<ActionId>) {
        let (mut inputs, mut input_at) = (Vec::new(), Vec::new());
        for &symbol in &production.rhs {
            input_at.push(inputs.len());
            inputs.extend(program.lowered.type_of(symbol));
        }
        let result = if ty.is_some() { production.result } else { Operand::Unit };
        let live = live_steps(production, result);
        let operand = |operand| match operand {
            Operand::Unit => Operand::Unit,
            Operand::Child(position) => Operand::Child(input_at[position]),
            Operand::Step(step) => Operand::Step(live.partition_point(|&earlier| earlier < step)),
        };
        let steps = live.iter().map(|&index| &production.steps[index]);
        let mut steps: Vec<_> = steps
            .map(|step| {
                (work(step, production.rhs.len(), program), step.operands.iter().copied().map(operand).collect())
            })
            .collect();

        let mut argument = None;
        if let Some((Work::Call(Call { callee, .. }), _)) = steps.last_mut() {
            if let Callee::Method(id) = *callee {
                let action = &program.lowered.actions[id.index()];
                let parameters = action.parameters.iter().map(|&(_, ty)| ty).collect();
                *callee = Callee::Argument { parameters, result: action.result };
                argument = Some(id);
            }
        }
        (Self { inputs, steps, output: ty.map(|ty| (ty, operand(result))) }, argument)
    }

    /// Whether it leaves the value stacks as they are.
    pub fn is_idle(&self) -> bool {
        self.steps.is_empty() && self.inputs.len() == usize::from(self.output.is_some())
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.steps.iter().filter_map(|(work, _)| match work {
            Work::Call(call) => Some(call),
            Work::Build(_) => None,
        })
    }

    pub fn needs_spans(&self) -> bool {
        self.calls().any(|call| !call.spans.is_empty() || matches!(call.exit, Exit::MayFail(_)))
    }

    /// Whether, in a rule of `length` symbols, it needs the empty span before the first.
    pub fn looks_back(&self, length: usize) -> bool {
        let before = (0, length);
        length > 0 && self.calls().any(|call| call.spans.contains(&before) || call.exit == Exit::MayFail(before))
    }

    pub fn uses(&self, operand: Operand) -> bool {
        self.output.is_some_and(|(_, result)| result == operand)
            || self.steps.iter().any(|(_, operands)| operands.contains(&operand))
    }
}

/// The indices of the steps that matter: actions, and what they or the result need.
fn live_steps(production: &Production, result: Operand) -> Vec<usize> {
    let mut needed = vec![result];
    let mut live = Vec::new();
    for (index, step) in production.steps.iter().enumerate().rev() {
        if matches!(step.operation, Operation::Action(..)) || needed.contains(&Operand::Step(index)) {
            needed.extend(&step.operands);
            live.push(index);
        }
    }
    live.reverse();
    live
}

fn work(step: &Step, length: usize, program: &Program) -> Work {
    let Operation::Action(id, spans) = &step.operation else { return Work::Build(step.operation.clone()) };
    let symbols = |range: &Range<usize>| (range.len(), length - range.end);
    let may_fail = match program.lowered.actions[id.index()].body {
        Body::Written { rule, alternative, .. } => {
            program.syntax.rules[rule].alternatives[alternative].action.as_ref().is_some_and(|action| action.may_fail)
        }
        Body::Conversion(_) => false,
    };
    let exit = match (may_fail, &program.syntax.error_type) {
        (false, _) => Exit::Value,
        (true, None) => Exit::AlwaysOk,
        (true, Some(_)) => Exit::MayFail(symbols(&step.covers)),
    };
    Work::Call(Call { callee: Callee::Method(*id), spans: spans.iter().map(symbols).collect(), exit })
}
