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
        (ParseError::TooDeep { .. }, _) => format!("{error}: more than {MAX_DEPTH} symbols are open"),
        (ParseError::Syntax(syntax), _) => match hint(source, syntax, &span) {
            Some(hint) => format!("{error}; {hint}"),
            None => error.to_string(),
        },
        _ => error.to_string(),
    };
    Problem::new(message, span)
}

/// As [`plain`], but it blames the bracket that is at fault, if one is. `is_mended` says that the tokens were those
/// of `brackets`, in which one that is never closed has no effect past its statement.
pub fn with_brackets(source: &str, error: &Error, brackets: &Brackets, is_mended: bool) -> Problem {
    let (problem, at) = (plain(source, error), span(error).start);
    let about = |bracket: usize, rest: &str| {
        Problem::new(format!("this `{}` {rest}", &source[bracket..=bracket]), bracket..bracket + 1)
    };
    let unclosed = brackets.unclosed[..brackets.unclosed.partition_point(|it| it.start < at)].last();
    if !matches!(error, ParseError::Syntax(_)) {
        problem
    } else if let Ok(index) = brackets.mismatched.binary_search_by_key(&at, |&(closer, _)| closer) {
        Problem { note: Some(about(brackets.mismatched[index].1, "is still open").into()), ..problem }
    } else if let Some(unclosed) = unclosed.filter(|it| !is_mended || at <= it.end) {
        let note = Problem::new(error, problem.span);
        Problem { note: Some(note.into()), ..about(unclosed.start, "is never closed") }
    } else if brackets.stray.binary_search(&at).is_ok() {
        Problem { message: format!("{}: {problem}", about(at, "closes nothing")), ..problem }
    } else {
        problem
    }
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
