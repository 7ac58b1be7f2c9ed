//! One character, typed after a name. Each edit starts from the tree of the valid text.

use benches::{
    markdown::{Table, ratio},
    process::Fallible,
    syntax_parsers::{Language, ends_of_names},
    timing::{median, timed},
};
use tree_sitter::{InputEdit, Point};

pub fn print<K: Copy, L>(language: &Language<K, L>, texts: &[String], count: usize) -> Fallible {
    let headings = ["typed", "lines", "ours", "worst", "worst / fresh parse", "tree-sitter", "its worst"];
    let (table, mut peer) = (Table::start("Reparsing, in median milliseconds", 2, &headings), language.peer()?);
    for lines in [10_000, 100_000] {
        let mut text = language.joined(texts, lines)?;
        let (ours, theirs) = ((language.syntax)(&text), peer.parse(&text, None).ok_or("tree-sitter gave up")?);
        let fresh = median((0..5).map(|_| timed(|| (language.syntax)(&text)).1).collect());
        let places = ends_of_names(&ours, count)?;
        for typed in ['q', '('] {
            // Were they to take turns, one would be billed for the caches and the heap that the other leaves behind.
            let mut samples = [Vec::new(), Vec::new()];
            for &at in &places {
                text.insert(at, typed);
                let (reparsed, seconds) = timed(|| (language.reparse)(&ours, at..at, &text));
                samples[0].push(reparsed.map(|_| seconds)?);
                text.remove(at);
            }
            for &at in &places {
                let (edit, mut edited) = (insertion(&text, at), theirs.clone());
                text.insert(at, typed);
                let reparse = || {
                    edited.edit(&edit);
                    peer.parse(&text, Some(&edited))
                };
                samples[1].push(timed(reparse).1);
                text.remove(at);
            }
            let [worst, their_worst] = samples.each_ref().map(|all| all.iter().copied().fold(0.0, f64::max));
            let [usual, their_usual] = samples.map(median);
            let milliseconds = |seconds: f64| format!("{:.3}", seconds * 1e3);
            let [a, b, c, d] = [usual, worst, their_usual, their_worst].map(milliseconds);
            table.row(&[format!("`{typed}`"), lines.to_string(), a, b, ratio(worst, fresh), c, d]);
        }
    }
    Ok(())
}

/// Of one byte.
fn insertion(text: &str, at: usize) -> InputEdit {
    let column = at - text[..at].rfind('\n').map_or(0, |end| end + 1);
    let place = Point { row: text[..at].matches('\n').count(), column };
    InputEdit {
        start_byte: at,
        old_end_byte: at,
        new_end_byte: at + 1,
        start_position: place,
        old_end_position: place,
        new_end_position: Point { column: column + 1, ..place },
    }
}
