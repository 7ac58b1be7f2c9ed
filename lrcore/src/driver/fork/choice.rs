//! Picks one way for each item, as soon as all are known, so that a fork's memory is at most quadratic.
//!
//! Where the grammar prefers none, `first` picks all the same, and the item keeps a `Doubt`. That is an error only if
//! the item ends up in the tree. A doubt inside a tail, or in a helper that several rules may share, stays *open* until
//! it comes to a rule of the user's, which says whether it minds.

use super::graph::{Doubt, Graph, ItemId, NONE, Way};
use crate::driver::tables::{Reduction, Role, Tables};
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

impl Graph {
    /// Settles the items from `first_item` on, each after those that it is made of.
    pub(super) fn choose(&mut self, tables: &Tables, first_item: usize) {
        // The usual case, a declaration that could be an expression, needs none of the rest.
        if let [(item, rival)] = self.rivals[..]
            && self.doubts.is_empty()
            && self.last_split == 0
        {
            let way = &mut self.items[item as usize].way;
            match compare_ranks(tables, rival, *way) {
                Ordering::Less => return *way = rival,
                Ordering::Greater => return,
                Ordering::Equal => {}
            }
        }
        let count = self.items.len() - first_item;
        // The ways of each item side by side, its own first.
        let mut starts = vec![1; count + 1];
        self.rivals.iter().for_each(|&(item, _)| starts[item as usize - first_item] += 1);
        (0..count).for_each(|own| starts[own + 1] += starts[own]);
        let mut all_ways = vec![Way::Token { reading: 0, piece: 0, target: 0 }; starts[count] - 1];
        let own_ways = (first_item as u32..).zip(&self.items[first_item..]).map(|(item, known)| (item, known.way));
        for (item, way) in self.rivals.iter().copied().chain(own_ways) {
            let start = &mut starts[item as usize - first_item];
            *start -= 1;
            all_ways[*start] = way;
        }
        starts[count] = all_ways.len();
        let mut is_edge = vec![false; count];
        for node in self.first_node..self.nodes.len() as u32 {
            self.edges(node).for_each(|edge| is_edge[edge as usize - first_item] = true);
        }

        let mut is_seen = vec![false; count];
        let mut pending: Vec<(usize, bool)> = (0..count).rev().map(|own| (own, false)).collect();
        while let Some((own, has_parts)) = pending.pop() {
            if !has_parts && core::mem::replace(&mut is_seen[own], true) {
                continue;
            }
            let ways = &all_ways[starts[own]..starts[own + 1]];
            if has_parts {
                self.settle(tables, (first_item + own) as u32, is_edge[own], ways);
                continue;
            }
            pending.push((own, true));
            let parts =
                ways.iter().flat_map(|&way| parts(way)).filter_map(|part| (part as usize).checked_sub(first_item));
            pending.extend(parts.filter(|&part| part < count && !is_seen[part]).map(|part| (part, false)));
        }
    }

    fn settle(&mut self, tables: &Tables, item: ItemId, is_edge: bool, ways: &[Way]) {
        let start = self.position_of(self.items[item as usize].below);
        let declared = |a: Way, b: Way| {
            let by_reading = if self.last_split > start { self.compare_readings(a, b) } else { Ordering::Equal };
            by_reading.then_with(|| compare_ranks(tables, a, b))
        };
        let earlier = |a: Way, b: Way| self.compare_as_written(tables, a, b, start, is_edge);
        let best = ways[1..].iter().fold(ways[0], |best, &way| {
            if declared(way, best).then_with(|| earlier(way, best)).is_lt() { way } else { best }
        });

        let preference = tables.preference(rule(best));
        let minds = !preference.is(Role::Lenient);
        if !minds && self.doubts.is_empty() {
            return self.items[item as usize].way = best;
        }

        let (mut doubt, mut open_doubt, mut tied) = (NONE, NONE, None);
        for &way in ways.iter().filter(|&&way| way == best || !declared(best, way).is_lt()) {
            for part in parts(way).into_iter().filter_map(|part| self.item(part)) {
                (doubt, open_doubt) = (self.smaller(doubt, part.doubt), self.smaller(open_doubt, part.open_doubt));
            }
            if way != best && tied.is_none_or(|known| rule(way) != rule(known) && earlier(way, known).is_lt()) {
                tied = Some(way);
            }
        }

        let end = self.position;
        let own = tied.map(|tied| Doubt {
            start: if is_edge { start } else { NONE },
            end,
            reductions: [rule(best), rule(tied)],
        });
        // A tail does not know where its rule starts.
        let inner = self.doubts.get(open_doubt as usize).map(|inner| match inner.start {
            NONE if is_edge => Doubt { start, end, reductions: [rule(best); 2] },
            _ => Doubt { reductions: [rule(best); 2], ..*inner },
        });
        let mut found = NONE;
        if let Some(smallest) = inner.into_iter().chain(own).min_by_key(|doubt| self.width(doubt)).filter(|_| minds) {
            found = self.doubts.len() as u32;
            self.doubts.push(smallest);
        }
        (doubt, open_doubt) = match is_edge && !preference.is(Role::Part) {
            true => (self.smaller(doubt, found), NONE),
            false => (doubt, found),
        };
        let item = &mut self.items[item as usize];
        (item.way, item.doubt, item.open_doubt) = (best, doubt, open_doubt);
    }

    /// Of two indices in `doubts`, that of the shorter stretch.
    pub(super) fn smaller(&self, a: u32, b: u32) -> u32 {
        let width = |index: u32| self.doubts.get(index as usize).map_or([u32::MAX; 3], |doubt| self.width(doubt));
        if width(b) < width(a) { b } else { a }
    }

    /// Orders a stretch before any that holds it. Only the fork's own tokens are counted, since how many symbols lie
    /// under it depends on the method that is parsing.
    fn width(&self, &Doubt { start, end, .. }: &Doubt) -> [u32; 3] {
        if start == NONE { [u32::MAX - 1; 3] } else { [end - start.max(self.origin), end, end - start] }
    }

    /// `Less` if `a` has the earlier reading of the first token that the two read differently.
    fn compare_readings(&self, a: Way, b: Way) -> Ordering {
        let mut pending = [a, b].map(|way| parts(way).into_iter().rev().collect::<Vec<ItemId>>());
        loop {
            let [Some(&a), Some(&b)] = pending.each_ref().map(|side| side.last()) else { return Ordering::Equal };
            match [a, b].map(|item| self.item(item).map(|item| item.way)) {
                [Some(Way::Token { reading: x, .. }), Some(Way::Token { reading: y, .. })] if x != y => {
                    return x.cmp(&y);
                }
                [Some(Way::Token { .. }), Some(Way::Token { .. })] => {
                    pending.iter_mut().for_each(|side| _ = side.pop())
                }
                _ if a == b => pending.iter_mut().for_each(|side| _ = side.pop()),
                ways => {
                    // The newer item cannot be part of the older, so opening it first lets shared parts meet.
                    let is_leaf = |side: usize| matches!(ways[side], Some(Way::Token { .. }));
                    let side = usize::from(is_leaf(0) || !is_leaf(1) && b > a);
                    pending[side].pop();
                    pending[side].extend(ways[side].into_iter().flat_map(|way| parts(way).into_iter().rev()));
                }
            }
        }
    }

    /// `Less` if `first` prefers `a`.
    fn compare_as_written(&self, tables: &Tables, a: Way, b: Way, start: u32, is_edge: bool) -> Ordering {
        let by_symbols = || self.ends(b).cmp(self.ends(a));
        // A tail's ways are all of one rule.
        if !is_edge {
            return by_symbols();
        }
        let (of_a, of_b) = (tables.preference(rule(a)), tables.preference(rule(b)));
        if of_a.is_list() {
            return self.compare_lists(tables, a, b);
        }
        if rule(a) == rule(b) {
            return by_symbols();
        }
        let written_ends = |way: Way| {
            let ends: Vec<u32> = self.ends(way).collect();
            let written = tables.preference(rule(way)).written_ends();
            written.map(move |count| count.checked_sub(1).map_or(start, |last| ends[last]))
        };
        (of_a.alternative().cmp(&of_b.alternative()))
            .then_with(|| written_ends(b).cmp(written_ends(a)))
            .then(of_a.form().cmp(&of_b.form()))
    }

    /// A list is left-recursive, so its earlier elements are found last.
    fn compare_lists(&self, tables: &Tables, a: Way, b: Way) -> Ordering {
        let shorter = |way: Way| match way {
            Way::Rule { reduction, first, .. } if tables.length(reduction) > 1 => Some((first, self.ends(way).next()?)),
            _ => None,
        };
        let mut ends = [vec![self.position], vec![self.position]];
        let mut prefixes = [shorter(a), shorter(b)];
        while prefixes[0] != prefixes[1] {
            let side = usize::from(prefixes[1].map(|(_, end)| end) > prefixes[0].map(|(_, end)| end));
            let Some((prefix, end)) = prefixes[side] else { break };
            ends[side].push(end);
            prefixes[side] = self.item(prefix).and_then(|item| shorter(item.way));
        }
        ends[1].iter().rev().cmp(ends[0].iter().rev()).then_with(|| self.ends(b).cmp(self.ends(a)))
    }

    /// The position after each symbol. The last is right only if `way` ends at the frontier.
    fn ends(&self, way: Way) -> impl Iterator<Item = u32> {
        let [first, rest] = parts(way);
        let tails = core::iter::successors(self.item(rest), |tail| self.item(parts(tail.way)[1]));
        tails.map(|tail| self.position_of(tail.below)).chain((first != NONE).then_some(self.position))
    }
}

/// `Less` if both have a rank, and `a` the higher.
fn compare_ranks(tables: &Tables, a: Way, b: Way) -> Ordering {
    let rank = |way| tables.preference(rule(way)).rank();
    let compared = || Some(rank(b)?.cmp(&rank(a)?));
    (rule(a) != rule(b)).then(compared).flatten().unwrap_or(Ordering::Equal)
}

fn parts(way: Way) -> [ItemId; 2] {
    match way {
        Way::Rule { first, rest, .. } => [first, rest],
        Way::Token { .. } => [NONE; 2],
    }
}

fn rule(way: Way) -> Reduction {
    match way {
        Way::Rule { reduction, .. } => reduction,
        Way::Token { .. } => unreachable!("a token is shifted after the choice"),
    }
}
