//! Groups conflicts by cause, so that one mistake gives one message.
//!
//! Each conflict has a few traits, and conflicts that share a trait are in one group.

use super::contest::{Contest, Side};
use super::hollow::HollowLists;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use crate::sets::Sets;
use crate::table::{Item, StateId, Table};
use indexmap::IndexMap;
use std::collections::{HashMap, HashSet};

/// The kinds of conflict that have advice of their own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    /// A stronger algorithm has no such conflict.
    Spurious,
    /// One alternative ends with an operand that another begins with: `e + e` before `*`.
    Operators,
    /// An alternative that ends with its own kind has an optional ending: `if c then s` before `else`.
    Dangling,
    /// This list, which a reader made, repeats something that can be empty: `("a"?)*`.
    EmptyRepetition(NonterminalId),
    Other,
}

pub(super) struct Cause {
    pub(super) shape: Shape,
    /// Indices into the table's conflicts, ascending.
    pub(super) conflicts: Vec<usize>,
    /// One for each conflict, the plainest first.
    pub(super) contests: Vec<Contest>,
}

/// Rules that were expanded from one alternative count as the first of them.
#[derive(PartialEq, Eq, Hash)]
enum Trait {
    Spurious,
    EmptyRepetition(NonterminalId),
    Operand(NonterminalId),
    /// One rule ends too early in one place, whatever the token.
    EndsIn(RuleId, StateId, Shape),
    /// One rule ends too early for one nonterminal, wherever they meet.
    CutsShort(RuleId, NonterminalId, Shape),
    /// One token leaves open whether one nonterminal ends or another goes on, in whichever alternatives.
    Undecided(NonterminalId, NonterminalId, TerminalId, Shape),
    /// One token could extend one nonterminal, whatever it cuts short.
    Extends(NonterminalId, RuleId, TerminalId),
    /// Two nonterminals match the same text.
    Overlap(NonterminalId, NonterminalId),
    /// Two alternatives of one nonterminal do.
    Twins(RuleId, RuleId),
}

struct Classifier<'t> {
    table: &'t Table,
    sets: &'t Sets,
    alternatives: Vec<RuleId>,
    hollow_lists: HollowLists<'t>,
    /// For some nonterminals, those that they can consist of alone, themselves included.
    kinds: HashMap<NonterminalId, HashSet<NonterminalId>>,
    /// For some states, the first rule in which each symbol is next.
    takers: HashMap<StateId, HashMap<Symbol, RuleId>>,
}

impl Cause {
    /// The tokens of its conflicts, ascending, each once.
    pub(super) fn tokens(&self) -> Vec<TerminalId> {
        self.distinct(&|contest| contest.terminal.0).into_iter().map(TerminalId).collect()
    }

    /// The rules that could end in them, likewise.
    pub(super) fn rules(&self) -> Vec<RuleId> {
        self.distinct(&|contest| contest.rule.0).into_iter().map(RuleId).collect()
    }

    /// The nonterminals of those rules, likewise.
    pub(super) fn nonterminals(&self, grammar: &Grammar) -> Vec<NonterminalId> {
        self.distinct(&|contest| grammar[contest.rule].lhs().0).into_iter().map(NonterminalId).collect()
    }

    fn distinct(&self, id: &dyn Fn(&Contest) -> u32) -> Vec<u32> {
        let mut ids: Vec<u32> = self.contests.iter().map(id).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }
}

/// `cells` are indices into the table's conflicts, ascending, each with its contest unless it is spurious.
pub(super) fn group(table: &Table, sets: &Sets, cells: &[(usize, Option<Contest>)]) -> Vec<Cause> {
    let grammar = table.grammar();
    let mut classifier = Classifier {
        table,
        sets,
        alternatives: alternatives(grammar),
        hollow_lists: HollowLists::new(table, sets),
        kinds: HashMap::new(),
        takers: HashMap::new(),
    };
    let mut leaders: Vec<usize> = (0..cells.len()).collect();
    let mut first_with = HashMap::new();
    let mut shapes = Vec::new();
    for (index, (_, contest)) in cells.iter().enumerate() {
        let (shape, traits) = match contest {
            Some(contest) => classifier.classify(*contest),
            None => (Shape::Spurious, vec![Trait::Spurious]),
        };
        shapes.push(shape);
        for shared in traits {
            let other = *first_with.entry(shared).or_insert(index);
            let (a, b) = (leader(&mut leaders, index), leader(&mut leaders, other));
            leaders[a.max(b)] = a.min(b);
        }
    }

    let mut causes = IndexMap::new();
    for (index, &(cell, contest)) in cells.iter().enumerate() {
        let new = || Cause { shape: shapes[index], conflicts: Vec::new(), contests: Vec::new() };
        let cause = causes.entry(leader(&mut leaders, index)).or_insert_with(new);
        // Of nested lists the innermost has the shortest name, and its part is as the user wrote it.
        if let (Shape::EmptyRepetition(shown), Shape::EmptyRepetition(list)) = (&mut cause.shape, shapes[index])
            && grammar.name(list).len() < grammar.name(*shown).len()
        {
            *shown = list;
        }
        cause.conflicts.push(cell);
        cause.contests.push(contest.unwrap_or_else(|| Contest::new(&table.conflicts()[cell])));
    }
    let mut causes: Vec<Cause> = causes.into_values().collect();
    for cause in &mut causes {
        cause.contests.sort_unstable_by_key(|&contest| obscurity(grammar, cause.shape, contest));
    }
    causes.sort_unstable_by_key(|cause| (cause.contests[0].rule, cause.contests[0].terminal, cause.conflicts[0]));
    causes
}

fn leader(leaders: &mut [usize], mut index: usize) -> usize {
    while leaders[index] != index {
        leaders[index] = leaders[leaders[index]];
        index = leaders[index];
    }
    index
}

/// The best conflict to show has a token that can be typed, and for operators is like `e + e` before `+`.
fn obscurity(grammar: &Grammar, shape: Shape, contest: Contest) -> impl Ord + use<> {
    let rhs = grammar[contest.rule].rhs();
    let is_plain = shape != Shape::Operators || matches!(rhs, [_, operator, _] if *operator == contest.terminal.into());
    let is_untypable = contest.terminal == TerminalId::END || Some(contest.terminal) == grammar.error_terminal();
    (is_untypable, !is_plain, contest.rule, contest.terminal, contest.state)
}

/// For each rule, the first one that was written at the same place.
fn alternatives(grammar: &Grammar) -> Vec<RuleId> {
    let mut first_at = HashMap::new();
    let first = |rule: RuleId| match grammar[rule].location() {
        Some(place) if grammar[rule].written().is_some() => *first_at.entry(place).or_insert(rule),
        _ => rule,
    };
    grammar.rules().chain(grammar.start_rules()).map(first).collect()
}

impl Classifier<'_> {
    fn classify(&mut self, contest: Contest) -> (Shape, Vec<Trait>) {
        let list = match self.hollow_lists.open_in(contest) {
            Some(list) => list,
            None => match (self.classify_plainly(contest), self.hollow_lists.ended_in(contest)) {
                ((Shape::Other, _), Some(list)) => list,
                (classified, _) => return classified,
            },
        };
        (Shape::EmptyRepetition(list), self.hollow_lists.outwards_from(list).map(Trait::EmptyRepetition).collect())
    }

    fn classify_plainly(&mut self, contest: Contest) -> (Shape, Vec<Trait>) {
        let grammar = self.table.grammar();
        let (ending, alternative) = (&grammar[contest.rule], self.alternatives[contest.rule.index()]);
        if let Side::Reduce(rival) = contest.rival {
            let (a, b) = (ending.lhs(), grammar[rival].lhs());
            let twins = Trait::Twins(alternative, self.alternatives[rival.index()]);
            return (Shape::Other, vec![if a == b { twins } else { Trait::Overlap(a.min(b), a.max(b)) }]);
        }

        let continuations: Vec<Item> = contest.continuations(self.table, self.sets).collect();
        let mut shape = Shape::Other;
        if let Some(Symbol::Nonterminal(last)) = self.table.accessing_symbol(contest.state) {
            if continuations.iter().any(|&item| self.are_operators(last, contest.rule, item)) {
                return (Shape::Operators, vec![Trait::Operand(last)]);
            }
            if continuations.iter().any(|&item| self.dangles(last, contest.rule, item)) {
                shape = Shape::Dangling;
            }
        }
        let mut traits = vec![Trait::EndsIn(alternative, contest.state, shape)];
        if let Some(going_on) = continuations.first().map(|item| grammar[item.rule].lhs()) {
            traits.push(Trait::CutsShort(alternative, going_on, shape));
            traits.push(Trait::Undecided(ending.lhs(), going_on, contest.terminal, shape));
            if shape == Shape::Other
                && let Some(taker) = self.taker(contest)
            {
                traits.push(match ending.rhs() {
                    // An empty rule competes with whatever opens here, whichever rule is around both.
                    [] => Trait::CutsShort(alternative, grammar[taker].lhs(), shape),
                    _ => Trait::Extends(going_on, taker, contest.terminal),
                });
            }
        }
        (shape, traits)
    }

    /// The first alternative in which the contest's token is next.
    fn taker(&mut self, contest: Contest) -> Option<RuleId> {
        let takers = self.takers.entry(contest.state).or_insert_with(|| {
            let items = self.table.items(contest.state).into_iter().rev();
            items.filter_map(|item| Some((item.next_symbol(self.table.grammar())?, item.rule))).collect()
        });
        takers.get(&contest.terminal.into()).map(|rule| self.alternatives[rule.index()])
    }

    fn are_operators(&mut self, operand: NonterminalId, ending: RuleId, going_on: Item) -> bool {
        going_on.dot == 1
            && self.table.grammar()[ending].rhs().len() > 1
            && self.builds(ending, operand)
            && self.builds(going_on.rule, operand)
    }

    fn dangles(&mut self, last: NonterminalId, ending: RuleId, going_on: Item) -> bool {
        let grammar = self.table.grammar();
        let (read, unread) = grammar[going_on.rule].rhs().split_at(going_on.dot);
        let is_shorter_form = match grammar[ending].rhs() {
            [] => unread == [grammar[ending].lhs().into()],
            rhs => rhs == read && self.builds(ending, last),
        };
        is_shorter_form && read.len() > 1 && self.builds(going_on.rule, last)
    }

    /// Whether what `rule` builds is a `whole`, directly or through rules of one symbol.
    fn builds(&mut self, rule: RuleId, whole: NonterminalId) -> bool {
        let grammar = self.table.grammar();
        let kinds = self.kinds.entry(whole).or_insert_with(|| {
            let (mut kinds, mut pending) = (HashSet::from_iter([whole]), vec![whole]);
            while let Some(kind) = pending.pop() {
                for &rule in grammar[kind].rules() {
                    if let [Symbol::Nonterminal(only)] = *grammar[rule].rhs()
                        && kinds.insert(only)
                    {
                        pending.push(only);
                    }
                }
            }
            kinds
        });
        kinds.contains(&grammar[rule].lhs())
    }
}
