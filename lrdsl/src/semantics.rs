//! Tells the tables what messages say, where the parser forks, and which reading of a stretch the grammar prefers.

use crate::lower::{Kind, Production};
use crate::program::{Built, Program};
use lrcore::grammar::{RuleId, Symbol, TerminalId};
use lrcore::pack::{NamedStretch, Role, Semantics};
use std::collections::HashMap;

/// All that holds whatever the tokens and the values are.
pub fn semantics(program: &Program, built: &Built) -> Semantics {
    let mut semantics = Semantics::new(&built.assembly.grammar);
    add_wording(program, built, &mut semantics);
    add_forks(program, built, &mut semantics);
    semantics
}

fn add_wording(Program { syntax, lowered, .. }: &Program, built: &Built, semantics: &mut Semantics) {
    for (index, terminal) in lowered.terminals.iter().enumerate() {
        if let Some(description) = &terminal.description {
            semantics.describe(TerminalId::from_index(index), description);
        }
    }
    let mut known = HashMap::new();
    let names: Vec<Option<u32>> = (syntax.rules.iter())
        .map(|rule| {
            rule.description.as_ref().map(|text| *known.entry(text).or_insert_with(|| semantics.add_name(text)))
        })
        .collect();
    for (rule, &production) in built.assembly.productions.iter().enumerate() {
        let (rule, production) = (RuleId::from_index(rule), lowered.production(production));
        for (symbols, name) in production.named.iter().filter_map(|(symbols, rule)| Some((symbols, names[*rule]?))) {
            semantics.named.entry((rule, symbols.start)).or_insert(NamedStretch { name, length: symbols.len() });
        }
        for &(position, message) in &production.messages {
            semantics.message_before.insert((rule, position), message);
        }
    }
    semantics.messages.clone_from(&lowered.messages);
}

/// A grammar in which nothing can fork is packed as any other, whatever its attributes.
fn add_forks(program: &Program, built: &Built, semantics: &mut Semantics) {
    let (syntax, lowered) = (&program.syntax, &program.lowered);
    if built.forks.is_empty() && !syntax.has_or() {
        return;
    }
    let is_strict = strict_nonterminals(program);
    let forking = semantics.fork(&built.table, built.forks.clone());
    for (preference, &(id, index)) in forking.preferences.iter_mut().zip(&built.assembly.productions) {
        let nonterminal = &lowered.nonterminals[id.index()];
        let production = &nonterminal.productions[index];
        preference.is_list = nonterminal.kind == Kind::List;
        preference.role = match (is_strict[id.index()], nonterminal.kind) {
            (false, _) => Role::Lenient,
            (true, Kind::Rule { .. }) => Role::Strict,
            (true, _) => Role::Part,
        };
        preference.alternative = production.choices[0];
        // The forms of an alternative are neighbours.
        let is_form = |other: &&Production| other.choices[0] == production.choices[0];
        let (before, after) = nonterminal.productions.split_at(index);
        let forms = before.iter().rev().take_while(is_form).chain(after.iter().take_while(is_form));
        preference.form = forms.filter(|other| other.choices < production.choices).count() as u32;
        preference.written_ends.clone_from(&production.written_ends);
    }
}

/// The rules that mind an ambiguity, and the helpers in them. In any other helper it need not keep a fork open.
fn strict_nonterminals(program: &Program) -> Vec<bool> {
    let (syntax, nonterminals) = (&program.syntax, &program.lowered.nonterminals);
    let minds = |&own: &usize| matches!(nonterminals[own].kind, Kind::Rule { index, .. } if !syntax.header.is_lenient && !syntax.rules[index].is_lenient);
    let (mut is_strict, mut pending) =
        (vec![false; nonterminals.len()], (0..nonterminals.len()).filter(minds).collect::<Vec<_>>());
    while let Some(own) = pending.pop() {
        if !std::mem::replace(&mut is_strict[own], true) {
            let symbols = nonterminals[own].productions.iter().flat_map(|production| &production.rhs);
            pending.extend(symbols.filter_map(|symbol| match symbol {
                Symbol::Nonterminal(part) if !matches!(nonterminals[part.index()].kind, Kind::Rule { .. }) => {
                    Some(part.index())
                }
                _ => None,
            }));
        }
    }
    is_strict
}
