//! Matches symbols against the tokens of lookahead that are fixed so far.
//!
//! What a nonterminal makes of a string depends only on what symbols make of that string and of its suffixes. So each
//! string is solved once, after its suffixes, as a least fixed point. The empty string's answer is nullable and FIRST.

use super::work::{Spent, Work};
use crate::collections::{Lists, WordSet};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::sets::{Sets, TerminalSet};

/// A set of places in a prefix. Bit `n` is the place after `n` tokens.
pub(super) type Places = u8;

/// The first tokens of a lookahead, none of which is the end marker.
pub(super) struct Prefix {
    tokens: Box<[TerminalId]>,
    /// For each place, the index of the [`Solution`] for the tokens from there on.
    solutions: Box<[usize]>,
}

impl Prefix {
    /// The place after the last token.
    pub(super) fn end(&self) -> Places {
        1 << self.tokens.len()
    }
}

/// What each nonterminal makes of one string.
struct Solution {
    /// The places up to which it derives the string exactly.
    ends: Box<[Places]>,
    /// The tokens that it can derive right after the whole string.
    next: Box<[Option<TerminalSet>]>,
}

pub(super) struct Matcher<'g> {
    grammar: &'g Grammar,
    /// For each terminal, and then each nonterminal, the rules that have it after nothing but nullable symbols.
    opened_by: Lists<RuleId>,
    strings: WordSet,
    /// One for each of the strings.
    solutions: Vec<Solution>,
}

impl<'g> Matcher<'g> {
    pub(super) fn new(grammar: &'g Grammar, sets: &Sets) -> Self {
        let (terminals, mut openings) = (grammar.terminals().len(), Vec::new());
        for rule in grammar.rules().filter(|&rule| grammar[rule].is_useful()) {
            for &symbol in grammar[rule].rhs() {
                let (code, is_nullable) = match symbol {
                    Symbol::Terminal(terminal) => (terminal.0, false),
                    Symbol::Nonterminal(used) => (terminals as u32 + used.0, sets.is_nullable(used)),
                };
                openings.push((code, rule));
                if !is_nullable {
                    break;
                }
            }
        }
        let of_nothing = Solution {
            ends: grammar.nonterminals().map(|id| sets.is_nullable(id).into()).collect(),
            next: grammar.nonterminals().map(|id| Some(sets.first(id).clone())).collect(),
        };
        let mut strings = WordSet::default();
        strings.insert([].into());
        let opened_by = Lists::grouped(terminals + grammar.nonterminals().len(), &openings);
        Self { grammar, opened_by, strings, solutions: vec![of_nothing] }
    }

    pub(super) fn prefix(&mut self, tokens: &[TerminalId], work: &mut Work) -> Result<Prefix, Spent> {
        let mut solutions = vec![0; tokens.len() + 1];
        for place in (0..tokens.len()).rev() {
            let string: Box<[u32]> = tokens[place..].iter().map(|token| token.0).collect();
            solutions[place] = self.strings.get_index_of(&string).unwrap_or(self.strings.len());
            if solutions[place] == self.strings.len() {
                let suffix = Prefix { tokens: tokens[place..].into(), solutions: solutions[place..].into() };
                // Half a solution must not serve the next cell.
                self.solve(&suffix, work).inspect_err(|_| self.solutions.truncate(self.strings.len()))?;
                self.strings.insert(string);
            }
        }
        Ok(Prefix { tokens: tokens.into(), solutions: solutions.into() })
    }

    /// Adds the solution for the whole of `prefix`.
    fn solve(&mut self, prefix: &Prefix, work: &mut Work) -> Result<(), Spent> {
        let (grammar, own) = (self.grammar, self.solutions.len());
        work.charge(grammar.nonterminals().len())?;
        let ends = self.solutions[0].ends.clone();
        self.solutions.push(Solution { next: vec![None; ends.len()].into(), ends });

        let mut queue = self.opened_by.get(prefix.tokens[0].index()).to_vec();
        let (mut is_queued, mut done) = (vec![false; grammar.rule_bound()], 0);
        let mut next = TerminalSet::new(grammar);
        while let Some(&rule) = queue.get(done) {
            (is_queued[rule.index()], done) = (false, done + 1);
            next.clear();
            let ends = self.scan(prefix, grammar[rule].rhs(), 1, &mut next, work)?;
            let (solution, lhs) = (&mut self.solutions[own], grammar[rule].lhs().index());
            let mut has_grown = ends & !solution.ends[lhs] != 0;
            solution.ends[lhs] |= ends;
            if !next.is_empty() {
                has_grown |= solution.next[lhs].get_or_insert_with(|| TerminalSet::new(grammar)).union_with(&next);
            }
            if has_grown {
                let users = self.opened_by.get(grammar.terminals().len() + lhs);
                work.charge(users.len())?;
                queue.extend(users.iter().filter(|user| !std::mem::replace(&mut is_queued[user.index()], true)));
            }
        }
        Ok(())
    }

    /// The places at which `symbols` can end if they begin at one of `places`.
    /// Adds to `next` the tokens that they can have right after the prefix.
    pub(super) fn scan(
        &self,
        prefix: &Prefix,
        mut symbols: &[Symbol],
        mut places: Places,
        next: &mut TerminalSet,
        work: &mut Work,
    ) -> Result<Places, Spent> {
        let (solutions, mut steps) = (&*self.solutions, 2);
        while let ([symbol, rest @ ..], 1..) = (symbols, places) {
            let mut after = 0;
            while places != 0 {
                let place = places.trailing_zeros() as usize;
                places &= places - 1;
                match *symbol {
                    Symbol::Terminal(terminal) if place == prefix.tokens.len() => _ = next.insert(terminal),
                    Symbol::Terminal(terminal) if terminal.0 == prefix.tokens[place].0 => after |= 2 << place,
                    Symbol::Terminal(_) => {}
                    Symbol::Nonterminal(nonterminal) => {
                        let solution = &solutions[prefix.solutions[place]];
                        after |= solution.ends[nonterminal.index()] << place;
                        if let Some(tokens) = &solution.next[nonterminal.index()] {
                            next.union_with(tokens);
                            steps += next.words().len() / 4;
                        }
                    }
                }
                steps += 1;
            }
            (symbols, places) = (rest, after);
        }
        work.charge(steps).map(|()| places)
    }
}
