//! Reports rules that can never finish: one error for each knot of them, and none for the rules that only use it.

use crate::lower::{Kind, Lowered};
use crate::report::{Checked, Report, Reported};
use lrcore::grammar::{NonterminalId, deriving};
use lrcore::sets::knots;

pub(crate) fn check(lowered: &Lowered, report: &mut Report) -> Checked<()> {
    let can_finish = finishing_nonterminals(lowered);
    let stuck = || (0..can_finish.len()).filter(|&nonterminal| !can_finish[nonterminal]);
    if stuck().next().is_none() {
        return Ok(());
    }
    let needs = |user: usize| lowered.uses(user).filter(|&used| !can_finish[used]).map(|used| used as u32);
    // The edge to itself makes a knot of a rule without alternatives too.
    let edges: Vec<_> =
        stuck().flat_map(|user| needs(user).chain([user as u32]).map(move |used| (user as u32, used))).collect();
    let mut knots = knots(can_finish.len(), &edges);
    knots.retain_mut(|knot| {
        knot.sort_unstable();
        let is_closed =
            knot.iter().flat_map(|&member| needs(member as usize)).all(|used| knot.binary_search(&used).is_ok());
        knot.retain(|&member| matches!(lowered.nonterminals[member as usize].kind, Kind::Rule { .. }));
        is_closed
    });
    knots.sort_unstable();
    knots.iter().for_each(|knot| report_knot(knot, lowered, report));
    Err(Reported)
}

fn report_knot(knot: &[u32], lowered: &Lowered, report: &mut Report) {
    let Some(first) = knot.first().map(|&first| &lowered.nonterminals[first as usize]) else { return };
    let name = &first.name;
    let cause = match knot.get(1) {
        None => format!("each of its alternatives needs another `{name}`"),
        Some(&other) => {
            format!(
                "each of its alternatives leads back to it, as through `{}`",
                lowered.nonterminals[other as usize].name
            )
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
