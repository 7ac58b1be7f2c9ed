//! Words that were probably meant as other symbols.

use super::empty::is_mark_for_empty;
use super::outline::{Outline, as_terminal};
use crate::diagnostic::{Diagnostic, closest};
use crate::read::bnf::words::{Form, Word, is_one_character, is_prime};
use crate::read::characters::is_name_part;
use std::collections::HashSet;

/// What books write as one symbol, in grammars where every other symbol is one character.
const WHOLE_WORDS: [&str; 24] = [
    "id", "num", "int", "if", "then", "else", "while", "do", "and", "or", "not", "true", "false", "begin", "end",
    "digit", "number", "const", "var", "other", "lambda", "eps", "null", "empty",
];
/// A search for a misspelt name looks at every rule, so only so many are made.
const MAX_SEARCHES: usize = 100;

/// `S -> aSb`, but not `S -> SELECT E`.
pub(super) fn run_together(outline: &Outline) -> Option<Diagnostic> {
    if !outline.groups.iter().all(|group| group.lhs.form == Form::Angled || is_one_character(&group.lhs.text)) {
        return None;
    }
    let initials: HashSet<char> = outline.defined.iter().filter_map(|name| name.chars().next()).collect();
    let alternatives = || outline.groups.iter().flat_map(|group| &group.alternatives);
    let has_no_spaces = alternatives().all(|alternative| alternative.words.len() <= 1);
    let is_run_together = |word: &&&Word| {
        let capitals = || word.text.chars().filter(|character| character.is_uppercase());
        let is_defined = |initial| initials.contains(&initial);
        let is_long = word.form == Form::Bare && !is_one_character(&word.text);
        let has_only_names = capitals().next().is_some() && capitals().all(is_defined);
        is_long && (has_only_names || has_no_spaces && word.text.chars().any(is_defined))
    };
    let word = outline.terminals.iter().find(is_run_together)?;
    let warning = Diagnostic::warning(format!("`{}` is read as one terminal", word.text));
    let help = match outline
        .terminals
        .iter()
        .find(|word| WHOLE_WORDS.contains(&&*word.text) && !is_mark_for_empty(&word.text))
    {
        Some(whole) => format!("put spaces between the symbols; `--chars` would split `{}` too", whole.text),
        None => "pass `--chars` to read each character as a symbol, or put spaces between the symbols".into(),
    };
    Some(warning.at(word.location.clone(), "this holds the name of a rule").help(help))
}

/// `(Expr)`, `Stmt*` or `E-T`.
pub(super) fn glued(outline: &Outline, word: &Word) -> Option<Diagnostic> {
    let mut pieces = word.text.split(|character| !is_name_part(character) && !is_prime(character));
    let is_rule = |piece: &str| outline.defined.contains(piece);
    let operand = word.text.split_once('-').filter(|&(left, right)| is_rule(left) && is_rule(right)).map(|it| it.0);
    let name = pieces.find(|piece| is_rule(piece)).or(operand).filter(|_| word.form == Form::Bare)?;
    let warning = Diagnostic::warning(format!("`{}` is read as one terminal", word.text))
        .at(word.location.clone(), format!("this holds the name of the rule `{name}`"))
        .help("put spaces between the symbols, or quote the terminal");
    Some(match word.text.ends_with(['*', '+', '?', ']', '}']) {
        true => warning.note("BNF has no operators for repetition or options: `--ebnf` reads them"),
        false => warning,
    })
}

/// A word that is written as the names of rules are, but has no rule.
pub(super) fn undefined(outline: &Outline, word: &Word, searches: &mut usize) -> Option<Diagnostic> {
    let is_primed = word.text.ends_with('\'') && outline.defined.contains(word.text.trim_end_matches('\''));
    let is_capital = word.text.starts_with(char::is_uppercase) && is_one_character(&word.text);
    // JavaCC has `<EOF>` for a token, beside rules without brackets.
    let is_token = outline.groups[0].lhs.form == Form::Bare && !word.text.contains(char::is_lowercase);
    let is_sure = word.form == Form::Angled && !(is_token && word.text.contains(char::is_uppercase))
        || is_primed
        || is_capital && is_one_character(&outline.groups[0].lhs.text);
    // Names in capitals, and names with `_`, often differ little from a rule's on purpose.
    let is_lowercase = word.text.chars().all(char::is_lowercase);
    let is_long = is_capitalised(word) && word.text.len() > 3 || is_lowercase && word.text.chars().count() > 6;
    let is_sought = (is_sure || is_long) && *searches < MAX_SEARCHES;
    *searches += usize::from(is_sought);
    let guess = is_sought.then(|| guess(outline, word)).flatten();
    match guess {
        Some(name) => Some(as_terminal(word).help(format!("did you mean `{name}`? If not, quote the terminal"))),
        None => is_sure.then(|| as_terminal(word).help("give it a rule, or quote it if it is a terminal")),
    }
}

/// `e -> e1 + e2`, but not `reg -> reg1 | reg2`.
pub(super) fn indexed(outline: &Outline) -> Option<Diagnostic> {
    let (word, name) = outline.alternatives().find_map(|(group, alternative)| {
        let is_indexed = |word: &&Word| {
            let stem = word.text.strip_suffix(char::is_numeric);
            word.form == Form::Bare && stem == Some(&group.lhs.text) && !outline.defined.contains(&*word.text)
        };
        let count = alternative.words.iter().filter(is_indexed).count();
        let first = alternative.words.iter().find(is_indexed)?;
        (1 < count && count < alternative.words.len()).then_some((first, &group.lhs.text))
    })?;
    Some(as_terminal(word).help(format!("did you mean `{name}`? If not, quote the terminal")))
}

/// `Expr` for the rule `expr`, unless that rule has it, or other terminals are written so.
pub(super) fn capitalised(outline: &Outline) -> Option<Diagnostic> {
    let words = || outline.terminals.iter().filter(|word| is_capitalised(word));
    let has_rule = |word: &&Word| outline.defined.contains(&*word.text.to_lowercase());
    let word = words().next().filter(|_| words().all(has_rule))?;
    let name = word.text.to_lowercase();
    let mut own = outline.groups.iter().filter(|group| group.lhs.text == name).flat_map(|group| group.words());
    let help = format!("did you mean `{name}`? If not, quote the terminal");
    own.all(|other| other.text != word.text).then(|| as_terminal(word).help(help))
}

fn is_capitalised(word: &Word) -> bool {
    word.text.starts_with(char::is_uppercase) && word.text.contains(char::is_lowercase)
}

fn guess(outline: &Outline, word: &Word) -> Option<String> {
    let core = |name: &'_ str| name.trim_matches(['<', '>']).to_string();
    let is_alike = |lhs: &&Word| {
        // `Number -> number` and `strings -> string strings` are common ways to write rules for a token.
        let is_same_case = lhs.text.starts_with(char::is_uppercase) == word.text.starts_with(char::is_uppercase);
        let is_plural = word.form == Form::Bare && lhs.text.starts_with(&word.text);
        lhs.form == word.form && !is_plural && is_same_case && !is_one_character(&core(&lhs.text))
    };
    let names = outline.groups.iter().map(|group| &group.lhs).filter(is_alike);
    closest(&word.text, names.map(|lhs| lhs.text.as_str())).map(str::to_string)
}

/// `id` under `--chars`, unless all its letters are terminals elsewhere too.
pub(super) fn split_word(outline: &Outline) -> Option<Diagnostic> {
    let is_letter = |word: &Word| word.form == Form::Bare && word.text.starts_with(|it: char| it.is_ascii_lowercase());
    let touch = |a: &Word, b: &Word| is_letter(a) && is_letter(b) && a.location.end == b.location.start;
    let spelt = |run: &[Word]| run.iter().map(|word| word.text.as_str()).collect::<String>();
    let runs = outline.alternatives().flat_map(|(_, alternative)| alternative.words.chunk_by(touch));
    let (words, others): (Vec<_>, Vec<_>) = runs.partition(|run| run.len() > 1 && WHOLE_WORDS.contains(&&*spelt(run)));
    let letters: HashSet<&str> = others.into_iter().flatten().map(|word| word.text.as_str()).collect();
    let is_known = |word: &Word| letters.contains(&*word.text) || outline.defined.contains(&*word.text);
    let run = words.into_iter().find(|run| !run.iter().all(is_known))?;
    let (word, location) = (spelt(run), run[0].location.start..run[run.len() - 1].location.end);
    let meant = match word.as_str() {
        "lambda" | "eps" | "null" | "empty" => "`ε` for an empty alternative".to_owned(),
        _ => format!("\"{word}\" for one terminal"),
    };
    let warning = Diagnostic::warning(format!("with `--chars`, `{word}` is read as {} terminals", run.len()));
    Some(warning.at(location, "").help(format!("write {meant}, or put spaces between the letters")))
}
