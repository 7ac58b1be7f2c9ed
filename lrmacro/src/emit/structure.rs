//! The grammar's struct and its entry points.

use super::editor;
use super::emitter::{mentions, number, usable, Emitter};
use lrdsl::lower::TypeId;
use lrdsl::syntax::{Generic, GenericKind, Rule};
use proc_macro2::{Ident, TokenStream};

impl Emitter<'_> {
    pub(super) fn declaration(&self) -> TokenStream {
        let header = &self.program.syntax.header;
        let (attributes, visibility, name, where_clause) =
            (&header.attributes, &header.visibility, &header.name, &header.where_clause);
        let generics = header.generics.iter().map(|Generic { bounded, default, .. }| code!(#bounded #default));
        let fields = header.fields.iter().map(|field| {
            let (attributes, name, ty) = (&field.attributes, &field.name, usable(&field.ty, &self.poison));
            let docs = attributes.is_empty().then(|| code!(#[doc = "A parameter of the grammar."]));
            code!(#docs #attributes #visibility #name: #ty,)
        });
        let hidden = editor::hidden();
        let marker = self.marker_type().map(|marker| code!(#hidden __marker: #marker));
        code! {
            #attributes
            #visibility struct #name<#(#generics),*> #where_clause { #(#fields)* #marker }
        }
    }

    /// Each with the index of its rule.
    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, TokenStream)> + '_ {
        let (syntax, lowered) = (&self.program.syntax, &self.program.lowered);
        let names: Vec<&Ident> = syntax.header.fields.iter().map(|field| &field.name).collect();
        let types: Vec<TokenStream> =
            syntax.header.fields.iter().map(|field| usable(&field.ty, &self.poison)).collect();
        let marker = self.marker_type().map(|_| code!(__marker: ::core::marker::PhantomData));
        let lrcore = &syntax.header.crate_path;
        lowered.entries.iter().enumerate().map(move |(entry, &(rule, nonterminal))| {
            let Rule { docs, attributes, visibility, name, .. } = &syntax.rules[rule];
            let ident = name.function_name();
            let default_docs = format!("Makes a parser for `{name}`.");
            let docs = if docs.is_empty() { code!(#[doc = #default_docs]) } else { docs.clone() };
            let ty = lowered.nonterminals[nonterminal.index()].ty;
            let start =
                number(self.plan.parser.as_ref().map_or(0, |parser| parser.packed.start_states[entry] as usize));
            let take_result = match (&self.plan.parser, ty.and_then(|ty| self.stack(ty))) {
                (None, _) => code!(|_| __lr::never()),
                (Some(_), None) => code!(|_| ()),
                (Some(_), Some(stack)) => code!(|__values| __lr::pop(&mut #stack)),
            };
            let ty = if ty == Some(TypeId::UNKNOWN) { self.poison.clone() } else { self.ty(ty) };
            let is_named_as_grammar = name.text.replace('_', "") == syntax.header.name.to_string().to_lowercase();
            let allowance = is_named_as_grammar.then(|| code!(#[allow(clippy::self_named_constructors)]));
            // This `pub` marks an entry point, so it is not for a lint to call needless.
            let visibility = if visibility.to_string() == "pub" { code!(pub) } else { visibility.clone() };
            let must_use = (!attributes.to_string().contains("must_use")).then(|| code!(#[must_use]));
            let entry = code! {
                #docs
                #allowance
                #attributes
                #must_use
                #visibility fn #ident(#(#names: #types),*) -> #lrcore::Parser<Self, #ty> {
                    __lr::new_parser(Self { #(#names,)* #marker }, #start, #take_result)
                }
            };
            (rule, entry)
        })
    }

    /// A `PhantomData` of the generics that no field uses, and of the types whose bounds the struct should infer.
    fn marker_type(&self) -> Option<TokenStream> {
        let header = &self.program.syntax.header;
        let is_used = |generic: &&Generic| header.fields.iter().any(|field| mentions(field.ty.clone(), generic));
        let unused = header.generics.iter().filter(|generic| !is_used(generic));
        let mut marked: Vec<TokenStream> = unused
            .filter_map(|Generic { kind, argument, .. }| match kind {
                GenericKind::Lifetime => Some(code!(&#argument ())),
                GenericKind::Type => Some(code!(::core::marker::PhantomData<#argument>)),
                GenericKind::Const => None,
            })
            .collect();
        // A value such as `&'a Node<'s>` needs `'s: 'a`. What the struct infers, all its `impl`s may assume.
        if header.generics.iter().any(|generic| generic.kind == GenericKind::Lifetime) {
            let mentioned =
                |ty: &TokenStream| header.generics.iter().filter(|generic| mentions(ty.clone(), generic)).count();
            marked.extend(self.program.lowered.types.known().filter(|ty| mentioned(ty) > 1).cloned());
        }
        (!marked.is_empty()).then(|| code!(::core::marker::PhantomData<fn() -> (#(#marked,)*)>))
    }
}
