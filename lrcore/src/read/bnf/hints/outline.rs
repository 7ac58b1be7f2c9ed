//! What every hint asks about a file.

use crate::diagnostic::Diagnostic;
use crate::read::bnf::lines::{Alternative, Group};
use crate::read::bnf::words::{Form, Word};
use std::collections::HashSet;

pub(super) struct Outline<'g> {
    pub(super) text: &'g str,
    pub(super) groups: &'g [Group],
    pub(super) defined: HashSet<&'g str>,
    /// The first use of each terminal that has no quotes.
    pub(super) terminals: Vec<&'g Word>,
}

impl<'g> Outline<'g> {
    pub(super) fn new(text: &'g str, groups: &'g [Group]) -> Self {
        let defined: HashSet<&str> = groups.iter().map(|group| group.lhs.text.as_str()).collect();
        let mut seen = HashSet::new();
        let terminals = (groups.iter().flat_map(Group::words))
            .filter(|word| word.form != Form::Quoted && !defined.contains(&*word.text) && seen.insert(&word.text))
            .collect();
        Self { text, groups, defined, terminals }
    }

    pub(super) fn alternatives(&self) -> impl Iterator<Item = (&'g Group, &'g Alternative)> + use<'g> {
        self.groups.iter().flat_map(|group| group.alternatives.iter().map(move |alternative| (group, alternative)))
    }
}

pub(super) fn as_terminal(word: &Word) -> Diagnostic {
    Diagnostic::warning(format!("`{}` has no rule, so it is read as a terminal", word.text))
        .at(word.location.clone(), "")
}
