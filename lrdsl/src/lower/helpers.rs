//! Lowers EBNF operators, groups and the built-in lists to helper nonterminals.
//!
//! Equal constructs share one helper. Two would be in conflict wherever both could start.

use super::lowerer::{Instance, Key, Lowerer, Need, Term};
use super::{Kind, Nonterminal, Operand, Operation, Production, TypeId};
use crate::names::ListKind;
use crate::report::Place;
use crate::syntax::{Element, Expression, ExpressionKind, Repetition};
use Operand::{Child, Unit};
use lrcore::grammar::{NonterminalId, Symbol};

impl Lowerer<'_> {
    pub(super) fn expression(&mut self, expression: &Expression, need: Need, instance: &Instance) -> Term {
        let place = &expression.place;
        match &expression.kind {
            ExpressionKind::Name(name, arguments) => {
                self.named(name, arguments.as_deref().unwrap_or_default(), place, instance)
            }
            ExpressionKind::Group(choices) => match choices.as_slice() {
                [only] if only.len() == 1 && only[0].message.is_none() => {
                    self.expression(&only[0].expression, need, instance)
                }
                _ => self.group(choices, need, place, instance),
            },
            ExpressionKind::Repeat(inner, repetition) => {
                let item = self.expression(inner, need, instance);
                self.repeat(item, *repetition, place)
            }
        }
    }

    fn repeat(&mut self, item: Term, repetition: Repetition, place: &Place) -> Term {
        let key = Key::Repeat(repetition.operator(), item);
        if let Some(&known) = self.helpers.get(&key) {
            return known;
        }
        let ty = match (repetition, item.carries) {
            (Repetition::Optional, None) => self.lowered.types.named("::core::primitive::bool"),
            (_, None) => self.lowered.types.named("::core::primitive::usize"),
            (Repetition::Optional, carried) => self.lowered.types.option(carried),
            (_, carried) => self.lowered.types.list(carried),
        };
        let name = format!("{}{}", self.spelling(item), repetition.operator());
        let kind = if repetition == Repetition::OneOrMore { Kind::List } else { Kind::Choice };
        let (helper, origin) = self.add_helper(name, kind, Some(ty), place);
        let of = |rhs: &[Term]| Production::new(rhs.iter().map(|term| term.symbol).collect(), Child(0), origin);
        let productions = match (repetition, item.carries.is_some()) {
            (Repetition::Optional, true) => {
                [of(&[]).then(Operation::None, vec![]), of(&[item]).then(Operation::Some, vec![Child(0)])]
            }
            (Repetition::Optional, false) => {
                [of(&[]).then(Operation::Bool(false), vec![]), of(&[item]).then(Operation::Bool(true), vec![])]
            }
            (Repetition::OneOrMore, true) => [
                of(&[item]).then(Operation::List, vec![Child(0)]),
                of(&[helper, item]).then(Operation::Append, vec![Child(0), Child(1)]),
            ],
            (Repetition::OneOrMore, false) => [
                of(&[item]).then(Operation::Count(1), vec![]),
                of(&[helper, item]).then(Operation::Increment, vec![Child(0)]),
            ],
            // Not `x* x`, which would have to reduce its empty form before seeing whether an `x` comes.
            (Repetition::ZeroOrMore, has_value) => {
                let empty = if has_value { Operation::List } else { Operation::Count(0) };
                [of(&[]).then(empty, vec![]), of(&[self.repeat(item, Repetition::OneOrMore, place)])]
            }
        };
        self.define_helper(key, Term { carries: item.carries.map(|_| ty), ..helper }, productions.into())
    }

    pub(super) fn separated(&mut self, kind: ListKind, item: Term, separator: Term, place: &Place) -> Term {
        let key = Key::Separated(kind, item, separator);
        if let Some(&known) = self.helpers.get(&key) {
            return known;
        }
        let (rule, helper_kind) = match kind {
            ListKind::Sep => ("sep", Kind::Choice),
            ListKind::Sep1 => ("sep1", Kind::List),
            ListKind::SepTrailing => ("sep_trailing", Kind::Choice),
        };
        let name = format!("{rule}<{}, {}>", self.spelling(item), self.spelling(separator));
        let ty = self.lowered.types.list(item.carries);
        let (helper, origin) = self.add_helper(name, helper_kind, Some(ty), place);
        self.lowered.origins[origin].is_separated = true;
        let of = |rhs: &[Term]| Production::new(rhs.iter().map(|term| term.symbol).collect(), Child(0), origin);
        let item_at = |position| if item.carries.is_some() { Child(position) } else { Unit };
        let productions = if kind == ListKind::Sep1 {
            vec![
                of(&[item]).then(Operation::List, vec![item_at(0)]),
                of(&[helper, separator, item]).then(Operation::Append, vec![Child(0), item_at(2)]),
            ]
        } else {
            let items = self.separated(ListKind::Sep1, item, separator, place);
            let trailing = (kind == ListKind::SepTrailing).then(|| of(&[items, separator]));
            [of(&[]).then(Operation::List, vec![]), of(&[items])].into_iter().chain(trailing).collect()
        };
        self.define_helper(key, helper, productions)
    }

    fn group(&mut self, choices: &[Vec<Element>], need: Need, place: &Place, instance: &Instance) -> Term {
        let mut terms: Vec<Vec<Term>> = Vec::new();
        let mut types = Vec::new();
        for elements in choices {
            let choice: Vec<Term> =
                elements.iter().map(|element| self.expression(&element.expression, need, instance)).collect();
            types.push(self.lowered.types.tuple(&choice.iter().filter_map(|term| term.carries).collect::<Vec<_>>()));
            terms.push(choice);
        }
        let ty = self.common_type(&types, choices, need);
        let messages = choices.iter().flatten().map(|element| element.message.as_ref().map(|(text, _)| text.clone()));
        let key = Key::Group(terms.clone(), messages.collect(), ty);
        if let Some(&known) = self.helpers.get(&key) {
            return known;
        }

        let spell = |choice: &Vec<Term>| choice.iter().map(|&term| self.spelling(term)).collect::<Vec<_>>().join(" ");
        let name = format!("({})", terms.iter().map(spell).collect::<Vec<_>>().join(" | "));
        let kind = if choices.len() == 1 { Kind::Sequence } else { Kind::Choice };
        let (helper, origin) = self.add_helper(name, kind, ty, place);
        let mut productions = Vec::new();
        for ((choice, elements), own_type) in terms.iter().zip(choices).zip(types) {
            let mut production = self.production(choice, elements, origin);
            if let (Some(from), Some(to)) = (own_type, ty) {
                let values: Vec<usize> =
                    (0..choice.len()).filter(|&position| choice[position].carries.is_some()).collect();
                production.result = Child(values[0]);
                if values.len() > 1 {
                    production = production.then(Operation::Tuple, values.iter().copied().map(Child).collect());
                }
                production = self.converted(production, from, to, elements[values[0]].first_token);
            }
            productions.push(production);
        }
        self.define_helper(key, helper, productions)
    }

    /// Choices need agree only if their value is used.
    fn common_type(&mut self, types: &[Option<TypeId>], choices: &[Vec<Element>], need: Need) -> Option<TypeId> {
        if types.iter().all(|&ty| ty == types[0]) {
            return types[0];
        }
        if types.contains(&Some(TypeId::UNKNOWN)) {
            return Some(TypeId::UNKNOWN);
        }
        match (types.iter().position(Option::is_none), need) {
            (None, Need::IfAny | Need::Surely) => types[0],
            (Some(without), Need::Surely) => {
                let help = "make a rule of the group, with an action that gives this choice a value";
                let place = &choices[without][0].expression.place;
                self.report.error_with_help(place, "this choice carries no value, but another in its group does", help);
                Some(TypeId::UNKNOWN)
            }
            _ => None,
        }
    }

    fn add_helper(&mut self, name: String, kind: Kind, ty: Option<TypeId>, place: &Place) -> (Term, usize) {
        let nonterminal = NonterminalId::from_index(self.lowered.nonterminals.len());
        self.lowered.nonterminals.push(Nonterminal { name, place: place.clone(), kind, ty, productions: Vec::new() });
        (Term::new(nonterminal.into(), ty), self.origin(place, None))
    }

    fn define_helper(&mut self, key: Key, helper: Term, mut productions: Vec<Production>) -> Term {
        // A group prefers its earlier choices. The others list their shorter forms first, and prefer the longer.
        let (count, is_group) = (productions.len() as u32, matches!(key, Key::Group(..)));
        for (index, production) in (0..).zip(&mut productions) {
            production.choices.push(if is_group { index } else { count - index });
        }
        if let Symbol::Nonterminal(nonterminal) = helper.symbol {
            self.lowered.nonterminals[nonterminal.index()].productions = productions;
        }
        self.helpers.insert(key, helper);
        helper
    }
}
