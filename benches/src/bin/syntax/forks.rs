//! Java's forks: how much of real code lies in one, and how the time grows where they are long.

use benches::{
    files::{about, find},
    markdown::{Table, ratio},
    process::Fallible,
    timing::interleaved,
};
use java::{
    Java,
    lexer::{Lexer, Token},
};
use std::{fs, num::NonZeroUsize, path::Path};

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

/// A token counts if the parser has several stacks before it or after it.
pub fn print_share(folder: &Path) -> Fallible {
    let (mut all, mut in_forks, mut parser) = (0, 0, Java::compilation_unit());
    for path in find(folder, "java")? {
        let source = about(&path, fs::read(&path))?;
        parser.reset();
        for lexeme in Lexer::new(&source, 0).filter(|(token, _)| *token != Ok(Token::Comment)) {
            let was_forked = parser.__is_forked();
            if parser.push(lexeme).is_err() {
                break;
            }
            all += 1;
            in_forks += usize::from(was_forked || parser.__is_forked());
        }
    }
    println!("\n{:.1}% of {all} tokens are read inside a fork.", 100.0 * in_forks as f64 / f64::from(all));
    Ok(())
}

pub fn print_growth(rounds: NonZeroUsize) -> Fallible {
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
