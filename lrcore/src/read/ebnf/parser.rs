//! Reads the body of one rule.

use super::classes::{self, MAX_MEMBERS};
use super::dialect::Dialect;
use super::lexer::{Kind, Token};
use super::rules::Rule;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::numbers::kept_number;
use crate::read::bnf::words::{Form, Word, normalized};
use crate::read::characters::is_range;
use crate::read::problems::Problems;
use std::ops::Range;

/// This bounds the recursion, here and over the expressions.
const MAX_NESTING: usize = 64;

pub(super) type Choice = Vec<Sequence>;

pub(super) struct Sequence {
    pub(super) parts: Vec<Part>,
    /// Its parts or, if it has none, the mark before it.
    pub(super) location: Range<usize>,
}

pub(super) struct Part {
    pub(super) operand: Operand,
    pub(super) is_optional: bool,
    pub(super) is_repeated: bool,
    /// ISO's `3 * part`.
    pub(super) times: usize,
    pub(super) location: Range<usize>,
}

pub(super) enum Operand {
    Symbol(Word),
    Class(Vec<char>),
    Group(Choice),
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// After a mistake, the rule has no alternatives.
pub(super) fn parse(text: &str, rule: &Rule, dialect: &Dialect, problems: &mut Problems) -> Choice {
    let mut parser = Parser { text, rule, dialect, problems, at: 0 };
    let choice = parser.choice(0).and_then(|choice| match parser.peek() {
        Some(token) => Err(mistake(format!("this `{}` closes nothing", token.text), token, QUOTE_IT)),
        None => Ok(choice),
    });
    choice.map_err(|error| problems.add(*error)).unwrap_or_default()
}

const QUOTE_IT: &str = "if it is a terminal, put it in quotes";

fn mistake(message: String, token: &Token, help: &str) -> Box<Diagnostic> {
    Diagnostic::error(message).at(token.location.clone(), "").help(help).into()
}

struct Parser<'p> {
    text: &'p str,
    rule: &'p Rule,
    dialect: &'p Dialect,
    problems: &'p mut Problems,
    at: usize,
}

impl<'p> Parser<'p> {
    fn peek(&self) -> Option<&'p Token> {
        self.rule.body.get(self.at)
    }

    fn after_next(&self) -> Option<&'p Token> {
        self.rule.body.get(self.at + 1)
    }

    fn last(&self) -> &'p Token {
        self.at.checked_sub(1).map_or(&self.rule.arrow, |last| &self.rule.body[last])
    }

    fn eat(&mut self, marks: &[&str]) -> Option<&'p Token> {
        let token = self.peek().filter(|token| token.is(marks))?;
        self.at += 1;
        Some(token)
    }

    fn warn(&mut self, message: &str, location: Range<usize>, help: &str) {
        self.problems.add(Diagnostic::warning(message).at(location, "").help(help));
    }

    fn choice(&mut self, depth: usize) -> Parsed<Choice> {
        // A first alternative on a line of its own often has a `|`, to match the others.
        if let Some(bar) = self.peek().filter(|token| depth == 0 && token.is(&["|"]) && token.starts_line) {
            let help = "write `ε` if that is meant, or else remove the `|`";
            self.warn("this gives the rule an empty alternative", bar.location.clone(), help);
        }
        let mut choice = vec![self.sequence(depth)?];
        let is_arrow = |token: &&Token| depth == 0 && token.kind == Kind::Arrow && token.starts_line;
        while self.peek().filter(|token| token.is(&["|"]) || is_arrow(token)).is_some() {
            self.at += 1;
            choice.push(self.sequence(depth)?);
        }
        Ok(choice)
    }

    fn sequence(&mut self, depth: usize) -> Parsed<Sequence> {
        let (mut parts, opening) = (Vec::<Part>::new(), self.last().location.clone());
        let ends = |it: &Token| it.is(&["|", ")", "]", "}"]) || depth == 0 && it.kind == Kind::Arrow && it.starts_line;
        while let Some(token) = self.peek().filter(|token| !ends(token)) {
            let is_infix = !parts.is_empty() && self.after_next().is_some_and(Token::starts_operand);
            if token.is(&[","]) && self.dialect.has_commas && is_infix {
                self.at += 1;
            } else if token.is(&["-"]) && self.dialect.is_quoting && is_infix {
                self.at += 1;
                let location = token.location.start..self.part(depth)?.location.end;
                let help = "rules cannot subtract: list what is left, or leave that to the lexer; a terminal is \"-\"";
                self.warn("this exception is ignored, so the grammar accepts more", location, help);
            } else {
                parts.push(self.part(depth)?);
            }
        }
        let location = parts.first().map_or(opening, |first| first.location.start..self.last().location.end);
        Ok(Sequence { parts, location })
    }

    fn part(&mut self, depth: usize) -> Parsed<Part> {
        let start = self.rule.body[self.at].location.start;
        let (times, first) = (self.times(), &self.rule.body[self.at]);
        self.at += 1;
        let operand = match first.text.as_str() {
            "(" if first.kind == Kind::Mark => self.parentheses(first, depth)?,
            "[" if first.kind == Kind::Mark => Operand::Group(self.brackets(first, "]", depth)?),
            "{" if first.kind == Kind::Mark => Operand::Group(self.brackets(first, "}", depth)?),
            _ => self.symbol(first)?,
        };
        let (mut is_optional, mut is_repeated) = (first.is(&["[", "{"]), first.is(&["{"]));
        // ISO's `{ a }-` and the classroom's `{ a }+` are one or more.
        let is_exception = self.after_next().is_some_and(Token::starts_operand);
        if is_repeated
            && (self.is_postfix() && self.eat(&["+"]).is_some()
                || !is_exception && self.dialect.is_quoting && self.eat(&["-"]).is_some())
        {
            is_optional = false;
        }
        while (first.kind != Kind::Mark || first.starts_operand()) && self.is_postfix() {
            let (token, before) = (&self.rule.body[self.at], self.last());
            if before.location.end < token.location.start
                && self.after_next().is_some_and(Token::starts_operand)
                && !before.is(&[")"])
            {
                let message = format!("this `{}` is read as an operator on what comes before it", token.text);
                self.warn(&message, token.location.clone(), "remove the space before it, or quote the terminal");
            }
            self.at += 1;
            is_optional |= token.text != "+";
            is_repeated |= token.text != "?";
        }
        Ok(Part { operand, is_optional, is_repeated, times, location: start..self.last().location.end })
    }

    fn times(&mut self) -> usize {
        let [count, star, operand, ..] = &self.rule.body[self.at..] else { return 1 };
        let is_count = self.dialect.is_quoting && self.rule.arrow.text == "=" && count.is_name() && star.is(&["*"]);
        if !is_count || !operand.starts_operand() || !count.text.bytes().all(|byte| byte.is_ascii_digit()) {
            return 1;
        }
        self.at += 2;
        count.text.parse().unwrap_or(usize::MAX)
    }

    /// Without quotes, `E + T` and `E+T` have a terminal, and `E+ T` and `( a b ) +` an operator.
    fn is_postfix(&self) -> bool {
        let Some(token) = self.peek().filter(|token| token.is(&["*", "+", "?"])) else { return false };
        let next = self.after_next().filter(|next| next.starts_operand());
        let is_attached = self.last().location.end == token.location.start;
        let is_between = next.is_some_and(|next| !is_attached || next.location.start == token.location.end);
        self.dialect.is_quoting || !is_between && (is_attached || self.last().is(&[")"]))
    }

    fn brackets(&mut self, opening: &Token, closing: &str, depth: usize) -> Parsed<Choice> {
        if depth == MAX_NESTING {
            let message = format!("brackets are nested more than {MAX_NESTING} deep");
            return Err(mistake(message, opening, "make a rule of the inner part"));
        }
        let choice = self.choice(depth + 1)?;
        if self.eat(&[closing]).is_none() {
            let error = mistake(format!("this `{}` is never closed", opening.text), opening, QUOTE_IT);
            return Err(error.at(self.peek().map(|it| it.location.clone()), format!("expected `{closing}`")).into());
        }
        if closing != ")" && choice.iter().all(|sequence| sequence.parts.is_empty()) {
            return Err(mistake(
                "there is nothing in these brackets".into(),
                opening,
                "if they are terminals, quote them",
            ));
        }
        Ok(choice)
    }

    /// Where terminals have no quotes, parentheses that would group nothing are terminals.
    fn parentheses(&mut self, opening: &Token, depth: usize) -> Parsed<Operand> {
        let mut choice = self.brackets(opening, ")", depth)?;
        if choice.len() > 1 || self.is_postfix() || self.dialect.quotes_parentheses {
            return Ok(Operand::Group(choice));
        }
        let (parts, closing) = (&mut choice[0].parts, self.last());
        let is_plain =
            |part: &Part| !part.is_optional && !part.is_repeated && matches!(part.operand, Operand::Symbol(_));
        let is_idle = parts.len() < 2 && parts.iter().all(is_plain);
        let is_own = |part: &Part| matches!(&part.operand, Operand::Symbol(word) if word.text == self.rule.name.text);
        let location = opening.location.start..closing.location.end;
        if self.dialect.is_quoting {
            let inside = &self.text[opening.location.end..closing.location.start];
            if inside.parse::<u32>().is_ok() && self.peek().is_none_or(|next| next.is(&["|"])) {
                self.problems.add(kept_number(location));
            } else if is_idle {
                self.warn("these parentheses only group", location, "remove them, or quote them if they are terminals");
            }
            return Ok(Operand::Group(choice));
        }
        if !is_idle && !self.dialect.has_bare_marks && !parts.iter().any(is_own) {
            let help = "quote them if they are terminals, or else remove them";
            self.warn("these parentheses would group nothing, so they are read as terminals", location, help);
        }
        let [first, last] = [opening, closing].map(|token| {
            let (operand, location) = (Operand::Symbol(word(Form::Bare, token)), token.location.clone());
            Part { operand, is_optional: false, is_repeated: false, times: 1, location }
        });
        parts.insert(0, first);
        parts.push(last);
        Ok(Operand::Group(choice))
    }

    fn symbol(&mut self, token: &Token) -> Parsed<Operand> {
        let (message, help) = match token.kind {
            Kind::Symbol(form) => return self.range(token).unwrap_or(Ok(Operand::Symbol(word(form, token)))),
            Kind::Special => return Ok(Operand::Symbol(word(Form::Quoted, token))),
            Kind::Class => return Ok(self.class(classes::members(&token.text), token.location.clone())),
            Kind::Mark | Kind::LooseArrow if !self.dialect.is_quoting || token.text == "$" => {
                return Ok(Operand::Symbol(word(Form::Bare, token)));
            }
            Kind::Arrow | Kind::LooseArrow => (
                "does not start a rule",
                "start each rule on a line, with one name and the same arrow as the first; or quote the terminal",
            ),
            Kind::Mark if token.is(&["*", "+", "?"]) => ("has nothing before it", QUOTE_IT),
            Kind::Mark if token.is(&[",", "-"]) && self.dialect.has_commas => ("needs a symbol on each side", QUOTE_IT),
            Kind::Mark if token.is(&[";", "."]) => ("ends a rule, but no rule follows", QUOTE_IT),
            Kind::Mark if token.is(&["..", "...", "…"]) => {
                ("is not in a range", "write one as \"a\"..\"z\" or [a-z]")
            }
            Kind::Mark if token.is(&["/"]) => {
                ("is no operator of EBNF", "write `|` between alternatives, or quote the terminal")
            }
            Kind::Mark => ("is no operator of EBNF", QUOTE_IT),
        };
        Err(mistake(format!("this `{}` {message}", token.text), token, help))
    }

    /// `"a".."z"`, or `"a"-"z"`, where there would be nothing to subtract.
    fn range(&mut self, first: &Token) -> Option<Parsed<Operand>> {
        let (mark, last) = self.peek().zip(self.after_next())?;
        let ends = (first.text.parse::<char>(), last.text.parse::<char>());
        let is_dash = self.dialect.is_quoting && mark.is(&["-"]) && matches!(ends, (Ok(a), Ok(z)) if is_range(a, z));
        if !is_dash && !mark.is(&["..", "...", "…"])
            || first.kind != Kind::Symbol(Form::Quoted)
            || last.kind != first.kind
        {
            return None;
        }
        let location = first.location.start..last.location.end;
        if is_dash && self.rule.body[..self.at - 1].last().is_some_and(|before| before.is(&["["])) {
            let help = "write a set without quotes, as `[a-z]`, and an optional range as `[\"a\"..\"z\"]`";
            self.warn("the brackets around this range are read as an option", location.clone(), help);
        }
        self.at += 2;
        Some(match ends {
            (Ok(low), Ok(high)) if low <= high => {
                let members: Vec<char> = (low..=high).take(MAX_MEMBERS + 1).collect();
                Ok(self.class(Some(members).filter(|members| members.len() <= MAX_MEMBERS), location))
            }
            _ => Err(Diagnostic::error("a range goes from one character up to another").at(location, "").into()),
        })
    }

    fn class(&mut self, members: Option<Vec<char>>, location: Range<usize>) -> Operand {
        members.map(Operand::Class).unwrap_or_else(|| {
            let help =
                format!("only a set of up to {MAX_MEMBERS} characters is written out; leave this one to the lexer");
            self.warn("this set is read as one terminal, apart from its members", location.clone(), &help);
            Operand::Symbol(Word { form: Form::Quoted, text: normalized(&self.text[location.clone()]), location })
        })
    }
}

fn word(form: Form, token: &Token) -> Word {
    Word { form, text: token.text.clone(), location: token.location.clone() }
}
