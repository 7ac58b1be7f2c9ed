//! A plain production, with the steps that compute its value.

use super::shape::Shape;
use crate::report::Place;
use lrcore::grammar::{Mark, NonterminalId, Symbol, TerminalId};
use std::ops::Range;

/// Identifies one of `Lowered::actions`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ActionId(usize);

impl ActionId {
    pub fn from_index(index: usize) -> Self {
        Self(index)
    }

    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Debug, Clone)]
pub struct Production {
    pub rhs: Vec<Symbol>,
    /// In the order in which they run.
    pub steps: Vec<Step>,
    pub result: Operand,
    /// A position in `rhs`, and an index in `Lowered::messages`.
    pub messages: Vec<(usize, usize)>,
    /// The symbols that come of a rule with a `#[name]`, and its index in `Syntax::rules`. Outermost first.
    pub named: Vec<(Range<usize>, usize)>,
    /// For each symbol of the alternative as written, how many of `rhs` end by its end.
    pub written_ends: Vec<usize>,
    /// Which alternative it is, and which of each part that was written out. `#[ambiguous(first)]` prefers the least.
    pub choices: Vec<u32>,
    /// The edges of the parts that were written out, from left to right: a position in `rhs`, and what starts there.
    pub parts: Vec<(usize, Option<NonterminalId>)>,
    /// What it adds to a syntax tree.
    pub shape: Shape,
    /// From `#[conflict]`.
    pub mark: Option<(Mark, Place)>,
    /// From `#[prec]`.
    pub precedence: Option<(TerminalId, Place)>,
    /// An index in `Lowered::origins`.
    pub origin: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand {
    Unit,
    /// The value of the symbol at this position.
    Child(usize),
    /// The result of the step at this index.
    Step(usize),
}

#[derive(Debug, Clone)]
pub struct Step {
    pub operation: Operation,
    pub operands: Vec<Operand>,
    /// The symbols that it stands for.
    pub covers: Range<usize>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Operation {
    /// Runs an action, which also gets the spans of these symbols.
    Action(ActionId, Vec<Range<usize>>),
    Some,
    None,
    Bool(bool),
    Tuple,
    /// A `Vec` of the operands.
    List,
    /// The first operand with the second pushed.
    Append,
    Count(usize),
    Increment,
}

impl Production {
    /// One that gives `result` without a step.
    pub(super) fn new(rhs: Vec<Symbol>, result: Operand, origin: usize) -> Self {
        Self {
            written_ends: (1..=rhs.len()).collect(),
            choices: Vec::new(),
            parts: Vec::new(),
            shape: Shape::default(),
            rhs,
            steps: Vec::new(),
            result,
            messages: Vec::new(),
            named: Vec::new(),
            mark: None,
            precedence: None,
            origin,
        }
    }

    /// Ends the production with one more step, whose result becomes its value.
    pub(super) fn then(mut self, operation: Operation, operands: Vec<Operand>) -> Self {
        self.result = Operand::Step(self.steps.len());
        self.steps.push(Step { operation, operands, covers: 0..self.rhs.len() });
        self
    }

    /// This production with `inner` written out in place of the symbol at `position`. A `part` is the
    /// nonterminal that stood there, if its place is to be remembered.
    pub(crate) fn substitute(&self, position: usize, inner: &Self, part: Option<NonterminalId>) -> Self {
        // Steps stay in the order in which a parser without the substitution would have run them.
        let steps_before = self.steps.iter().take_while(|step| step.covers.end <= position).count();
        let inner_operand = |operand| match operand {
            Operand::Unit => Operand::Unit,
            Operand::Child(child) => Operand::Child(child + position),
            Operand::Step(step) => Operand::Step(step + steps_before),
        };
        let outer_position = |index: usize| if index > position { index + inner.rhs.len() - 1 } else { index };
        let outer_operand = |operand| match operand {
            Operand::Child(child) if child == position => inner_operand(inner.result),
            Operand::Child(child) => Operand::Child(outer_position(child)),
            Operand::Step(step) if step >= steps_before => Operand::Step(step + inner.steps.len()),
            unchanged => unchanged,
        };

        let mut steps = self.steps[..steps_before].to_vec();
        steps.extend(inner.steps.iter().map(|step| step.renumbered(inner_operand, |index| index + position)));
        steps.extend(self.steps[steps_before..].iter().map(|step| step.renumbered(outer_operand, outer_position)));

        let outer_messages = self.messages.iter().filter(|&&(at, _)| at != position || !inner.rhs.is_empty());
        let inner_messages = inner.messages.iter().map(|&(at, message)| (at + position, message));
        let outer_named = self.named.iter().map(|(at, rule)| (outer_position(at.start)..outer_position(at.end), *rule));
        let inner_named = inner.named.iter().map(|(at, rule)| (at.start + position..at.end + position, *rule));
        let (before, after) = self.parts.split_at(self.parts.partition_point(|&(at, _)| at <= position));
        let mut parts = before.to_vec();
        parts.extend(part.map(|_| (position, part)));
        parts.extend(inner.parts.iter().map(|&(at, part)| (at + position, part)));
        parts.extend(part.map(|_| (position + inner.rhs.len(), None)));
        parts.extend(after.iter().map(|&(at, part)| (outer_position(at), part)));
        Self {
            parts,
            shape: self.shape.substitute(self.rhs.len(), position, &inner.shape, inner.rhs.len()),
            written_ends: self.written_ends.iter().map(|&end| outer_position(end)).collect(),
            choices: [&self.choices[..], &inner.choices].concat(),
            named: outer_named.filter(|(at, _)| !at.is_empty()).chain(inner_named).collect(),
            // Only at the end is there anything left of finishing `inner`.
            mark: self.mark.clone().or_else(|| inner.mark.clone().filter(|_| position + 1 == self.rhs.len())),
            rhs: [&self.rhs[..position], &inner.rhs, &self.rhs[position + 1..]].concat(),
            steps,
            result: outer_operand(self.result),
            messages: outer_messages
                .map(|&(at, message)| (outer_position(at), message))
                .chain(inner_messages)
                .collect(),
            precedence: self.precedence.clone().or_else(|| inner.precedence.clone()),
            origin: self.origin,
        }
    }
}

impl Step {
    fn renumbered(&self, operand: impl Fn(Operand) -> Operand, position: impl Fn(usize) -> usize) -> Self {
        let range = |range: &Range<usize>| position(range.start)..position(range.end);
        let operation = match &self.operation {
            Operation::Action(action, spans) => Operation::Action(*action, spans.iter().map(range).collect()),
            other => other.clone(),
        };
        Self { operation, operands: self.operands.iter().copied().map(operand).collect(), covers: range(&self.covers) }
    }
}
