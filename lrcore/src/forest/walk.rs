//! Builds the trees one after another, by turning their choices as an odometer does.

use super::parts::{NOTHING, Part, Parts, TOKEN};
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::tree::{Tree, TreeStack};
use std::ops::Range;

pub(super) struct Trees<'f> {
    grammar: &'f Grammar,
    tokens: &'f [(TerminalId, Range<usize>)],
    parts: &'f Parts,
    /// How the next tree begins: for each part with several ways, in preorder, the way taken and how many there are.
    /// Later parts take their first. `None` after the last tree.
    choices: Option<Vec<(usize, usize)>>,
}

enum Task {
    Symbol(Part),
    Tail(Part),
    Reduce(RuleId),
}

impl<'f> Trees<'f> {
    pub(super) fn new(grammar: &'f Grammar, tokens: &'f [(TerminalId, Range<usize>)], parts: &'f Parts) -> Self {
        Self { grammar, tokens, parts, choices: Some(Vec::new()) }
    }

    /// Adds the choices that it makes beyond those given.
    fn build(&self, choices: &mut Vec<(usize, usize)>) -> Tree {
        let (mut trees, mut tasks) = (TreeStack::default(), vec![Task::Symbol(self.parts.root())]);
        // The number of tokens before each subtree, and after the last.
        let (mut bounds, mut read, mut chosen) = (vec![0], 0, 0);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Symbol(NOTHING) | Task::Tail(NOTHING) => {}
                Task::Symbol(TOKEN) => {
                    trees.shift(self.tokens[read].0);
                    read += 1;
                    bounds.push(read);
                }
                Task::Symbol(part) | Task::Tail(part) => {
                    let ways = self.parts.ways(part);
                    let mut way = ways[0];
                    if ways.len() > 1 {
                        choices.extend((chosen == choices.len()).then_some((0, ways.len())));
                        way = ways[choices[chosen].0];
                        chosen += 1;
                    }
                    tasks.extend(matches!(task, Task::Symbol(_)).then_some(Task::Reduce(way.rule)));
                    tasks.extend([Task::Tail(way.rest), Task::Symbol(way.first)]);
                }
                Task::Reduce(rule) => {
                    let top = bounds.len() - 1;
                    trees.reduce_spanning(self.grammar, rule, |count, above| {
                        self.span(bounds[top - above - count]..bounds[top - above])
                    });
                    bounds.truncate(bounds.len() - self.grammar[rule].rhs().len());
                    bounds.push(read);
                }
            }
        }
        trees.pop()
    }

    fn span(&self, tokens: Range<usize>) -> Range<usize> {
        let end = tokens.end.checked_sub(1).map_or(0, |last| self.tokens[last].1.end);
        if tokens.is_empty() { end..end } else { self.tokens[tokens.start].1.start..end }
    }
}

impl Iterator for Trees<'_> {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        let mut choices = self.choices.take()?;
        let tree = self.build(&mut choices);
        if let Some(last) = choices.iter().rposition(|&(taken, ways)| taken + 1 < ways) {
            choices.truncate(last + 1);
            choices[last].0 += 1;
            self.choices = Some(choices);
        }
        Some(tree)
    }
}
