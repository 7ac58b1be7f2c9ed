//! Words the parser's errors, and says what the usual slips were meant to be.

use crate::{
    brackets::Brackets,
    lexer::{Fault, Lexer, Token},
    problem::Problem,
};
use lrcore::{ParseError, SyntaxError};
use std::{convert::Infallible, ops::Range};

pub type Error = ParseError<Range<u32>, Infallible, Fault>;

/// How many symbols the parser's stack may hold. Only nesting counts: `a + b + ..` and `elif` need no more room.
pub const MAX_DEPTH: usize = 10_000;

/// What the grammar calls these two terminals.
pub const INDENT: &str = "an indent";
pub const DEDENT: &str = "the end of the block";

pub const STRAY_INDENT: &str = "unexpected indent: the line before opens no block";

pub fn span(error: &Error) -> Range<usize> {
    error.span().map_or(0..0, |span| span.start as usize..span.end as usize)
}

/// An error as it stands, with a hint if there is one.
pub fn plain(source: &str, error: &Error) -> Problem {
    let span = span(error);
    let message = match (error, source.get(span.clone()).and_then(|text| text.chars().next())) {
        (ParseError::Lexer { error: Fault::StrayCharacter, .. }, Some(character)) => {
            format!("invalid character `{}` (U+{:04X})", character.escape_debug(), u32::from(character))
        }
        (ParseError::Lexer { error, .. }, _) => error.to_string(),
        (ParseError::TooDeep { .. }, _) => {
            format!("{error}: more than {MAX_DEPTH} symbols are open, or a `match (` or `with (` is too long")
        }
        (ParseError::Syntax(syntax), _) => match hint(source, syntax, &span) {
            Some(hint) => format!("{error}; {hint}"),
            None => error.to_string(),
        },
        _ => error.to_string(),
    };
    Problem::new(message, span)
}

/// As [`plain`], but it points to the bracket or colon that is involved. `is_mended` says that the tokens were those
/// of `brackets`, in which one that is never closed has no effect past its statement.
pub fn with_brackets(source: &str, error: &Error, brackets: &Brackets, is_mended: bool) -> Problem {
    let (problem, at) = (plain(source, error), span(error).start);
    let unclosed = brackets.unclosed[..brackets.unclosed.partition_point(|it| it.start < at)].last();
    let colon = brackets.colons[..brackets.colons.partition_point(|&it| it <= at)].last();
    if !matches!(error, ParseError::Syntax(_)) {
        problem
    } else if let Ok(index) = brackets.mismatched.binary_search_by_key(&at, |&(closer, _)| closer) {
        Problem { note: Some(about(source, brackets.mismatched[index].1, "is still open").into()), ..problem }
    } else if let Some(unclosed) = unclosed.filter(|it| !is_mended || at <= it.end) {
        let note = (at < source.len()).then(|| Problem::new(error, problem.span).into());
        Problem { note, ..never_closed(source, unclosed.start) }
    } else if brackets.stray.binary_search(&at).is_ok() {
        Problem { message: format!("{}: {problem}", about(source, at, "closes nothing")), ..problem }
    } else if let Some(&colon) = colon.filter(|_| matches!(error.expected(), [only] if only.name() == INDENT)) {
        Problem { note: Some(about(source, colon, "opens it").into()), ..problem }
    } else {
        problem
    }
}

pub fn never_closed(source: &str, opener: usize) -> Problem {
    about(source, opener, "is never closed")
}

fn about(source: &str, at: usize, rest: &str) -> Problem {
    Problem::new(format!("this `{}` {rest}", &source[at..=at]), at..at + 1)
}

fn hint(source: &str, error: &SyntaxError<Range<u32>>, span: &Range<usize>) -> Option<&'static str> {
    let expects = |text: &str| error.expected().iter().any(|terminal| terminal.name() == text);
    let found = source.get(span.clone())?;
    let starts_operand = matches!(
        Lexer::new(found).next()?.0,
        Ok(Token::Name | Token::Number | Token::String | Token::PlainString | Token::None | Token::True | Token::False)
            | Ok(Token::OpenBrace | Token::Lambda)
    );
    let before = source[..span.start].trim_end_matches([' ', '\t']);
    let follows_print =
        before.strip_suffix("print").is_some_and(|rest| !rest.ends_with(unicode_ident::is_xid_continue));
    match found {
        "=" if expects("==") => Some("to compare, write `==`"),
        _ if !starts_operand => None,
        _ if follows_print => Some("`print` is a function, so write `print(...)`"),
        _ if expects(",") && (expects(")") || expects("]") || expects("}")) => Some("is a comma missing before it?"),
        _ => None,
    }
}
