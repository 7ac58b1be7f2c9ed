//! What Lua forbids beyond its grammar.

use super::{
    ast::{Arena, BlockId, Chunk, ExprId, ExprKind, Field, Function, Local, Name, Span, Stat, StatKind},
    scopes::{Owner, Scopes},
};
use crate::problem::Problem;
use std::{fmt::Display, slice};

/// Finds, in source order, each unknown attribute, second `<close>` in a list, assignment to a constant, `break`
/// outside a loop, `...` outside a vararg function, repeated label, and `goto` that has no visible label or that jumps
/// into the scope of a variable.
///
/// The limits of one implementation, such as 200 variables to a function, are not checked.
pub fn check(chunk: &Chunk<'_>) -> Vec<Problem> {
    let mut walk = Walk { arena: &chunk.arena, scopes: Scopes::default(), next: Vec::new(), problems: Vec::new() };
    walk.block(chunk.body, Owner::Function { is_vararg: true }, &[]);

    // A stack of steps stands in for recursion, so that no tree is too deep.
    let mut stack = Vec::new();
    loop {
        stack.extend(walk.next.drain(..).rev());
        let Some(step) = stack.pop() else { break };
        walk.take(step);
    }

    let lost =
        |goto: &Name<'_>| Problem::new(format_args!("no label `{}` is visible here", goto.text), goto.span.clone());
    walk.problems.extend(walk.scopes.into_lost_gotos().map(lost));
    walk.problems.sort_by_key(|problem| problem.span.start);
    walk.problems
}

/// The first parameter of a method, which has no place in the source.
static SELF: Name<'static> = Name { text: "self", span: 0..0 };

enum Step<'t> {
    Enter { owner: Owner, start: usize },
    Leave,
    Declare { name: &'t Name<'t>, is_constant: bool },
    Stat { stat: &'t Stat<'t>, ends_block: bool },
    Expr(ExprId),
}

struct Walk<'t> {
    arena: &'t Arena<'t>,
    scopes: Scopes<'t>,
    /// The steps that the current one gives rise to, in order.
    next: Vec<Step<'t>>,
    problems: Vec<Problem>,
}

impl<'t> Walk<'t> {
    fn take(&mut self, step: Step<'t>) {
        match step {
            Step::Enter { owner, start } => self.scopes.enter(owner, start),
            Step::Leave => self.scopes.leave(),
            Step::Declare { name, is_constant } => self.scopes.declare(name, is_constant),
            Step::Stat { stat, ends_block } => self.stat(stat, ends_block),
            Step::Expr(id) => self.expr(id),
        }
    }

    fn stat(&mut self, stat: &'t Stat<'t>, ends_block: bool) {
        match &stat.kind {
            StatKind::Break if !self.scopes.context().in_loop => self.refuse("`break` outside a loop", &stat.span),
            StatKind::Break | StatKind::Empty => {}
            StatKind::Assign { targets, values } => {
                for target in targets.iter().map(|&id| &self.arena[id]) {
                    if let ExprKind::Variable(name) = target.kind {
                        self.assign(name, &target.span);
                    }
                }
                self.exprs(targets.iter().chain(values));
            }
            StatKind::Call(call) => self.exprs([call]),
            StatKind::Label(name) => self.scopes.label(name, ends_block, &mut self.problems),
            StatKind::Goto(name) => self.scopes.goto(name),
            StatKind::Do(body) => self.block(*body, Owner::Other, &[]),
            StatKind::While { condition, body } => {
                self.exprs([condition]);
                self.block(*body, Owner::Loop, &[]);
            }
            StatKind::Repeat { body, until } => self.scope(*body, Owner::Loop, [], Some(until)),
            StatKind::If { branches, otherwise } => {
                for branch in branches {
                    self.exprs([&branch.condition]);
                    self.block(branch.body, Owner::Other, &[]);
                }
                if let Some(body) = otherwise {
                    self.block(*body, Owner::Other, &[]);
                }
            }
            StatKind::NumericFor { variable, start, limit, step, body } => {
                self.exprs([start, limit].into_iter().chain(step));
                self.block(*body, Owner::Loop, slice::from_ref(variable));
            }
            StatKind::GenericFor { variables, values, body } => {
                self.exprs(values);
                self.block(*body, Owner::Loop, variables);
            }
            StatKind::Function { path, method, function } => {
                if let ([name], None) = (path.as_slice(), method) {
                    self.assign(name.text, &name.span);
                }
                self.function(function, method.as_ref().map(|_| &SELF));
            }
            StatKind::LocalFunction { name, function } => {
                self.scopes.declare(name, false);
                self.function(function, None);
            }
            StatKind::Local { locals, values } => {
                self.exprs(values);
                self.locals(locals);
            }
            StatKind::Return(values) => self.exprs(values),
        }
    }

    fn expr(&mut self, id: ExprId) {
        let expr = &self.arena[id];
        match &expr.kind {
            ExprKind::Vararg if !self.scopes.context().in_vararg_function => {
                self.refuse("`...` outside a vararg function", &expr.span);
            }
            ExprKind::Nil | ExprKind::Bool(_) | ExprKind::Number(_) | ExprKind::String(_) => {}
            ExprKind::Vararg | ExprKind::Variable(_) => {}
            ExprKind::Function(function) => self.function(function, None),
            ExprKind::Table(fields) => fields.iter().for_each(|field| match field {
                Field::Keyed(key, value) => self.exprs([key, value]),
                Field::Named(_, value) | Field::Positional(value) => self.exprs([value]),
            }),
            ExprKind::Call { callee, arguments, .. } => self.exprs([callee].into_iter().chain(arguments)),
            ExprKind::Index { table: left, key: right } | ExprKind::Binary(left, _, right) => self.exprs([left, right]),
            ExprKind::Member { table: only, .. } | ExprKind::Parenthesized(only) | ExprKind::Unary(_, only) => {
                self.exprs([only]);
            }
        }
    }

    fn exprs(&mut self, ids: impl IntoIterator<Item = &'t ExprId>) {
        self.next.extend(ids.into_iter().copied().map(Step::Expr));
    }

    fn function(&mut self, function: &'t Function<'t>, receiver: Option<&'t Name<'t>>) {
        let owner = Owner::Function { is_vararg: function.is_vararg };
        self.scope(function.body, owner, receiver.into_iter().chain(&function.parameters), None);
    }

    fn block(&mut self, id: BlockId, owner: Owner, variables: &'t [Name<'t>]) {
        self.scope(id, owner, variables, None);
    }

    /// A block's scope begins with the `variables` of its loop or function, and takes in the `until` of a `repeat`.
    fn scope(
        &mut self,
        id: BlockId,
        owner: Owner,
        variables: impl IntoIterator<Item = &'t Name<'t>>,
        until: Option<&'t ExprId>,
    ) {
        let block = &self.arena[id];
        let does_nothing =
            |stat: &&Stat<'_>| until.is_none() && matches!(stat.kind, StatKind::Empty | StatKind::Label(_));
        let end = block.stats.len() - block.stats.iter().rev().take_while(does_nothing).count();

        self.next.push(Step::Enter { owner, start: block.span.start });
        self.next.extend(variables.into_iter().map(|name| Step::Declare { name, is_constant: false }));
        self.next
            .extend(block.stats.iter().enumerate().map(|(index, stat)| Step::Stat { stat, ends_block: index >= end }));
        self.exprs(until);
        self.next.push(Step::Leave);
    }

    fn locals(&mut self, locals: &'t [Local<'t>]) {
        let mut has_close = false;
        for Local { name, attribute } in locals {
            match attribute {
                None | Some(Name { text: "const", .. }) => {}
                Some(Name { text: "close", .. }) if !has_close => has_close = true,
                Some(Name { text: "close", span }) => self.refuse("only one variable in a list may be `<close>`", span),
                Some(Name { text, span }) => {
                    self.refuse(format_args!("unknown attribute `{text}`: expected `const` or `close`"), span);
                }
            }
            self.next.push(Step::Declare { name, is_constant: attribute.is_some() });
        }
    }

    fn assign(&mut self, name: &str, span: &Span) {
        if self.scopes.is_constant(name) {
            self.refuse(format_args!("cannot assign to the constant `{name}`"), span);
        }
    }

    fn refuse(&mut self, message: impl Display, span: &Span) {
        self.problems.push(Problem::new(message, span.clone()));
    }
}
