//! Reports rules that can never finish: one error for each knot of them, and none for the rules that only use it.

use crate::graph::postorder;
use crate::lower::{Kind, Lowered};
use crate::report::{Checked, Report, Reported};
use lrcore::grammar::{NonterminalId, deriving};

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
    let rules = lowered.nonterminals.iter().enumerate().flat_map(|(lhs, nonterminal)| {
        nonterminal.productions.iter().map(move |production| (NonterminalId::from_index(lhs), &production.rhs[..]))
    });
    deriving(lowered.nonterminals.len(), rules, |_| true)
}
