//! Reports rules that can never finish: one error for each knot of them, and none for the rules that only use it.

use crate::lower::{Kind, Lowered};
use crate::report::{Checked, Report, Reported};
use lrcore::grammar::Symbol;

pub(crate) fn check(lowered: &Lowered, report: &mut Report) -> Checked<()> {
    let can_finish = finishing_nonterminals(lowered);
    let stuck = || (0..can_finish.len()).filter(|&nonterminal| !can_finish[nonterminal]);
    if stuck().next().is_none() {
        return Ok(());
    }
    let (mut needs, mut needed_by) = (vec![Vec::new(); can_finish.len()], vec![Vec::new(); can_finish.len()]);
    for user in stuck() {
        for used in lowered.uses(user).filter(|&used| !can_finish[used]) {
            needs[user].push(used);
            needed_by[used].push(user);
        }
    }

    // As in Kosaraju's algorithm: what finishes last in the reversed graph lies in a knot that needs nothing outside it.
    let mut seen = vec![false; can_finish.len()];
    let order: Vec<usize> = stuck().flat_map(|start| postorder(start, &needed_by, &mut seen)).collect();
    let (mut explained, mut in_knot) = (vec![false; can_finish.len()], vec![false; can_finish.len()]);
    let mut knots = Vec::new();
    for &start in order.iter().rev() {
        if !postorder(start, &needed_by, &mut explained).is_empty() {
            let mut knot = postorder(start, &needs, &mut in_knot);
            knot.retain(|&member| matches!(lowered.nonterminals[member].kind, Kind::Rule { .. }));
            knot.sort_unstable();
            knots.push(knot);
        }
    }
    knots.sort_unstable();
    knots.iter().for_each(|knot| report_knot(knot, lowered, report));
    Err(Reported)
}

fn report_knot(knot: &[usize], lowered: &Lowered, report: &mut Report) {
    let Some(first) = knot.first().map(|&first| &lowered.nonterminals[first]) else { return };
    let name = &first.name;
    let cause = match knot.get(1) {
        None => format!("each of its alternatives needs another `{name}`"),
        Some(&other) => {
            format!("each of its alternatives leads back to it, as through `{}`", lowered.nonterminals[other].name)
        }
    };
    report.error_with_help(
        &first.place,
        format!("rule `{name}` can never finish: {cause}"),
        "add an alternative that ends the recursion",
    );
}

fn finishing_nonterminals(lowered: &Lowered) -> Vec<bool> {
    let mut can_finish = vec![false; lowered.nonterminals.len()];
    let mut users = vec![Vec::new(); can_finish.len()];
    // For each production: its nonterminal, and how many of its symbols are not yet known to finish.
    let mut productions = Vec::new();
    let mut finished = Vec::new();
    for (lhs, nonterminal) in lowered.nonterminals.iter().enumerate() {
        for production in &nonterminal.productions {
            let mut waiting = 0;
            for symbol in &production.rhs {
                if let Symbol::Nonterminal(used) = symbol {
                    users[used.index()].push(productions.len());
                    waiting += 1;
                }
            }
            productions.push((lhs, waiting));
            finished.extend((waiting == 0).then_some(lhs));
        }
    }
    while let Some(nonterminal) = finished.pop() {
        can_finish[nonterminal] = true;
        for production in std::mem::take(&mut users[nonterminal]) {
            let (lhs, waiting) = &mut productions[production];
            *waiting -= 1;
            finished.extend((*waiting == 0).then_some(*lhs));
        }
    }
    can_finish
}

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
