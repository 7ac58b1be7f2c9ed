//! Decides whether a line starts a rule, by how the file's other rules start.

use super::heads::Head;
use super::words::Line;
use crate::diagnostic::Diagnostic;
use crate::read::characters::{is_blank, run};
use crate::read::problems::Problems;
use std::ops::Range;

/// How the rules so far were written. `id = E` starts a rule in one file, and goes on with one in another.
pub(super) struct Style<'t> {
    has_plain_arrows: bool,
    /// Whether some line starts with `|`.
    has_leading_bars: bool,
    /// In a file without plain arrows, that of the first rule.
    loose_arrow: Option<&'t str>,
    is_numbered: Option<bool>,
    /// Of the last rule.
    indent: usize,
}

impl<'t> Style<'t> {
    pub(super) fn new(mut lines: impl Iterator<Item = Line<'t>> + Clone) -> Self {
        let has_leading_bars = lines.clone().any(|mut line| line.rest().starts_with('|'));
        let has_plain_arrows = lines.any(|mut line| line.head(true).is_some_and(|head| !head.is_loose));
        Self { has_plain_arrows, has_leading_bars, loose_arrow: None, is_numbered: None, indent: 0 }
    }

    /// Takes the head of a rule. If its arrow starts the `next` line, `line` becomes that.
    pub(super) fn head(
        &mut self,
        line: &mut Line<'t>,
        next: Option<Line<'t>>,
        is_open: bool,
        problems: &mut Problems,
    ) -> Option<Head> {
        let (mut rest, indent) = (*line, run(&line.text[line.at..], is_blank));
        self.skip_number(&mut rest);
        if rest.at > line.at {
            return None;
        }
        let is_deeper = self.is_numbered.is_some() && indent > self.indent;
        let head = rest.head(self.is_numbered != Some(false)).or_else(|| {
            let name = rest.name(true).filter(|_| rest.rest().is_empty() && !is_open)?;
            rest = next?;
            let (arrow, is_loose) = rest.arrow().map(|it| (it, false)).or_else(|| Some((rest.loose_arrow()?, true)))?;
            Some(Head { name, arrow, is_loose, is_numbered: false })
        })?;
        let arrow = &rest.text[head.arrow.clone()];
        if head.is_loose && (self.has_plain_arrows || *self.loose_arrow.get_or_insert(arrow) != arrow) {
            // Not `Start: S`, `N = {S}` or a derivation.
            if is_open || is_deeper || arrow.len() == 1 || rest.rest().contains(arrow) {
                return None;
            }
        } else if head.is_loose && is_open && is_deeper {
            let warning =
                Diagnostic::warning(format!("this `{arrow}` is read as a terminal, as the rule above goes on"));
            problems.add(warning.at(head.arrow, "").help("write `ε` for an empty alternative, or quote the terminal"));
            return None;
        }
        self.is_numbered.get_or_insert(head.is_numbered);
        (self.indent, *line) = (indent, rest);
        Some(head)
    }

    /// Passes the number of an alternative that has a line of its own.
    pub(super) fn skip_number(&self, line: &mut Line) {
        let mut rest = *line;
        if self.is_numbered == Some(true)
            && rest.rule_number(true).is_some()
            && (rest.rest().starts_with(|it| line.is_bar(it))
                || self.arrow(&mut { rest }, &mut Problems::default()).is_some())
        {
            line.at = rest.at;
        }
    }

    /// Takes an arrow that opens another alternative.
    pub(super) fn arrow(&self, line: &mut Line, problems: &mut Problems) -> Option<Range<usize>> {
        let mut rest = *line;
        let arrow = rest
            .arrow()
            .or_else(|| rest.loose_arrow().filter(|it| Some(&line.text[it.clone()]) == self.loose_arrow))?;
        if self.has_leading_bars && matches!(&line.text[arrow.clone()], ":" | "=") {
            let warning = Diagnostic::warning("this is read as `|`, so it starts another alternative");
            let help = "write `|` if that is meant, or else keep the alternative on one line";
            problems.add(warning.at(arrow.clone(), "").help(help));
        }
        line.at = rest.at;
        Some(arrow)
    }
}
