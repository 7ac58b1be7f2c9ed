//! Each moment of a parse, for the page to step through.
//!
//! A node of the tree is also an entry of the stack, and names the entry below it. So a moment's stack is one index,
//! and all moments together take linear space. A moment is `[top, tokens read, entries that its step uses, step]`.

use super::encoding::Encoder;
use crate::commands::parse::{Ending, Engine, Run};
use crate::workbench::{Move, Step, lr::Trace};
use lrcore::grammar::{Grammar, Symbol, TerminalId};
use lrcore::table::{Action, StateId};
use serde_json::{Value, json};

/// `error` is the message for a last step that fails.
pub fn encode(encoder: &Encoder, grammar: &Grammar, run: &Run, error: Option<&str>) -> Value {
    let mut history = History { encoder, nodes: Vec::new(), stack: Vec::new() };
    let (root, moments): (_, Value) = match &run.engine {
        Engine::BottomUp(trace) => (None, trace.clone().moments(|now| history.bottom_up(now)).collect()),
        Engine::Forking(forking) => {
            let script = forking.script(run);
            let trace = Trace::new(forking.table, forking.start, &run.sentence.terminals).following(&script);
            (None, trace.moments(|now| history.bottom_up(now)).collect())
        }
        Engine::FurtherAhead(_) => unreachable!("a report parses with one token of lookahead"),
        Engine::TopDown(prediction) => {
            history.push(Some(TerminalId::END.into()));
            let (root, mut index) = (history.push(Some(run.start.into())), 0);
            let moments = prediction.moments(grammar, |step| {
                index += 1;
                history.top_down(grammar, run, step, index - 1)
            });
            (Some(root), moments.collect())
        }
    };
    let node = |node: Node| json!([node.symbol, node.children, node.below, node.state, node.expanded_at]);
    let tokens = run.sentence.terminals.iter().chain([&TerminalId::END]).map(|&terminal| encoder.symbol(terminal));
    json!({
        "tokens": tokens.collect::<Value>(),
        "nodes": history.nodes.into_iter().map(node).collect::<Value>(),
        "root": root,
        "moments": moments,
        "error": error,
    })
}

#[derive(Default)]
struct Node {
    /// The start state has none.
    symbol: Option<usize>,
    children: Option<Vec<usize>>,
    below: Option<usize>,
    state: Option<usize>,
    /// The step of a top-down parse that gives it its children.
    expanded_at: Option<usize>,
}

struct History<'a> {
    encoder: &'a Encoder<'a>,
    nodes: Vec<Node>,
    stack: Vec<usize>,
}

impl History<'_> {
    fn bottom_up(&mut self, now: &Trace) -> Value {
        // Every step leaves one new state on top, and what it has popped are that one's children.
        let height = now.stack().len() - 1;
        let (state, popped) = (now.stack()[height], self.stack.split_off(height));
        let symbol = now.table.accessing_symbol(state);
        let node = self.push(symbol);
        self.nodes[node].state = Some(state.index());
        self.nodes[node].children = matches!(symbol, Some(Symbol::Nonterminal(_))).then_some(popped);

        let next = now.next_state().map(StateId::index);
        let (used, step) = match now.action() {
            Action::Shift(_) => (0, json!(["shift", self.encoder.symbol(now.lookahead()), next])),
            Action::Reduce(rule) => (now.table.grammar()[rule].rhs().len(), json!(["reduce", rule.index()])),
            Action::Accept => (0, json!(["accept"])),
            Action::Error => (0, json!(["error"])),
        };
        json!([node, now.position(), used, step])
    }

    fn top_down(&mut self, grammar: &Grammar, run: &Run, now: &Step, index: usize) -> Value {
        let top = self.stack.pop().expect("the end marker stays until the last moment");
        let step = match now.next {
            Some(Move::Expand(rule)) => {
                let mut children: Vec<_> = grammar[rule].rhs().iter().rev().map(|&it| self.push(Some(it))).collect();
                children.reverse();
                self.nodes[top].children = Some(children);
                self.nodes[top].expanded_at = Some(index);
                json!(["expand", rule.index()])
            }
            Some(Move::Match(terminal)) => json!(["match", self.encoder.symbol(terminal)]),
            None if matches!(run.ending, Ending::Accepted(_)) => json!(["accept"]),
            None => json!(["error"]),
        };
        json!([top, now.at, usize::from(now.next.is_some()), step])
    }

    fn push(&mut self, symbol: Option<Symbol>) -> usize {
        let (symbol, index) = (symbol.map(|symbol| self.encoder.symbol(symbol)), self.nodes.len());
        self.nodes.push(Node { symbol, below: self.stack.last().copied(), ..Node::default() });
        self.stack.push(index);
        index
    }
}
