//! The tokens of a broken text, with its line breaks and blocks as they seem to be meant.

use super::indents::{self, Line, Move};
use crate::{
    brackets::Brackets,
    lexer::{Lexeme, Lexer, Token},
};

/// How to lex a text. For a valid one it changes nothing.
pub struct Layout<'s> {
    source: &'s str,
    pub brackets: Brackets,
    pub moves: Vec<Move>,
    /// Where each logical line ends.
    pub line_ends: Vec<usize>,
}

impl<'s> Layout<'s> {
    pub fn of(source: &'s str) -> Self {
        let mut layout = Self { source, brackets: Brackets::of(source), moves: Vec::new(), line_ends: Vec::new() };
        let (mut tokens, mut lines, mut line_ends) = (layout.tokens(), Vec::new(), Vec::new());
        while let Some((margin, width)) = tokens.lexer.coming_line() {
            let mut line = Line { margin, width, first: None, last: None };
            for (token, span) in tokens.by_ref() {
                match token {
                    Ok(Token::Newline) => {
                        line_ends.push(span.start as usize);
                        break;
                    }
                    Ok(Token::Indent | Token::Dedent) | Err(_) => {}
                    Ok(token) => (line.first, line.last) = (line.first.or(Some(token)), Some(token)),
                }
            }
            lines.push(line);
        }
        (layout.moves, layout.line_ends) = (indents::moves(&mut lines), line_ends);
        layout
    }

    pub fn tokens(&self) -> Tokens<'_> {
        let Brackets { corrections, made_up, .. } = &self.brackets;
        Tokens { lexer: Lexer::new(self.source), counts: corrections, moves: &self.moves, closers: made_up, held: None }
    }
}

/// A lexer, and the corrections that are still to come.
pub struct Tokens<'a> {
    lexer: Lexer<'a>,
    counts: &'a [(usize, u32)],
    moves: &'a [Move],
    closers: &'a [(usize, Token)],
    /// The token before which a closer has been made up.
    held: Option<Lexeme>,
}

impl Iterator for Tokens<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        if let [moved, rest @ ..] = self.moves
            && self.lexer.coming_line().is_some_and(|(margin, _)| margin == moved.problem.span)
        {
            self.lexer.start_line_as(moved.width);
            self.moves = rest;
        }
        let (token, span) = self.held.take().or_else(|| self.lexer.next())?;
        if let [(before, closer), rest @ ..] = self.closers
            && *before < span.end as usize
        {
            let place = span.start..span.start;
            (self.held, self.closers) = (Some((token, span)), rest);
            return Some((Ok(*closer), place));
        }
        if let [(after, count), rest @ ..] = self.counts
            && *after <= span.end as usize
        {
            self.lexer.set_open_brackets(*count);
            self.counts = rest;
        }
        Some((token, span))
    }
}
