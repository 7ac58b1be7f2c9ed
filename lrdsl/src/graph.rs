//! A walk that several passes need.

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
