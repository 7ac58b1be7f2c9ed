//! Strongly connected components, by Tarjan's algorithm (1972) with a stack of its own.

use super::Lists;
use std::ops::Range;

const UNSEEN: u32 = 0;
const FINISHED: u32 = u32::MAX;

/// Finds components, keeping its buffers from one graph to the next.
#[derive(Debug, Clone)]
pub(crate) struct Components {
    found: Lists<u32>,
    /// For each node, the lowest height in `open` that it is known to reach.
    low: Vec<u32>,
    /// Nodes that are seen but in no component yet.
    open: Vec<u32>,
    path: Vec<Visit>,
}

#[derive(Debug, Clone, Copy)]
struct Visit {
    node: usize,
    height: u32,
    next_edge: usize,
}

/// The components that hold a cycle, each after all that it reaches. Nodes are numbered from 0 to `nodes`.
pub fn knots(nodes: usize, edges: &[(u32, u32)]) -> Vec<Vec<u32>> {
    let (graph, mut finder) = (Lists::grouped(nodes, edges), Components::new());
    let components = finder.find(&graph, 0..nodes);
    let has_cycle = |members: &&[u32]| members.len() > 1 || graph.get(members[0] as usize).contains(&members[0]);
    (0..components.len()).map(|index| components.get(index)).filter(has_cycle).map(<[u32]>::to_vec).collect()
}

/// Tells of an edge whether it is on a cycle.
pub(crate) fn on_cycle(nodes: usize, edges: &[(u32, u32)]) -> impl Fn(u32, u32) -> bool + use<> {
    let mut knot_of = vec![None; nodes];
    for (index, knot) in knots(nodes, edges).iter().enumerate() {
        knot.iter().for_each(|&member| knot_of[member as usize] = Some(index));
    }
    move |from, to| knot_of[from as usize].is_some() && knot_of[from as usize] == knot_of[to as usize]
}

impl Components {
    pub(crate) fn new() -> Self {
        Self { found: Lists::new(), low: Vec::new(), open: Vec::new(), path: Vec::new() }
    }

    /// The components of the graph whose lists of edges are `nodes` of `graph`, each after all that it reaches.
    /// In edges and in the result, nodes count from the start of `nodes`.
    pub(crate) fn find(&mut self, graph: &Lists<u32>, nodes: Range<usize>) -> &Lists<u32> {
        self.found.clear();
        self.low.clear();
        self.low.resize(nodes.len(), UNSEEN);
        let bounds = &graph.bounds()[nodes.start..=nodes.end];
        for root in 0..nodes.len() {
            if self.low[root] == UNSEEN {
                self.search(root, graph.flat(), bounds);
            }
        }
        &self.found
    }

    fn search(&mut self, root: usize, edges: &[u32], bounds: &[usize]) {
        let low = self.low.as_mut_slice();
        let enter = |node: usize, low: &mut [u32], open: &mut Vec<u32>| {
            open.push(node as u32);
            low[node] = open.len() as u32;
            Visit { node, height: low[node], next_edge: bounds[node] }
        };
        let mut visit = enter(root, low, &mut self.open);
        loop {
            if visit.next_edge < bounds[visit.node + 1] {
                let target = edges[visit.next_edge] as usize;
                if low[target] == UNSEEN {
                    // The edge is looked at again on the way back.
                    self.path.push(visit);
                    visit = enter(target, low, &mut self.open);
                    continue;
                }
                if low[target] < low[visit.node] {
                    low[visit.node] = low[target];
                }
                visit.next_edge += 1;
                continue;
            }
            if low[visit.node] == visit.height {
                while let Some(member) = self.open.pop() {
                    low[member as usize] = FINISHED;
                    self.found.push(member);
                    if member as usize == visit.node {
                        break;
                    }
                }
                self.found.finish_list();
            }
            let Some(parent) = self.path.pop() else { return };
            visit = parent;
        }
    }
}
