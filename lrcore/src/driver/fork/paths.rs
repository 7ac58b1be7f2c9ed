//! Single stacks in the graph.

use super::graph::{BASE, Graph, ItemId, NONE, NodeId};
use alloc::{vec, vec::Vec};

/// How many of a fork's stacks recovery and repair consider.
pub(crate) const MAX_STACKS: usize = 64;

impl Graph {
    /// Whether one stack is left, with no doubt that a rule has yet to answer for. If so, `edges` are its own, from the top down.
    #[inline]
    pub(super) fn only_stack(&mut self, edges: &mut Vec<ItemId>) -> bool {
        let [top] = self.frontier[..] else { return false };
        edges.clear();
        let mut node = top;
        while let Some(&known) = self.nodes.get(node as usize) {
            let edge = self.items[known.edge as usize];
            if known.branches || edge.next != NONE || edge.open_doubt != NONE {
                // So that no later token walks this far again.
                let passed = [top].into_iter().chain(edges.iter().map(|&edge| self.items[edge as usize].below));
                passed.for_each(|node| self.nodes[node as usize].branches = true);
                return false;
            }
            edges.push(known.edge);
            node = edge.below;
        }
        true
    }

    /// The nodes that are on a stack and have been made since the graph was `searched`, if it has been.
    pub(super) fn unsearched(&self) -> Option<Vec<NodeId>> {
        let first = Some(self.searched as usize).filter(|&first| first > 0)?;
        let (mut is_seen, mut nodes) = (vec![false; self.nodes.len() - first], Vec::new());
        let mut pending = self.frontier.clone();
        while let Some(node) = pending.pop() {
            if let Some(is_seen @ false) = (node as usize).checked_sub(first).and_then(|new| is_seen.get_mut(new)) {
                *is_seen = true;
                nodes.push(node);
                pending.extend(self.edges(node).map(|edge| self.items[edge as usize].below));
            }
        }
        Some(nodes)
    }

    /// Some of the stacks. Each is its nodes from the top down, each with the edge under it, and ends in the base.
    pub(crate) fn stacks(&self) -> Vec<Vec<(NodeId, ItemId)>> {
        let mut stacks = Vec::new();
        let mut pending: Vec<(Vec<(NodeId, ItemId)>, NodeId)> =
            self.frontier.iter().map(|&top| (vec![], top)).collect();
        while let Some((mut path, mut node)) = pending.pop() {
            while node < BASE {
                let below = |edge: ItemId| self.items[edge as usize].below;
                // Hidden left recursion makes loops. The oldest edge is in none.
                let descends =
                    |&edge: &ItemId| below(edge) < node || self.position_of(below(edge)) < self.position_of(node);
                let oldest = self.nodes[node as usize].oldest;
                for edge in self.edges(node).filter(|&edge| edge != oldest).filter(descends) {
                    if stacks.len() + pending.len() + 1 < MAX_STACKS {
                        pending.push(([&path[..], &[(node, edge)]].concat(), below(edge)));
                    }
                }
                path.push((node, oldest));
                node = below(oldest);
            }
            path.push((node, BASE));
            stacks.push(path);
        }
        stacks
    }
}
