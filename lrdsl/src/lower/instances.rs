//! Makes a nonterminal of each rule, and of each distinct use of a parameterised one.

use super::lowerer::{Instance, Lowerer, Need, Term};
use super::{Kind, Nonterminal};
use crate::names::Meaning;
use crate::report::Place;
use crate::rust::{self, Site};
use crate::syntax::{Expression, Name};
use lrcore::grammar::{NonterminalId, Symbol};
use proc_macro2::TokenStream;

const MAX_INSTANCES: usize = 20_000;
/// The longest name or type of an instance, in characters. An argument that grows at each use soon passes it.
const MAX_SPELLING: usize = 4_000;

impl Lowerer<'_> {
    pub(super) fn lower_all_rules(&mut self) {
        let syntax = self.syntax;
        for (index, rule) in syntax.rules.iter().enumerate() {
            let nonterminal =
                rule.parameters.is_empty().then(|| self.declare(index, rule.name.text.clone(), Vec::new()));
            self.plain_rules.push(nonterminal);
            let is_defined_here = self.names.meaning(&rule.name, &[]) == Some(Meaning::Rule(index));
            if rule.is_entry() && is_defined_here && rule.name.function_name().is_some() {
                // An entry point with parameters has been reported, but calls to it should still compile.
                let nonterminal = nonterminal
                    .unwrap_or_else(|| self.declare(index, String::new(), vec![Term::UNKNOWN; rule.parameters.len()]));
                self.lowered.entries.push((index, nonterminal));
            }
        }
        // In source order, with each use of a parameterised rule followed to its end first.
        self.pending.reverse();
        while let Some(instance) = self.pending.pop() {
            let alternatives = 0..syntax.rules[instance.rule].alternatives.len();
            let productions = alternatives.map(|index| self.alternative(&instance, index)).collect();
            self.lowered.nonterminals[instance.nonterminal.index()].productions = productions;
        }
    }

    pub(super) fn named(&mut self, name: &Name, arguments: &[Expression], place: &Place, instance: &Instance) -> Term {
        let arguments: Vec<Term> = arguments.iter().map(|argument| self.argument(argument, instance)).collect();
        match (self.names.meaning(name, &self.syntax.rules[instance.rule].parameters), &arguments[..]) {
            (Some(Meaning::Terminal(terminal)), []) => self.term(terminal.into()),
            (Some(Meaning::Parameter(index)), []) => instance.arguments[index],
            (Some(Meaning::List(kind)), &[item, separator]) => self.separated(kind, item, separator, place),
            (Some(Meaning::Rule(rule)), _) if self.syntax.rules[rule].parameters.len() == arguments.len() => {
                match self.plain_rules[rule] {
                    Some(nonterminal) => self.term(nonterminal.into()),
                    None => self.instantiate(rule, arguments, place, instance),
                }
            }
            _ => Term::UNKNOWN,
        }
    }

    /// The names of a rule's parameters, each with the type of its argument.
    pub(super) fn argument_types(&self, rule: usize, arguments: &[Term]) -> Vec<(&str, TokenStream)> {
        let parameters = self.syntax.rules[rule].parameters.iter().zip(arguments);
        parameters
            .map(|(parameter, argument)| (&*parameter.text, self.lowered.types.tokens(argument.carries)))
            .collect()
    }

    /// A type or a pattern, with the types of `arguments` for the rule's parameters.
    pub(super) fn substitute(&self, tokens: TokenStream, rule: usize, arguments: &[Term]) -> TokenStream {
        if arguments.is_empty() {
            return tokens;
        }
        let tokens: Vec<_> = tokens.into_iter().collect();
        rust::stream(&rust::substitute(&tokens, &self.argument_types(rule, arguments), Site::TypeOrPattern))
    }

    pub(super) fn spelling(&self, term: Term) -> String {
        match term.symbol {
            Symbol::Terminal(terminal) => self.lowered.terminals[terminal.index()].name.to_string(),
            Symbol::Nonterminal(nonterminal) => self.lowered.nonterminals[nonterminal.index()].name.clone(),
        }
    }

    fn term(&self, symbol: Symbol) -> Term {
        Term::new(symbol, self.lowered.type_of(symbol))
    }

    /// Inside the rule, a binding gets just what the argument carries, since that is the parameter's type.
    fn argument(&mut self, argument: &Expression, instance: &Instance) -> Term {
        let term = self.expression(argument, Need::IfAny, instance);
        Term { binds: term.carries, ..term }
    }

    fn instantiate(&mut self, rule: usize, arguments: Vec<Term>, place: &Place, user: &Instance) -> Term {
        let key = (rule, arguments);
        if let Some(&known) = self.instances.get(&key) {
            return self.term(known.into());
        }
        if self.has_overflowed {
            return Term::UNKNOWN;
        }
        let rule_name = &self.syntax.rules[rule].name;
        let spellings: Vec<String> = key.1.iter().map(|&argument| self.spelling(argument)).collect();
        let name = format!("{rule_name}<{}>", spellings.join(", "));
        let type_length =
            key.1.iter().filter_map(|argument| argument.carries).map(|ty| self.lowered.types.length(ty)).sum();
        let is_too_long = name.len().max(type_length) > MAX_SPELLING;
        if is_too_long || self.instances.len() >= MAX_INSTANCES {
            self.report_overflow(rule_name, is_too_long, place, user);
            return Term::UNKNOWN;
        }
        let nonterminal = self.declare(rule, name, key.1.clone());
        self.instances.insert(key, nonterminal);
        self.term(nonterminal.into())
    }

    fn report_overflow(&mut self, name: &Name, is_too_long: bool, place: &Place, user: &Instance) {
        self.has_overflowed = true;
        if !is_too_long {
            self.report.error(
                place,
                format!("parameterised rules are used with more than {MAX_INSTANCES} different arguments"),
            );
        } else if user.arguments.is_empty() {
            let message =
                format!("the arguments of `{name}`, or their types, take more than {MAX_SPELLING} characters to spell");
            self.report.error_with_help(place, message, "make a rule of the argument");
        } else {
            let message = format!("the argument of `{name}` grows at each use, so the grammar would never end");
            self.report.error_with_help(
                place,
                message,
                "a parameterised rule that uses itself must pass its parameters on unchanged",
            );
        }
        // What has been made on the way would only give rustc the same actions many times over.
        self.pending.retain(|instance| instance.arguments.is_empty());
    }

    fn declare(&mut self, rule: usize, name: String, arguments: Vec<Term>) -> NonterminalId {
        let definition = &self.syntax.rules[rule];
        let ty = definition.ty.clone().map(|ty| self.substitute(ty, rule, &arguments));
        let nonterminal = NonterminalId::from_index(self.lowered.nonterminals.len());
        self.lowered.nonterminals.push(Nonterminal {
            name,
            place: definition.name.place.clone(),
            kind: Kind::Rule { index: rule, is_inline: definition.is_inline },
            ty: ty.and_then(|ty| self.lowered.types.written(ty)),
            productions: Vec::new(),
        });
        self.pending.push(Instance { nonterminal, rule, arguments });
        nonterminal
    }
}
