//! Times what a user waits for: building a crate that holds one grammar, clean and after editing an action.

mod subject;
mod user_crate;

use benches::{
    files::stem,
    markdown::{Table, ratio},
    process::{Fallible, exit_code},
    timing::{median, turns},
};
use clap::{Parser, ValueEnum};
use lrcore::table::Algorithm;
use std::{num::NonZeroUsize, path::PathBuf, process::ExitCode};
use subject::Subject;
use user_crate::{Build, Profile, Tool, UserCrate};

/// Builds a user's crate for each grammar, tool and profile. Needs GNU time.
#[derive(Parser)]
struct Options {
    /// Yacc files
    #[arg(required = true)]
    grammars: Vec<PathBuf>,
    #[arg(long, value_delimiter = ',', default_value = "ours,direct,pomelo,lalrpop")]
    tool: Vec<Tool>,
    #[arg(long, value_delimiter = ',', default_value = "debug,release")]
    profile: Vec<Profile>,
    #[arg(long, default_value = "1")]
    rounds: NonZeroUsize,
    /// Our algorithm, instead of the file's own
    #[arg(long, value_parser = |keyword: &str| Algorithm::from_keyword(keyword).ok_or("not an algorithm"))]
    algorithm: Option<Algorithm>,
    /// Depend on lrcore with its default features
    #[arg(long)]
    default_features: bool,
    /// Leave the crates in the temporary folder, for profiling
    #[arg(long)]
    keep: bool,
}

const HEADINGS: [&str; 9] =
    ["grammar", "profile", "tool", "clean, s", "times ours", "edited, s", "times ours", "peak MB", "binary KB"];

fn main() -> ExitCode {
    exit_code(run(&Options::parse()))
}

fn run(options: &Options) -> Fallible {
    let read = |path: &PathBuf| Subject::read(path, options.algorithm);
    let subjects = options.grammars.iter().map(read).collect::<Fallible<Vec<_>>>()?;
    let table = Table::start("Building a user's crate", 3, &HEADINGS);
    let mut notes = String::new();
    for (subject, path) in subjects.iter().zip(&options.grammars) {
        let tools = options.tool.iter().filter(|&&tool| tool != Tool::Lalrpop || !subject.needs_precedence);
        let create = |&tool| UserCrate::create(subject, tool, options.default_features, options.keep);
        let mut crates = tools.map(create).collect::<Fallible<Vec<_>>>()?;
        for &profile in &options.profile {
            let figures = measure(&mut crates, profile, options.rounds)?;
            let ours = figures.iter().find(|figures| figures.tool == Tool::Ours);
            for figures in &figures {
                table.row(&[vec![stem(path), keyword(&profile), keyword(&figures.tool)], figures.cells(ours)].concat());
            }
        }
        notes += &format!("\n- {}: {subject}", stem(path));
    }
    println!("{notes}");
    Ok(())
}

fn keyword(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

struct Figures {
    tool: Tool,
    clean: Vec<Build>,
    edited: Vec<Build>,
}

fn measure(crates: &mut [UserCrate<'_>], profile: Profile, rounds: NonZeroUsize) -> Fallible<Vec<Figures>> {
    let mut figures: Vec<_> =
        crates.iter().map(|user| Figures { tool: user.tool, clean: vec![], edited: vec![] }).collect();
    for index in turns(rounds, crates.len()) {
        let user = &mut crates[index];
        user.clean()?;
        figures[index].clean.push(user.build(profile)?);
        user.edit_one_action()?;
        figures[index].edited.push(user.build(profile)?);
    }
    Ok(figures)
}

impl Figures {
    fn seconds(&self) -> [f64; 2] {
        [&self.clean, &self.edited].map(|builds| median(builds.iter().map(|build| build.seconds).collect()))
    }

    fn cells(&self, ours: Option<&Self>) -> Vec<String> {
        let [clean, edited] = self.seconds();
        let peak = self.clean.iter().chain(&self.edited).map(|build| build.peak_kilobytes).max().unwrap_or(0);
        vec![
            format!("{clean:.1}"),
            ratio(clean, ours.map(|ours| ours.seconds()[0])),
            format!("{edited:.2}"),
            ratio(edited, ours.map(|ours| ours.seconds()[1])),
            (peak / 1024).to_string(),
            (self.clean[0].binary_bytes / 1024).to_string(),
        ]
    }
}
