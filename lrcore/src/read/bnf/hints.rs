//! Warns where BNF was probably not read as meant. Any undefined word is a terminal, so no such mistake is an error.

use super::lines::Group;
use super::words::{ARROWS, Form, Word, is_one_character, is_prime};
use crate::diagnostic::{Diagnostic, Severity, closest};
use crate::read::characters::is_name_part;
use crate::read::problems::Problems;
use std::collections::HashSet;

/// What some books write for `ε`, and others for a terminal.
const EMPTY_LOOKALIKES: [&str; 12] =
    ["λ", "Λ", "∈", "ɛ", "Ɛ", "є", "eps", "Epsilon", "EPSILON", "\\epsilon", "%empty", "empty"];
/// A search for a misspelt name looks at every rule, so only so many are made.
const MAX_SEARCHES: usize = 100;

pub(super) fn add(groups: &[Group], problems: &mut Problems) {
    let defined: HashSet<&str> = groups.iter().map(|group| group.lhs.text.as_str()).collect();
    let mut seen = HashSet::new();
    let terminals: Vec<&Word> = (groups.iter().flat_map(Group::words))
        .filter(|word| word.form != Form::Quoted && !defined.contains(word.text.as_str()) && seen.insert(&word.text))
        .collect();
    let mut hints = Hints { groups, defined, searches: 0 };
    if let Some(hint) = hints.characters(&terminals) {
        return problems.add(hint);
    }
    hints.empty_lookalikes().chain(terminator(groups)).for_each(|hint| problems.add(hint));
    for word in terminals {
        if problems.is_full(Severity::Warning) {
            break;
        }
        if let Some(hint) = second_arrow(word).or_else(|| hints.glued(word)).or_else(|| hints.undefined(word)) {
            problems.add(hint);
        }
    }
}

struct Hints<'g> {
    groups: &'g [Group],
    defined: HashSet<&'g str>,
    searches: usize,
}

impl Hints<'_> {
    /// `S -> aSb`, but not `S -> SELECT E`.
    fn characters(&self, terminals: &[&Word]) -> Option<Diagnostic> {
        if !self.groups.iter().all(|group| group.lhs.form == Form::Angled || is_one_character(&group.lhs.text)) {
            return None;
        }
        let initials: HashSet<char> = self.defined.iter().filter_map(|name| name.chars().next()).collect();
        let alternatives = || self.groups.iter().flat_map(|group| &group.alternatives);
        let has_no_spaces = alternatives().all(|alternative| alternative.words.len() <= 1);
        let is_run_together = |word: &&&Word| {
            let capitals = || word.text.chars().filter(|character| character.is_uppercase());
            let is_defined = |initial| initials.contains(&initial);
            let is_long = word.form == Form::Bare && !is_one_character(&word.text);
            let has_only_names = capitals().next().is_some() && capitals().all(is_defined);
            is_long && (has_only_names || has_no_spaces && word.text.chars().any(is_defined))
        };
        let word = terminals.iter().find(is_run_together)?;
        let warning = Diagnostic::warning(format!("`{}` is read as one terminal", word.text));
        let help = "pass `--chars` to read each character as a symbol, or put spaces between the symbols";
        Some(warning.at(word.location.clone(), "this holds the name of a rule").help(help))
    }

    fn empty_lookalikes(&self) -> impl Iterator<Item = Diagnostic> {
        self.groups.iter().flat_map(|group| &group.alternatives).filter_map(|alternative| {
            let [word] = alternative.words.as_slice() else { return None };
            let is_suspect = EMPTY_LOOKALIKES.iter().any(|mark| word.is_bare(mark) && !self.defined.contains(mark));
            is_suspect.then(|| as_terminal(word).help("write `ε` for an empty alternative, or quote the terminal"))
        })
    }

    /// `(Expr)` or `Stmt*`.
    fn glued(&self, word: &Word) -> Option<Diagnostic> {
        let mut pieces = word.text.split(|character| !is_name_part(character) && !is_prime(character));
        let name = pieces.find(|piece| word.form == Form::Bare && self.defined.contains(piece))?;
        let warning = Diagnostic::warning(format!("`{}` is read as one terminal", word.text))
            .at(word.location.clone(), format!("this holds the name of the rule `{name}`"))
            .help("put spaces between the symbols, or quote the terminal");
        Some(match word.text.ends_with(['*', '+', '?', ']', '}']) {
            true => warning.note("BNF has no operators for repetition or options: write a rule for them"),
            false => warning,
        })
    }

    /// A word that is written as the names of rules are, but has no rule.
    fn undefined(&mut self, word: &Word) -> Option<Diagnostic> {
        let is_capitalised = word.text.starts_with(char::is_uppercase) && word.text.contains(char::is_lowercase);
        let is_primed = word.text.ends_with('\'') && self.defined.contains(word.text.trim_end_matches('\''));
        let is_capital = word.text.starts_with(char::is_uppercase) && is_one_character(&word.text);
        let is_sure =
            word.form == Form::Angled || is_primed || is_capital && is_one_character(&self.groups[0].lhs.text);
        // Names in capitals, and names with `_`, often differ little from a rule's on purpose.
        let is_lowercase = word.text.chars().all(char::is_lowercase);
        let is_long = is_capitalised && word.text.len() > 3 || is_lowercase && word.text.chars().count() > 6;
        let guess = if (is_sure || is_long) && self.searches < MAX_SEARCHES { self.guess(word) } else { None };
        match guess {
            Some(name) => Some(as_terminal(word).help(format!("did you mean `{name}`? If not, quote the terminal"))),
            None => is_sure.then(|| as_terminal(word).help("give it a rule, or quote it if it is a terminal")),
        }
    }

    fn guess(&mut self, word: &Word) -> Option<String> {
        self.searches += 1;
        let core = |name: &'_ str| name.trim_matches(['<', '>']).to_string();
        let is_alike = |lhs: &&Word| {
            // `Number -> number` and `strings -> string strings` are common ways to write rules for a token.
            let is_same_case = lhs.text.starts_with(char::is_uppercase) == word.text.starts_with(char::is_uppercase);
            let is_plural = word.form == Form::Bare && lhs.text.starts_with(&word.text);
            lhs.form == word.form && !is_plural && is_same_case && !is_one_character(&core(&lhs.text))
        };
        let names = self.groups.iter().map(|group| &group.lhs).filter(is_alike);
        closest(&word.text, names.map(|lhs| lhs.text.as_str())).map(str::to_string)
    }
}

fn as_terminal(word: &Word) -> Diagnostic {
    Diagnostic::warning(format!("`{}` has no rule, so it is read as a terminal", word.text))
        .at(word.location.clone(), "")
}

fn second_arrow(word: &Word) -> Option<Diagnostic> {
    let arrow = ARROWS.iter().find(|arrow| word.text.contains(**arrow))?;
    let warning = Diagnostic::warning(format!("this `{arrow}` does not start a rule, so it is read as a terminal"));
    Some(warning.at(word.location.clone(), "").help("start each rule on a line of its own, or quote the terminal"))
}

/// Some notations end every rule with `;` or `.`.
fn terminator(groups: &[Group]) -> Option<Diagnostic> {
    let last_words: Option<Vec<&Word>> = groups.iter().map(|group| group.alternatives.last()?.words.last()).collect();
    let last_words = last_words.filter(|words| words.len() > 1)?;
    let ends_all = |mark: &char| last_words.iter().all(|word| word.form == Form::Bare && word.text.ends_with(*mark));
    let mark = [';', '.'].into_iter().find(ends_all)?;
    let warning = Diagnostic::warning(format!("every rule ends with `{mark}`, which is read as a terminal"));
    Some(warning.at(last_words[0].location.clone(), "").help("a rule ends with its line; remove the mark, or quote it"))
}
