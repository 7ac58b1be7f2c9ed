//! Mutates the sample grammar. Whatever comes of it, the macro answers with code or with an error.
//!
//! `FUZZ_ROUNDS` sets how many mutants are tried.

use super::SAMPLE;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

struct Mutator {
    state: u64,
    /// Every token of the sample, at any depth.
    donors: Vec<TokenTree>,
}

impl Mutator {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    fn collect_donors(&mut self, tokens: TokenStream) {
        for token in tokens {
            if let TokenTree::Group(group) = &token {
                self.collect_donors(group.stream());
            }
            self.donors.push(token);
        }
    }

    fn mutate(&mut self, tokens: TokenStream) -> TokenStream {
        let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let groups: Vec<usize> =
            (0..tokens.len()).filter(|&index| matches!(tokens[index], TokenTree::Group(_))).collect();
        let is_body =
            |&index: &usize| matches!(&tokens[index], TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        // Most mutants should get past the syntax, so most changes are made inside rules.
        if !groups.is_empty() && self.below(10) < if groups.iter().any(is_body) { 7 } else { 2 } {
            let index = groups[self.below(groups.len())];
            let TokenTree::Group(group) = &tokens[index] else { unreachable!() };
            tokens[index] = Group::new(group.delimiter(), self.mutate(group.stream())).into();
            return tokens.into_iter().collect();
        }
        let start = self.below(tokens.len() + 1);
        let end = tokens.len().min(start + self.below(3));
        let donor = self.below(self.donors.len());
        let replacement = match self.below(5) {
            0 => Vec::new(),
            1 => [&tokens[start..end], &tokens[start..end]].concat(),
            2 => [
                &tokens[start..end],
                &["?", "*", "+"][self.below(3)].parse::<TokenStream>().unwrap().into_iter().collect::<Vec<_>>(),
            ]
            .concat(),
            _ => vec![self.donors[donor].clone()],
        };
        tokens.splice(start..end, replacement);
        tokens.into_iter().collect()
    }
}

#[test]
fn mutants_give_code_or_an_error() {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(600, |rounds| rounds.parse().expect("FUZZ_ROUNDS is a number"));
    let sample: TokenStream = SAMPLE.parse().unwrap();
    let mut mutator = Mutator { state: 0, donors: Vec::new() };
    mutator.collect_donors(sample.clone());
    let mut parsers = 0;
    for round in 0..rounds {
        let mutant = (0..=round % 3).fold(sample.clone(), |tokens, _| mutator.mutate(tokens));
        let code = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| crate::expand(mutant.clone()).to_string()));
        let code = code.unwrap_or_else(|_| panic!("round {round}: {mutant}"));
        assert_ne!(code.contains("compile_error"), code.contains("from_static"), "round {round}: {mutant}");
        parsers += usize::from(code.contains("from_static"));
    }
    assert!(parsers > rounds / 20, "only {parsers} mutants got as far as a table");
}
