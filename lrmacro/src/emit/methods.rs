//! Puts entry points and actions into `impl` blocks.
//!
//! An `#[expect]` has to stand once, around all the code that could fulfil it. So a rule with lints gets a scope of
//! its own, and in that each alternative with lints a block.

use super::emitter::Emitter;
use indexmap::IndexMap;
use proc_macro2::TokenStream;

impl Emitter<'_> {
    pub(super) fn methods(&self, glue: TokenStream) -> TokenStream {
        let rules = &self.program.syntax.rules;
        // By rule, and then by alternative or none.
        let mut scoped: IndexMap<usize, IndexMap<Option<usize>, Vec<TokenStream>>> = IndexMap::new();
        for (index, rule) in rules.iter().enumerate() {
            let linted = (0..rule.alternatives.len()).filter(|&own| !rule.alternatives[own].lints.is_empty());
            if !rule.lints.is_empty() || linted.clone().next().is_some() {
                scoped.insert(index, linted.map(Some).chain([None]).map(|own| (own, Vec::new())).collect());
            }
        }
        let mut others = vec![glue];
        let entries = self.entries().map(|(rule, entry)| (Some(rule), None, entry));
        let actions =
            self.actions().map(|(origin, action)| (origin.map(|(rule, _)| rule), origin.map(|(_, own)| own), action));
        for (rule, alternative, method) in entries.chain(actions) {
            match rule.and_then(|rule| scoped.get_mut(&rule)) {
                Some(blocks) => {
                    let block = blocks.get_index_of(&alternative).unwrap_or(blocks.len() - 1);
                    blocks[block].push(method);
                }
                None => others.push(method),
            }
        }

        let Self { impl_generics, self_type_where, .. } = self;
        let block = |lints: Option<TokenStream>, methods: Vec<TokenStream>| {
            let methods: TokenStream = methods.into_iter().collect();
            code!(#lints impl #impl_generics #self_type_where { #methods })
        };
        let scopes = scoped.into_iter().map(|(rule, blocks)| {
            let rule = &rules[rule];
            let blocks = blocks
                .into_iter()
                .map(|(own, methods)| block(own.map(|own| rule.alternatives[own].lints.attributes()), methods));
            let lints = rule.lints.attributes();
            code!(#lints const _: () = { #(#blocks)* };)
        });
        [block(None, others)].into_iter().chain(scopes).collect()
    }
}
