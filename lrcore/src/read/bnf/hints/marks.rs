//! Terminals that were probably meant to start a rule, to end it, or to remark on it.

use super::outline::Outline;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::comments::is_wide_gap;
use crate::read::bnf::lines::Group;
use crate::read::bnf::words::{ARROWS, Form, Word};
use crate::read::characters::{is_blank, is_name_part};

pub(super) fn second_arrow(word: &Word) -> Option<Diagnostic> {
    let arrow = ARROWS.iter().find(|arrow| word.text.contains(**arrow))?;
    let warning = Diagnostic::warning(format!("this `{arrow}` does not start a rule, so it is read as a terminal"));
    Some(warning.at(word.location.clone(), "").help("start each rule on a line of its own, or quote the terminal"))
}

/// Some notations end every rule with `;` or `.`, and some books punctuate the rules as one sentence.
pub(super) fn terminator(outline: &Outline) -> Option<Diagnostic> {
    let (groups, (last, others)) = (outline.groups, outline.groups.split_last()?);
    let is_attached =
        |word: &Word| outline.text[..word.location.end].chars().nth_back(1).is_some_and(|it| !is_blank(it));
    let (mark, words) = [';', '.', ','].into_iter().find_map(|mark| {
        let words: Vec<&Word> = groups.iter().filter_map(|group| group.ending(mark)).collect();
        let is_usual =
            if groups[0].is_loose { 2 * words.len() > groups.len() } else { words.len() == groups.len().max(2) };
        let is_punctuated = |group: &Group| group.ending(mark).is_some_and(is_attached);
        let is_sentence = others.iter().all(is_punctuated)
            && (!others.is_empty() && last.ending('.').is_some() || others.len() > 1 && mark == ',');
        (is_usual && mark != ',' || is_sentence).then_some((mark, words))
    })?;
    let rules = if words.len() == groups.len() { "every rule ends" } else { "most rules end" };
    let warning = Diagnostic::warning(format!("{rules} with `{mark}`, which is read as a terminal"));
    let warning = warning.at(words[0].location.clone(), "").help(match mark {
        ',' => "a rule ends with its line; remove the mark, or quote it",
        _ => "a rule ends with its line; remove the mark, or quote it, or pass `--ebnf` if this is EBNF",
    });
    let may_be_lemon = mark == '.' && outline.text.contains("::=") && !outline.text.contains(['|', '<']);
    Some(if may_be_lemon {
        warning.note("Lemon's rules end so, and `--ebnf` reads those without actions")
    } else {
        warning
    })
}

/// An action in braces, or words in parentheses that stand apart, at the end of an alternative.
pub(super) fn remark(outline: &Outline) -> Option<Diagnostic> {
    let location = outline.alternatives().find_map(|(_, alternative)| {
        let last = alternative.words.last().filter(|last| last.form == Form::Bare)?;
        let opening = if last.text.ends_with('}') { '{' } else { '(' };
        let start = alternative.words.iter().rposition(|it| it.form == Form::Bare && it.text.starts_with(opening))?;
        let location = alternative.words[start].location.start..last.location.end;
        let inside = outline.text[location.clone()].strip_prefix(opening)?.strip_suffix([')', '}'])?;
        let is_remark = match opening {
            '{' => is_code(outline, inside),
            _ => {
                let is_word = |word: &str| {
                    !word.is_empty() && word.chars().all(char::is_lowercase) && !outline.defined.contains(word)
                };
                start > 0 && is_wide_gap(outline.text, location.start) && inside.split(' ').all(is_word)
            }
        };
        is_remark.then_some(location)
    })?;
    let warning = Diagnostic::warning("this looks like a remark or an action, but is read as part of the rule");
    Some(warning.at(location, "").help("put `#` before it, or quote the terminals"))
}

/// Whether it assigns to Yacc's `$$`, or to an attribute such as `E.val`.
fn is_code(outline: &Outline, text: &str) -> bool {
    let Some((target, _)) = text.split_once('=') else { return false };
    let target = target.trim_end_matches(':').trim();
    let is_attribute = |(name, attribute): (&str, &str)| {
        outline.defined.contains(name) && !attribute.is_empty() && attribute.chars().all(is_name_part)
    };
    target == "$$" || target.split_once('.').is_some_and(is_attribute)
}
