//! EBNF as ISO 14977, Wirth, the W3C and the classroom write it: text -> tokens -> rules -> expressions -> plain BNF.
//!
//! A file does not say which of these it is, so `dialect` reads that from how it uses its marks.

mod classes;
mod dialect;
mod doubts;
mod lexer;
mod lower;
mod parser;
mod rules;

use super::bnf::{finish, hints, remove_marks, tidy::tidy};
use super::problems::Problems;
use super::{GrammarFile, ReadError, foreign};
use dialect::Dialect;

pub(super) fn read(source: &str) -> Result<GrammarFile, ReadError> {
    let mut problems = Problems::default();
    let text = &tidy(source, &mut problems);
    let mut rules = rules::split(text, lexer::tokens(text, &mut problems), &mut problems);
    if let Some(place) = dialect::abnf(&rules) {
        return Err(foreign::refusal(source, foreign::ABNF, place));
    }
    let dialect = Dialect::settle(text, &mut rules);
    let parsed: Vec<_> = rules.iter().map(|rule| parser::parse(text, rule, &dialect, &mut problems)).collect();
    let mut groups = lower::lower(text, &rules, &parsed, &mut problems);
    remove_marks(&mut groups, &mut problems);
    if !problems.has_errors() {
        rules.iter().for_each(|rule| doubts::add(rule, &mut problems));
        hints::add_for_ebnf(text, &groups, dialect.is_quoting, &mut problems);
    }
    finish(source, &groups, problems)
}
