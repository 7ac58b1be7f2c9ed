//! Finds the brackets that lack a partner, and guesses from the indentation where their statements end.
//!
//! The lexer counts brackets to know which line breaks matter. So after one that is never closed it yields none, and
//! before a stray closer it yields too many. No insertion or deletion of a few tokens mends that, so for `repair` the
//! count is corrected. Where all brackets have partners, nothing changes.

use crate::lexer::{Lexer, Token};
use std::ops::Range;

/// How many lines inside a bracket must start as only a statement can, before it counts as never closed.
const STATEMENTS_TO_GIVE_UP: usize = 2;

#[derive(Default)]
pub struct Brackets {
    /// From each opener that is never closed to where its statement seems to end, in order.
    pub unclosed: Vec<Range<usize>>,
    /// The closers that close nothing, in order.
    pub stray: Vec<usize>,
    /// Each closer whose opener is of another kind, and that opener, in order.
    pub mismatched: Vec<(usize, usize)>,
    /// Each `:` that ends a line, in order.
    pub colons: Vec<usize>,
    /// The offsets after which the lexer's count is set, and to what.
    pub corrections: Vec<(usize, u32)>,
    /// The closers that a header lacks, each with the offset of its `:`.
    pub made_up: Vec<(usize, Token)>,
}

/// A physical line that has a token.
struct Line {
    indentation: usize,
    first: Token,
    last: Token,
    /// From its first token to its last.
    span: Range<usize>,
    /// The innermost bracket that is open at its end.
    open: Option<usize>,
}

impl Brackets {
    pub fn of(source: &str) -> Self {
        let mut brackets = Self::default();
        let lines = brackets.pair(source);
        brackets.colons.extend(lines.iter().filter(|line| line.last == Token::Colon).map(|line| line.span.end - 1));
        if !brackets.unclosed.is_empty() || !brackets.stray.is_empty() {
            brackets.correct(source, &lines);
        }
        brackets
    }

    fn pair(&mut self, source: &str) -> Vec<Line> {
        let (mut lines, mut open, mut statements) = (Vec::<Line>::new(), Vec::new(), 0);
        for (token, span) in without_layout(source) {
            let gap = &source[lines.last().map_or(0, |line| line.span.end)..span.start];
            if let Some(indentation) = indentation(gap).or(lines.is_empty().then_some(0)) {
                statements = if open.is_empty() { 0 } else { statements + usize::from(token.is_only_for_statements()) };
                if statements == STATEMENTS_TO_GIVE_UP {
                    self.unclosed.extend(open.drain(..).map(|opener| opener..source.len()));
                    statements = 0;
                }
                lines.push(Line { indentation, first: token, last: token, span: span.clone(), open: None });
            }
            match token {
                Token::OpenParen | Token::OpenBracket | Token::OpenBrace => open.push(span.start),
                _ if is_closer(token) => match open.pop() {
                    Some(opener) if closer_of(source, opener) == token => {}
                    Some(opener) => self.mismatched.push((span.start, opener)),
                    None => self.stray.push(span.start),
                },
                _ => {}
            }
            if let Some(line) = lines.last_mut() {
                (line.last, line.span.end, line.open) = (token, span.end, open.last().copied());
            }
        }
        self.unclosed.extend(open.into_iter().map(|opener| opener..source.len()));
        lines
    }

    fn correct(&mut self, source: &str, lines: &[Line]) {
        // The line on which the statement starts, and how many of the unclosed brackets lie in earlier ones.
        let (mut start, mut ended, mut joined_until) = (0, 0, 0);
        for (index, (line, next)) in lines.iter().zip(&lines[1..]).enumerate() {
            let (head, end) = (&lines[start], line.span.end);
            let is_closed = |opener| self.unclosed.binary_search_by_key(&opener, |it| it.start).is_err();
            if line.open.is_some_and(is_closed) || end <= joined_until {
                continue;
            }
            let passed = self.unclosed.partition_point(|it| it.start < end);
            if passed > ended {
                if line.last == Token::Colon && head.first.starts_block() {
                    // The parser would take the `:` for that of an annotation or a slice, and find out too late.
                    let openers = self.unclosed[ended..passed].iter().rev();
                    self.made_up.extend(openers.map(|opener| (end - 1, closer_of(source, opener.start))));
                } else if next.indentation > head.indentation {
                    continue;
                }
                self.unclosed[ended..passed].iter_mut().for_each(|it| it.end = next.span.start);
                self.corrections.push((end, 0));
                ended = passed;
            } else if let Some(closer) =
                self.continued_to(head, &lines[index + 1..]).filter(|_| line.last != Token::Colon)
            {
                self.corrections.push((end, 1));
                joined_until = closer;
                continue;
            }
            start = index + 1;
        }
    }

    /// The next stray closer, if all lines up to it are indented as if they went on with the statement at `head`.
    fn continued_to(&self, head: &Line, lines: &[Line]) -> Option<usize> {
        let closer = *self.stray.get(self.stray.partition_point(|&at| at < lines[0].span.start))?;
        let mut continued =
            lines.iter().take_while(|line| line.indentation > head.indentation || line.span.start == closer);
        continued.any(|line| line.span.end > closer).then_some(closer)
    }
}

/// A fault counts as a name.
fn without_layout(source: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut lexer = Lexer::new(source);
    let lexemes = std::iter::from_fn(move || {
        lexer.set_open_brackets(1);
        lexer.next()
    });
    let tokens = lexemes.map(|(token, span)| (token.unwrap_or(Token::Name), span.start as usize..span.end as usize));
    tokens.filter(|(token, span)| !matches!(token, Token::Newline | Token::Indent) && !span.is_empty())
}

/// That of the token after `gap`, if it starts a line that no backslash joins to the last.
fn indentation(gap: &str) -> Option<usize> {
    let (before, spaces) = gap.rsplit_once(['\n', '\r'])?;
    let is_continued = before.trim_end_matches('\r').ends_with('\\') && !before.contains('#');
    let step = |column: usize, byte| if byte == b'\t' { (column / 8 + 1) * 8 } else { column + 1 };
    (!is_continued).then(|| spaces.bytes().fold(0, step))
}

fn closer_of(source: &str, opener: usize) -> Token {
    match source.as_bytes()[opener] {
        b'(' => Token::CloseParen,
        b'[' => Token::CloseBracket,
        _ => Token::CloseBrace,
    }
}

fn is_closer(token: Token) -> bool {
    matches!(token, Token::CloseParen | Token::CloseBracket | Token::CloseBrace)
}
