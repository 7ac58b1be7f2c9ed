//! FIRST_k and FOLLOW_k, each as a least fixed point.

use super::limits::{Limits, TooLarge};
use super::strings::{Lookahead, Strings};
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::table::Item;
use std::collections::BTreeSet;

/// FIRST_k of every nonterminal, and of what follows the dot of every item. Useless rules add nothing.
pub struct StringSets {
    pub grammar: Grammar,
    pub k: usize,
    first: Vec<Strings>,
    /// By rule, and then by dot.
    rests: Vec<Vec<Strings>>,
}

impl StringSets {
    pub fn new(grammar: &Grammar, k: usize, limits: &mut Limits) -> Result<Self, TooLarge> {
        let first = vec![Strings::default(); grammar.nonterminal_bound()];
        let mut sets = Self { grammar: grammar.clone(), k, first, rests: vec![Vec::new(); grammar.rule_bound()] };
        let useful = || grammar.rules().chain(grammar.start_rules()).filter(|&rule| grammar[rule].is_useful());
        let mut users = vec![Vec::new(); grammar.nonterminal_bound()];
        for rule in useful() {
            for symbol in grammar[rule].rhs() {
                if let Symbol::Nonterminal(used) = symbol {
                    users[used.index()].push(rule);
                }
            }
        }
        // Going in rounds lets a set gain from many rules before those that use it are done again.
        let mut stale: BTreeSet<RuleId> = useful().collect();
        while !stale.is_empty() {
            for rule in stale.clone().into_iter().rev() {
                stale.remove(&rule);
                if sets.update(rule, limits)? {
                    let users = &users[grammar[rule].lhs().index()];
                    limits.charge(users.len())?;
                    stale.extend(users);
                }
            }
        }
        Ok(sets)
    }

    /// Tells whether FIRST_k of the rule's nonterminal grew.
    fn update(&mut self, rule: RuleId, limits: &mut Limits) -> Result<bool, TooLarge> {
        let (lhs, rhs) = (self.grammar[rule].lhs(), self.grammar[rule].rhs());
        limits.charge(rhs.len())?;
        let mut rests = vec![Strings::only(Lookahead::EMPTY); rhs.len() + 1];
        for (dot, &symbol) in rhs.iter().enumerate().rev() {
            let head = match symbol {
                Symbol::Terminal(terminal) => &Strings::only(Lookahead::new([terminal], 1)),
                Symbol::Nonterminal(nonterminal) => self.first(nonterminal),
            };
            rests[dot] = head.then(&rests[dot + 1], self.k, limits)?;
        }
        let has_grown = self.first[lhs.index()].add(&rests[0], limits)?;
        self.rests[rule.index()] = rests;
        Ok(has_grown)
    }

    /// It has the whole of each string that is shorter than k, so ε if the nonterminal is nullable.
    pub fn first(&self, nonterminal: NonterminalId) -> &Strings {
        &self.first[nonterminal.index()]
    }

    /// FIRST_k of the symbols after the dot, followed by `after`.
    pub fn ahead_of(&self, item: Item, after: &Strings, limits: &mut Limits) -> Result<Strings, TooLarge> {
        self.rests[item.rule.index()][item.dot].then(after, self.k, limits)
    }

    /// FOLLOW_k of each nonterminal, by its index.
    pub fn follow(&self, limits: &mut Limits) -> Result<Vec<Strings>, TooLarge> {
        let grammar = &self.grammar;
        let mut follow = vec![Strings::default(); grammar.nonterminal_bound()];
        let mut stale: BTreeSet<RuleId> = grammar.start_rules().collect();
        for &rule in &stale {
            follow[grammar[rule].lhs().index()] = Strings::only(Lookahead::new([TerminalId::END], 1));
        }
        while !stale.is_empty() {
            for rule in stale.clone() {
                stale.remove(&rule);
                limits.charge(1 + grammar[rule].rhs().len())?;
                for (before, symbol) in grammar[rule].rhs().iter().enumerate() {
                    let &Symbol::Nonterminal(used) = symbol else { continue };
                    let (item, after) = (Item { rule, dot: before + 1 }, &follow[grammar[rule].lhs().index()]);
                    let strings = self.ahead_of(item, after, limits)?;
                    if follow[used.index()].add(&strings, limits)? {
                        stale.extend(grammar[used].rules());
                    }
                }
            }
        }
        Ok(follow)
    }
}
