//! Removes left recursion by Paull's algorithm, as compiler textbooks give it.
//!
//! Within each family of mutually left-recursive nonterminals, a member's leading uses of earlier members are written
//! out, and then `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`. Both steps keep the language. They remove all
//! the recursion provided that no alternative starts with a symbol that can be empty, and that no `α` can be empty.
//!
//! Where that does not hold, strings are made *solid*: `X γ`, with an `X` that can be empty, becomes `X_nonempty γ | γ`,
//! and so on along `γ`. That loses only the empty string. An `α` may lose it freely, as it is repeated any number of
//! times, and a member `A` keeps it as `A -> A_nonempty | ε`. Members are made solid only if the plain algorithm leaves
//! some recursion, so that the usual grammars give the textbook's result.

use super::draft::{Alternative, Draft};
use crate::workbench::left_corners::{LeftRecursion, leading};
use indexmap::IndexSet;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, NonterminalId, Symbol};
use lrcore::sets::Sets;
use std::collections::{HashMap, HashSet};

/// An equivalent grammar with no left recursion, whether direct, indirect or hidden.
///
/// # Errors
/// If the result would be too large: indirect recursion can make it grow exponentially.
pub fn remove_left_recursion(grammar: &Grammar) -> Result<Grammar, Diagnostic> {
    let plain = rewrite(grammar, Members::AsWritten)?;
    if LeftRecursion::new(&plain, &Sets::new(&plain)).families().is_empty() {
        return Ok(plain);
    }
    rewrite(grammar, Members::Solid)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Members {
    AsWritten,
    Solid,
}

fn rewrite(grammar: &Grammar, members: Members) -> Result<Grammar, Diagnostic> {
    let sets = Sets::new(grammar);
    let nullable = grammar.nonterminals().filter(|&nonterminal| sets.is_nullable(nonterminal)).collect();
    let mut rewriter = Rewriter { draft: Draft::new(grammar), nullable, twins: HashMap::new(), unfilled: Vec::new() };
    let mut families = LeftRecursion::new(grammar, &sets).families().to_vec();
    if members == Members::Solid {
        for member in families.iter_mut().flatten() {
            *member = rewriter.make_solid(*member)?;
        }
    }
    for family in families {
        let family = IndexSet::from_iter(family);
        for (rank, &member) in family.iter().enumerate() {
            let alternatives = rewriter.write_out_earlier(&family, rank)?;
            rewriter.remove_direct(member, alternatives)?;
        }
    }
    rewriter.draft.finish()
}

struct Rewriter<'g> {
    draft: Draft<'g>,
    nullable: HashSet<NonterminalId>,
    /// For a nullable nonterminal, one that derives all its other strings.
    twins: HashMap<NonterminalId, NonterminalId>,
    /// Twins that have no alternatives yet, each after its original.
    unfilled: Vec<(NonterminalId, NonterminalId)>,
}

impl Rewriter<'_> {
    /// Returns the nonterminal that takes the place of `member` in its family.
    fn make_solid(&mut self, member: NonterminalId) -> Result<NonterminalId, Diagnostic> {
        let solid = self.nonempty(member);
        if solid == member {
            self.unfilled.push((member, member));
        }
        self.fill_twins()?;
        if solid != member {
            self.draft.set(member, vec![vec![solid.into()], Vec::new()]);
        }
        Ok(solid)
    }

    fn nonempty(&mut self, nonterminal: NonterminalId) -> NonterminalId {
        if !self.nullable.contains(&nonterminal) {
            return nonterminal;
        }
        *self.twins.entry(nonterminal).or_insert_with(|| {
            let twin = self.draft.add(nonterminal, "_nonempty");
            self.unfilled.push((nonterminal, twin));
            twin
        })
    }

    fn fill_twins(&mut self) -> Result<(), Diagnostic> {
        while let Some((original, twin)) = self.unfilled.pop() {
            let mut forms = Vec::new();
            let alternatives = self.draft.alternatives(original).to_vec();
            for alternative in &alternatives {
                forms.append(&mut self.solid_forms(twin, alternative)?);
            }
            self.draft.set(twin, forms);
        }
        Ok(())
    }

    /// One form for each symbol that can be the first to match something.
    fn solid_forms(&mut self, owner: NonterminalId, symbols: &[Symbol]) -> Result<Vec<Alternative>, Diagnostic> {
        let count = leading(symbols, |nonterminal| self.nullable.contains(&nonterminal)).len();
        let form = |at: usize| {
            let first = match symbols[at] {
                Symbol::Nonterminal(nonterminal) => self.nonempty(nonterminal).into(),
                terminal @ Symbol::Terminal(_) => terminal,
            };
            self.draft.join(owner, [&[first], &symbols[at + 1..]])
        };
        (0..count).map(form).collect()
    }

    fn write_out_earlier(
        &mut self,
        family: &IndexSet<NonterminalId>,
        rank: usize,
    ) -> Result<Vec<Alternative>, Diagnostic> {
        let (member, mut finished) = (family[rank], Vec::new());
        // Each carries the lowest rank that it may still write out. That only rises, so this ends.
        let mut pending: Vec<_> = self.draft.alternatives(member).iter().rev().map(|it| (it.clone(), 0)).collect();
        while let Some((alternative, floor)) = pending.pop() {
            if let Some((Symbol::Nonterminal(first), rest)) = alternative.split_first()
                && let Some(earlier) = family.get_index_of(first).filter(|it| (floor..rank).contains(it))
            {
                let starts = self.draft.alternatives(*first).to_vec();
                for start in starts.iter().rev() {
                    pending.push((self.draft.join(member, [start, rest])?, earlier + 1));
                }
            } else {
                finished.push(alternative);
            }
        }
        Ok(finished)
    }

    fn remove_direct(&mut self, member: NonterminalId, alternatives: Vec<Alternative>) -> Result<(), Diagnostic> {
        let (recursive, bases): (Vec<_>, Vec<_>) =
            alternatives.into_iter().partition(|alternative| alternative.first() == Some(&member.into()));
        let mut repeated = Vec::new();
        for tail in recursive.iter().map(|alternative| &alternative[1..]) {
            if tail.iter().all(|symbol| matches!(symbol, Symbol::Nonterminal(it) if self.nullable.contains(it))) {
                repeated.append(&mut self.solid_forms(member, tail)?);
            } else {
                repeated.push(tail.to_vec());
            }
        }
        if repeated.is_empty() {
            self.draft.set(member, bases);
            return Ok(());
        }
        let rest = self.draft.add(member, "");
        self.nullable.insert(rest);
        for (owner, starts) in [(member, bases), (rest, repeated)] {
            let joined = starts.iter().map(|start| self.draft.join(owner, [start, &[rest.into()]]));
            let empty = (owner == rest).then(|| Ok(Vec::new()));
            let alternatives = joined.chain(empty).collect::<Result<_, _>>()?;
            self.draft.set(owner, alternatives);
        }
        self.fill_twins()
    }
}
