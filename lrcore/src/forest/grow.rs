//! Runs a whole input as one fork that chooses nothing.

use super::count;
use super::parts::{NOTHING, Part, Parts, TOKEN, Way};
use crate::collections::Lists;
use crate::driver::error::{Details, ParseError, SyntaxError};
use crate::driver::fork::graph::{self, Graph, ItemId, NONE};
use crate::driver::fork::reduce::Fed;
use crate::driver::stack::States;
use crate::driver::stepwise::MAX_END_SHIFTS;
use crate::driver::tables::{END, State, Tables, Terminal};
use crate::grammar::{Grammar, RuleId, TerminalId};
use std::{cmp::Reverse, convert::Infallible, ops::Range};

type Failure<L> = ParseError<Range<usize>, Infallible, L>;

pub(crate) struct Grower<'p> {
    tables: &'p Tables,
    base: States<'static>,
    max_depth: usize,
    graph: Graph,
    tokens: Vec<(TerminalId, Range<usize>)>,
}

pub(crate) struct Grown {
    pub(super) tokens: Vec<(TerminalId, Range<usize>)>,
    pub(super) parts: Parts,
}

impl<'p> Grower<'p> {
    pub(crate) fn new(tables: &'p Tables, start: State, max_depth: usize) -> Self {
        let mut graph = Graph::default();
        graph.keeps_rivals = true;
        graph.open(0, max_depth);
        Self { tables, base: States { under_top: &[], top: start }, max_depth, graph, tokens: Vec::new() }
    }

    /// Returns whether the input is accepted.
    pub(crate) fn feed<L>(&mut self, terminal: Terminal, span: Range<usize>) -> Result<bool, Failure<L>> {
        match self.graph.feed(self.tables, self.base, terminal, 0..1) {
            Fed::Shifted => self.tokens.push((TerminalId(terminal), span)),
            Fed::Accepted => return Ok(true),
            Fed::Refused => return Err(self.refusal(terminal, span)),
            Fed::TooDeep => return Err(ParseError::TooDeep { span }),
        }
        Ok(false)
    }

    /// `rules` has the rule of each reduction.
    pub(crate) fn finish<L>(mut self, grammar: &Grammar, rules: &[RuleId]) -> Result<Grown, Failure<L>> {
        let end = self.tokens.last().map_or(0, |(_, span)| span.end);
        // A rule may shift the end marker, which is still next after that.
        for _ in 0..MAX_END_SHIFTS {
            if self.feed(END, end..end)? {
                let parts = self.parts(grammar, rules);
                // Empty rules can make a small forest hold a tree of exponential size, or a count of that length.
                let fits = parts.largest_tree() <= self.graph.max_entries as u64
                    && count::bits(&parts) <= self.max_depth.max(64) as f64;
                return fits
                    .then_some(Grown { tokens: self.tokens, parts })
                    .ok_or(ParseError::TooDeep { span: end..end });
            }
        }
        Err(self.refusal(END, end..end))
    }

    fn refusal<L>(&mut self, found: Terminal, span: Range<usize>) -> Failure<L> {
        let Self { tables, base, graph, .. } = self;
        let fits = |&terminal: &Terminal| graph.try_terminal((tables, *base), None, terminal, Graph::has_taker);
        let expected = tables.listing().filter(fits).filter_map(|terminal| tables.name(terminal)).collect();
        ParseError::Syntax(SyntaxError(Box::new(Details {
            span,
            found: tables.name(found),
            is_end_of_input: found == END,
            expected,
            summary: None,
            message: None,
            repair: Vec::new(),
        })))
    }

    /// The items that the accepted symbol is made of.
    fn parts(&self, grammar: &Grammar, rules: &[RuleId]) -> Parts {
        let graph = &self.graph;
        let owners: Vec<(u32, u32)> = graph.rivals.iter().zip(0..).map(|(&(item, _), rival)| (item, rival)).collect();
        let rivals = Lists::grouped(graph.items.len(), &owners);
        drop(owners);
        let ways_of = |item: ItemId| {
            let others = rivals.get(item as usize).iter().map(|&rival| graph.rivals[rival as usize].1);
            [graph.items[item as usize].way].into_iter().chain(others).filter_map(|way| match way {
                graph::Way::Rule { reduction, first, rest } => Some((rules[reduction as usize], first, rest)),
                graph::Way::Token { .. } => None,
            })
        };

        let (mut parts, mut ways) = (Parts::new(), Vec::new());
        let mut part_of: Vec<Part> = vec![NOTHING; graph.items.len()];
        let mut pending = vec![(graph.nodes[graph.frontier[0] as usize].edge, false)];
        while let Some((item, is_ready)) = pending.pop() {
            if part_of[item as usize] != NOTHING {
                continue;
            }
            ways.clear();
            ways.extend(ways_of(item));
            if ways.is_empty() {
                part_of[item as usize] = TOKEN;
            } else if is_ready {
                ways.sort_by_key(|&(rule, _, rest)| {
                    let first_ends = graph.item(rest).map(|rest| graph.position_of(rest.below));
                    (Reverse(grammar[rule].rank()), rule, Reverse(first_ends))
                });
                let part = |item: ItemId| part_of.get(item as usize).copied().unwrap_or(NOTHING);
                let ways = ways.iter().map(|&(rule, first, rest)| Way { rule, first: part(first), rest: part(rest) });
                part_of[item as usize] = parts.add(ways);
            } else {
                pending.push((item, true));
                let inner = ways.iter().flat_map(|&(_, first, rest)| [first, rest]);
                let is_open = |&inner: &ItemId| inner != NONE && part_of[inner as usize] == NOTHING;
                pending.extend(inner.filter(is_open).map(|inner| (inner, false)));
            }
        }
        parts
    }
}
