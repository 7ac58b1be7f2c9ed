//! Times our parsers beside the peers', on the same tokens and with the same actions.

use benches::{
    markdown::{Table, ratio},
    ours,
    timing::interleaved,
};
use clap::Parser;
use std::num::NonZeroUsize;
use workloads::{Entrant, Input, Job};

/// Times our parsers beside the peers'. Each filter takes a list with commas, and lets all through when absent.
#[derive(Parser)]
struct Options {
    #[arg(long, value_delimiter = ',', value_parser = ["json", "bare-json", "layered", "lua"])]
    language: Vec<String>,
    #[arg(long, value_delimiter = ',', value_parser = ["fold", "tree"])]
    actions: Vec<String>,
    #[arg(long, value_delimiter = ',', value_parser = PARSERS)]
    parser: Vec<String>,
    /// One long input, many one-line inputs, or one input against ten times as much
    #[arg(long, value_delimiter = ',', value_parser = SCENARIOS.map(|(name, _)| name))]
    scenario: Vec<String>,
    #[arg(long, default_value = "1000000")]
    tokens: NonZeroUsize,
    #[arg(long, default_value = "15")]
    rounds: NonZeroUsize,
    /// `cargo bench` passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

/// Ours comes first, as the base of the ratios.
const PARSERS: [&str; 7] =
    ["ours", "ours-direct", "ours-push", "lalrpop-tables", "lalrpop-ascent", "pomelo", "descent"];

const SCENARIOS: [(&str, Scenario); 3] =
    [("document", Scenario::Document), ("lines", Scenario::Lines), ("scaling", Scenario::Scaling)];

#[derive(Clone, Copy)]
enum Scenario {
    Document,
    Lines,
    Scaling,
}

impl Scenario {
    fn start_table(self) -> Table {
        let comparison = [["language", "actions"].as_slice(), &PARSERS].concat();
        match self {
            Self::Document => Table::start("One long input: ns a token (and times ours)", 8, &comparison),
            Self::Lines => Table::start("One-line inputs: ns a token (and times ours)", 8, &comparison),
            Self::Scaling => {
                Table::start("Ten times the input", 2, &["language", "actions", "ms", "ms for ten times", "ratio"])
            }
        }
    }
}

/// One language with one set of actions.
struct Contest<Token: 'static, Node: 'static, At: 'static> {
    language: &'static str,
    actions: &'static str,
    document: fn(usize) -> Input<Token, At>,
    lines: fn(usize) -> Vec<Input<Token, At>>,
    ours: &'static [Entrant<Token, Node, At>],
    peers: &'static [Entrant<Token, Node, At>],
}

impl<Token, Node: PartialEq, At> Contest<Token, Node, At> {
    fn run(&self, scenario: Scenario, options: &Options, table: &Table) {
        if !passes(&options.language, self.language) || !passes(&options.actions, self.actions) {
            return;
        }
        let figures = match scenario {
            Scenario::Document => self.compare(&[(self.document)(options.tokens.get())], options),
            Scenario::Lines => self.compare(&(self.lines)(options.tokens.get()), options),
            Scenario::Scaling => self.scale(options),
        };
        table.row(&[vec![self.language.into(), self.actions.into()], figures].concat());
    }

    /// A cell for each of `PARSERS`.
    fn compare(&self, inputs: &[Input<Token, At>], options: &Options) -> Vec<String> {
        let entrants = self.ours.iter().chain(self.peers).filter(|entrant| passes(&options.parser, entrant.name));
        let (names, mut jobs): (Vec<_>, Vec<_>) =
            entrants.map(|entrant| (entrant.name, (entrant.prepare)(inputs))).unzip();
        self.check_agreement(&names, &mut jobs);

        let tokens: usize = inputs.iter().map(Vec::len).sum();
        let seconds = interleaved(options.rounds, &mut jobs);
        let seconds_of = |name| names.iter().position(|&entered| entered == name).map(|index| seconds[index]);
        let cell = |time| format!("{:.1} ({})", time * 1e9 / tokens as f64, ratio(time, seconds_of(PARSERS[0])));
        PARSERS.map(|name| seconds_of(name).map_or("-".into(), cell)).into()
    }

    /// This also warms every job up.
    fn check_agreement(&self, names: &[&str], jobs: &mut [Job<'_, Node>]) {
        let mut results = jobs.iter_mut().map(|job| job()).zip(names);
        let Some((reference, first)) = results.next() else { return };
        for (result, name) in results {
            assert!(result == reference, "{name} and {first} disagree on {} with {}", self.language, self.actions);
        }
    }

    fn scale(&self, options: &Options) -> Vec<String> {
        let inputs = [1, 10].map(|factor| [(self.document)(factor * options.tokens.get())]);
        let seconds = interleaved(options.rounds, &mut inputs.each_ref().map(|input| (self.ours[0].prepare)(input)));
        vec![format!("{:.1}", seconds[0] * 1e3), format!("{:.1}", seconds[1] * 1e3), ratio(seconds[1], seconds[0])]
    }
}

fn passes(filter: &[String], name: &str) -> bool {
    filter.is_empty() || filter.iter().any(|wanted| wanted == name)
}

macro_rules! contest {
    ($language:ident, $actions:ident) => {
        Contest {
            language: stringify!($language),
            actions: stringify!($actions),
            document: workloads::$language::document,
            lines: workloads::$language::lines,
            ours: ours::$language::$actions::ENTRANTS,
            peers: peers::$actions::$language::ENTRANTS,
        }
    };
}

fn main() {
    let options = Options::parse();
    let bare_json = Contest {
        language: "bare-json",
        actions: "fold",
        document: workloads::bare_json::document,
        lines: workloads::bare_json::lines,
        ours: ours::json::bare::ENTRANTS,
        peers: peers::bare_json::ENTRANTS,
    };
    for (_, scenario) in SCENARIOS.into_iter().filter(|(name, _)| passes(&options.scenario, name)) {
        let table = scenario.start_table();
        contest!(json, fold).run(scenario, &options, &table);
        bare_json.run(scenario, &options, &table);
        contest!(layered, fold).run(scenario, &options, &table);
        contest!(lua, fold).run(scenario, &options, &table);
        contest!(json, tree).run(scenario, &options, &table);
        contest!(layered, tree).run(scenario, &options, &table);
        contest!(lua, tree).run(scenario, &options, &table);
    }
}
