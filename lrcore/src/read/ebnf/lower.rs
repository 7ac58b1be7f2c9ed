//! Turns expressions into plain alternatives.
//!
//! A nonterminal for an option would have to end before the parser has seen what decides it. So options and choices are
//! written out where they stand, and only a repetition, or a part that would give too many forms, becomes a helper.

use super::parser::{Choice, Operand, Part, Sequence};
use super::rules::Rule;
use crate::diagnostic::Diagnostic;
use crate::read::bnf::lines::{Alternative, Group};
use crate::read::bnf::words::{Form, Word, normalized};
use crate::read::characters::EMPTY_MARKS;
use crate::read::problems::Problems;
use indexmap::{IndexMap, IndexSet};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// The most forms that writing out may give one sequence.
const MAX_FORMS: usize = 32;
/// About the most symbols that may be copied, counting a long name as several.
const MAX_WORK: usize = 20_000_000;
const LONGEST_NAME: usize = 40;
const LONGEST_QUOTATION: usize = 200;

/// Rows of indices into the symbols.
type Forms = Vec<Vec<usize>>;

/// A group for each rule, and then the helpers.
pub(super) fn lower(text: &str, rules: &[Rule], bodies: &[Choice], problems: &mut Problems) -> Vec<Group> {
    let defined = rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let mut lowerer = Lowerer {
        text,
        defined,
        symbols: IndexMap::new(),
        helpers: HashMap::new(),
        helper_groups: Vec::new(),
        work_left: MAX_WORK,
    };
    let mut groups = Vec::new();
    for (rule, body) in rules.iter().zip(bodies) {
        let Some(group) = lowerer.rule(rule, body) else {
            let error = Diagnostic::error("with its options and repetitions written out, the grammar is too large");
            problems.add(error.at(rule.name.location.clone(), "this rule passes the limit"));
            break;
        };
        groups.push(group);
    }
    groups.append(&mut lowerer.helper_groups);
    groups
}

struct Lowerer<'t> {
    text: &'t str,
    defined: HashSet<&'t str>,
    /// By text and by whether it is in quotes, each at its first use.
    symbols: IndexMap<(String, bool), Word>,
    /// Equal parts share a helper, by their forms and by whether it repeats. Two would be in conflict.
    helpers: HashMap<(Forms, bool), usize>,
    helper_groups: Vec<Group>,
    work_left: usize,
}

/// Each step gives `None` once the work is spent.
impl Lowerer<'_> {
    fn rule(&mut self, rule: &Rule, body: &Choice) -> Option<Group> {
        let mut group = Group::new(rule.name.clone());
        for sequence in body {
            let forms = self.sequence(sequence, true)?;
            let written = (forms.len() > 1).then(|| self.quotation(&sequence.location, LONGEST_QUOTATION));
            for form in forms {
                let mut alternative = self.alternative(&form, &sequence.location)?;
                alternative.written = written.clone();
                group.alternatives.push(alternative);
            }
        }
        Some(group)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }

    fn alternative(&mut self, form: &[usize], location: &Range<usize>) -> Option<Alternative> {
        self.spend(form.iter().map(|&symbol| 8 + self.symbols[symbol].text.len()).sum::<usize>() + 32)?;
        let mut alternative = Alternative::new(location.clone());
        alternative.words = form.iter().map(|&symbol| self.symbols[symbol].clone()).collect();
        Some(alternative)
    }

    fn quotation(&self, location: &Range<usize>, longest: usize) -> String {
        let text = &self.text[location.clone()];
        match text.char_indices().nth(longest) {
            Some((end, _)) => normalized(&text[..end]) + "…",
            None => normalized(text),
        }
    }

    fn symbol(&mut self, word: &Word) -> usize {
        let entry = self.symbols.entry((word.text.clone(), word.form == Form::Quoted));
        let index = entry.index();
        entry.or_insert_with(|| word.clone());
        index
    }

    fn sequence(&mut self, sequence: &Sequence, is_whole: bool) -> Option<Forms> {
        let mut forms = vec![Vec::new()];
        for part in &sequence.parts {
            let is_alone = is_whole && sequence.parts.len() == 1 && part.times == 1;
            let mut endings = self.part(part, is_alone)?;
            for _ in 0..part.times {
                if endings.len() > 1 && forms.len() * endings.len() > MAX_FORMS && !is_alone {
                    endings = self.named(endings, &part.location, forms.len() * 2 <= MAX_FORMS)?;
                }
                if let [ending] = &endings[..] {
                    self.spend(forms.len() * (ending.len() + 1))?;
                    forms.iter_mut().for_each(|form| form.extend(ending));
                } else {
                    self.spend(size(&forms) * endings.len() + size(&endings) * forms.len())?;
                    forms = distinct(forms.iter().flat_map(|form| endings.iter().map(|it| [&form[..], it].concat())));
                }
            }
        }
        Some(forms)
    }

    /// A helper in place of `forms`. An empty form stays outside it if there `is_room`.
    fn named(&mut self, mut forms: Forms, location: &Range<usize>, is_room: bool) -> Option<Forms> {
        let empty = forms.iter().position(Vec::is_empty).filter(|_| is_room).map(|at| forms.remove(at));
        let helper = self.helper(forms, false, location)?;
        Some(empty.into_iter().chain([vec![helper]]).collect())
    }

    fn part(&mut self, part: &Part, is_alone: bool) -> Option<Forms> {
        let is_nothing = |word: &Word| {
            let is_mark = word.form == Form::Bare && EMPTY_MARKS.contains(&&*word.text);
            word.text.is_empty() || is_mark && !self.defined.contains(&*word.text)
        };
        let mut forms = match &part.operand {
            Operand::Symbol(word) if is_nothing(word) => vec![Vec::new()],
            Operand::Symbol(word) => vec![vec![self.symbol(word)]],
            Operand::Class(members) => {
                self.spend(members.len())?;
                let word = |&it: &char| Word { form: Form::Quoted, text: it.into(), location: part.location.clone() };
                let forms = distinct(members.iter().map(|member| vec![self.symbol(&word(member))]));
                let is_kept = is_alone && !part.is_repeated || forms.len() < 3;
                if is_kept { forms } else { self.named(forms, &part.location, false)? }
            }
            Operand::Group(choice) => {
                let forms: Option<Vec<Forms>> = choice.iter().map(|sequence| self.sequence(sequence, false)).collect();
                distinct(forms?.into_iter().flatten())
            }
        };
        let is_optional = part.is_optional || forms.iter().any(Vec::is_empty);
        forms.retain(|form| !form.is_empty());
        if part.is_repeated && !forms.is_empty() {
            forms = vec![vec![self.helper(forms, true, &part.location)?]];
        }
        Some(is_optional.then(Vec::new).into_iter().chain(forms).collect())
    }

    fn helper(&mut self, forms: Forms, is_list: bool, location: &Range<usize>) -> Option<usize> {
        self.spend(size(&forms))?;
        let key = (forms, is_list);
        if let Some(&known) = self.helpers.get(&key) {
            return Some(known);
        }
        let mut text = self.name(&key.0) + if is_list { "+" } else { "" };
        if self.symbols.contains_key(&(text.clone(), false)) {
            text += &format!("#{}", self.helpers.len());
        }
        let name = Word { form: Form::Bare, text, location: location.clone() };
        let (helper, mut group) = (self.symbol(&name), Group::new(name));
        group.is_helper = true;
        for start in [&[][..], &[helper]].into_iter().take(1 + usize::from(is_list)) {
            for form in &key.0 {
                group.alternatives.push(self.alternative(&[start, form].concat(), location)?);
            }
        }
        self.helper_groups.push(group);
        self.helpers.insert(key, helper);
        Some(helper)
    }

    /// The forms as EBNF.
    fn name(&self, forms: &Forms) -> String {
        let spelling = |&symbol: &usize| match &self.symbols[symbol] {
            Word { form: Form::Quoted, text, .. } => format!("{text:?}"),
            word => word.text.clone(),
        };
        let row = |form: &Vec<usize>| match &form[..] {
            [] => "ε".to_owned(),
            _ => form.iter().take(LONGEST_NAME).map(spelling).collect::<Vec<_>>().join(" "),
        };
        let mut name = forms.iter().take(LONGEST_NAME).map(row).collect::<Vec<_>>().join(" | ");
        if let Some((end, _)) = name.char_indices().nth(LONGEST_NAME) {
            name.replace_range(end.., "…");
        }
        let is_word =
            size(forms) == 2 && forms.len() == 1 && name.contains(|it: char| it.is_alphanumeric() || it == '"');
        if is_word { name } else { format!("({name})") }
    }
}

/// The symbols, and one more for each form.
fn size(forms: &Forms) -> usize {
    forms.iter().map(|form| form.len() + 1).sum()
}

/// `[a] [a]` has the form `a` once. There are no values that could tell the two apart.
fn distinct(forms: impl Iterator<Item = Vec<usize>>) -> Forms {
    forms.collect::<IndexSet<_>>().into_iter().collect()
}
