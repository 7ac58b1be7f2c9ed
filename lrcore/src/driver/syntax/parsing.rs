//! The parser's methods that make trees.

use super::builder::{Builder, Leaf};
use super::changes::changed;
use super::checkpoints::Checkpoints;
use super::chunk::Chunk;
use super::engine::Engine;
use super::lexing::{Fault, Findings, Lexer, Lexing, Refusal, Stateless};
use super::node::Trunk;
use super::relexing::Relexer;
use super::shapes::{HasSyntaxAttribute, Label};
use super::splice::Splice;
use super::tree::{Error, Parts, Tree};
use crate::driver::error::{ParseError, SyntaxError};
use crate::driver::input::{IntoToken, LexerError};
use crate::driver::language::Classify;
use crate::driver::parser::Parser;
use crate::driver::sharing::Arc;
use alloc::{boxed::Box, format, vec, vec::Vec};
use core::{convert::Infallible, ops::Range};

/// The longest text. It keeps offsets and counts of tokens well within 32 bits.
const MAX_LENGTH: usize = 1 << 30;

impl<G: HasSyntaxAttribute, T> Parser<G, T> {
    /// Makes the syntax tree of a text of `length` bytes. It runs no action, and mends errors as
    /// [`repair`](Self::repair) does.
    ///
    /// The spans of the tokens are byte offsets. If they overlap, go backwards or leave the text, or if that is longer
    /// than 1 GiB, the tree has one `Error` leaf and a [`ParseError::InvalidSpan`].
    pub fn syntax<Token, Item>(
        &mut self,
        length: usize,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Tree<G::Kind, Item::Error>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span>,
    {
        self.syntax_with(length, Stateless(tokens.into_iter()))
    }

    /// Makes the tree of a text that has been edited, and shares with the `old` one what has not changed.
    ///
    /// The bytes `replaced` of the old text have given way to others, so that it now has `length` bytes. `lex` gives the
    /// tokens of the new text from an offset on, which is 0 or the end of a token. Their spans count from the start of
    /// the text. For a lexer that has a state, see [`reparse_with`](Self::reparse_with).
    ///
    /// For valid text, the tree equals that of [`syntax`](Self::syntax). For broken text it has the same first error. Tokens
    /// outside the edit keep their arms, so call `syntax` after changing anything that a guard reads.
    ///
    /// # Errors
    /// [`ParseError::InvalidSpan`], if `replaced` is not within the old text, or what is left of that is longer than `length`.
    ///
    /// ```
    /// # lrmacro::grammar! {
    /// #     #[syntax(mod cst)]
    /// #     grammar Lists;
    /// #     tokens u8 { b'(' => "(", b')' => ")", b'a'..=b'z' => NAME, b' ' => _ }
    /// #     pub rule item { NAME, #[node(List)] "(" items:item* ")" }
    /// # }
    /// let (mut parser, mut text) = (Lists::item(), String::from("(a b c)"));
    /// let old = parser.syntax(text.len(), text.bytes());
    ///
    /// text.replace_range(3..4, "(x y)");
    /// let new = parser.reparse(&old, 3..4, text.len(), |offset| text[offset..].bytes())?;
    /// assert_eq!(&text[new.changed()], "(x y)");
    /// assert_eq!(new, parser.syntax(text.len(), text.bytes()));
    /// # Ok::<(), lrcore::ParseError>(())
    /// ```
    pub fn reparse<Token, Item, Tokens>(
        &mut self,
        old: &Tree<G::Kind, Item::Error>,
        replaced: Range<usize>,
        length: usize,
        mut lex: impl FnMut(usize) -> Tokens,
    ) -> Result<Tree<G::Kind, Item::Error>, ParseError>
    where
        G: Classify<Token>,
        Item: IntoToken<Token, G::Span, Error: Clone>,
        Tokens: IntoIterator<Item = Item>,
    {
        self.reparse_with(old, replaced, length, |offset, ()| Stateless(lex(offset).into_iter()))
    }

    /// As [`syntax`](Self::syntax), for a tree that [`reparse_with`](Self::reparse_with) will get.
    pub fn syntax_with<Token, X>(&mut self, length: usize, lexer: X) -> Tree<G::Kind, LexerError<X, Token, G::Span>>
    where
        G: Classify<Token>,
        X: Lexer<Item: IntoToken<Token, G::Span>>,
    {
        if length > MAX_LENGTH {
            let reason = format!("the text has {length} bytes, but a syntax tree holds at most {MAX_LENGTH}");
            return self.refuse(length, Refusal(MAX_LENGTH..length, reason));
        }
        self.reset();
        let mut lexing = Lexing::new(&mut self.language, &mut self.values, lexer, 0..length as u32);
        let mut engine = Engine::<G>::new(self.start, self.stack.max_depth, &mut lexing);
        engine.run_to(u32::MAX);
        let parsed = engine.finish(length as u32);
        let Findings { checkpoints, faults, refusal } = lexing.findings;
        G::clear(&mut self.values);
        match refusal {
            Some(refusal) => self.refuse(length, refusal),
            None => self.tree(parsed, faults, Checkpoints::new(checkpoints), 0..length),
        }
    }

    /// As [`reparse`](Self::reparse), where `lex` also gets the state that the lexer had at that offset.
    ///
    /// If `old` was made with another type of state, all the text is parsed.
    ///
    /// # Errors
    /// As for `reparse`.
    #[allow(clippy::type_complexity)]
    pub fn reparse_with<Token, X>(
        &mut self,
        old: &Tree<G::Kind, LexerError<X, Token, G::Span>>,
        replaced: Range<usize>,
        length: usize,
        mut lex: impl FnMut(usize, X::State) -> X,
    ) -> Result<Tree<G::Kind, LexerError<X, Token, G::Span>>, ParseError>
    where
        G: Classify<Token>,
        X: Lexer<Item: IntoToken<Token, G::Span, Error: Clone>>,
    {
        let (old, max_depth) = (&*old.0, self.stack.max_depth);
        let inserted = inserted(old.trunk.length, &replaced, length).map_err(Refusal::into_error)?;
        let checkpoints = old.checkpoints.as_ref().and_then(|any| any.downcast_ref::<Checkpoints<X::State>>());
        let Some(checkpoints) = checkpoints.filter(|_| length <= MAX_LENGTH && old.max_depth == max_depth) else {
            return Ok(self.syntax_with(length, lex(0, X::State::default())));
        };

        self.reset();
        let (language, values) = (&mut self.language, &mut self.values);
        let mut relexer = Relexer { language, values, lex: &mut lex, old: checkpoints, length: length as u32 };
        let unplaced =
            old.faults().filter(|fault| fault.span.is_none()).map(|fault| fault.before.min(old.trunk.root.length));
        let errors = old.errors.iter().filter_map(|error| u32::try_from(error.span()?.start).ok()).chain(unplaced);
        let shift = (length as u32).wrapping_sub(old.trunk.length as u32);
        let (damage, mut findings) = relexer.run(replaced.start as u32..replaced.end as u32, shift, errors);
        if damage.bytes.end != u32::MAX {
            let later = old.fault_places.iter().copied().filter(|&place| place >= damage.bytes.end);
            relexer.add_later_faults(later, shift, &mut findings);
        }
        G::clear(&mut self.values);
        if let Some(refusal) = findings.refusal {
            return Ok(self.refuse(length, refusal));
        }

        let mut splice = Splice::new(&old.trunk.root, G::shapes().pieces, &damage);
        let mut engine = Engine::<G>::new(self.start, max_depth, &mut splice);
        engine.progress.hurry();
        engine.run_reusing(&old.trunk.root, &damage);
        let parsed = engine.finish(length as u32);
        let changed = changed(&old.trunk.root, &parsed.0, inserted.start as u32..inserted.end as u32);
        let checkpoints = checkpoints.spliced(damage.bytes.start, findings.checkpoints, damage.bytes.end, damage.shift);
        let earlier = old.faults().take_while(|fault| fault.before < damage.bytes.start);
        let faults = earlier.map(|Fault { error, span, before }| Fault { error: error.clone(), span, before });
        Ok(self.tree(parsed, faults.chain(findings.faults).collect(), checkpoints, changed))
    }

    fn tree<S: Send + Sync + 'static, L>(
        &self,
        (root, own_errors): (Arc<Chunk>, Vec<Error<Infallible>>),
        faults: Vec<Fault<L>>,
        checkpoints: Checkpoints<S>,
        changed: Range<usize>,
    ) -> Tree<G::Kind, L> {
        let trunk = Trunk { length: root.length as usize, root, shapes: G::shapes() };
        let fault_places = faults.iter().map(|fault| fault.before).collect();
        let (errors, max_depth) = (merged(own_errors, faults), self.stack.max_depth);
        Tree(Arc::new(Parts {
            trunk,
            errors,
            fault_places,
            checkpoints: Some(Box::new(checkpoints)),
            max_depth,
            changed,
        }))
    }

    #[cold]
    fn refuse<L>(&self, length: usize, refusal: Refusal) -> Tree<G::Kind, L> {
        let (mut builder, end) = (Builder::new(), u32::try_from(length).unwrap_or(u32::MAX));
        builder.float(Leaf { label: Label::FAULT, start: 0, end });
        Tree(Arc::new(Parts {
            trunk: Trunk { root: builder.finish(end), shapes: G::shapes(), length },
            errors: vec![refusal.into_error()],
            fault_places: Vec::new(),
            checkpoints: None,
            max_depth: self.stack.max_depth,
            changed: 0..length,
        }))
    }
}

/// Where the new bytes lie in the new text.
fn inserted(old_length: usize, replaced: &Range<usize>, length: usize) -> Result<Range<usize>, Refusal> {
    let reason = if replaced.end < replaced.start {
        "ends before it starts".into()
    } else if replaced.end > old_length {
        format!("ends past the old text, which has {old_length} bytes")
    } else if let Some(count) = length.checked_sub(old_length - replaced.len()) {
        return Ok(replaced.start..replaced.start + count);
    } else {
        format!("keeps {} bytes, but the new text has only {length}", old_length - replaced.len())
    };
    let within = replaced.start.min(old_length)..replaced.end.max(replaced.start).min(old_length);
    Err(Refusal(within, format!("the edit of {replaced:?} {reason}")))
}

/// A lexer's error comes before the parser's at the next token.
fn merged<L>(own_errors: Vec<Error<Infallible>>, faults: Vec<Fault<L>>) -> Vec<Error<L>> {
    let mut errors = Vec::with_capacity(own_errors.len() + faults.len());
    let mut faults = faults.into_iter().peekable();
    let as_error = |Fault { error, span, .. }| ParseError::Lexer { error, span };
    for error in own_errors {
        let (place, error) = match error {
            ParseError::Syntax(error) => (place_of(&error), ParseError::Syntax(error)),
            ParseError::TooDeep { span } => (span.start, ParseError::TooDeep { span }),
            ParseError::Ambiguous { span, description } => (span.end, ParseError::Ambiguous { span, description }),
            ParseError::InvalidSpan { span, description } => {
                (span.start, ParseError::InvalidSpan { span, description })
            }
        };
        errors.extend(core::iter::from_fn(|| faults.next_if(|fault| fault.before as usize <= place)).map(as_error));
        errors.push(error);
    }
    errors.extend(faults.map(as_error));
    errors
}

fn place_of(error: &SyntaxError) -> usize {
    if error.is_end_of_input() { usize::MAX } else { error.span().start }
}
