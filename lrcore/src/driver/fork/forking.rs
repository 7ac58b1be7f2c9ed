//! The parser's side of a fork: it opens one, feeds it, and ends it when one stack is left.

use super::graph::{BASE, Graph, NodeId};
use super::reduce::Fed;
use crate::driver::held::{Held, Matter};
use crate::driver::language::{Class, Classify, Language};
use crate::driver::parser::Parser;
use crate::driver::span::Extent;
use crate::driver::stack::States;
use crate::driver::stepwise::Setback;
use crate::driver::tables::Terminal;
use alloc::vec::Vec;
use core::{mem, ops::Range};

impl<G: Language, T> Parser<G, T> {
    /// Parses a token on every stack, and opens a fork for that if there is none. The caller then holds the token, and
    /// tries to end the fork. A refusal changes nothing.
    #[inline(never)]
    pub(in crate::driver) fn feed_fork(&mut self, token: Terminal, readings: Range<u32>) -> Result<Fed, Setback<G>> {
        let (tables, graph) = (self.language.tables(), self.probe.get_mut().graph());
        if !self.is_forked {
            graph.open(self.stack.depth, self.stack.max_depth);
        }
        let fed = graph.feed(&tables, self.stack.states(), token, readings);
        self.is_forked |= matches!(fed, Fed::Shifted | Fed::Accepted);
        if !self.is_forked {
            graph.close();
        }
        match fed {
            Fed::Refused => Err(Setback::Refused),
            Fed::TooDeep => Err(Setback::TooDeep),
            taken => Ok(taken),
        }
    }

    /// Whether `feed_fork` would take the token.
    pub(in crate::driver) fn fork_would_take(&mut self, token: Terminal, readings: Range<u32>) -> bool {
        let (tables, states) = (self.language.tables(), self.stack.states());
        self.probe.get_mut().on_graph(states, |graph| graph.would_take(&tables, states, token, readings))
    }

    #[inline]
    pub(in crate::driver) fn hold<Token>(&mut self, token: Token, span: G::Span, class: Class)
    where
        G: Classify<Token>,
    {
        G::hold(&mut self.values, token, class.reading);
        let extent = Extent { span, is_empty: G::is_layout(class.reading) };
        self.held.push(Held::new(class, extent, Matter::Token));
    }

    /// Parses a terminal that no token stands for. It is empty unless it has an `extent`.
    pub(in crate::driver) fn feed_made_up(
        &mut self,
        terminal: Terminal,
        extent: Option<Extent<G::Span>>,
    ) -> Result<Fed, Setback<G>> {
        let extent = extent.unwrap_or_else(|| Extent::empty_after(&self.end()));
        let fed = self.feed_fork(terminal, 0..1)?;
        if fed == Fed::Shifted {
            self.held.push(Held::new(Class { terminal, reading: 0 }, extent, Matter::MadeUp));
        }
        Ok(fed)
    }

    /// Ends the fork if one stack is left. An ambiguity leaves it open, and is passed over if it `is_excused`.
    #[inline]
    pub(in crate::driver) fn try_to_end_fork(&mut self, is_excused: bool) -> Result<(), Setback<G>> {
        if self.probe.get_mut().graph().frontier.len() > 1 { Ok(()) } else { self.end_fork_of_one_top(is_excused) }
    }

    #[inline(never)]
    fn end_fork_of_one_top(&mut self, is_excused: bool) -> Result<(), Setback<G>> {
        let mut edges = mem::take(&mut self.edges);
        let mut ended = Ok(());
        if self.probe.get_mut().graph().only_stack(&mut edges) {
            ended = match (!is_excused).then(|| self.ambiguity(&edges)).flatten() {
                Some(ambiguity) => Err(Setback::Ambiguous(ambiguity)),
                None => self.replay(&mut edges),
            };
        }
        self.edges = edges;
        ended
    }

    /// Ends the fork with the stack that `first` prefers, of those that take `error` anywhere. Returns whether one does.
    pub(in crate::driver) fn end_fork_for(&mut self, error: Terminal) -> Result<bool, Setback<G>> {
        let (tables, base, probe) = (self.language.tables(), self.stack.states(), self.probe.get_mut());
        let mut graph = probe.take_graph();
        let own_takes_error = |graph: &mut Graph, node: NodeId| {
            graph.try_terminal((&tables, base), Some(&[node]), error, |graph| graph.has_taker())
        };
        // A fork that has had errors before can only have gained such a stack by its newer nodes.
        let newer = graph.unsearched().map(|nodes| nodes.into_iter().any(|node| own_takes_error(&mut graph, node)));
        let mut stacks = if newer == Some(false) { Vec::new() } else { graph.stacks() };
        // Two stacks differ first where one rule has begun on one and another on the other.
        stacks.sort_by_cached_key(|stack| {
            let bottom = stack.last().map_or(0, |&(node, _)| node - BASE) as usize;
            let own = stack.iter().rev().map(|&(node, _)| tables.first_rule(graph.state(node, base)));
            (bottom, own.collect::<Vec<u32>>())
        });
        let mut takes_error = |node: NodeId| match node.checked_sub(BASE) {
            None => own_takes_error(&mut graph, node),
            Some(depth) => {
                let states = States { under_top: &base.under_top[..depth as usize], top: graph.state(node, base) };
                probe.find_error_shift(&tables, states, usize::MAX, Self::JUDGE).is_some()
            }
        };
        let chosen = stacks.into_iter().find(|stack| stack.iter().any(|&(node, _)| takes_error(node)));
        graph.searched = graph.nodes.len() as u32;
        probe.put_graph(graph);
        let Some(stack) = chosen else { return Ok(false) };
        self.replay(&mut stack.into_iter().map(|(_, edge)| edge).collect()).map(|()| true)
    }
}
