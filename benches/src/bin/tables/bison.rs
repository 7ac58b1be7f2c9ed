//! Runs Bison and reads what it writes.

use benches::process::Fallible;
use lrcore::table::Algorithm;
use std::{path::Path, process::Command};

/// Bison on a grammar, in English and with this algorithm whatever the file says.
pub fn command(grammar: &Path, algorithm: Algorithm, output: &Path) -> Command {
    let mut command = Command::new("bison");
    command
        .env("LC_ALL", "C")
        .arg(format!("-Flr.type={}", algorithm.keyword()))
        .arg("--output")
        .arg(output)
        .arg(grammar);
    command
}

/// The parse tables in a generated C file.
pub struct Tables {
    /// Without the state after the end marker, which we do not have.
    pub states: u64,
    pub bytes: usize,
}

impl Tables {
    /// The arrays that drive the parser. Those that translate tokens or serve messages are left out.
    const ARRAYS: [&str; 8] = ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck", "yyr1", "yyr2"];

    pub fn read(parser: &str) -> Fallible<Self> {
        let sizes =
            Self::ARRAYS.map(|name| array(parser, name).ok_or(format!("Bison's output has no C array `{name}`")));
        let sizes = sizes.into_iter().collect::<Result<Vec<_>, _>>()?;
        Ok(Self { states: sizes[0].0 as u64 - 1, bytes: sizes.iter().map(|(length, width)| length * width).sum() })
    }
}

/// An array's length, and the bytes of one element.
fn array(parser: &str, name: &str) -> Option<(usize, usize)> {
    let (before, after) = parser.split_once(&format!(" {name}[] ="))?;
    let width = match before.rsplit(' ').next()? {
        "yytype_int8" | "yytype_uint8" => 1,
        "yytype_int16" | "yytype_uint16" => 2,
        "int" => 4,
        _ => return None,
    };
    Some((after.split_once('}')?.0.split(',').count(), width))
}

/// How many conflicts `-Wcounterexamples` reports, and for how many it has one example with two derivations.
pub fn count_counterexamples(warnings: &str) -> (usize, usize) {
    let reports: Vec<_> = warnings.split("/reduce conflict on token").skip(1).collect();
    (
        reports.len(),
        reports.iter().filter(|report| report.contains("\n  Example: ") && !report.contains("First example")).count(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_array_has_its_length_and_width() {
        let parser = "static const yytype_int16 yypact[] =\n{\n -1, 300,\n 2\n};\nstatic const int yyr1[] =\n{ 1 };";
        assert_eq!(array(parser, "yypact"), Some((3, 2)));
        assert_eq!(array(parser, "yyr1"), Some((1, 4)));
        assert_eq!(array(parser, "yyr2"), None);
    }
}
