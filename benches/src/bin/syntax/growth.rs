//! How the time for Java grows where forks are long.

use benches::{
    markdown::{Table, ratio},
    process::Fallible,
    timing::interleaved,
};
use std::num::NonZeroUsize;

/// What comes first, is repeated, stands in the middle, is repeated again, and comes last.
const SHAPES: [(&str, [&str; 5]); 7] = [
    ("statements", ["", "a.b<c> d = (e) f.g(h < i, j -> k);\n", "", "", ""]),
    ("a chain of calls", ["a", ".b(c)", "", "", ";"]),
    ("a dotted name", ["a", ".b", "", "", " c;"]),
    ("nested casts", ["x = ", "(a) ", "b", "", ";"]),
    ("nested generics", ["", "a<", "b", ">", " c;"]),
    ("generics in a cast", ["x = (", "a<b, ", "c", ">", ") d;"]),
    ("comparisons", ["f(", "a < b, ", "c", "", ");"]),
];

pub fn print(rounds: NonZeroUsize) -> Fallible {
    let table = Table::start("Ten times the length", 1, &["shape", "ms at 500", "ms at 5,000", "growth"]);
    for (name, [first, open, middle, close, last]) in SHAPES {
        let texts = [500, 5000].map(|count| {
            format!("class A {{ {{ {first}{}{middle}{}{last} }} }}", open.repeat(count), close.repeat(count))
        });
        if let Some(error) = java::syntax(texts[1].as_bytes()).errors().first() {
            return Err(format!("{name}: {error}").into());
        }
        let seconds = interleaved(rounds, &mut texts.each_ref().map(|text| || java::syntax(text.as_bytes())));
        table.row(&[name.into(), ratio(seconds[0], 1e-3), ratio(seconds[1], 1e-3), ratio(seconds[1], seconds[0])]);
    }
    Ok(())
}
