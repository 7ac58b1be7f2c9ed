//! Finds left recursion: direct, indirect, and hidden behind symbols that can be empty.

use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use lrcore::sets::{Sets, knots};
use std::collections::{HashMap, VecDeque};

/// The symbols up to and including the first that cannot be empty.
pub(super) fn leading(symbols: &[Symbol], is_nullable: impl Fn(NonterminalId) -> bool) -> &[Symbol] {
    let vanishing = symbols.iter().take_while(|symbol| matches!(symbol, Symbol::Nonterminal(it) if is_nullable(*it)));
    &symbols[..symbols.len().min(vanishing.count() + 1)]
}

/// The nonterminals that can start with themselves, in families whose members can all start with each other.
pub(super) struct LeftRecursion<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    families: Vec<Vec<NonterminalId>>,
    family_of: Vec<Option<usize>>,
}

impl<'g> LeftRecursion<'g> {
    pub(super) fn new(grammar: &'g Grammar, sets: &'g Sets) -> Self {
        let count = grammar.nonterminals().len();
        let mut this = Self { grammar, sets, families: Vec::new(), family_of: vec![None; count] };
        let edges = |rule: RuleId| {
            this.corners(rule).map(move |corner| (grammar[rule].lhs().index() as u32, corner.index() as u32))
        };
        let useful = grammar.rules().filter(|&rule| grammar[rule].is_useful());
        for knot in knots(count, &useful.flat_map(edges).collect::<Vec<_>>()) {
            let mut family: Vec<_> = knot.into_iter().map(|id| NonterminalId::from_index(id as usize)).collect();
            family.sort_unstable();
            family.iter().for_each(|member| this.family_of[member.index()] = Some(this.families.len()));
            this.families.push(family);
        }
        this
    }

    /// Each in order of declaration.
    pub(super) fn families(&self) -> &[Vec<NonterminalId>] {
        &self.families
    }

    /// The first member of the family that `rule` leads back into, if it does.
    pub(super) fn family_of(&self, rule: RuleId) -> Option<NonterminalId> {
        let family = self.family_of[self.grammar[rule].lhs().index()]?;
        self.corners(rule).any(|it| self.family_of[it.index()] == Some(family)).then(|| self.families[family][0])
    }

    /// The fewest rules, from `first` on, that lead back to its left side. Empty if none do.
    pub(super) fn cycle(&self, first: RuleId) -> Vec<RuleId> {
        let goal = self.grammar[first].lhs();
        let mut reached_by = HashMap::new();
        let mut pending = VecDeque::from([first]);
        while let Some(rule) = pending.pop_front() {
            for corner in self.corners(rule) {
                if corner == goal {
                    let earlier = |&rule: &RuleId| reached_by.get(&self.grammar[rule].lhs()).copied();
                    let mut cycle: Vec<RuleId> = std::iter::successors(Some(rule), earlier).collect();
                    cycle.reverse();
                    return cycle;
                }
                reached_by.entry(corner).or_insert_with(|| {
                    pending.extend(self.grammar[corner].rules());
                    rule
                });
            }
        }
        Vec::new()
    }

    fn corners(&self, rule: RuleId) -> impl Iterator<Item = NonterminalId> + use<'g> {
        let symbols = leading(self.grammar[rule].rhs(), |nonterminal| self.sets.is_nullable(nonterminal));
        symbols.iter().filter_map(|symbol| match symbol {
            Symbol::Nonterminal(corner) => Some(*corner),
            Symbol::Terminal(_) => None,
        })
    }
}
