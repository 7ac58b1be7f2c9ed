//! FIRST and FOLLOW.

use super::{SetId, SetPool, Solver, TerminalSet, nullable};
use crate::collections::Lists;
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId};
use std::convert::Infallible;

/// Nullable, FIRST and FOLLOW of every nonterminal of a grammar.
///
/// Rules that no sentence uses add nothing to the sets of a useful nonterminal. A useless nonterminal has the
/// FIRST set that its own rules give it, and nothing follows it.
///
/// ```
/// use lrcore::{grammar::{Grammar, TerminalId}, sets::Sets};
///
/// let mut builder = Grammar::builder();
/// let (list, item) = (builder.nonterminal("list"), builder.terminal("item"));
/// builder.rule(list, [list.into(), item.into()]);
/// builder.rule(list, []);
/// let sets = Sets::new(&builder.build()?);
///
/// assert!(sets.is_nullable(list));
/// assert!(sets.first(list).iter().eq([item]));
/// assert!(sets.follow(list).iter().eq([TerminalId::END, item]));
/// # Ok::<(), lrcore::diagnostic::Diagnostic>(())
/// ```
#[derive(Debug, Clone)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<SetId>,
    follow: Vec<SetId>,
    pool: SetPool,
}

impl Sets {
    /// Computes the sets.
    pub fn new(grammar: &Grammar) -> Self {
        let (nullable, pool) = (nullable(grammar), SetPool::new(grammar));
        let mut sets = Self { nullable, first: Vec::new(), follow: Vec::new(), pool };
        sets.first = sets.first_equations(grammar).solve(&mut sets.pool);
        sets.follow = sets.follow_equations(grammar).solve(&mut sets.pool);
        sets
    }

    /// Whether `nonterminal` derives the empty string.
    pub fn is_nullable(&self, nonterminal: NonterminalId) -> bool {
        self.nullable[nonterminal.index()]
    }

    /// The terminals that can begin `nonterminal`. For ε, ask [`is_nullable`](Self::is_nullable).
    pub fn first(&self, nonterminal: NonterminalId) -> &TerminalSet {
        self.pool.get(self.first[nonterminal.index()])
    }

    /// The terminals that can come right after `nonterminal`. The end marker follows a start symbol.
    pub fn follow(&self, nonterminal: NonterminalId) -> &TerminalSet {
        self.pool.get(self.follow[nonterminal.index()])
    }

    fn first_equations(&self, grammar: &Grammar) -> Equations {
        let mut equations = Equations::new(grammar);
        let can_finish = |rule: &Rule| {
            rule.rhs.iter().all(|symbol| !matches!(*symbol, Symbol::Nonterminal(used) if !grammar[used].is_productive))
        };
        for rule in grammar.0.rules.iter().filter(|rule| can_finish(rule) || !grammar[rule.lhs].is_productive) {
            for &symbol in &rule.rhs {
                match symbol {
                    Symbol::Terminal(terminal) => _ = equations.own_set(rule.lhs, grammar).insert(terminal),
                    Symbol::Nonterminal(used) => equations.includes.push((rule.lhs.0, used.0)),
                }
                if !matches!(symbol, Symbol::Nonterminal(used) if self.is_nullable(used)) {
                    break;
                }
            }
        }
        equations
    }

    fn follow_equations(&self, grammar: &Grammar) -> Equations {
        let mut equations = Equations::new(grammar);
        for rule in grammar.start_rules() {
            equations.own_set(grammar[rule].lhs, grammar).insert(TerminalId::END);
        }
        let mut first_of_rest = TerminalSet::new(grammar);
        for rule in grammar.0.rules.iter().filter(|rule| rule.is_useful) {
            first_of_rest.clear();
            let mut rest_is_nullable = true;
            for &symbol in rule.rhs.iter().rev() {
                if let Symbol::Nonterminal(used) = symbol {
                    if !first_of_rest.is_empty() {
                        equations.own_set(used, grammar).union_with(&first_of_rest);
                    }
                    if rest_is_nullable {
                        equations.includes.push((used.0, rule.lhs.0));
                    }
                }
                if !matches!(symbol, Symbol::Nonterminal(used) if self.is_nullable(used)) {
                    first_of_rest.clear();
                    rest_is_nullable = false;
                }
                match symbol {
                    Symbol::Terminal(terminal) => first_of_rest.insert(terminal),
                    Symbol::Nonterminal(used) => first_of_rest.union_with(self.first(used)),
                };
            }
        }
        equations
    }
}

/// A nonterminal's set is its own terminals and the sets of the nonterminals that it includes.
struct Equations {
    own: Vec<Option<TerminalSet>>,
    includes: Vec<(u32, u32)>,
}

impl Equations {
    fn new(grammar: &Grammar) -> Self {
        Self { own: vec![None; grammar.nonterminal_bound()], includes: Vec::new() }
    }

    fn own_set(&mut self, nonterminal: NonterminalId, grammar: &Grammar) -> &mut TerminalSet {
        self.own[nonterminal.index()].get_or_insert_with(|| TerminalSet::new(grammar))
    }

    fn solve(self, pool: &mut SetPool) -> Vec<SetId> {
        let graph = Lists::grouped(self.own.len(), &self.includes);
        let mut sets: Vec<_> =
            self.own.into_iter().map(|own| own.map_or(SetId::EMPTY, |own| pool.intern(&own))).collect();
        // The limits on a grammar's size already bound the memory: a few sets for each nonterminal.
        let Ok(()) = Solver::new(pool).solve(&graph, 0, &mut sets, pool, |_| Ok::<_, Infallible>(()));
        sets
    }
}
