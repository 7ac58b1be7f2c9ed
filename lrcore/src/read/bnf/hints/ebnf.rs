//! Notices EBNF in a file that is read as BNF. Its marks are also common terminals, so a mark alone proves nothing.

use super::outline::Outline;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::lines::{Alternative, Group};
use crate::read::bnf::words::{Form, Unit, Word, is_plain_bnf_word};
use std::collections::HashSet;

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];
const POSTFIX: [char; 3] = ['*', '+', '?'];
/// What starts an optional part, and never what is inside real brackets.
const CONTINUATIONS: [&str; 9] = [",", ";", "else", "elsif", "elif", "ELSE", "=", ":=", "."];
/// Real keywords and types that end in `*`.
const STARRED: [&str; 5] = ["char", "int", "void", "let", "letrec"];

/// A symbol, a bracket or an operator. Several may be one word.
#[derive(Clone, Copy)]
struct Piece<'g> {
    text: &'g str,
    word: &'g Word,
    /// Whether no space comes before it.
    is_attached: bool,
}

impl Piece<'_> {
    fn is(&self, marks: &[char]) -> bool {
        self.word.form == Form::Bare && self.text.len() == 1 && self.text.starts_with(marks)
    }
}

pub(super) fn lookalike(outline: &Outline, unit: Unit) -> Option<Diagnostic> {
    let words = || outline.groups.iter().flat_map(Group::words);
    let texts = words().map(|word| word.text.as_str()).collect();
    let is_sign = |it: &Alternative| matches!(&it.words[..], [only] if matches!(&*only.text, "+" | "-"));
    let signs = outline.groups.iter().filter(|it| it.alternatives.iter().all(is_sign)).map(|it| &*it.lhs.text);
    let search = Search {
        outline,
        unit,
        texts,
        signs: signs.chain(["+", "-"]).collect(),
        is_quoting: quotes_its_terminals(outline),
    };
    let piece = outline.groups.iter().find_map(|group| search.group(group))?;
    let warning = Diagnostic::warning(format!("this looks like EBNF, but `{}` is read as a terminal", piece.word.text));
    let help = "pass `--ebnf`, or name the file `.ebnf`; for terminals, put spaces between the symbols and quote them";
    Some(warning.at(piece.word.location.clone(), "").help(help))
}

/// Whether the file has quotes that BNF does not need, and leaves them off nothing but the marks of EBNF.
fn quotes_its_terminals(outline: &Outline) -> bool {
    let is_name = |text: &str| text.contains(char::is_alphanumeric);
    let quoted = outline.groups.iter().flat_map(Group::words).filter(|word| word.form == Form::Quoted);
    let mut needless = quoted.filter(|word| is_plain_bnf_word(&word.text) && !outline.defined.contains(&*word.text));
    let is_marks = |word: &&Word| word.text.chars().all(|it| "()[]{}*+?,;.".contains(it));
    let has_bare_names = outline.terminals.iter().any(|word| {
        word.form == Form::Bare && is_name(&word.text) && {
            let stem = word.text.trim_matches(|it| "()[]{}*+?,;.".contains(it));
            !outline.defined.contains(stem)
        }
    });
    outline.terminals.iter().all(|word| is_name(&word.text) || is_marks(word))
        && needless.any(|word| !is_name(&word.text) || !has_bare_names)
}

fn pieces(alternative: &Alternative) -> Vec<Piece<'_>> {
    let (mut pieces, mut end) = (Vec::new(), None);
    for word in &alternative.words {
        let mut is_attached = end.replace(word.location.end) == Some(word.location.start);
        let mut push = |text| pieces.push(Piece { text, word, is_attached: std::mem::replace(&mut is_attached, true) });
        let text = word.text.as_str();
        // `++` and `c++` are whole.
        if word.form != Form::Bare || ["++", "**", "??"].iter().any(|twice| text.contains(twice)) {
            push(text);
            continue;
        }
        let is_mark = |it| OPENING.contains(&it) || CLOSING.contains(&it) || POSTFIX.contains(&it) || it == ',';
        for part in text.split_inclusive(is_mark) {
            let (stem, mark) = part.split_at(part.strip_suffix(is_mark).map_or(part.len(), str::len));
            [stem, mark].into_iter().filter(|text| !text.is_empty()).for_each(&mut push);
        }
    }
    pieces
}

struct Search<'s, 'g> {
    outline: &'s Outline<'g>,
    unit: Unit,
    texts: HashSet<&'g str>,
    /// `+`, `-` and the rules for them.
    signs: HashSet<&'g str>,
    is_quoting: bool,
}

impl<'g> Search<'_, 'g> {
    fn group(&self, group: &'g Group) -> Option<Piece<'g>> {
        let lone = group.alternatives.iter().filter(|alternative| alternative.words.len() == 1);
        // `R -> R*` and `F -> A* | A` define an operator.
        let operands: HashSet<&str> = lone.map(|it| it.words[0].text.as_str()).chain([&*group.lhs.text]).collect();
        let mut left_open: Option<Piece> = None;
        for alternative in &group.alternatives {
            let (pieces, mut open) = (pieces(alternative), Vec::new());
            // ISO has a comma between any two symbols, and a mark after each rule.
            let has_commas = pieces.len() > 2 && pieces.iter().skip(1).step_by(2).all(|piece| piece.is(&[',']));
            if has_commas && self.is_quoting && group.is_closed && pieces.iter().any(|it| it.word.form == Form::Quoted)
            {
                return Some(pieces[1]);
            }
            let is_own = |at: usize| pieces.get(at).is_none_or(|piece| piece.text == group.lhs.text);
            for (at, piece) in pieces.iter().enumerate() {
                if piece.is(&OPENING) {
                    open.push(at);
                } else if !piece.is(&CLOSING) {
                    if self.is_operator(&pieces, at, &operands) {
                        return Some(*piece);
                    }
                } else if let Some(start) = open.pop() {
                    if self.is_construct(&pieces, start, at, group) {
                        return Some(pieces[start]);
                    }
                } else if let Some(opening) = left_open.filter(|it| at > 0 && !is_own(at - 1) && are_pair(it, piece)) {
                    // `( a | b )`
                    return Some(opening);
                }
            }
            left_open = open.last().filter(|&&at| !is_own(at + 1)).map(|&at| pieces[at]).or(left_open);
        }
        None
    }

    fn is_operator(&self, pieces: &[Piece], at: usize, operands: &HashSet<&str>) -> bool {
        let (piece, next) = (pieces[at], pieces.get(at + 1));
        let Some(operand) = at.checked_sub(1).map(|before| pieces[before]) else { return false };
        if piece.is(&[',']) {
            let is_after_quote = piece.is_attached && operand.word.form == Form::Quoted;
            return self.is_quoting && next.is_some() && (is_after_quote || self.is_between_quotes(pieces, at));
        }
        let is_last = next.is_none_or(|next| next.is(&CLOSING));
        let is_postfix = is_last || piece.is_attached && next.is_some_and(|next| !next.is_attached);
        if !piece.is(&POSTFIX) || !is_postfix || operands.contains(operand.text) || self.unit == Unit::Character {
            return false;
        }
        if operand.is(&OPENING) || operand.is(&POSTFIX) || !piece.is_attached {
            return self.is_quoting && !operand.is(&OPENING);
        }
        if operand.is(&CLOSING) {
            // `R -> ( R )*` defines an operator, and `[0-9]+` names a token.
            let is_own = at > 2 && pieces[at - 3].is(&['(']) && operands.contains(pieces[at - 2].text);
            let is_token = piece.word.text.starts_with('[') && piece.word.text.contains('-');
            return self.is_quoting || !is_own && !is_token;
        }
        let is_symbol = self.outline.defined.contains(operand.text) || operand.word.form != Form::Bare;
        let is_name = operand.text.chars().all(char::is_alphabetic) && !STARRED.contains(&operand.text);
        // `zero?` is a keyword in Scheme.
        is_symbol || is_name && (piece.text != "?" || operand.text.len() == 1 || self.texts.contains(operand.text))
    }

    fn is_between_quotes(&self, pieces: &[Piece], at: usize) -> bool {
        let is_quoted = |piece: &Piece| piece.word.form == Form::Quoted && piece.text == ",";
        is_quoted(&pieces[at - 1]) || is_quoted(&pieces[at + 1])
    }

    /// Whether the brackets at `start` and `end` make an option or a repetition.
    fn is_construct(&self, pieces: &[Piece], start: usize, end: usize, group: &Group) -> bool {
        let inside = &pieces[start + 1..end];
        let (Some(first), Some(last)) = (inside.first(), inside.last()) else { return false };
        if pieces[start].text == "(" || !are_pair(&pieces[start], &pieces[end]) {
            return false;
        }
        let is_nesting = inside.len() == 1 && first.text == group.lhs.text && pieces.len() == 3;
        let before = start.checked_sub(1).map(|before| pieces[before].text).filter(|&text| text != group.lhs.text);
        // `term { + term }` and `digit { digit }`, but not `id [ id ]`.
        let is_list = before == Some(last.text)
            && (inside.len() > 1 && first.text != last.text
                || pieces[start].text == "{" && inside.len() == 1 && self.outline.defined.contains(last.text));
        let is_sign = inside.len() == 1 && self.signs.contains(first.text) && end + 1 < pieces.len();
        let goes_on = start > 0 && inside.len() > 1 && CONTINUATIONS.contains(&first.text);
        // `begin { stmt } end` has its brackets already.
        let is_block = before.is_some_and(|it| it.eq_ignore_ascii_case("begin"))
            && pieces.get(end + 1).is_some_and(|it| it.text.eq_ignore_ascii_case("end"));
        self.is_quoting && !is_nesting || is_list || is_block || goes_on || is_sign && start == 0
    }
}

fn are_pair(opening: &Piece, closing: &Piece) -> bool {
    matches!((opening.text, closing.text), ("(", ")") | ("[", "]") | ("{", "}"))
}
