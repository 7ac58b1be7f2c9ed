//! Reads rules and their alternatives.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::tree::{
    Action, Alternative, Binding, Element, Expression, ExpressionKind, Name, Repetition, Rule, unknown_type,
};
use super::{action, literal};
use crate::report::{Checked, Place, Report};
use crate::rust::{self, MAX_NESTING, PatternNames};
use lrcore::grammar::Mark;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const INLINE_IS_NOT_JUDGED: &str = "an `#[inline]` rule is written out, so no choice is ever made between its readings";
const INLINE_HELP: &str = "remove the `#[inline]`, or move this to the rule that uses it";

/// From just after `rule`. Once it has a name it is kept, however unfinished, so that its uses give no further errors.
pub(super) fn rule(
    cursor: &mut Cursor,
    attributes: &mut Attributes,
    visibility: TokenStream,
    is_enabled: bool,
    report: &mut Report,
) -> Checked<Rule> {
    let ident = cursor.expect_ident("the rule's name", report)?;
    let leniency = attributes.leniency(report);
    let mut rule = Rule {
        is_lenient: leniency.is_some(),
        docs: attributes.forward(&["doc"]),
        attributes: attributes.forward(if visibility.is_empty() { &[] } else { &["deprecated", "must_use"] }),
        lints: attributes.lints(),
        is_inline: attributes.flag("inline", report).is_some(),
        description: attributes.text("name", report).map(|(text, _)| text),
        feedback: attributes.flag("feedback", report),
        visibility,
        name: literal::name_of(ident.clone(), report),
        ident,
        parameters: Vec::new(),
        ty: None,
        alternatives: Vec::new(),
    };
    if let Some(place) = rule.feedback.as_ref().filter(|_| rule.is_inline) {
        let message =
            "an `#[inline]` rule cannot have `#[feedback]`: its action runs only when the alternative around it ends";
        report.error_with_help(place, message, "remove the `#[inline]`");
    }
    if let Some(place) = leniency.filter(|_| rule.is_inline) {
        report.error_with_help(&place, INLINE_IS_NOT_JUDGED, INLINE_HELP);
    }
    let (mark, node) = (mark(attributes, report), attributes.node(report));
    let body = signature(cursor, &mut rule, report).ok().or_else(|| {
        rule.ty = Some(unknown_type(rule.ident.span()));
        std::iter::from_fn(|| (!cursor.is_at_end()).then(|| cursor.take(1)[0].clone())).find_map(|token| match token {
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => Some(body),
            _ => None,
        })
    });
    let Some(body) = body else { return Ok(rule) };

    let (mut cursor, mut has_any) = (Cursor::inside(&body), false);
    let is_empty = cursor.is_at_end();
    while !cursor.is_at_end() {
        let mut attributes = Attributes::read(&mut cursor);
        let is_enabled = attributes.is_enabled(report);
        has_any |= is_enabled;
        match alternative(&mut cursor, attributes, rule.is_inline, report) {
            Ok(own) if is_enabled => {
                let (mark, node) = (own.mark.clone().or(mark.clone()), own.node.clone().or(node.clone()));
                rule.alternatives.push(Alternative { mark, node, ..own })
            }
            Ok(_) => {}
            Err(_) => skip_alternative(&mut cursor),
        }
    }
    if is_enabled && !has_any && !report.has_errors() {
        let help = match is_empty {
            true => "an alternative that matches nothing is written `=> value`, with nothing before the arrow",
            false => "`#[cfg]` has removed them all, so put one on the rule and on its uses instead",
        };
        report.error_with_help(&rule.name.place, format!("rule `{}` has no alternatives", rule.name), help);
    }
    Ok(rule)
}

/// Reads the parameters and the type, and returns the body.
fn signature(cursor: &mut Cursor, rule: &mut Rule, report: &mut Report) -> Checked<Group> {
    if cursor.eat('<') {
        rule.parameters = parameters(cursor, report)?;
    }
    if cursor.eat_pair('-', '>') {
        rule.ty = Some(cursor.ty("the rule's type", report)?);
    }
    let what = if rule.ty.is_some() { "`{`" } else { "`-> Type` or `{`" };
    cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected(what, report))
}

fn mark(attributes: &mut Attributes, report: &mut Report) -> Option<(Mark, Place)> {
    attributes.argument("conflict", report, |cursor, report| {
        let mark = [("win", Mark::Win), ("lose", Mark::Lose), ("fork", Mark::Fork)]
            .into_iter()
            .find(|(word, _)| cursor.eat_word(word));
        mark.map(|(_, mark)| mark).ok_or_else(|| cursor.expected("`win`, `lose` or `fork`", report))
    })
}

fn parameters(cursor: &mut Cursor, report: &mut Report) -> Checked<Vec<Name>> {
    let mut parameters = Vec::new();
    while parameters.is_empty() || !cursor.eat('>') {
        parameters.push(literal::name_of(cursor.expect_ident("the name of a parameter", report)?, report));
        if !cursor.is('>') {
            cursor.expect(',', "`,` or `>`", report)?;
        }
    }
    Ok(parameters)
}

fn alternative(
    cursor: &mut Cursor,
    mut attributes: Attributes,
    is_inline: bool,
    report: &mut Report,
) -> Checked<Alternative> {
    let rank = attributes.argument("rank", report, |cursor, report| {
        let rank = u16::try_from(literal::number(cursor, report)?);
        rank.map_err(|_| report.error_at(cursor.previous_span(), format!("a rank is at most {}", u16::MAX)))
    });
    if let Some((_, place)) = rank.as_ref().filter(|_| is_inline) {
        report.error_with_help(place, INLINE_IS_NOT_JUDGED, INLINE_HELP);
    }
    let (lints, mark, node) = (attributes.lints(), mark(&mut attributes, report), attributes.node(report));
    let precedence = attributes.argument("prec", report, |cursor, report| literal::name(cursor, "a terminal", report));
    let first_token = cursor.span();
    let is_over = |cursor: &Cursor| cursor.is_at_end() || cursor.is(',') || cursor.is_arrow();
    if is_over(cursor) && !cursor.is_arrow() {
        return Err(cursor.expected("a symbol, or `=>` for an alternative that matches nothing", report));
    }

    let mut elements = Vec::new();
    while !is_over(cursor) {
        if cursor.is('|') {
            let help = "`|` is for a group in parentheses, as in `(a | b)`";
            return Err(report.error_at_with_help(cursor.span(), "alternatives are separated by `,`", help));
        }
        elements.push(element(cursor, &mut attributes, 0, report)?);
        attributes.finish(report);
        attributes = Attributes::read(cursor);
    }
    attributes.finish(report);
    let place = report.place(first_token, if elements.is_empty() { first_token } else { cursor.previous_span() });
    let action = if cursor.eat_pair('=', '>') { Some(read_action(cursor, &elements, report)?) } else { None };
    cursor.eat(',');
    Ok(Alternative {
        rank: rank.map(|(rank, place)| (rank.into(), place)),
        lints,
        mark,
        node,
        precedence: precedence.map(|(name, _)| name),
        elements,
        action,
        place,
    })
}

fn read_action(cursor: &mut Cursor, elements: &[Element], report: &mut Report) -> Checked<Action> {
    let start = cursor.position;
    cursor.take(rust::expression_length(cursor.rest()));
    let Some(last) = cursor.since(start).last() else { return Err(cursor.expected("an action after `=>`", report)) };
    let ends_in_block = matches!(last, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    if cursor.is_arrow() && !ends_in_block {
        let help = "end the alternative before this one with a comma";
        return Err(report.error_at_with_help(cursor.span(), "a second `=>` in one alternative", help));
    }
    Ok(action::analyse(cursor.since(start).to_vec(), elements, report))
}

fn skip_alternative(cursor: &mut Cursor) {
    // The error may have been between angle brackets, where a comma does not end the alternative.
    let is_argument_comma = |cursor: &Cursor| {
        let mut ahead = (1..).map_while(|offset| cursor.peek(offset).map(|_| cursor.punct(offset))).take(MAX_NESTING);
        ahead.find(|punct| matches!(punct, Some('<' | '>' | '='))) == Some(Some('>'))
    };
    while !cursor.is_at_end() && (!cursor.is(',') || is_argument_comma(cursor)) {
        if cursor.eat_pair('=', '>') {
            cursor.take(rust::expression_length(cursor.rest()));
            if !cursor.is_arrow() {
                break;
            }
        } else {
            cursor.bump();
        }
    }
    cursor.eat(',');
}

fn element(cursor: &mut Cursor, attributes: &mut Attributes, depth: usize, report: &mut Report) -> Checked<Element> {
    let message = attributes.text("message", report);
    let is_dropped = cursor.is_word("_");
    let binding = binding(cursor, depth, report)?;
    let first_token = cursor.span();
    Ok(Element { message, binding, is_dropped, first_token, expression: expression(cursor, depth, report)? })
}

/// Reads `x:`, `mut x:` or `(a, b):`, if one comes next.
fn binding(cursor: &mut Cursor, depth: usize, report: &mut Report) -> Checked<Option<Binding>> {
    let length = 1 + usize::from(cursor.is_word("mut"));
    if cursor.punct(length) != Some(':') || matches!(cursor.peek(0), Some(TokenTree::Literal(_) | TokenTree::Punct(_)))
    {
        return Ok(None);
    }
    if cursor.is_pair_at(length, ':', ':') {
        let help = "give the token a terminal in `tokens`, as in `Token::Plus => \"+\"`, and use that here";
        return Err(report.error_at_with_help(cursor.span(), "a rule cannot use a Rust path", help));
    }
    if depth > 0 {
        let help = "bind the whole, as in `(a, b):(x y)`; symbols that carry no value are left out of the tuple";
        return Err(report.error_at_with_help(
            cursor.span(),
            "a binding cannot stand inside a group or an argument",
            help,
        ));
    }
    let written = &cursor.take(length + 1)[..length];
    Ok(match written {
        [TokenTree::Ident(name)] if name == "_" => None,
        [.., TokenTree::Ident(name)] => Some(Binding {
            pattern: rust::stream(written),
            names: vec![name.clone()],
            is_opaque: false,
            is_plain: length == 1,
        }),
        _ => {
            // Such parentheses only mark the pattern off from the symbols before it.
            let pattern = rust::spell_out(&rust::without_parentheses(written).unwrap_or_else(|| written.to_vec()));
            let found = PatternNames::of(&pattern);
            let (names, is_opaque) = (found.all().cloned().collect(), found.has_opaque_part);
            Some(Binding { pattern: rust::stream(&pattern), names, is_opaque, is_plain: false })
        }
    })
}

fn expression(cursor: &mut Cursor, mut depth: usize, report: &mut Report) -> Checked<Expression> {
    cursor.open_fragment();
    let first_token = cursor.span();
    check_nesting(cursor, depth, report)?;
    let mut kind = if let Some(parentheses) = cursor.eat_group(Delimiter::Parenthesis) {
        ExpressionKind::Group(choices(&parentheses, depth + 1, report)?)
    } else if cursor.group(0, Delimiter::Brace).is_some() {
        return Err(report.error_at(cursor.span(), "an action needs `=>` before it"));
    } else if cursor.group(0, Delimiter::Bracket).is_some() {
        return Err(report.error_at(cursor.span(), "an optional part is written `x?` or `(x y)?`"));
    } else {
        let name = literal::name(cursor, "a symbol", report)?;
        let has_arguments = !name.is_literal && cursor.eat('<');
        ExpressionKind::Name(name, if has_arguments { Some(arguments(cursor, depth + 1, report)?) } else { None })
    };
    loop {
        let expression = Expression { kind, place: report.place(first_token, cursor.previous_span()) };
        let operators = [Repetition::Optional, Repetition::ZeroOrMore, Repetition::OneOrMore];
        let Some(repetition) = operators.into_iter().find(|repetition| cursor.is(repetition.operator())) else {
            return Ok(expression);
        };
        depth += 1;
        check_nesting(cursor, depth, report)?;
        cursor.bump();
        kind = ExpressionKind::Repeat(Box::new(expression), repetition);
    }
}

fn check_nesting(cursor: &Cursor, depth: usize, report: &mut Report) -> Checked<()> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    let message = format!("symbols are nested more than {MAX_NESTING} deep");
    Err(report.error_at_with_help(cursor.span(), message, "make a rule of the inner part"))
}

fn arguments(cursor: &mut Cursor, depth: usize, report: &mut Report) -> Checked<Vec<Expression>> {
    let mut arguments = Vec::new();
    while !cursor.eat('>') {
        binding(cursor, depth, report)?;
        arguments.push(expression(cursor, depth, report)?);
        if !cursor.is('>') {
            cursor.expect(',', "`,` or `>` (put an argument of several symbols in parentheses)", report)?;
        }
    }
    Ok(arguments)
}

fn choices(parentheses: &Group, depth: usize, report: &mut Report) -> Checked<Vec<Vec<Element>>> {
    let mut cursor = Cursor::inside(parentheses);
    let mut choices = Vec::new();
    loop {
        let mut elements = Vec::new();
        while elements.is_empty() || !(cursor.is_at_end() || cursor.is('|')) {
            if cursor.is(',') {
                let help =
                    "its choices are separated by `|`, and a rule's arguments go in angle brackets: `sep<item, \",\">`";
                return Err(report.error_at_with_help(cursor.span(), "a group cannot hold a comma", help));
            }
            if cursor.is_arrow() {
                let help = "make a rule of the group, and mark it `#[inline]` if it causes a conflict";
                return Err(report.error_at_with_help(cursor.span(), "a group cannot hold an action", help));
            }
            let mut attributes = Attributes::read(&mut cursor);
            elements.push(element(&mut cursor, &mut attributes, depth, report)?);
            attributes.finish(report);
        }
        choices.push(elements);
        if !cursor.eat('|') {
            return Ok(choices);
        }
    }
}
