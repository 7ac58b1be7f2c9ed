//! How the time and the memory of one fork grow, and where that ends.

use crate::Options;
use benches::{
    markdown::Table,
    process::{Fallible, run},
    timing::{interleaved, timed},
    worst_cases::{Ending, WorstCase},
};
use std::{
    process::Command,
    time::{Duration, Instant},
};

pub fn report(options: &Options) -> Fallible {
    let headings = ["grammar", "tokens", "ms", "exponent of time", "peak MB", "exponent of memory"];
    let table = Table::start("One fork over the whole input", 1, &headings);
    rows(&table, WorstCase::Ambiguous, &[8, 4, 2, 1].map(|part| options.ambiguous_tokens / part), options)?;
    rows(&table, WorstCase::Open, &[options.tokens / 10, options.tokens], options)
}

fn rows(table: &Table, case: WorstCase, lengths: &[usize], options: &Options) -> Fallible {
    let accept = |tokens| assert_eq!(case.parse(tokens, None, None), Ending { tokens, too_deep: false }, "{case:?}");
    let mut jobs: Vec<_> = lengths.iter().map(|&tokens| move || accept(tokens)).collect();
    let seconds = interleaved(options.rounds, &mut jobs);
    let megabytes = lengths.iter().map(|&tokens| peak_megabytes(case, tokens, None)).collect::<Fallible<Vec<_>>>()?;
    for (row, &tokens) in lengths.iter().enumerate() {
        let exponent = |figures: &[f64]| {
            row.checked_sub(1).map_or("-".into(), |above| {
                format!("{:.2}", (figures[row] / figures[above]).log(tokens as f64 / lengths[above] as f64))
            })
        };
        table.row(&[
            case.name(),
            tokens.to_string(),
            format!("{:.2}", seconds[row] * 1e3),
            exponent(&seconds),
            format!("{:.2}", megabytes[row]),
            exponent(&megabytes),
        ]);
    }
    Ok(())
}

/// Each grammar runs once, since there is nothing to compare it with and it takes seconds.
pub fn report_too_deep(options: &Options) -> Fallible {
    let table = Table::start("Until `TooDeep`", 2, &["grammar", "`TooDeep`", "tokens read", "seconds", "peak MB"]);
    for case in [WorstCase::Open, WorstCase::Ambiguous] {
        let deadline = Instant::now() + Duration::from_secs(options.patience.into());
        let (Ending { tokens, too_deep }, seconds) =
            timed(|| case.parse(usize::MAX, options.max_depth, Some(deadline)));
        table.row(&[
            case.name(),
            if too_deep { "reached" } else { "not reached" }.into(),
            tokens.to_string(),
            format!("{seconds:.2}"),
            format!("{:.1}", peak_megabytes(case, tokens, options.max_depth)?),
        ]);
    }
    Ok(())
}

/// Through Cargo, since running this program does not build `forks-heap`.
fn peak_megabytes(case: WorstCase, tokens: usize, max_depth: Option<usize>) -> Fallible<f64> {
    let mut command = Command::new(env!("CARGO"));
    command
        .args(["run", "--quiet", "--release", "--manifest-path", env!("CARGO_MANIFEST_PATH")])
        .args(["--features", "forks", "--bin", "forks-heap", "--", &case.name(), &tokens.to_string()])
        .args(max_depth.map(|depth| depth.to_string()));
    Ok(String::from_utf8(run(&mut command, &[0])?.stdout)?.trim().parse::<f64>()? / 1e6)
}
