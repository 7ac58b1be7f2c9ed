//! The variables and labels in force at a place in a chunk, for a walk in source order.
//!
//! Every question is answered by a look-up, never by a search through the open blocks, so the walk takes linear time.

use super::ast::Name;
use crate::problem::Problem;
use std::collections::{HashMap, HashSet};

/// What a block is the body of.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Function { is_vararg: bool },
    Loop,
    Other,
}

/// What a block inherits from those around it.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub(super) in_loop: bool,
    pub(super) in_vararg_function: bool,
    /// Numbers the function, as labels are not visible from one to another.
    function: usize,
}

#[derive(Default)]
struct Block<'t> {
    context: Context,
    /// Its offset in the source.
    start: usize,
    variables: Vec<&'t Name<'t>>,
    labels: Vec<Label<'t>>,
}

/// A function's number and a name.
type Label<'t> = (usize, &'t str);

#[derive(Default)]
pub(super) struct Scopes<'t> {
    current: Block<'t>,
    outer: Vec<Block<'t>>,
    functions_seen: usize,
    /// Whether each variable of a name is constant. The last hides the others.
    constancy: HashMap<&'t str, Vec<bool>>,
    visible_labels: HashSet<Label<'t>>,
    /// The gotos that wait for a label further on, in source order.
    waiting: HashMap<Label<'t>, Vec<&'t Name<'t>>>,
}

impl<'t> Scopes<'t> {
    pub(super) fn context(&self) -> Context {
        self.current.context
    }

    pub(super) fn enter(&mut self, owner: Owner, start: usize) {
        let context = match owner {
            Owner::Function { is_vararg } => {
                self.functions_seen += 1;
                Context { in_loop: false, in_vararg_function: is_vararg, function: self.functions_seen }
            }
            Owner::Loop => Context { in_loop: true, ..self.context() },
            Owner::Other => self.context(),
        };
        self.outer.push(std::mem::replace(&mut self.current, Block { context, start, ..Block::default() }));
    }

    pub(super) fn leave(&mut self) {
        let block = std::mem::replace(&mut self.current, self.outer.pop().unwrap_or_default());
        for name in block.variables {
            self.constancy.entry(name.text).or_default().pop();
        }
        for label in block.labels {
            self.visible_labels.remove(&label);
        }
    }

    pub(super) fn declare(&mut self, name: &'t Name<'t>, is_constant: bool) {
        self.current.variables.push(name);
        self.constancy.entry(name.text).or_default().push(is_constant);
    }

    pub(super) fn is_constant(&self, name: &str) -> bool {
        self.constancy.get(name).and_then(|variables| variables.last()) == Some(&true)
    }

    pub(super) fn goto(&mut self, name: &'t Name<'t>) {
        let label = (self.context().function, name.text);
        if !self.visible_labels.contains(&label) {
            self.waiting.entry(label).or_default().push(name);
        }
    }

    /// Declares a label, and ends the wait of the gotos in its block. One that ends its block lies outside the scope of
    /// the block's variables.
    pub(super) fn label(&mut self, name: &'t Name<'t>, ends_block: bool, problems: &mut Vec<Problem>) {
        let label = (self.context().function, name.text);
        if !self.visible_labels.insert(label) {
            let message = format_args!("the label `{}` is already defined", name.text);
            return problems.push(Problem::new(message, name.span.clone()));
        }
        self.current.labels.push(label);

        let Block { start, variables, .. } = &self.current;
        let waiting = self.waiting.entry(label).or_default();
        for goto in waiting.split_off(waiting.partition_point(|goto| goto.span.start < *start)) {
            let skipped = variables.get(variables.partition_point(|variable| variable.span.start < goto.span.start));
            if let (Some(skipped), false) = (skipped, ends_block) {
                let message = format_args!("`goto {}` jumps into the scope of `{}`", name.text, skipped.text);
                problems.push(Problem::new(message, goto.span.clone()));
            }
        }
    }

    /// The gotos that never found their label, in no particular order.
    pub(super) fn into_lost_gotos(self) -> impl Iterator<Item = &'t Name<'t>> {
        self.waiting.into_values().flatten()
    }
}
