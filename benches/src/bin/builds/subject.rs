//! A Yacc file's grammar, made acceptable to every tool.

use benches::{
    files::{about, read_yacc},
    process::Fallible,
};
use lrcore::{
    grammar::{Grammar, GrammarBuilder, RuleId, TerminalId},
    table::{Algorithm, Table},
};
use std::{collections::BTreeSet, fmt, path::Path};

pub struct Subject {
    pub grammar: Grammar,
    pub algorithm: Algorithm,
    /// Whether precedence settles any conflict. LALRPOP cannot take such a grammar.
    pub needs_precedence: bool,
    rules_removed: usize,
}

impl Subject {
    /// The peers refuse a grammar with a conflict, so each rule that loses one is removed, for all tools alike.
    pub fn read(path: &Path, algorithm: Option<Algorithm>) -> Fallible<Self> {
        let file = read_yacc(path)?;
        let algorithm = algorithm.or(file.algorithm).unwrap_or(Algorithm::Lalr);
        let mut grammar = file.grammar;
        if grammar.rules().any(|rule| grammar[rule].rhs().contains(&TerminalId::END.into())) {
            return about(path, Err("a rule uses the end marker, which none of the tools allows"));
        }
        let original_rules = useful_rules(&grammar);
        loop {
            // pomelo has no stronger algorithm.
            let table = about(path, Table::new(&grammar, Algorithm::Lalr))?;
            let losers =
                table.conflicts().iter().flat_map(|conflict| &conflict.rules()[usize::from(!conflict.has_shift())..]);
            let losers: BTreeSet<_> = losers.copied().collect();
            if losers.is_empty() {
                let rules_removed = original_rules - useful_rules(&grammar);
                return Ok(Self {
                    grammar,
                    algorithm,
                    needs_precedence: !table.resolutions().is_empty(),
                    rules_removed,
                });
            }
            grammar = about(path, without(&grammar, &losers))?;
        }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} rules; ours uses {}", useful_rules(&self.grammar), self.algorithm)?;
        if self.rules_removed > 0 {
            write!(f, "; {} rules were removed to end its conflicts", self.rules_removed)?;
        }
        if self.needs_precedence {
            write!(f, "; LALRPOP cannot take its precedence declarations")?;
        }
        write!(f, ".")
    }
}

fn useful_rules(grammar: &Grammar) -> usize {
    grammar.rules().filter(|&rule| grammar[rule].is_useful()).count()
}

fn without(grammar: &Grammar, removed: &BTreeSet<RuleId>) -> Fallible<Grammar> {
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    for rule in grammar.rules().filter(|rule| !removed.contains(rule)).map(|rule| &grammar[rule]) {
        let mut copy = builder.rule(rule.lhs(), rule.rhs().iter().copied());
        if let Some(terminal) = rule.declared_precedence() {
            copy.precedence_of(terminal);
        }
    }
    Ok(builder.build()?)
}
