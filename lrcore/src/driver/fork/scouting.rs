//! How `parse` goes through a fork: with scouts, and with the graph if they give up.

use super::scouts::{Scouting, Step, Unpacked};
use crate::driver::held::{Held, Matter};
use crate::driver::input::{Input, IntoToken};
use crate::driver::language::{Class, Classify, Language};
use crate::driver::machine::{Halt, Machine};
use crate::driver::parser::Parser;
use crate::driver::span::Extent;
use crate::driver::stepwise::Setback;

/// How scouting ended.
pub(in crate::driver) enum Scouted<Token, S, L> {
    /// One stack was left, and its moves have been made, as far as they could be.
    Replayed(Result<(), Halt>),
    Lexer(L, Option<S>),
    /// At this token, or at the end of input.
    GaveUp(Option<(Token, S, Class)>),
}

impl<G: Language> Machine<'_, G> {
    /// Parses the fork that the `first` token, or the end of input, opens.
    #[inline(always)]
    pub(in crate::driver) fn scout<Token, Item: IntoToken<Token, G::Span>>(
        &mut self,
        Scouting { scouts, tokens }: &mut Scouting<G::Span>,
        first: Option<(Token, G::Span, Class)>,
        input: &mut Input<impl Iterator<Item = Item>>,
    ) -> Scouted<Token, G::Span, Item::Error>
    where
        G: Classify<Token>,
    {
        let base = self.stack.states();
        scouts.start(base);
        tokens.clear();
        let Some(mut next) = first else { return Scouted::GaveUp(None) };
        loop {
            let (token, span, class) = next;
            if class.terminal != Class::SKIP {
                let is_compound = G::HAS_COMPOUNDS && self.tables.is_compound(class.terminal);
                if is_compound || scouts.feed(self.tables, base.under_top, class.terminal).is_none() {
                    return Scouted::GaveUp(Some((token, span, class)));
                }
                G::hold(self.values, token, class.reading);
                tokens.push((class, span));
                if let Some(steps) = scouts.survivor() {
                    return Scouted::Replayed(self.follow(steps, tokens));
                }
            } else {
                drop(token);
            }
            next = match input.next() {
                None => return Scouted::GaveUp(None),
                Some(Err((error, span))) => return Scouted::Lexer(error, span),
                Some(Ok((token, span))) => {
                    let class = self.language.classify(self.values, &token);
                    (token, span, class)
                }
            };
        }
    }

    #[inline(always)]
    fn follow<Token>(&mut self, steps: &[Step], tokens: &[(Class, G::Span)]) -> Result<(), Halt>
    where
        G: Classify<Token>,
    {
        let mut tokens = tokens.iter();
        for step in steps {
            match step.unpack() {
                Unpacked::Reduce(reduction) => self.reduce(reduction, None, &mut |_, _| {})?,
                Unpacked::Shift(_) if !self.stack.reserve(G::TRACKS_SPANS) => return Err(Halt::TooDeep),
                Unpacked::Shift(target) => {
                    let Some((class, span)) = tokens.next() else { unreachable!("each token of a fork is held") };
                    G::release(self.values, class.reading);
                    self.shift_token(target, span.clone(), class.reading, |_, _| {});
                }
            }
        }
        Ok(())
    }
}

impl<G: Language, T> Parser<G, T> {
    /// Gives the graph the tokens that the scouts had taken.
    pub(in crate::driver) fn relieve_scouts<Token>(&mut self) -> Result<(), (Setback<G>, G::Span)>
    where
        G: Classify<Token>,
    {
        let Some(mut scouting) = self.scouting.take() else { return Ok(()) };
        for (class, span) in scouting.tokens.drain(..) {
            self.feed_fork(class.terminal, 0..1).map_err(|setback| (setback, span.clone()))?;
            self.held.push(Held::new(class, Extent { span, is_empty: G::is_layout(class.reading) }, Matter::Token));
        }
        self.scouting = Some(scouting);
        Ok(())
    }
}
