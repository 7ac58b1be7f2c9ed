//! Each proposed fix is applied as its reader would, to the grammar's text.

use lrcore::explain::{self, Edit, Effort, Fix};
use lrcore::grammar::{Associativity, Grammar, Symbol};
use lrcore::table::{Algorithm, Outcome, Table};
use std::collections::BTreeSet;
use tests::{ALGORITHMS, Rng, Shape, describe, random_grammar, seeds, spell};

/// The written-out forms of `symbols`.
fn forms(grammar: &Grammar, edit: &Edit, symbols: &[Symbol]) -> Vec<String> {
    let Some((&first, rest)) = symbols.split_first() else { return vec![String::new()] };
    let heads = match first {
        Symbol::Nonterminal(first) if edit.inline.contains(&first) => {
            grammar[first].rules().iter().flat_map(|&rule| forms(grammar, edit, grammar[rule].rhs())).collect()
        }
        _ => vec![grammar.name(first).to_string()],
    };
    let tails = forms(grammar, edit, rest);
    heads.iter().flat_map(|head| tails.iter().map(move |tail| format!("{head} {tail}"))).collect()
}

pub fn edited(grammar: &Grammar, edit: &Edit) -> Grammar {
    let original = describe(grammar);
    let mut text = String::new();
    if edit.levels.is_empty() {
        text += &original[..original.find("%start").unwrap()];
    }
    for level in &edit.levels {
        let keyword = match level.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            _ => "%precedence",
        };
        text += &format!("{keyword} {}; ", spell(grammar, level.terminals.iter().copied()));
    }
    text += &format!("%start {};", grammar.name(grammar.starts()[0]));
    for id in grammar.rules().filter(|&id| grammar[id].is_useful()) {
        let rule = &grammar[id];
        let mark = edit.overrides.iter().find(|mark| mark.0 == id).map(|mark| mark.1).or(rule.declared_precedence());
        let mark = mark.map_or(String::new(), |terminal| format!("%prec {}", grammar.name(terminal)));
        for form in forms(grammar, edit, rule.rhs()) {
            text += &format!(" {}: {form} {mark} ;", grammar.name(rule.lhs()));
        }
    }
    tests::grammar(&text)
}

/// Each nonterminal that ends at one of these conflicts, with the token.
fn trouble(table: &Table, is_counted: impl Fn(usize) -> bool) -> BTreeSet<(String, String)> {
    let grammar = table.grammar();
    let mut trouble = BTreeSet::new();
    for (_, conflict) in table.conflicts().iter().enumerate().filter(|&(index, _)| is_counted(index)) {
        let token = grammar.name(conflict.terminal());
        trouble.extend(conflict.rules().iter().map(|&rule| (grammar.name(grammar[rule].lhs()).into(), token.into())));
    }
    trouble
}

/// Checks every fix for the conflicts of `grammar`, and returns them.
fn checked_fixes(grammar: &Grammar, algorithm: Algorithm) -> Vec<Fix> {
    let table = Table::new(&crate::as_yacc(grammar), algorithm).unwrap();
    let mut fixes = Vec::new();
    for (explanation, fix) in explain::with_fixes(&table, Effort::Quick) {
        let Some(fix) = fix else { continue };
        let fixed = match &fix {
            Fix::Algorithm(stronger) => Table::new(grammar, *stronger).unwrap(),
            Fix::Edit(edit) => Table::new(&edited(grammar, edit), algorithm).unwrap(),
        };
        let context = format!("{fix:?} for {algorithm} of {}", describe(grammar));
        if let Fix::Edit(_) = fix {
            let others = trouble(&table, |index| !explanation.conflicts.contains(&index));
            assert!(trouble(&fixed, |_| true).is_subset(&others), "{context}");
        } else {
            let cell = |table: &Table, at: usize| {
                (table.kernel(table.conflicts()[at].state()), table.conflicts()[at].terminal())
            };
            let remaining: Vec<_> = (0..fixed.conflicts().len()).map(|at| cell(&fixed, at)).collect();
            assert!(explanation.conflicts.iter().all(|&at| !remaining.contains(&cell(&table, at))), "{context}");
        }
        fixes.push(fix);
    }
    fixes
}

#[test]
fn every_fix_removes_its_conflicts_and_adds_none() {
    let (mut algorithms, mut levels, mut inlinings) = (0, 0, 0);
    for seed in seeds(300) {
        let mut rng = Rng::new(seed);
        let shape = rng.pick(&[Shape::PLAIN, Shape::WITH_PRECEDENCE]);
        for fix in checked_fixes(&random_grammar(&mut rng, shape), rng.pick(&ALGORITHMS)) {
            match fix {
                Fix::Algorithm(_) => algorithms += 1,
                Fix::Edit(edit) if edit.levels.is_empty() => inlinings += 1,
                Fix::Edit(_) => levels += 1,
            }
        }
    }
    assert!(algorithms > 5 && levels > 5 && inlinings > 0, "{algorithms} {levels} {inlinings}");
}

#[test]
fn the_usual_mistakes_each_get_a_fix() {
    for text in [
        "e: e + e | e * e | - e | e ! | ( e ) | n;",
        "e: e ? e colon e | e or e | let n in e | n;",
        "e: sum | n; sum: e + e;",
        "e: e op e | un e | n; op: + | *; un: - | not;",
        "%left *; e: e + e | e * e | n;",
        "%precedence +; e: e + e | n;",
        "e: e + e | - e %prec NEG | n;",
        "s: if c then s | if c then s else s | x;",
        "s: branch | x; branch: if ( c ) s | if ( c ) s else s;",
        "s: if c s rest | x; rest: else s | ;",
        "s: a x y | b x z; a: k; b: k;",
        "s: a x y | k x z; a: b; b: k;",
        "s: maybe x y | x z; maybe: w | ;",
    ] {
        assert_eq!(checked_fixes(&tests::grammar(text), Algorithm::Lalr).len(), 1, "{text}");
    }
}

#[test]
fn a_dangling_else_goes_to_the_inner_form_whatever_was_declared() {
    for declared in ["", "%left else;", "%right else;", "%nonassoc else; %left +;", "%precedence else;"] {
        for opening in ["if c then", "if ( c )"] {
            let grammar = tests::grammar(&format!("{declared} s: {opening} s | {opening} s else s | x;"));
            let fixes = checked_fixes(&grammar, Algorithm::Lalr);
            let [Fix::Edit(edit)] = fixes.as_slice() else { panic!("{}", describe(&grammar)) };
            let fixed = Table::new(&edited(&grammar, edit), Algorithm::Lalr).unwrap();
            let outcomes: Vec<_> = fixed.resolutions().iter().map(|resolution| resolution.outcome).collect();
            assert_eq!(outcomes, [Outcome::Shift], "{}", describe(fixed.grammar()));
        }
    }
}

#[test]
fn precedence_is_not_proposed_where_it_would_only_reject_inputs() {
    for text in ["s: l x y; l: l x | ; s: x z;", "s: o o x; o: x | ;", "s: a s a | ;"] {
        let is_precedence = |fix: &Fix| matches!(fix, Fix::Edit(edit) if !edit.levels.is_empty());
        let grammar = tests::grammar(text);
        assert!(!Table::new(&grammar, Algorithm::Lalr).unwrap().conflicts().is_empty());
        assert!(!checked_fixes(&grammar, Algorithm::Lalr).iter().any(is_precedence), "{text}");
    }
}
