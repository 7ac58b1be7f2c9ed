//! What a `grammar!` says beyond its `Grammar`, so that a translation can keep it or tell that it is lost.

use crate::lower::Kind;
use crate::program::{Built, Program};
use crate::report::{Locate, Place};
use crate::syntax::{Arm, Rule};
use lrcore::pack::{Role, Semantics};

/// What a message calls something, and where the source first has it.
type Feature = (&'static str, Place);

#[derive(Debug)]
pub struct Extras {
    /// Whether the grammar as a whole has `#[ambiguous(first)]`.
    pub is_lenient: bool,
    /// For each nonterminal, whether it takes the first of two readings.
    pub lenient_rules: Vec<bool>,
    /// For each nonterminal, its `#[name]`.
    pub rule_names: Vec<Option<String>>,
    /// What decides which inputs are taken, beside the rules.
    pub of_language: Vec<Feature>,
    /// What only a generated parser needs, and no plain rule can hold.
    pub of_parser: Vec<Feature>,
}

impl Extras {
    /// `condition` is the first predicate of a `#[cfg]`.
    pub(super) fn new(
        program: &Program,
        built: &Built,
        semantics: &Semantics,
        condition: Option<Place>,
        locate: Locate,
    ) -> Self {
        let (syntax, grammar) = (&program.syntax, &built.assembly.grammar);
        let written =
            built.assembly.nonterminals.iter().map(|id| match program.lowered.nonterminals[id.index()].kind {
                Kind::Rule { index, .. } => Some(&syntax.rules[index]),
                _ => None,
            });
        let mut lenient_rules: Vec<bool> = written.clone().map(|rule| rule.is_some_and(|it| it.is_lenient)).collect();
        // A helper has it from its users.
        for (rule, preference) in grammar.rules().zip(semantics.forking.iter().flat_map(|it| &it.preferences)) {
            lenient_rules[grammar[rule].lhs().index()] = preference.role == Role::Lenient;
        }

        let arm = |has: fn(&Arm) -> bool| {
            let arm = syntax.tokens.iter().flat_map(|tokens| &tokens.arms).find(|arm| has(arm))?;
            Some(locate(arm.pattern.written.clone().into_iter().next()?.span()))
        };
        let rule = |has: fn(&Rule) -> bool| syntax.rules.iter().find(|rule| has(rule)).map(|it| it.name.place.clone());
        let of_language = [
            ("the other outcomes of `#[cfg]`", condition),
            ("the readings of tokens", arm(Arm::is_compound)),
            ("skipped tokens", arm(|arm| arm.readings[0].is_empty())),
            ("guards", arm(|arm| arm.guard.is_some())),
        ];
        let computes = |rule: &Rule| {
            let is_idle = |tokens: &[_]| crate::rust::stream(tokens).to_string() == "()";
            rule.ty.is_some() || rule.alternatives.iter().flat_map(|it| &it.action).any(|it| !is_idle(&it.tokens))
        };
        let header = &syntax.header;
        let of_arms = syntax.tokens.iter().flat_map(|tokens| &tokens.arms).map(|arm| &arm.node);
        let mut nodes = of_arms.chain(syntax.rules.iter().flat_map(|rule| &rule.alternatives).map(|it| &it.node));
        let of_parser = [
            ("`#[direct]`", header.is_direct.then(|| header.place.clone())),
            ("`#[syntax]`", header.module.as_ref().map(|(_, name)| locate(name.span()))),
            ("`#[node]`", nodes.find_map(|node| Some(node.as_ref()?.1.clone()))),
            ("actions", rule(computes)),
            ("`#[insert]`", arm(|arm| arm.insert.is_some())),
            ("`#[layout]`", arm(|arm| arm.is_layout)),
            ("`#[feedback]`", rule(|rule| rule.feedback.is_some())),
            ("the `#[name]` of an `#[inline]` rule", rule(|rule| rule.is_inline && rule.description.is_some())),
        ];
        Self {
            is_lenient: syntax.header.is_lenient,
            lenient_rules,
            rule_names: written.map(|rule| rule?.description.clone()).collect(),
            of_language: present(of_language),
            of_parser: present(of_parser),
        }
    }
}

fn present(features: impl IntoIterator<Item = (&'static str, Option<Place>)>) -> Vec<Feature> {
    features.into_iter().filter_map(|(name, place)| Some((name, place?))).collect()
}
