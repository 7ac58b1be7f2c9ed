//! Going on after an error: through `error` alternatives, by repairing the input, or by skipping it.

mod branches;
mod pairs;
mod planner;
mod repair;
mod resynchronize;
mod search;
mod session;
mod source;
mod stacks;
pub(super) mod stretch;
mod thinning;
mod window;

use super::error::Outcome;
use super::input::IntoToken;
use super::language::{Classify, Language};
use super::parser::Parser;
use session::{Session, Strategy};

impl<G: Language, T> Parser<G, T> {
    /// Parses a whole input, and goes on after errors through the grammar's `error` alternatives.
    ///
    /// At a syntax error or an action's error, the parser pops symbols until `error` can come next, and drops
    /// tokens until one fits after it. It then reports no syntax error until it has shifted three tokens. Lexer
    /// errors and tokens that fit no arm of `tokens` are reported and passed over.
    ///
    /// ```
    /// lrmacro::grammar! {
    ///     grammar Lines;
    ///     tokens char { 'a' => "a", 'b' => "b", ';' => ";" }
    ///     pub rule lines -> Vec<bool> { line* }
    ///     rule line -> bool { "a" "b" ";" => true, error ";" => false }
    /// }
    ///
    /// let outcome = Lines::lines().recover("ab;bb;ab;".chars());
    /// assert_eq!(outcome.value, Some(vec![true, false, true]));
    /// assert_eq!(outcome.errors.len(), 1);
    /// ```
    pub fn recover<Token, Item>(
        &mut self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Outcome<T, G::Span, G::Error, Item::Error>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
    {
        let (value, errors) = Session::new(self, tokens.into_iter(), Strategy::Recover).run();
        Outcome { value, errors }
    }

    /// Parses a whole input, and mends each syntax error by the fewest insertions and deletions.
    ///
    /// Actions run on the mended input. Of equally cheap repairs it takes the one that parses furthest, then the
    /// one that deletes least. Where the search finds none within its budget, it acts as
    /// [`recover`](Self::recover) does, and failing that it skips input. The result depends on the input alone,
    /// and the work is linear in its length.
    ///
    /// ```
    /// # lrmacro::grammar! {
    /// #     grammar Nest;
    /// #     tokens char { '(' => "(", ')' => ")", 'x' => "x" }
    /// #     pub rule depth -> u32 { "x" => 0, "(" inner:depth ")" => inner + 1 }
    /// # }
    /// let outcome = Nest::depth().repair("((x)".chars());
    /// assert_eq!(outcome.value, Some(2));
    /// assert_eq!(outcome.errors[0].to_string(), "expected `)`, found end of input; inserted `)`");
    /// ```
    pub fn repair<Token, Item>(
        &mut self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Outcome<T, G::Span, G::Error, Item::Error>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
    {
        let (value, errors) = Session::new(self, tokens.into_iter(), Strategy::Repair).run();
        Outcome { value, errors }
    }
}
