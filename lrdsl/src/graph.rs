//! Walks that several passes need.

use lrcore::table::{StateId, Table};

/// The nodes that `start` reaches and that were not `seen` before, each after those that it leads to.
pub(crate) fn postorder(start: usize, edges: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let (mut order, mut path) = (Vec::new(), Vec::new());
    let mut next = Some(start);
    loop {
        if let Some(node) = next.filter(|&node| !std::mem::replace(&mut seen[node], true)) {
            path.push((node, edges[node].iter()));
        }
        let Some((node, remaining)) = path.last_mut() else { return order };
        next = remaining.next().copied();
        if next.is_none() {
            order.push(*node);
            path.pop();
        }
    }
}

/// For each state, those with a transition to it.
pub(crate) fn predecessors(table: &Table) -> Vec<Vec<StateId>> {
    let mut predecessors = vec![Vec::new(); table.states().len()];
    for from in table.states() {
        let targets = table.shifts(from).iter().map(|&(_, to)| to).chain(table.gotos(from).iter().map(|&(_, to)| to));
        targets.for_each(|to| predecessors[to.index()].push(from));
    }
    predecessors
}
