//! Chooses the functions that are inlined, and those that have to look out for the bounds on both stacks.

use super::code::{Body, Code, Function, Plan};

/// A function with several callers is inlined if it is at most this large, with all that is inlined in it.
const MAX_INLINED: usize = 60;
/// How many moves all copies may add.
const MAX_COPIES: usize = 400;
/// The most moves in all for `Plan::inlines_reading`.
const MAX_TO_INLINE_READING: usize = 400;

pub(super) fn choose(plan: &mut Plan) {
    let callees: Vec<Vec<usize>> = plan.functions.iter().map(callees).collect();
    let mut callers = vec![0_usize; callees.len()];
    callees.iter().flatten().for_each(|&callee| callers[callee] += 1);

    // One function of each cycle has to stay. Best is the one that holds a list, whose items then cost no call.
    let mut order: Vec<usize> = (0..callees.len()).collect();
    order.sort_by_key(|&index| {
        let Function { body, size, .. } = &plan.functions[index];
        (matches!(body, Body::Goal { climb: Some(_) }), matches!(body, Body::Climb), *size)
    });
    let mut is_open = vec![false; callees.len()];
    for &index in &order {
        is_open[index] = !reaches(&callees, &is_open, index);
    }

    let (mut sizes, mut heights, mut copies) = (vec![None; callees.len()], vec![0; callees.len()], 0);
    let mut pending = order;
    while !pending.is_empty() {
        pending.retain(|&index| {
            let open = || callees[index].iter().copied().filter(|&callee| is_open[callee]);
            let Some(inner) = open().map(|callee| sizes[callee]).sum::<Option<usize>>() else { return true };
            let function = &mut plan.functions[index];
            let (size, added) = (function.size + inner, (function.size + inner) * callers[index].saturating_sub(1));
            function.is_guard = !is_open[index];
            function.is_inlined = is_open[index] && size <= MAX_INLINED && copies + added <= MAX_COPIES;
            copies += if function.is_inlined { added } else { 0 };
            sizes[index] = Some(if function.is_inlined { size } else { 0 });
            heights[index] = function.height + open().map(|callee| heights[callee]).max().unwrap_or(0);
            false
        });
    }
    plan.inlines_reading = plan.functions.iter().map(|function| function.size).sum::<usize>() <= MAX_TO_INLINE_READING;
    // A climb holds its first symbol before it looks.
    plan.margin = heights.into_iter().max().unwrap_or(0) + 2;
}

fn callees(function: &Function) -> Vec<usize> {
    let mut callees = Vec::new();
    function.level.visit(&mut |code| {
        if let Code::Goal { call, .. } | Code::Climb { call, .. } = code {
            callees.push(call.function);
        }
    });
    if let Body::Goal { climb } = function.body {
        callees.extend(climb);
    }
    callees
}

/// Whether `start` calls itself through open functions alone.
fn reaches(callees: &[Vec<usize>], is_open: &[bool], start: usize) -> bool {
    let (mut is_seen, mut pending) = (vec![false; callees.len()], callees[start].clone());
    while let Some(function) = pending.pop() {
        if function == start {
            return true;
        }
        if is_open[function] && !std::mem::replace(&mut is_seen[function], true) {
            pending.extend(&callees[function]);
        }
    }
    false
}
