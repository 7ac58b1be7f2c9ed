//! A row for each sentential form.

use crate::input::Subject;
use crate::print::grid;
use crate::print::pieces::WINDOW;
use crate::print::wording::ELLIPSIS;
use crate::workbench::lr::{Derivation, Direction};
use lrcore::tree::Tree;
use std::io::{self, Write};
use std::{iter, ops::Range};

pub fn write(subject: &Subject, tree: &Tree, direction: Direction, out: &mut dyn Write) -> io::Result<()> {
    let Subject { grammar, names, .. } = subject;
    let rows = || {
        let mut derivation = Derivation::new(tree, direction);
        let steps = iter::from_fn(move || {
            let (rule, place) = derivation.step()?;
            let form = form(subject, &derivation, place, direction == Direction::Rightmost);
            Some(vec![format!("⇒ {form}"), format!("{} ({})", grammar[rule].number(), names.rule(rule))])
        });
        iter::once(vec![format!("  {}", names.shown(tree.root().symbol()))]).chain(steps)
    };
    let heading = match direction {
        Direction::Leftmost => "Leftmost derivation",
        Direction::Rightmost => "Rightmost derivation, ⟦handles⟧",
    };
    grid::text(out, &[heading, "Rule"].map(String::from), rows)
}

/// The form around `place`, which the last step has filled.
fn form(subject: &Subject, derivation: &Derivation, place: Range<usize>, is_marked: bool) -> String {
    let row = |part: Range<usize>| subject.names.row(part.map(|position| derivation.symbol(position)));
    let shown = place.start.saturating_sub(WINDOW)..derivation.length().min(place.end + WINDOW);
    let gap = |is_cut| if is_cut { ELLIPSIS } else { "" }.to_owned();
    let filled = match row(place.clone()) {
        filled if filled.is_empty() && (is_marked || shown.is_empty()) => "ε".to_owned(),
        filled => filled,
    };
    let parts = [
        gap(shown.start > 0),
        row(shown.start..place.start),
        if is_marked { format!("⟦{filled}⟧") } else { filled },
        row(place.end..shown.end),
        gap(shown.end < derivation.length()),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}
