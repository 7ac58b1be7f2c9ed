//! Lowers one alternative: its symbols, and its action or default value.

use super::lowerer::{Instance, Lowerer, Need, Term};
use super::{Action, ActionId, Body, Operand, Operation, Origin, Production, TypeId};
use crate::names::Meaning;
use crate::report::Place;
use crate::rust::{self, Site};
use crate::syntax::{self, Alternative, Binding, Element, Name, SpanUse};
use lrcore::grammar::{Symbol, TerminalId};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

impl Lowerer<'_> {
    pub(super) fn alternative(&mut self, instance: &Instance, index: usize) -> Production {
        let alternative = &self.syntax.rules[instance.rule].alternatives[index];
        let ty = self.lowered.nonterminals[instance.nonterminal.index()].ty;
        let unbound_need = match (alternative.action.is_none() && ty.is_some(), alternative.elements.len()) {
            (true, 1) => Need::Surely,
            (true, _) => Need::IfAny,
            (false, _) => Need::No,
        };
        let terms: Vec<Term> = (alternative.elements.iter())
            .map(|element| {
                let need = if element.binding.is_some() { Need::Surely } else { unbound_need };
                self.expression(&element.expression, need, instance)
            })
            .collect();

        let origin = self.origin(&alternative.place, Some((instance.rule, index)));
        let mut production = self.production(&terms, &alternative.elements, origin);
        production.precedence = alternative.precedence.as_ref().and_then(|name| self.precedence(name, instance));
        production.choices.push(index as u32);
        production.mark.clone_from(&alternative.mark);
        if self.syntax.rules[instance.rule].description.is_some() && !terms.is_empty() {
            production.named.push((0..terms.len(), instance.rule));
        }
        match (&alternative.action, ty) {
            (Some(action), _) => match trivial_result(action, alternative, &terms, ty) {
                Some(result) => Production { result, ..production },
                None => self.with_action(production, action, &terms, instance, index),
            },
            (None, Some(ty)) => self.with_default_value(production, alternative, &terms, ty, instance),
            (None, None) => production,
        }
    }

    pub(super) fn origin(&mut self, place: &Place, alternative: Option<(usize, usize)>) -> usize {
        self.lowered.origins.push(Origin { place: place.clone(), alternative, is_separated: false });
        self.lowered.origins.len() - 1
    }

    /// A production with the symbols and messages of `elements`, and no value yet.
    pub(super) fn production(&mut self, terms: &[Term], elements: &[Element], origin: usize) -> Production {
        let mut production = Production::new(terms.iter().map(|term| term.symbol).collect(), Operand::Unit, origin);
        for (position, element) in elements.iter().enumerate() {
            if let Some((message, _)) = &element.message {
                production.messages.push((position, self.lowered.messages.len()));
                self.lowered.messages.push(message.clone());
            }
        }
        production
    }

    /// Makes the production's value one of type `to`. If `from` is spelt otherwise, a mismatch shows at `span`.
    pub(super) fn converted(&mut self, production: Production, from: TypeId, to: TypeId, span: Span) -> Production {
        if from == to || from == TypeId::UNKNOWN || to == TypeId::UNKNOWN {
            return production;
        }
        let parameters = vec![(TokenStream::new(), Some(from))];
        let action = self.add_action(Action { parameters, result: Some(to), body: Body::Conversion(span) });
        let operands = vec![production.result];
        production.then(Operation::Action(action, Vec::new()), operands)
    }

    fn add_action(&mut self, action: Action) -> ActionId {
        self.lowered.actions.push(action);
        ActionId::from_index(self.lowered.actions.len() - 1)
    }

    fn precedence(&mut self, name: &Name, instance: &Instance) -> Option<(TerminalId, Place)> {
        let argument = match self.names.meaning(name, &self.syntax.rules[instance.rule].parameters)? {
            Meaning::Terminal(terminal) => return Some((terminal, name.place.clone())),
            Meaning::Parameter(index) => instance.arguments[index],
            _ => return None,
        };
        match argument.symbol {
            Symbol::Terminal(terminal) if self.lowered.terminals[terminal.index()].level.is_some() => {
                return Some((terminal, name.place.clone()));
            }
            _ if argument == Term::UNKNOWN => {}
            _ => {
                _ = self.report.error(
                    &name.place,
                    format!("`{name}` is `{}` here, which has no precedence to give", self.spelling(argument)),
                )
            }
        }
        None
    }

    fn with_action(
        &mut self,
        production: Production,
        action: &syntax::Action,
        terms: &[Term],
        instance: &Instance,
        index: usize,
    ) -> Production {
        let elements = &self.syntax.rules[instance.rule].alternatives[index].elements;
        let is_parameter =
            |name: &Ident| self.syntax.rules[instance.rule].parameters.iter().any(|own| *name == own.text);
        let (mut parameters, mut operands, mut bound) = (Vec::new(), Vec::new(), Vec::<&Binding>::new());
        for (position, (element, term)) in elements.iter().zip(terms).enumerate() {
            // A name that is bound twice has been reported.
            if let Some(binding) = element
                .binding
                .as_ref()
                .filter(|binding| bound.iter().all(|earlier| binding.also_bound_by(earlier).is_none()))
            {
                bound.push(binding);
                let pattern = match binding.pattern.clone() {
                    pattern if binding.is_plain || binding.names.iter().any(is_parameter) => pattern,
                    pattern => self.substitute(pattern, instance.rule, &instance.arguments),
                };
                parameters.push((pattern, term.binds));
                operands.push(if term.binds.is_some() { Operand::Child(position) } else { Operand::Unit });
            }
        }

        // What was meant as a binding has been reported, and should not be unknown in the action as well.
        for element in elements {
            if let Some(name) = self.names.binding_in_parentheses(element, &self.syntax.rules[instance.rule]) {
                parameters.push((
                    TokenTree::Ident(Ident::new(&name.text, element.first_token)).into(),
                    Some(TypeId::UNKNOWN),
                ));
            }
        }

        let mut argument_types = self.argument_types(instance.rule, &instance.arguments);
        argument_types.retain(|(name, _)| !bound.iter().flat_map(|binding| &binding.names).any(|bound| bound == name));
        let tokens = match argument_types.is_empty() {
            true => action.tokens.clone(),
            false => rust::substitute(&action.tokens, &argument_types, Site::Action),
        };

        let result = self.lowered.nonterminals[instance.nonterminal.index()].ty;
        let id = self.add_action(Action {
            parameters,
            result,
            body: Body::Written { rule: instance.rule, alternative: index, tokens },
        });
        let spans = action.spans.iter().map(|used| match used {
            SpanUse::Alternative => 0..terms.len(),
            SpanUse::Binding { element, .. } => *element..element + 1,
        });
        production.then(Operation::Action(id, spans.collect()), operands)
    }

    fn with_default_value(
        &mut self,
        production: Production,
        alternative: &Alternative,
        terms: &[Term],
        ty: TypeId,
        instance: &Instance,
    ) -> Production {
        let value_type = |position: usize| match alternative.elements[position].binding {
            Some(_) => terms[position].binds,
            None => terms[position].carries,
        };
        let mut values: Vec<_> =
            (0..terms.len()).filter_map(|position| Some((position, value_type(position)?))).collect();
        let is_kept = |&(position, _): &(usize, TypeId)| !alternative.elements[position].is_dropped;
        if values.iter().any(is_kept) {
            values.retain(is_kept);
        }
        let rule = &self.syntax.rules[instance.rule].name;
        let (message, help) = match values[..] {
            [(position, from)] => {
                let production = Production { result: Operand::Child(position), ..production };
                return self.converted(production, from, ty, alternative.elements[position].first_token);
            }
            // Whether an unknown symbol carries a value is anyone's guess.
            _ if values.iter().any(|&(_, ty)| ty == TypeId::UNKNOWN) => return production,
            [] => (
                format!("rule `{rule}` has a type, but no symbol of this alternative carries a value"),
                "add an action that makes one: `=> ..`",
            ),
            _ => {
                let names: Vec<_> = values
                    .iter()
                    .map(|&(position, _)| format!("`{}`", alternative.elements[position].expression))
                    .collect();
                (
                    format!(
                        "this alternative has no action, and several symbols that carry a value: {}",
                        names.join(", ")
                    ),
                    "bind the ones that you need and add an action, as in `a:first b:second => ..`",
                )
            }
        };
        self.report.error_with_help(&alternative.place, message, help);
        production
    }
}

/// The result of an action that does nothing, such as `x:term => x`. Without a step, the rule can be bypassed.
fn trivial_result(
    action: &syntax::Action,
    alternative: &Alternative,
    terms: &[Term],
    ty: Option<TypeId>,
) -> Option<Operand> {
    let mut bindings = alternative
        .elements
        .iter()
        .enumerate()
        .filter_map(|(position, element)| Some((position, element.binding.as_ref()?)));
    match (&action.tokens[..], bindings.next(), bindings.next()) {
        ([TokenTree::Group(group)], None, _)
            if group.delimiter() != Delimiter::Bracket && group.stream().is_empty() =>
        {
            ty.is_none().then_some(Operand::Unit)
        }
        ([TokenTree::Ident(name)], Some((position, binding)), None)
            if binding.is_plain && binding.names[0] == *name =>
        {
            (ty.is_some() && terms[position].binds == ty).then_some(Operand::Child(position))
        }
        _ => None,
    }
}
