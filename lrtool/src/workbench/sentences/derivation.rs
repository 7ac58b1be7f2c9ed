//! Random derivations of bounded length.
//!
//! Every symbol is owed the tokens of its shortest string. What the limit leaves beyond those is the *slack*, which
//! is shared out among a rule's nonterminals, and only a rule that the slack can pay for is chosen.

use super::random::Random;
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use std::{cmp::Reverse, collections::BinaryHeap};

/// After so many random choices for each token, only shortest rules are taken, so that cycles end.
const CHOICES_PER_TOKEN: usize = 100;

pub(super) struct Deriver<'g> {
    grammar: &'g Grammar,
    /// The length of each rule's shortest string without `error`.
    lengths: Vec<Option<usize>>,
    /// For each nonterminal, the rule that gives its shortest string. These form no cycle.
    shortest_rules: Vec<Option<RuleId>>,
}

impl<'g> Deriver<'g> {
    /// Finds the shortest strings by Knuth's generalisation of Dijkstra's algorithm (1977).
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let (lengths, shortest_rules) = (vec![None; grammar.rules().len()], vec![None; grammar.nonterminals().len()]);
        let mut this = Self { grammar, lengths, shortest_rules };
        let mut users = vec![Vec::new(); grammar.nonterminals().len()];
        let mut unknowns = vec![0_usize; grammar.rules().len()];
        let mut ready = BinaryHeap::new();
        for rule in grammar.rules() {
            for used in this.nonterminals(rule) {
                users[used.index()].push(rule);
                unknowns[rule.index()] += 1;
            }
            ready.extend(this.measure(rule));
        }
        while let Some(Reverse((length, rule))) = ready.pop() {
            this.lengths[rule.index()] = Some(length);
            let lhs = grammar[rule].lhs().index();
            this.shortest_rules[lhs].get_or_insert(rule);
            for user in std::mem::take(&mut users[lhs]) {
                unknowns[user.index()] -= 1;
                if unknowns[user.index()] == 0 {
                    ready.extend(this.measure(user));
                }
            }
        }
        this
    }

    fn measure(&self, rule: RuleId) -> Option<Reverse<(usize, RuleId)>> {
        let length = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) if Some(terminal) == self.grammar.error_terminal() => None,
            Symbol::Terminal(terminal) => Some(usize::from(terminal != TerminalId::END)),
            Symbol::Nonterminal(nonterminal) => self.shortest(nonterminal),
        };
        let mut symbols = self.grammar[rule].rhs().iter();
        Some(Reverse((symbols.try_fold(0_usize, |sum, symbol| Some(sum.saturating_add(length(symbol)?)))?, rule)))
    }

    pub(super) fn shortest(&self, nonterminal: NonterminalId) -> Option<usize> {
        self.lengths[self.shortest_rules[nonterminal.index()]?.index()]
    }

    /// A string of at most `limit` tokens, or else a shortest one.
    pub(super) fn derive(&self, start: NonterminalId, limit: usize, random: &mut Random) -> Vec<TerminalId> {
        let mut sentence = Vec::new();
        let mut pending = vec![(Symbol::from(start), limit.saturating_sub(self.shortest(start).unwrap_or(0)))];
        let mut choices = CHOICES_PER_TOKEN * (limit + 1);
        // What one symbol leaves unspent goes to the next.
        let mut slack = 0;
        while let Some((symbol, share)) = pending.pop() {
            slack += share;
            match symbol {
                Symbol::Terminal(TerminalId::END) => {}
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(nonterminal) if choices == 0 => {
                    let rule =
                        self.shortest_rules[nonterminal.index()].filter(|_| self.shortest(nonterminal) > Some(0));
                    pending.extend(rule.iter().flat_map(|&rule| self.grammar[rule].rhs()).rev().map(|&it| (it, 0)));
                }
                Symbol::Nonterminal(nonterminal) => {
                    choices -= 1;
                    if let Some((rule, cost)) = self.choose(nonterminal, slack, random) {
                        self.share_out(rule, std::mem::take(&mut slack) - cost, random, &mut pending);
                    }
                }
            }
        }
        sentence
    }

    /// A rule, and how much of the slack it takes. The more slack, the likelier is a rule that can use it.
    fn choose(&self, nonterminal: NonterminalId, slack: usize, random: &mut Random) -> Option<(RuleId, usize)> {
        let shortest = self.shortest(nonterminal)?;
        let (mut chosen, mut total) = (None, 0);
        for &rule in self.grammar[nonterminal].rules() {
            let Some(cost) = self.lengths[rule.index()].map(|it| it - shortest).filter(|&it| it <= slack) else {
                continue;
            };
            let weight = if self.nonterminals(rule).next().is_some() { 1 + slack.min(12) / 4 } else { 1 };
            total += weight;
            if random.up_to(total - 1) < weight {
                chosen = Some((rule, cost));
            }
        }
        chosen
    }

    fn share_out(&self, rule: RuleId, mut slack: usize, random: &mut Random, pending: &mut Vec<(Symbol, usize)>) {
        let (symbols, mut takers) = (self.grammar[rule].rhs(), self.nonterminals(rule).count());
        for &symbol in symbols.iter().rev() {
            let share = match symbol {
                Symbol::Terminal(_) => 0,
                Symbol::Nonterminal(_) => {
                    takers -= 1;
                    if takers == 0 { slack } else { random.up_to(2 * slack / (takers + 1)) }
                }
            };
            slack -= share;
            pending.push((symbol, share));
        }
        if let Some((_, share)) = pending.last_mut() {
            *share += slack;
        }
    }

    fn nonterminals(&self, rule: RuleId) -> impl Iterator<Item = NonterminalId> + use<'g> {
        self.grammar[rule].rhs().iter().filter_map(|symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => Some(*nonterminal),
            Symbol::Terminal(_) => None,
        })
    }
}
