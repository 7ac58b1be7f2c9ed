//! What only rust-analyzer sees.
//!
//! It sets `cfg(rust_analyzer)`, which rustc warns of as unexpected, and an `allow` for that would clash with a user's
//! `forbid`. But by default it sets `cfg(miri)` too, and rustc does not look at what stands behind a false `cfg`.

use super::emitter::{mentions, Emitter};
use lrdsl::rust::{is_word, rewrite};
use lrdsl::syntax::{Element, Expression, ExpressionKind, GenericKind, Name, Rule};
use lrdsl::TerminalKind;
use proc_macro2::{Ident, Punct, Spacing, TokenStream, TokenTree};
use std::collections::HashMap;

/// For an item that holds any of this, when Miri itself runs.
pub(super) fn allow_its_cfg() -> TokenStream {
    code!(#[cfg_attr(miri, allow(unexpected_cfgs))])
}

/// Keeps a field or a method out of completions. `doc(hidden)` does that only for those of other crates.
pub(super) fn hidden() -> TokenStream {
    code!(#[cfg_attr(miri, cfg_attr(rust_analyzer, unstable))])
}

/// How the uses of a name are written.
#[derive(Clone, Copy)]
struct Definition<'a> {
    name: &'a Name,
    is_raw: bool,
    is_entry: bool,
}

/// The statements that use names.
struct Uses<'a> {
    grammar: &'a Ident,
    definitions: &'a HashMap<&'a str, Definition<'a>>,
    parameters: &'a [Name],
    statements: Vec<TokenTree>,
}

impl Emitter<'_> {
    /// A function for each rule and named terminal, and a statement for each use, all with the user's own identifiers.
    /// That is what hovering, renaming and going to a definition work on. An entry point is its own function.
    pub(super) fn symbols(&self) -> TokenStream {
        let (syntax, lowered) = (&self.program.syntax, &self.program.lowered);
        let terminals = lowered.terminals.iter().filter(|terminal| terminal.kind != TerminalKind::Error);
        let names = terminals.clone().map(|terminal| (&terminal.name, false));
        let mut definitions = HashMap::new();
        for (name, is_entry) in names.chain(syntax.rules.iter().map(|rule| (&rule.name, rule.is_entry()))) {
            if let Some(function) = name.function_name() {
                definitions.entry(&*name.text).or_insert(Definition { name, is_raw: function != name.text, is_entry });
            }
        }
        let uses = |parameters| Uses {
            grammar: &syntax.header.name,
            definitions: &definitions,
            parameters,
            statements: Vec::new(),
        };

        let mut in_declarations = uses(&[]);
        let pieces = syntax.tokens.iter().flat_map(|tokens| &tokens.arms).flat_map(|arm| arm.pieces());
        let levels = syntax.precedence.iter().flat_map(|level| &level.terminals);
        pieces.map(|piece| &piece.terminal).chain(levels).for_each(|name| in_declarations.name(name));
        let mut statements = in_declarations.statements;

        let mut functions = Vec::new();
        for terminal in terminals {
            functions.extend(self.function(
                &terminal.name,
                &terminal.docs,
                &[],
                terminal.value_type.as_ref(),
                Vec::new(),
            ));
        }
        for rule in &syntax.rules {
            let own = uses(&rule.parameters).rule(rule);
            match rule.is_entry() {
                true => statements.extend(own),
                false => {
                    functions.extend(self.function(&rule.name, &rule.docs, &rule.parameters, rule.ty.as_ref(), own))
                }
            }
        }
        let (functions, statements) = (TokenStream::from_iter(functions), TokenStream::from_iter(statements));
        code! {
            #[cfg(miri)]
            #[cfg(rust_analyzer)]
            #[allow(nonstandard_style, unused)]
            fn __symbols() { #functions #statements }
        }
    }

    fn function(
        &self,
        name: &Name,
        docs: &TokenStream,
        parameters: &[Name],
        ty: Option<&TokenStream>,
        body: Vec<TokenTree>,
    ) -> Option<TokenStream> {
        let name = name.function_name()?;
        let ty: Option<TokenStream> = ty.map(|ty| {
            let mut self_type =
                |tokens: &[TokenTree], index| is_word(tokens, index, &["Self"]).then(|| (1, self.self_type.clone()));
            rewrite(&ty.clone().into_iter().collect::<Vec<_>>(), &mut self_type).into_iter().collect()
        });
        let is_parameter = |name: &Ident| parameters.iter().any(|parameter| *name == parameter.text);
        let generics = self.program.syntax.header.generics.iter().filter(|generic| {
            (generic.kind == GenericKind::Lifetime || !is_parameter(&generic.name))
                && ty.as_ref().is_some_and(|ty| mentions(ty.clone(), generic))
        });
        let (generics, parameters) =
            (generics.map(|generic| &generic.bounded), parameters.iter().filter_map(Name::function_name));
        let (ty, body) = (ty.iter(), TokenStream::from_iter(body));
        Some(code!(#docs fn #name<#(#generics,)* #(#parameters),*>() #(-> #ty)* { #body loop {} }))
    }
}

impl Uses<'_> {
    fn rule(mut self, rule: &Rule) -> Vec<TokenTree> {
        for alternative in &rule.alternatives {
            alternative.precedence.iter().for_each(|name| self.name(name));
            self.elements(&alternative.elements);
        }
        self.statements
    }

    fn elements(&mut self, elements: &[Element]) {
        elements.iter().for_each(|element| self.expression(&element.expression));
    }

    fn expression(&mut self, expression: &Expression) {
        match &expression.kind {
            ExpressionKind::Name(name, arguments) => {
                self.name(name);
                arguments.iter().flatten().for_each(|argument| self.expression(argument));
            }
            ExpressionKind::Group(choices) => choices.iter().for_each(|choice| self.elements(choice)),
            ExpressionKind::Repeat(inner, _) => self.expression(inner),
        }
    }

    fn name(&mut self, name: &Name) {
        let Some(ident) = &name.ident else { return };
        if self.parameters.iter().any(|parameter| parameter.text == name.text) {
            self.statements.extend(name.function_name().map(|parameter| code!(let _: #parameter;)).unwrap_or_default());
            return;
        }
        let Some(definition) = self.definitions.get(&*name.text).filter(|known| known.name.place != name.place) else {
            return;
        };
        if definition.is_entry {
            let grammar = self.grammar;
            self.statements.extend(code!(#grammar::));
        }
        let ident = if definition.is_raw { Ident::new_raw(&name.text, ident.span()) } else { ident.clone() };
        self.statements.extend([ident.into(), Punct::new(';', Spacing::Alone).into()]);
    }
}
