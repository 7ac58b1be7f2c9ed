//! What a parse reports.

use super::name::TerminalName;
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::{convert::Infallible, error::Error, fmt, ops::Range};

/// Why a parse failed. `S` is the span type, `E` the error of an action, and `L` that of the lexer.
///
/// It holds no token, so it outlives the source. It displays without a position: take that from
/// [`span`](Self::span).
///
/// ```
/// use lrcore::ParseError;
///
/// lrmacro::grammar! {
///     grammar Byte;
///     type Error = std::num::ParseIntError;
///     tokens &'static str { "-" => "-", digits => DIGITS(digits: &'static str) }
///     pub rule byte -> u8 { digits:DIGITS => digits.parse()? }
/// }
///
/// let error = Byte::byte().parse(["-"]).unwrap_err();
/// assert_eq!(error.to_string(), "expected DIGITS, found `-`");
/// assert_eq!((error.span(), error.expected()[0].name()), (Some(&(0..1)), "DIGITS"));
/// assert!(matches!(Byte::byte().parse(["256"]), Err(ParseError::Action { .. })));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError<S = Range<usize>, E = Infallible, L = Infallible> {
    /// A token, or the end of input, came where the grammar does not allow it.
    Syntax(SyntaxError<S>),
    /// An action returned an error.
    Action {
        /// What the action returned.
        error: E,
        /// The span of its alternative.
        span: S,
    },
    /// The token stream yielded an error.
    Lexer {
        /// What the stream yielded.
        error: L,
        /// Its place, if the stream gave one.
        span: Option<S>,
    },
    /// The input is nested more deeply than [`Parser::max_depth`](crate::Parser::max_depth) allows, or a fork needs
    /// more memory than that allows.
    TooDeep {
        /// Where the limit was passed.
        span: S,
    },
    /// A grammar that forks reads a stretch of the input in two ways, and prefers neither.
    #[non_exhaustive]
    Ambiguous {
        /// The smallest such stretch.
        span: S,
        /// Names the rule and both alternatives.
        #[doc(hidden)]
        description: Box<str>,
    },
    /// No syntax tree can be made: the spans of the tokens or of an edit do not fit the text, or that is too long.
    #[non_exhaustive]
    InvalidSpan {
        /// The nearest place in the text.
        span: S,
        /// Says what does not fit.
        #[doc(hidden)]
        description: Box<str>,
    },
}

/// What [`ParseError::Ambiguous`] holds.
pub(super) struct Ambiguity<S> {
    pub(super) span: S,
    pub(super) description: Box<str>,
}

impl<S> Ambiguity<S> {
    pub(super) fn into_error<E, L>(self) -> ParseError<S, E, L> {
        ParseError::Ambiguous { span: self.span, description: self.description }
    }
}

impl<S, E, L> ParseError<S, E, L> {
    /// Where the error is. Only a lexer error can lack a place.
    pub fn span(&self) -> Option<&S> {
        match self {
            Self::Syntax(error) => Some(error.span()),
            Self::Action { span, .. }
            | Self::TooDeep { span }
            | Self::Ambiguous { span, .. }
            | Self::InvalidSpan { span, .. } => Some(span),
            Self::Lexer { span, .. } => span.as_ref(),
        }
    }

    /// What could have come instead. Empty unless this is a syntax error.
    pub fn expected(&self) -> &[TerminalName] {
        match self {
            Self::Syntax(error) => error.expected(),
            _ => &[],
        }
    }
}

impl<S, E: fmt::Display, L: fmt::Debug> fmt::Display for ParseError<S, E, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::Action { error, .. } => error.fmt(f),
            Self::Lexer { error, .. } => match alloc::format!("{error:?}").as_str() {
                "()" => f.write_str("invalid token"),
                reason => write!(f, "invalid token: {reason}"),
            },
            Self::TooDeep { .. } => f.write_str("the input is nested too deeply"),
            Self::Ambiguous { description, .. } => write!(f, "the input is ambiguous: {description}"),
            Self::InvalidSpan { description, .. } => f.write_str(description),
        }
    }
}

impl<S: fmt::Debug, E: fmt::Debug + fmt::Display, L: fmt::Debug> Error for ParseError<S, E, L> {}

/// A token, or the end of input, where the grammar does not allow it.
///
/// It displays as ``expected `)` or an operator, found `;` ``, or as the grammar's `#[message]`, followed by what
/// a repair did. A rule with a `#[name]` stands there for the terminals that start it.
#[derive(Clone, PartialEq, Eq)]
pub struct SyntaxError<S = Range<usize>>(pub(crate) Box<Details<S>>);

/// Boxed, so that a `Result` stays small.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details<S> {
    pub(crate) span: S,
    pub(crate) found: Option<TerminalName>,
    pub(crate) is_end_of_input: bool,
    pub(crate) expected: Vec<TerminalName>,
    /// What the text lists, where named rules make that differ from `expected`.
    pub(crate) summary: Option<Vec<TerminalName>>,
    pub(crate) message: Option<Cow<'static, str>>,
    pub(crate) repair: Vec<Edit<S>>,
}

impl<S> SyntaxError<S> {
    /// The span of the token. The end of input has the empty span after the last token that was parsed.
    pub fn span(&self) -> &S {
        &self.0.span
    }

    /// The terminal that came, or `None` for a token that fits no arm of `tokens`.
    pub fn found(&self) -> Option<&TerminalName> {
        self.0.found.as_ref()
    }

    /// Whether the input ended too soon, so that more of it could mend the error.
    pub fn is_end_of_input(&self) -> bool {
        self.0.is_end_of_input
    }

    /// Exactly what the parser would have taken here: literals first, then names, then the end of input.
    pub fn expected(&self) -> &[TerminalName] {
        &self.0.expected
    }

    /// The `#[message]` of the symbol that was due, if it has one.
    pub fn message(&self) -> Option<&str> {
        self.0.message.as_deref()
    }

    /// How [`Parser::repair`](crate::Parser::repair) changed the input to get past this error, in order.
    pub fn repair(&self) -> &[Edit<S>] {
        &self.0.repair
    }

    fn write_repair(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_DELETIONS_NAMED: usize = 3;
        let is_deletion = |edit: &Edit<S>| matches!(edit, Edit::Delete { .. });
        let runs = self.repair().chunk_by(|a, b| is_deletion(a) == is_deletion(b));
        for run in runs {
            f.write_str(if is_deletion(&run[0]) { "; deleted" } else { "; inserted" })?;
            if is_deletion(&run[0]) && run.len() > MOST_DELETIONS_NAMED {
                write!(f, " {} tokens", run.len())?;
                continue;
            }
            for (index, edit) in run.iter().enumerate() {
                f.write_str(if index == 0 { " " } else { ", " })?;
                match edit {
                    Edit::Insert { terminal, .. } | Edit::Delete { terminal: Some(terminal), .. } => {
                        write!(f, "{terminal}")?
                    }
                    Edit::Delete { terminal: None, .. } => f.write_str("it")?,
                }
            }
        }
        Ok(())
    }
}

impl<S> fmt::Display for SyntaxError<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(message) = self.message() {
            f.write_str(message)?;
            return self.write_repair(f);
        }
        match self.0.summary.as_deref().unwrap_or(self.expected()) {
            [] => f.write_str("expected nothing")?,
            [only] => write!(f, "expected {only}")?,
            [first, middle @ .., last] => {
                write!(f, "expected {first}")?;
                middle.iter().try_for_each(|terminal| write!(f, ", {terminal}"))?;
                write!(f, " or {last}")?;
            }
        }
        match self.found() {
            Some(found) => write!(f, ", found {found}")?,
            None => f.write_str(", found an unknown token")?,
        }
        self.write_repair(f)
    }
}

impl<S: fmt::Debug> fmt::Debug for SyntaxError<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SyntaxError")
            .field("span", self.span())
            .field("found", &self.found())
            .field("expected", &self.expected())
            .field("message", &self.message())
            .field("repair", &self.repair())
            .finish()
    }
}

impl<S: fmt::Debug> Error for SyntaxError<S> {}

/// One change that [`Parser::repair`](crate::Parser::repair) made to the input.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit<S = Range<usize>> {
    /// A token was made up.
    #[non_exhaustive]
    Insert {
        /// Its terminal.
        terminal: TerminalName,
        /// The empty span after the token before it.
        span: S,
    },
    /// A token was left out.
    #[non_exhaustive]
    Delete {
        /// Its terminal, or `None` if it fits no arm of `tokens`.
        terminal: Option<TerminalName>,
        /// Its span.
        span: S,
    },
}

/// The result of a parse that goes on after errors.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use = "it holds the errors"]
pub struct Outcome<T, S = Range<usize>, E = Infallible, L = Infallible> {
    /// The value, unless the parser had to give up.
    pub value: Option<T>,
    /// The errors, in the order in which they were met. Never empty if there is no value.
    pub errors: Vec<ParseError<S, E, L>>,
}
