//! Strongly connected components, by Kosaraju's algorithm.

/// The components of the graph in which node `n` has edges to `edges[n]`, each after all those that it reaches.
pub(super) fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut sources = vec![Vec::new(); edges.len()];
    for (node, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&target| sources[target].push(node));
    }
    let mut is_seen = vec![false; edges.len()];
    let finished: Vec<usize> = (0..edges.len()).flat_map(|root| postorder(edges, root, &mut is_seen)).collect();
    is_seen.fill(false);
    let groups = finished.into_iter().rev().map(|root| postorder(&sources, root, &mut is_seen));
    let mut components: Vec<_> = groups.filter(|group| !group.is_empty()).collect();
    components.reverse();
    components
}

/// The unseen nodes that `root` reaches, in the order in which a depth-first search leaves them.
fn postorder(edges: &[Vec<usize>], root: usize, is_seen: &mut [bool]) -> Vec<usize> {
    let mut enter = |node: usize| (!std::mem::replace(&mut is_seen[node], true)).then(|| (node, edges[node].iter()));
    let (mut path, mut left) = (Vec::from_iter(enter(root)), Vec::new());
    while let Some((node, targets)) = path.last_mut() {
        if let Some(visit) = targets.find_map(|&target| enter(target)) {
            path.push(visit);
        } else {
            left.push(*node);
            path.pop();
        }
    }
    left
}
