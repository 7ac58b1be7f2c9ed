//! Measures `repair` on real Lua files with mistakes, beside lrpar, and on random tokens.

mod lrpar_lua;
mod mutants;
mod noise;

use benches::{
    files::{about, find},
    markdown::{Table, ratio},
    process::{Fallible, exit_code},
    timing::{median, timed, turns},
};
use clap::Parser;
use fastrand::Rng;
use lrpar_lua::Lrpar;
use lua::{Lua, ast::Arena, lexer};
use mutants::{Lexeme, MISTAKES, Mutant, Mutator};
use std::{fs, num::NonZeroUsize, path::PathBuf, process::ExitCode};

/// Measures repair on real Lua files with mistakes, beside lrpar, and on random tokens.
#[derive(Parser)]
struct Options {
    /// A folder with valid .lua files. Without it, only random tokens are tried
    folder: Option<PathBuf>,
    /// Leave out the random tokens
    #[arg(long, requires = "folder")]
    no_random: bool,
    #[arg(long, default_value = "3")]
    rounds: NonZeroUsize,
    #[arg(long, default_value = "1")]
    seed: u64,
}

/// What became of one input.
#[derive(Clone, Copy, Default)]
struct Verdict {
    has_tree: bool,
    errors: usize,
}

fn main() -> ExitCode {
    exit_code(run(&Options::parse()))
}

fn run(options: &Options) -> Fallible {
    if let Some(folder) = &options.folder {
        let paths = find(folder, "lua")?;
        if paths.is_empty() {
            return about(folder, Err("holds no .lua file"));
        }
        compare(&paths, options)?;
    }
    if !options.no_random {
        noise::run(options.seed, options.rounds);
    }
    Ok(())
}

fn compare(paths: &[PathBuf], options: &Options) -> Fallible {
    let lrpar = Lrpar::new()?;
    let sources = paths.iter().map(|path| about(path, fs::read(path))).collect::<Fallible<Vec<_>>>()?;
    let files = sources.iter().zip(paths).map(|(source, path)| about(path, lex(source, &lrpar)));
    let files = files.collect::<Fallible<Vec<_>>>()?;

    let headings =
        ["mistake", "parser", "files", "give a tree", "errors a mistake", "most errors", "seconds", "times ours"];
    let table = Table::start("Repair of real Lua files", 2, &headings);
    let mut mutator = Mutator { rng: Rng::with_seed(options.seed), is_valid };
    let mut totals = [Tally::default(), Tally::default()];
    for (name, mistake) in MISTAKES {
        let mutants: Vec<_> = files.iter().filter_map(|file| mutator.one(file, mistake)).collect();
        let tallies = race(&mutants, &lrpar, options.rounds)?;
        print_rows(&table, name, &tallies);
        for (total, tally) in totals.iter_mut().zip(tallies) {
            total.verdicts.extend(tally.verdicts);
            total.mistakes += tally.mistakes;
            total.seconds += tally.seconds;
        }
    }
    print_rows(&table, "all", &totals);

    let several: Vec<_> = files.iter().filter_map(|file| mutator.several(file)).collect();
    let cut_off: Vec<_> = files.iter().filter_map(|file| mutator.cut_off(file)).collect();
    let table = Table::start("Repair of files with more damage", 2, &headings);
    for (name, mutants) in [("two to five", several), ("cut off", cut_off)] {
        print_rows(&table, name, &race(&mutants, &lrpar, options.rounds)?);
    }
    Ok(())
}

/// The tokens of a file that both parsers accept.
fn lex<'s>(source: &'s [u8], lrpar: &Lrpar) -> Fallible<Vec<Lexeme<'s>>> {
    let lexeme = |(token, span): (Result<_, String>, _)| {
        let token = token?;
        Ok(Lexeme { terminal: lrpar.terminal(&token, &source[span])?, token })
    };
    let lexemes = lexer::tokens(source).map(lexeme).collect::<Fallible<Vec<_>>>()?;
    match (is_valid(&lexemes), lrpar.prepare(&lexemes)().errors == 0) {
        (true, true) => Ok(lexemes),
        (false, false) => Err("is not valid Lua".into()),
        _ => Err("lrpar and ours disagree on whether it is valid".into()),
    }
}

fn is_valid(lexemes: &[Lexeme<'_>]) -> bool {
    Lua::chunk(&mut Arena::default()).parse(lexemes.iter().map(|lexeme| lexeme.token.clone())).is_ok()
}

fn repair(lexemes: &[Lexeme<'_>]) -> Verdict {
    let outcome = Lua::chunk(&mut Arena::default()).repair(lexemes.iter().map(|lexeme| lexeme.token.clone()));
    Verdict { has_tree: outcome.value.is_some(), errors: outcome.errors.len() }
}

#[derive(Default)]
struct Tally {
    verdicts: Vec<Verdict>,
    mistakes: usize,
    seconds: f64,
}

/// Ours, then lrpar's. lrpar's search is bounded by the clock, so its verdicts vary; those of the last round count.
fn race(mutants: &[Mutant<'_>], lrpar: &Lrpar, rounds: NonZeroUsize) -> Fallible<[Tally; 2]> {
    let prepared: Vec<_> = mutants.iter().map(|mutant| lrpar.prepare(&mutant.lexemes)).collect();
    let jobs: [&dyn Fn() -> Vec<Verdict>; 2] =
        [&|| mutants.iter().map(|mutant| repair(&mutant.lexemes)).collect(), &|| {
            prepared.iter().map(|job| job()).collect()
        }];
    let mut runs = [const { (Vec::new(), Vec::new()) }; 2];
    for index in turns(rounds, jobs.len()) {
        let (verdicts, seconds) = timed(jobs[index]);
        if verdicts.iter().any(|verdict| verdict.errors == 0) {
            return Err("a parser found no error in an invalid file".into());
        }
        runs[index].0 = verdicts;
        runs[index].1.push(seconds);
    }
    let mistakes = mutants.iter().map(|mutant| mutant.mistakes).sum();
    Ok(runs.map(|(verdicts, samples)| Tally { verdicts, mistakes, seconds: median(samples) }))
}

fn print_rows(table: &Table, mistake: &str, tallies: &[Tally; 2]) {
    for (parser, Tally { verdicts, mistakes, seconds }) in ["ours", "lrpar"].into_iter().zip(tallies) {
        let total = |count: fn(&Verdict) -> usize| verdicts.iter().map(count).sum::<usize>() as f64;
        table.row(&[
            mistake.into(),
            parser.into(),
            verdicts.len().to_string(),
            format!("{:.1}%", 100.0 * total(|verdict| verdict.has_tree.into()) / verdicts.len() as f64),
            format!("{:.3}", total(|verdict| verdict.errors) / *mistakes as f64),
            verdicts.iter().map(|verdict| verdict.errors).max().unwrap_or(0).to_string(),
            format!("{seconds:.3}"),
            ratio(*seconds, tallies[0].seconds),
        ]);
    }
}
