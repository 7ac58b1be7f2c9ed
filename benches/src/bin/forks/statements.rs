//! A language with a fork in every statement, beside the peers.

use crate::{Options, bison, chosen, ours, rusty};
use benches::{
    markdown::{Table, ratio},
    process::Fallible,
    timing::{median, timed, turns},
};
use clap::ValueEnum;
use workloads::c_like::{Token, document};

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
pub enum Contestant {
    Ours,
    Bison,
    #[value(name = "rusty_lr")]
    RustyLr,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Input {
    /// One reading of each statement dies
    Settled,
    /// Both readings of a third of the statements live, and the declaration wins by rank
    Ranked,
}

/// Gives the hash and the seconds. Each has its own clock, because Bison's parser is another process.
type Job<'a> = Box<dyn FnMut() -> Fallible<(u64, f64)> + 'a>;

/// The step of the hash that all the grammars fold. `c_like.y` has the same in C.
#[inline]
pub fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(5) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

pub fn report(options: &Options) -> Fallible {
    let headings = ["input", "tokens", "ours", "bison", "rusty_lr"];
    let table = Table::start("A fork in every statement: ns a token (and times ours)", 5, &headings);
    for input in chosen(&options.input) {
        let mut contestants = chosen(&options.parser);
        let (name, ambiguous_percent) = match input {
            Input::Settled => ("settled", 0),
            Input::Ranked => {
                // It never joins stacks, so each ambiguous statement would double them.
                contestants.retain(|&contestant| contestant != Contestant::RustyLr);
                ("ranked", 33)
            }
        };
        let tokens: Vec<_> = document(options.tokens, ambiguous_percent).iter().map(|&(_, token, _)| token).collect();
        let seconds = race(&contestants, &tokens, options)?;
        let seconds_of = |wanted| contestants.iter().position(|&entered| entered == wanted).map(|index| seconds[index]);
        let cell =
            |time| format!("{:.1} ({})", time * 1e9 / tokens.len() as f64, ratio(time, seconds_of(Contestant::Ours)));
        let mut row = vec![name.into(), tokens.len().to_string()];
        row.extend(Contestant::value_variants().iter().map(|&each| seconds_of(each).map_or("-".into(), cell)));
        table.row(&row);
    }
    Ok(())
}

/// The median seconds of each contestant, if all give the same hash every time.
fn race(contestants: &[Contestant], tokens: &[Token], options: &Options) -> Fallible<Vec<f64>> {
    let mut jobs = contestants.iter().map(|&contestant| prepare(contestant, tokens)).collect::<Fallible<Vec<_>>>()?;
    let mut samples = vec![Vec::new(); jobs.len()];
    let mut reference = None;
    for index in turns(options.rounds, jobs.len()) {
        let (hash, seconds) = jobs[index]()?;
        if hash != *reference.get_or_insert(hash) {
            return Err(format!("{:?} and {:?} give different hashes", contestants[index], contestants[0]).into());
        }
        samples[index].push(seconds);
    }
    Ok(samples.into_iter().map(median).collect())
}

fn prepare(contestant: Contestant, tokens: &[Token]) -> Fallible<Job<'_>> {
    Ok(match contestant {
        Contestant::Ours => Box::new(|| Ok(timed(|| ours::parse(tokens)))),
        Contestant::RustyLr => Box::new(|| Ok(timed(|| rusty::parse(tokens)))),
        Contestant::Bison => {
            let program = bison::Program::build(tokens)?;
            Box::new(move || program.parse())
        }
    })
}
