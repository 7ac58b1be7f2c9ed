//! Reads the rules, and the declarations among them.

use super::cursor::Cursor;
use super::declarations;
use super::lexer::Kind;
use super::syntax::{Alternative, File, Group, Mention, Part, Spelling};
use crate::diagnostic::Diagnostic;
use std::ops::Range;

/// Bison's numbers are C's `int`.
const MAX_RANK: u32 = i32::MAX as u32;

pub(super) fn section<'t>(cursor: &mut Cursor<'t, '_>, file: &mut File<'t>) {
    loop {
        match *cursor.peek() {
            Kind::End => return,
            // A `%%` comes this late only after a misplaced rule, which has been reported.
            Kind::Semicolon | Kind::Prologue | Kind::Separator => drop(cursor.advance()),
            Kind::Directive(directive) => declarations::declaration(cursor, file, directive),
            Kind::Head(name) => file.groups.push(group(cursor, name)),
            _ => {
                cursor.expected("a rule, which starts with a name and `:`");
                while !matches!(cursor.peek(), Kind::Head(_) | Kind::Semicolon | Kind::End) {
                    cursor.skip();
                }
            }
        }
    }
}

fn group<'t>(cursor: &mut Cursor<'t, '_>, name: &'t str) -> Group<'t> {
    let lhs = Mention { spelling: Spelling::Name(name), location: cursor.advance() };
    let mut alternatives = vec![alternative(cursor, lhs.location.clone())];
    loop {
        // POSIX lets more alternatives follow a `;`.
        while cursor.eat(&Kind::Semicolon) {}
        if *cursor.peek() != Kind::Bar {
            return Group { lhs, alternatives };
        }
        let bar = cursor.advance();
        alternatives.push(alternative(cursor, bar));
    }
}

/// An alternative as far as it has been read.
#[derive(Default)]
struct Draft<'t> {
    parts: Vec<Part<'t>>,
    precedence: Option<Mention<'t>>,
    rank: Option<(u32, Range<usize>)>,
    /// An action is a mid-rule action once a symbol or another action follows it.
    last_action: Option<Range<usize>>,
    empty_mark: Option<Range<usize>>,
}

impl Draft<'_> {
    fn continue_after_action(&mut self) {
        self.parts.extend(self.last_action.take().map(Part::MidRuleAction));
    }
}

/// An alternative with nothing in it is located at `opening`, the name or the `|` before it.
fn alternative<'t>(cursor: &mut Cursor<'t, '_>, opening: Range<usize>) -> Alternative<'t> {
    let mut draft = Draft::default();
    while read_part(cursor, &mut draft) {}
    if let Some(mark) = draft.empty_mark.clone().filter(|_| !draft.parts.is_empty()) {
        cursor.report(Diagnostic::error("this alternative is marked `%empty`, but is not empty").at(mark, ""));
    }
    let place = |part: &Part| match part {
        Part::Symbol(Mention { location, .. }) | Part::MidRuleAction(location) => location.clone(),
    };
    let location = match (draft.parts.first(), draft.parts.last()) {
        (Some(first), Some(last)) => place(first).start..place(last).end,
        _ => draft.empty_mark.unwrap_or(opening),
    };
    Alternative { parts: draft.parts, precedence: draft.precedence, rank: draft.rank, location }
}

/// Returns whether the alternative may go on.
fn read_part<'t>(cursor: &mut Cursor<'t, '_>, draft: &mut Draft<'t>) -> bool {
    match *cursor.peek() {
        Kind::Bar | Kind::Semicolon | Kind::Head(_) | Kind::Prologue | Kind::Separator | Kind::End => return false,
        Kind::Directive(directive) => return read_modifier(cursor, draft, directive),
        Kind::Symbol(_) => {
            draft.continue_after_action();
            draft.parts.extend(cursor.symbol().map(Part::Symbol));
            cursor.eat(&Kind::Reference);
        }
        Kind::Code | Kind::Predicate => {
            if *cursor.peek() == Kind::Predicate {
                let warning = Diagnostic::warning("this predicate is ignored: no code runs inside a fork");
                cursor.report(
                    warning.at(cursor.location(), "").help(
                        "let the lexer make the test and send different tokens, or choose a reading with `%dprec`",
                    ),
                );
            }
            draft.continue_after_action();
            draft.last_action = Some(cursor.advance());
            cursor.eat(&Kind::Reference);
        }
        // `<type>{ .. }` is a typed mid-rule action, and `= { .. }` is how the first Yacc wrote actions.
        Kind::Tag | Kind::Equals => {
            let location = cursor.advance();
            if !matches!(cursor.peek(), Kind::Code | Kind::Invalid) {
                let error = Diagnostic::error("only an action can follow this").at(location, "");
                cursor.report(error.help("a token is written in quotes, as '=' is, and a name without `<>`"));
            }
        }
        _ => {
            cursor.expected("a symbol, an action, `|` or `;`");
            cursor.skip();
        }
    }
    true
}

/// Returns false at a directive that starts a declaration.
fn read_modifier<'t>(cursor: &mut Cursor<'t, '_>, draft: &mut Draft<'t>, directive: &str) -> bool {
    match directive {
        "empty" => draft.empty_mark = Some(cursor.advance()),
        "prec" => read_precedence(cursor, draft),
        "dprec" => read_rank(cursor, draft),
        "merge" => {
            let location = cursor.advance();
            if !cursor.eat(&Kind::Tag) {
                cursor.expected("a `<function>`");
            }
            let warning = Diagnostic::warning("`%merge` is ignored: actions run for one reading only").at(location, "");
            cursor.report(warning.help(
                "choose one with `%dprec`, or in a `grammar!` with `#[rank]` or `#[ambiguous(first)]`; \
                 `lrtool parse --glr --tree` and `Parser::forest` give them all",
            ));
        }
        "expect" | "expect-rr" | "expect_rr" => {
            let location = cursor.advance();
            if cursor.number().is_none() {
                cursor.expected("a number");
            }
            let warning = Diagnostic::warning(format!("`%{directive}` inside a rule is ignored")).at(location, "");
            cursor.report(warning.help("declare the count for the whole grammar, before `%%`"));
        }
        _ if declarations::is_known(directive) => return false,
        _ => {
            let location = cursor.advance();
            cursor.report(declarations::unknown(directive, location));
            while !cursor.is_at_boundary() && *cursor.peek() != Kind::Bar {
                cursor.skip();
            }
        }
    }
    true
}

fn read_precedence<'t>(cursor: &mut Cursor<'t, '_>, draft: &mut Draft<'t>) {
    cursor.advance();
    let Some(token) = cursor.symbol() else { return cursor.expected("a token after `%prec`") };
    let location = token.location.clone();
    if let Some(first) = draft.precedence.replace(token) {
        let error = Diagnostic::error("an alternative can have only one `%prec`");
        cursor.report(error.at(location, "the second").at(first.location, "the first"));
    }
}

fn read_rank(cursor: &mut Cursor, draft: &mut Draft) {
    let location = cursor.advance();
    let Some(number) = cursor.number() else { return cursor.expected("a number") };
    let cause = match u32::try_from(number) {
        _ if draft.rank.is_some() => "the alternative has one already".to_owned(),
        Ok(rank @ 1..=MAX_RANK) => return draft.rank = Some((rank, location)),
        _ => format!("its number must be from 1 to {MAX_RANK}"),
    };
    cursor.report(Diagnostic::warning(format!("this `%dprec` is ignored: {cause}")).at(location, ""));
}

pub(super) fn warn_of_idle_ranks(cursor: &mut Cursor, file: &File) {
    let mut ranks = file.groups.iter().flat_map(|group| &group.alternatives).filter_map(|it| it.rank.clone());
    if let Some((_, location)) = ranks.next().filter(|_| !file.is_glr) {
        let warning = Diagnostic::warning("`%dprec` is ignored unless the parser forks").at(location, "");
        cursor.report(warning.help("declare `%glr-parser`"));
    }
}
