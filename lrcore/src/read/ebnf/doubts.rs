//! Warns of the repetitions of other notations, which are valid here but mean something else.

use super::lexer::{Kind, Token};
use super::rules::Rule;
use crate::diagnostic::Diagnostic;
use crate::read::problems::Problems;

/// What typesetting makes of `*` and `+`.
const POSTFIX_LOOKALIKES: [&str; 6] = ["∗", "＊", "⋆", "﹡", "⁺", "＋"];

pub(super) fn add(rule: &Rule, problems: &mut Problems) {
    for at in 1..rule.body.len() {
        let (operand, rest) = (&rule.body[at - 1], &rule.body[at..]);
        if operand.ends_operand() && operand.touches(&rest[0]) {
            let doubt = count(operand, rest).or_else(|| postfix(rule, operand, rest));
            doubt.into_iter().for_each(|warning| problems.hint(warning));
        }
    }
}

/// `x{4}` or `x{1,3}`, but not `1{0}`.
fn count(operand: &Token, rest: &[Token]) -> Option<Diagnostic> {
    let is_number = |token: &Token| token.is_name() && token.text.bytes().all(|byte| byte.is_ascii_digit());
    let inside = rest.split_first().filter(|(first, _)| first.is(&["{"]) && !is_number(operand))?.1;
    let closing = match inside {
        [only, closing, ..] if closing.is(&["}"]) && !matches!(&*only.text, "0" | "1") => closing,
        [_, comma, closing, ..] if comma.is(&[","]) && closing.is(&["}"]) => closing,
        [_, comma, most, closing, ..] if comma.is(&[","]) && is_number(most) && closing.is(&["}"]) => closing,
        _ => return None,
    };
    let warning = Diagnostic::warning("this is read as any number of what the braces hold, not as a count");
    let help = "write the copies out, with `[ ]` around the optional ones; or quote the terminal";
    is_number(&inside[0]).then(|| warning.at(rest[0].location.start..closing.location.end, "").help(help))
}

/// `[ x ]...` or `x⁺`, but not `R -> R∗`, which defines an operator.
fn postfix(rule: &Rule, operand: &Token, rest: &[Token]) -> Option<Diagnostic> {
    let (mark, next) = (rest.first().filter(|mark| mark.kind == Kind::Mark)?, rest.get(1));
    let is_infix = next.is_some_and(|next| next.starts_operand() && mark.touches(next));
    let is_ellipsis = mark.is(&["...", "…"]) && operand.is(&["]", "}"]);
    let is_lookalike = mark.is(&POSTFIX_LOOKALIKES) && operand.text != rule.name.text;
    (!is_infix && (is_ellipsis || is_lookalike)).then(|| {
        Diagnostic::warning(format!("this `{}` is read as a terminal, not as a repetition", mark.text))
            .at(mark.location.clone(), "")
            .help("write a plain `*` or `+`, or quote the terminal")
    })
}
