//! Gives each production its shape in a syntax tree, and each binding of a node its type.
//!
//! A binding stands for the children that its symbol hands up, without separators, and without *punctuation* that stands
//! beside anything else. That is literals, and hidden rules which hold nothing but literals.

mod kinds;

pub use kinds::{BUILT_IN, Children, FIRST_FIELD, Kinds, Method, TOKEN, View};

use crate::lower::{Lowered, Production, Shape};
use crate::names::TerminalKind;
use crate::report::Report;
use crate::syntax::{Alternative, Syntax, unraw};
use kinds::{ERROR, method_name};
use lrcore::__private::{MAX_LABELS, UNBINDABLE};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::Symbol;
use std::collections::VecDeque;

/// What is known of a symbol. It only grows, from that of one which hands up nothing.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Facts {
    children: Children,
    /// It is more than punctuation.
    has_content: bool,
}

struct Shaper<'a> {
    syntax: &'a Syntax,
    lowered: &'a Lowered,
    terminals: Vec<Facts>,
    nonterminals: Vec<Facts>,
}

pub(crate) fn shape(syntax: &Syntax, lowered: &mut Lowered, report: &mut Report) -> Kinds {
    if syntax.header.module.is_none() {
        warn_of_idle_nodes(syntax, report);
        return Kinds::default();
    }
    check(syntax, lowered, report);
    let mut kinds = Kinds::of(syntax, report);
    let (terminals, nonterminals) =
        (terminals(syntax, lowered, &kinds), vec![Facts::default(); lowered.nonterminals.len()]);
    let mut shaper = Shaper { syntax, lowered, terminals, nonterminals };
    // Which symbols a binding leaves out is known only after the first round.
    shaper.settle(&kinds);
    shaper.nonterminals.iter_mut().for_each(|facts| facts.children = Children::default());
    shaper.settle(&kinds);

    let productions = lowered.nonterminals.iter().flat_map(|nonterminal| &nonterminal.productions);
    let shapes: Vec<Shape> = productions.map(|production| shaper.shape(production, &mut kinds)).collect();
    let productions = lowered.nonterminals.iter_mut().flat_map(|nonterminal| &mut nonterminal.productions);
    productions.zip(shapes).for_each(|(production, shape)| production.shape = shape);
    kinds
}

impl Shaper<'_> {
    /// A production is looked at again only when a symbol of it has changed, which each does a few times at most.
    fn settle(&mut self, kinds: &Kinds) {
        let mut productions = Vec::new();
        let mut users = vec![Vec::new(); self.nonterminals.len()];
        // Rules mostly use later ones.
        for (lhs, nonterminal) in self.lowered.nonterminals.iter().enumerate().rev() {
            for production in &nonterminal.productions {
                for symbol in &production.rhs {
                    if let Symbol::Nonterminal(used) = symbol {
                        users[used.index()].push(productions.len());
                    }
                }
                productions.push((lhs, production));
            }
        }
        let (mut queue, mut is_queued) = (VecDeque::from_iter(0..productions.len()), vec![true; productions.len()]);
        while let Some(index) = queue.pop_front() {
            is_queued[index] = false;
            let (lhs, production) = productions[index];
            let (known, own) = (self.nonterminals[lhs], self.facts_of(production, kinds));
            self.nonterminals[lhs] =
                Facts { children: known.children.or(own.children), has_content: known.has_content || own.has_content };
            if self.nonterminals[lhs] != known {
                queue.extend(users[lhs].iter().filter(|&&user| !std::mem::replace(&mut is_queued[user], true)));
            }
        }
    }

    fn facts_of(&self, production: &Production, kinds: &Kinds) -> Facts {
        if let Some(kind) = self.alternative(production).and_then(|alternative| kinds.number(&alternative.node)) {
            return Facts { children: Children::one(kind), has_content: true };
        }
        let kept = production.rhs.iter().zip(self.left_out(production)).filter(|(_, is_left_out)| !is_left_out);
        kept.map(|(&symbol, _)| self.facts(symbol)).fold(Facts::default(), |all, own| Facts {
            children: all.children.then(own.children),
            has_content: all.has_content || own.has_content,
        })
    }

    /// For each symbol of a hidden production, whether no binding stands for it.
    fn left_out(&self, production: &Production) -> impl Iterator<Item = bool> {
        let is_separated = self.lowered.origins[production.origin].is_separated;
        let has_content = production.rhs.iter().any(|&symbol| self.facts(symbol).has_content);
        production.rhs.iter().enumerate().map(move |(position, &symbol)| match is_separated {
            true => position == 1,
            false => has_content && !self.facts(symbol).has_content,
        })
    }

    /// Also adds what its bindings stand for to their methods.
    fn shape(&self, production: &Production, kinds: &mut Kinds) -> Shape {
        let node = self.alternative(production).and_then(|own| Some((own, kinds.number(&own.node)?)));
        let Some((alternative, kind)) = node else {
            let is_marked = |(&symbol, is_left_out)| is_left_out && self.facts(symbol).children.most > 0;
            let marked = production.rhs.iter().zip(self.left_out(production)).map(is_marked);
            return Shape::new(
                &marked.map(|is_marked| is_marked.then_some(UNBINDABLE.into())).collect::<Vec<_>>(),
                None,
            );
        };
        let methods = &mut kinds.0[kind - BUILT_IN.len()].methods;
        let fields = alternative.elements.iter().zip(&production.rhs).map(|(element, &symbol)| {
            let (index, _, method) = methods.get_full_mut(&unraw(&method_name(element.binding.as_ref()?)?))?;
            method.children = method.children.or(self.facts(symbol).children);
            Some(FIRST_FIELD + index)
        });
        Shape::new(&fields.collect::<Vec<_>>(), Some(kind))
    }

    fn alternative(&self, production: &Production) -> Option<&Alternative> {
        let (rule, index) = self.lowered.origins[production.origin].alternative?;
        Some(&self.syntax.rules[rule].alternatives[index])
    }

    fn facts(&self, symbol: Symbol) -> Facts {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal.index()],
        }
    }
}

/// A `#[layout]` token is nobody's child in particular.
fn terminals(syntax: &Syntax, lowered: &Lowered, kinds: &Kinds) -> Vec<Facts> {
    let error = Facts { children: Children::one(ERROR), has_content: true };
    let is_error = lowered.terminals.iter().map(|terminal| terminal.kind == TerminalKind::Error);
    let mut all: Vec<Facts> = is_error.map(|is_error| if is_error { error } else { Facts::default() }).collect();
    let arms = syntax.tokens.iter().flat_map(|tokens| &tokens.arms).zip(&lowered.arm_terminals);
    for (arm, readings) in arms.filter(|(arm, _)| !arm.is_layout) {
        let kind = kinds.number(&arm.node);
        for terminal in readings.iter().flatten() {
            let facts = &mut all[terminal.index()];
            facts.children = facts.children.or(Children::one(kind.unwrap_or(TOKEN)));
            facts.has_content |= kind.is_some() || !lowered.terminals[terminal.index()].name.is_literal;
        }
    }
    all
}

fn check(syntax: &Syntax, lowered: &Lowered, report: &mut Report) {
    for place in syntax.rules.iter().filter_map(|rule| rule.feedback.as_ref()) {
        let message = "a grammar with `#[syntax]` cannot have `#[feedback]`: making a tree runs no action";
        report.error_with_help(place, message, "let the lexer keep that state, or give the token several readings");
    }
    let pieces: usize = lowered.arm_terminals.iter().flatten().map(|reading| reading.len().max(1)).sum();
    if pieces.max(lowered.terminals.len()) >= MAX_LABELS {
        let message = format!("a grammar with `#[syntax]` has fewer than {MAX_LABELS} terminals and readings");
        report.error(&syntax.header.place, message);
    }
}

fn warn_of_idle_nodes(syntax: &Syntax, report: &mut Report) {
    let of_arms = syntax.tokens.iter().flat_map(|tokens| &tokens.arms).map(|arm| &arm.node);
    let of_rules = syntax.rules.iter().flat_map(|rule| &rule.alternatives).map(|alternative| &alternative.node);
    if let Some((_, place)) = of_arms.chain(of_rules).flatten().next().filter(|_| !syntax.header.lints.allow_unused()) {
        let warning =
            Diagnostic::warning("`#[node]` does nothing in a grammar without `#[syntax]`").at(place.clone(), "");
        report.add(warning.help("put `#[syntax(mod cst)]` before `grammar`, or mark the grammar `#[allow(unused)]`"));
    }
}
