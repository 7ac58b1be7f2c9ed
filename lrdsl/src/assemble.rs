//! Turns lowered productions into a [`Grammar`].

use crate::assembly::Assembly;
use crate::expand::Expander;
use crate::graph::postorder;
use crate::lower::{Kind, Lowered, Production};
use crate::names::TerminalKind;
use crate::syntax::{Syntax, written};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, GrammarBuilder, NonterminalId, Notation, PartEdge, RuleBuilder, Symbol, TerminalId};
use std::collections::HashMap;

pub(crate) fn assemble(syntax: &Syntax, expander: &Expander<'_>) -> Result<Assembly, Diagnostic> {
    let lowered = &*expander.lowered;
    let mut builder = Grammar::builder();
    builder.notation(Notation::Macro);
    declare_terminals(syntax, lowered, &mut builder);

    let nonterminals = needed_nonterminals(syntax, lowered);
    let mut ids = vec![NonterminalId::from_index(0); lowered.nonterminals.len()];
    for &id in &nonterminals {
        let nonterminal = &lowered.nonterminals[id.index()];
        ids[id.index()] = builder.nonterminal(&*nonterminal.name);
        builder.locate(ids[id.index()], nonterminal.place.clone());
        if !matches!(nonterminal.kind, Kind::Rule { .. }) {
            builder.mark_helper(ids[id.index()]);
        }
    }
    lowered.entries.iter().for_each(|(_, entry)| builder.start(ids[entry.index()]));

    let mut productions = Vec::new();
    for &id in &nonterminals {
        let nonterminal = &lowered.nonterminals[id.index()];
        let mut forms = None;
        for (index, production) in nonterminal.productions.iter().enumerate() {
            let rhs = production.rhs.iter().map(|&symbol| match symbol {
                Symbol::Nonterminal(id) => ids[id.index()].into(),
                terminal => terminal,
            });
            let mut rule = builder.rule(ids[id.index()], rhs);
            set_precedence(&mut rule, production, nonterminal.kind, expander);
            if let Some((mark, _)) = production.mark {
                rule.mark(mark);
            }
            let origin = &lowered.origins[production.origin];
            rule.location(origin.place.clone());
            if let Some((rank, _)) =
                origin.alternative.and_then(|(rule, own)| syntax.rules[rule].alternatives[own].rank.as_ref())
            {
                rule.rank(*rank);
            }
            if let Some((in_rule, alternative)) = origin.alternative.filter(|_| expander.forms[production.origin] > 1) {
                rule.written(written(&syntax.rules[in_rule].alternatives[alternative].elements));
                let counts = forms.get_or_insert_with(|| count_forms(&nonterminal.productions));
                if counts[&(production.origin, &production.rhs[..])] > 1 {
                    rule.parts(production.parts.iter().map(|&edge| part_edge(lowered, edge)).collect());
                }
            }
            productions.push((id, index));
        }
    }
    Ok(Assembly { grammar: builder.build()?, nonterminals, productions })
}

/// How many productions each origin has with each row of symbols.
fn count_forms(productions: &[Production]) -> HashMap<(usize, &[Symbol]), usize> {
    let mut counts = HashMap::new();
    productions.iter().for_each(|production| *counts.entry((production.origin, &production.rhs[..])).or_default() += 1);
    counts
}

fn part_edge(lowered: &Lowered, (position, part): (usize, Option<NonterminalId>)) -> PartEdge {
    part.map_or(PartEdge::End(position), |part| {
        PartEdge::Start(position, lowered.nonterminals[part.index()].name.clone())
    })
}

fn declare_terminals(syntax: &Syntax, lowered: &Lowered, builder: &mut GrammarBuilder) {
    let mut levels = vec![Vec::new(); syntax.precedence.len()];
    for terminal in &lowered.terminals {
        let id = match terminal.kind {
            TerminalKind::End => continue,
            TerminalKind::Error => builder.error_terminal(),
            _ if terminal.name.is_literal => builder.literal(&*terminal.name.text),
            _ => builder.terminal(&*terminal.name.text),
        };
        builder.locate(id, terminal.level.as_ref().map_or(&terminal.name.place, |(_, place)| place).clone());
        if let Some((level, _)) = terminal.level {
            levels[level].push(id);
        }
    }
    for (level, terminals) in syntax.precedence.iter().zip(levels) {
        builder.precedence(level.associativity, terminals);
    }
}

/// The user's own rules in source order, then the helpers that they still use.
fn needed_nonterminals(syntax: &Syntax, lowered: &Lowered) -> Vec<NonterminalId> {
    let all = 0..lowered.nonterminals.len();
    let uses: Vec<Vec<usize>> = all.clone().map(|index| lowered.uses(index).collect()).collect();
    let is_root = |&index: &usize| match lowered.nonterminals[index].kind {
        Kind::Rule { index, is_inline } => {
            syntax.rules[index].is_entry() || !is_inline && syntax.rules[index].parameters.is_empty()
        }
        _ => false,
    };
    let mut seen = vec![false; uses.len()];
    let mut needed: Vec<usize> = all.filter(is_root).flat_map(|root| postorder(root, &uses, &mut seen)).collect();
    needed.sort_unstable_by_key(|&index| match lowered.nonterminals[index].kind {
        Kind::Rule { index: rule, .. } => (rule, index),
        _ => (usize::MAX, index),
    });
    needed.into_iter().map(NonterminalId::from_index).collect()
}

fn set_precedence(rule: &mut RuleBuilder<'_>, production: &Production, kind: Kind, expander: &Expander<'_>) {
    if kind == Kind::Choice {
        // Its conflicts must show, so that it is written out and the alternative's precedence decides.
        rule.without_precedence();
    } else if let Some((terminal, _)) = production.precedence {
        rule.precedence_of(terminal);
    } else if let Some(terminal) = expander.last_terminal(&production.rhs) {
        let visible: Option<TerminalId> = production.rhs.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        });
        if visible.and_then(|visible| expander.level(visible)) != expander.level(terminal) {
            rule.precedence_of(terminal);
        }
    }
}
