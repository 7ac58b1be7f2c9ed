//! Steps through the tokens of a Yacc file, and past its mistakes.

use super::code::Dialect;
use super::lexer::{Kind, Lexer, Token};
use super::syntax::{Mention, Spelling};
use crate::diagnostic::Diagnostic;
use crate::read::problems::Problems;
use std::{collections::HashSet, ops::Range};

/// What syntax errors have hidden, so that they cause no errors about undefined names.
#[derive(Debug, Default)]
pub(super) struct Damage<'t> {
    skipped_names: HashSet<&'t str>,
    is_cut_short: bool,
}

impl Damage<'_> {
    pub(super) fn may_hide(&self, name: &str) -> bool {
        self.is_cut_short || self.skipped_names.contains(name)
    }
}

pub(super) struct Cursor<'t, 'p> {
    text: &'t str,
    lexer: Lexer<'t>,
    next: Token<'t>,
    skipped_names: HashSet<&'t str>,
    problems: &'p mut Problems,
}

impl<'t, 'p> Cursor<'t, 'p> {
    pub(super) fn new(text: &'t str, problems: &'p mut Problems) -> Self {
        let mut lexer = Lexer::new(text);
        let next = lexer.next(problems);
        Self { text, lexer, next, skipped_names: HashSet::new(), problems }
    }

    pub(super) fn peek(&self) -> &Kind<'t> {
        &self.next.kind
    }

    pub(super) fn location(&self) -> Range<usize> {
        self.next.location.clone()
    }

    /// The next token as it is written.
    pub(super) fn source(&self) -> &'t str {
        &self.text[self.location()]
    }

    /// Returns the location of the token that it passes.
    pub(super) fn advance(&mut self) -> Range<usize> {
        std::mem::replace(&mut self.next, self.lexer.next(self.problems)).location
    }

    pub(super) fn eat(&mut self, kind: &Kind) -> bool {
        let is_next = self.peek() == kind;
        if is_next {
            self.advance();
        }
        is_next
    }

    pub(super) fn symbol(&mut self) -> Option<Mention<'t>> {
        let Kind::Symbol(spelling) = self.peek().clone() else { return None };
        Some(Mention { spelling, location: self.advance() })
    }

    pub(super) fn number(&mut self) -> Option<usize> {
        let Kind::Number(value) = *self.peek() else { return None };
        self.advance();
        Some(value)
    }

    pub(super) fn set_dialect(&mut self, dialect: Dialect) {
        self.lexer.dialect = dialect;
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.problems.add(diagnostic);
    }

    /// Reports that `wanted` is not next, unless the lexer has said why.
    pub(super) fn expected(&mut self, wanted: &str) {
        let found = match self.peek() {
            Kind::Invalid => return,
            Kind::End if self.lexer.is_cut_short => return,
            Kind::End => "the end of the grammar".to_string(),
            Kind::Code | Kind::Predicate | Kind::Prologue => "a block of code".to_string(),
            Kind::Tag => "a `<type>`".to_string(),
            Kind::Head(name) => format!("a rule for `{name}`"),
            Kind::Symbol(spelling) => spelling.to_string(),
            _ => format!("`{}`", self.source()),
        };
        self.report(Diagnostic::error(format!("expected {wanted}, found {found}")).at(self.location(), ""));
    }

    /// Passes a token that a mistake has made meaningless.
    pub(super) fn skip(&mut self) {
        if let Kind::Symbol(Spelling::Name(name)) = *self.peek() {
            self.skipped_names.insert(name);
        }
        self.advance();
    }

    /// Whether a declaration, a rule or a section starts or ends here.
    pub(super) fn is_at_boundary(&self) -> bool {
        use Kind::{Directive, End, Head, Prologue, Semicolon, Separator};
        matches!(self.peek(), Directive(_) | Head(_) | Prologue | Semicolon | Separator | End)
    }

    pub(super) fn skip_to_boundary(&mut self) {
        while !self.is_at_boundary() {
            self.skip();
        }
    }

    pub(super) fn into_damage(self) -> Damage<'t> {
        Damage { skipped_names: self.skipped_names, is_cut_short: self.lexer.is_cut_short }
    }
}
