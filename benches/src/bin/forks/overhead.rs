//! What `#[glr]` costs a grammar that never forks.

use crate::Options;
use benches::{markdown::Table, ours, timing::interleaved};
use workloads::{Entrant, Input};

pub fn report(options: &Options) {
    let headings = ["language", "actions", "parser", "without", "with `#[glr]`", "ratio"];
    let table = Table::start("Grammars that never fork: ns a token", 3, &headings);
    macro_rules! rows {
        ($($language:ident $actions:ident),*) => {$(
            let input = [workloads::$language::document(options.tokens)];
            let labels = [stringify!($language), stringify!($actions)].map(String::from);
            for (plain, glr) in ours::$language::$actions::ENTRANTS.iter().zip(ours::$language::glr::$actions::ENTRANTS) {
                table.row(&[labels.as_slice(), &cells([plain, glr], &input, options)].concat());
            }
        )*};
    }
    rows!(json fold, lua fold, json tree, lua tree);
}

fn cells<Token, Node: PartialEq>(
    entrants: [&Entrant<Token, Node>; 2],
    input: &[Input<Token>; 1],
    options: &Options,
) -> [String; 4] {
    let mut jobs = entrants.map(|entrant| (entrant.prepare)(input));
    // This also warms both up.
    assert!(jobs[0]() == jobs[1](), "`#[glr]` changes the result of {}", entrants[0].name);
    let seconds = interleaved(options.rounds, &mut jobs);
    let a_token = |time: f64| format!("{:.1}", time * 1e9 / input[0].len() as f64);
    [entrants[0].name.into(), a_token(seconds[0]), a_token(seconds[1]), format!("{:.3}", seconds[1] / seconds[0])]
}
