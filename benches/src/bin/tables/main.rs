//! Times `lrtool check` beside Bison.

mod bison;

use benches::{
    files::{about, read_yacc, stem},
    markdown::{Table, ratio},
    process::{Fallible, exit_code, run},
    timing::{median, timed, turns},
};
use clap::Parser;
use lrcore::{pack::Packed, table::Algorithm};
use serde_json::Value;
use std::{
    env, fs,
    num::NonZeroUsize,
    path::{Path, PathBuf},
    process::{Command, ExitCode},
};

/// Times `lrtool check` beside Bison, and compares the sizes of their tables.
#[derive(Parser)]
struct Options {
    /// Yacc files
    #[arg(required = true)]
    grammars: Vec<PathBuf>,
    /// Instead, explain the conflicts, and count those that each proves ambiguous
    #[arg(long)]
    counterexamples: bool,
    /// [default: 5, or 1 with --counterexamples]
    #[arg(long)]
    rounds: Option<NonZeroUsize>,
    /// [default: the one beside this program]
    #[arg(long)]
    lrtool: Option<PathBuf>,
}

struct Bench {
    lrtool: PathBuf,
    rounds: NonZeroUsize,
}

fn main() -> ExitCode {
    exit_code(start(Options::parse()))
}

fn start(options: Options) -> Fallible {
    const FIVE: NonZeroUsize = NonZeroUsize::new(5).unwrap();
    let lrtool = options.lrtool.unwrap_or(env::current_exe()?.with_file_name("lrtool"));
    if !lrtool.exists() {
        return about(&lrtool, Err("not found; `cargo build --release -p lrtool` makes it"));
    }
    match options.counterexamples {
        false => Bench { lrtool, rounds: options.rounds.unwrap_or(FIVE) }.construction(&options.grammars),
        true => {
            Bench { lrtool, rounds: options.rounds.unwrap_or(NonZeroUsize::MIN) }.counterexamples(&options.grammars)
        }
    }
}

impl Bench {
    fn construction(&self, grammars: &[PathBuf]) -> Fallible {
        let headings = [
            "grammar",
            "algorithm",
            "states",
            "Bison's states",
            "lrtool, s",
            "Bison, s",
            "times ours",
            "Bison without output, s",
            "times ours",
            "packed bytes",
            "Bison's bytes",
            "ours / Bison's",
        ];
        let table = Table::start("Table construction", 2, &headings);
        for path in grammars {
            for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
                table.row(&[vec![stem(path), algorithm.to_string()], self.construct(path, algorithm)?].concat());
            }
        }
        Ok(())
    }

    fn construct(&self, path: &Path, algorithm: Algorithm) -> Fallible<Vec<String>> {
        let folder = tempfile::tempdir()?;
        let parser = folder.path().join("parser.c");
        let mut commands =
            [self.check(path), bison::command(path, algorithm, &parser), bison::command(path, algorithm, &parser)];
        commands[0].args(["--no-examples", "--algorithm", algorithm.keyword()]);
        commands[1].arg("-Wnone");
        commands[2].args(["-Wnone", "-fsyntax-only"]);
        let [ours, whole, analysis] = self.race(commands)?;

        let states =
            serde_json::from_str::<Value>(&ours.stdout)?["states"].as_u64().ok_or("lrtool printed no `states`")?;
        let generated = about(path, bison::Tables::read(&String::from_utf8_lossy(&fs::read(parser)?)))?;
        // How IELR splits states depends on their order, so only LALR has one right count.
        if algorithm == Algorithm::Lalr && states != generated.states {
            return about(path, Err(format!("lrtool has {states} states, but Bison has {}", generated.states)));
        }
        let packed = Packed::new(&lrcore::table::Table::new(&read_yacc(path)?.grammar, algorithm)?)?.size_in_bytes();
        Ok(vec![
            states.to_string(),
            generated.states.to_string(),
            format!("{:.3}", ours.seconds),
            format!("{:.3}", whole.seconds),
            ratio(whole.seconds, ours.seconds),
            format!("{:.3}", analysis.seconds),
            ratio(analysis.seconds, ours.seconds),
            packed.to_string(),
            generated.bytes.to_string(),
            ratio(packed as f64, generated.bytes as f64),
        ])
    }

    fn counterexamples(&self, grammars: &[PathBuf]) -> Fallible {
        let headings = ["grammar", "lrtool proves", "Bison proves", "lrtool, s", "Bison, s"];
        let table = Table::start("Conflicts proven ambiguous", 1, &headings);
        let row = |name, [ours, theirs]: [Proofs; 2]| {
            let [our_count, their_count] =
                [ours, theirs].map(|proofs| format!("{} of {}", proofs.ambiguous, proofs.reports));
            let [our_time, their_time] = [ours, theirs].map(|proofs| format!("{:.2}", proofs.seconds));
            table.row(&[name, our_count, their_count, our_time, their_time]);
        };
        let mut totals = [Proofs::default(); 2];
        for path in grammars {
            let both = self.prove(path)?;
            row(stem(path), both);
            totals = [totals[0].plus(both[0]), totals[1].plus(both[1])];
        }
        row("all".into(), totals);
        Ok(())
    }

    /// Ours, then Bison's.
    fn prove(&self, path: &Path) -> Fallible<[Proofs; 2]> {
        let folder = tempfile::tempdir()?;
        let mut commands = [self.check(path), bison::command(path, Algorithm::Lalr, &folder.path().join("parser.c"))];
        commands[0].args(["--algorithm", Algorithm::Lalr.keyword()]);
        commands[1].args(["-Wcounterexamples", "-fsyntax-only"]);
        let [ours, theirs] = self.race(commands)?;

        let answer: Value = serde_json::from_str(&ours.stdout)?;
        let conflicts = answer["conflicts"].as_array().ok_or("lrtool printed no `conflicts`")?;
        let ambiguous = conflicts.iter().filter(|conflict| conflict["ambiguous"] == true).count();
        let (reports, unifying) = bison::count_counterexamples(&theirs.stderr);
        Ok([
            Proofs { reports: conflicts.len(), ambiguous, seconds: ours.seconds },
            Proofs { reports, ambiguous: unifying, seconds: theirs.seconds },
        ])
    }

    fn check(&self, path: &Path) -> Command {
        let mut command = Command::new(&self.lrtool);
        command.args(["check", "--json"]).arg(path);
        command
    }

    /// Runs the commands in interleaved rounds. The first is lrtool, which exits with 1 if there are conflicts.
    fn race<const N: usize>(&self, mut commands: [Command; N]) -> Fallible<[Finish; N]> {
        let mut runs = [const { Vec::new() }; N];
        for index in turns(self.rounds, N) {
            let (output, seconds) = timed(|| run(&mut commands[index], if index == 0 { &[0, 1] } else { &[0] }));
            runs[index].push((output?, seconds));
        }
        Ok(runs.map(|runs| Finish {
            stdout: String::from_utf8_lossy(&runs[0].0.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&runs[0].0.stderr).into_owned(),
            seconds: median(runs.iter().map(|&(_, seconds)| seconds).collect()),
        }))
    }
}

/// What a command printed, and its median time.
struct Finish {
    stdout: String,
    stderr: String,
    seconds: f64,
}

#[derive(Clone, Copy, Default)]
struct Proofs {
    reports: usize,
    ambiguous: usize,
    seconds: f64,
}

impl Proofs {
    fn plus(self, other: Self) -> Self {
        Self {
            reports: self.reports + other.reports,
            ambiguous: self.ambiguous + other.ambiguous,
            seconds: self.seconds + other.seconds,
        }
    }
}
