//! Writes random grammars as `grammar!`s, each with some of its sentences. `DIRECT_SEEDS=100..400` picks others.

mod draft;

use lrcore::grammar::Grammar;
use lrcore::pack::Packed;
use lrdsl::Report;
use std::{env, error::Error, fmt::Write, fs, path::Path};
use tests::{Rng, random_sentence};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=DIRECT_SEEDS");
    let seeds = env::var("DIRECT_SEEDS").unwrap_or_else(|_| "0..40".into());
    let (first, last) = seeds.split_once("..").ok_or("DIRECT_SEEDS should be a range, such as 0..40")?;
    let (mut modules, mut list) = (String::new(), String::new());
    for seed in first.parse::<u64>()?..last.parse()? {
        let rng = &mut Rng::new(seed);
        let (text, grammar) =
            std::iter::repeat_with(|| accepted(&draft::grammar(rng), rng)).flatten().next().ok_or("no grammar")?;
        let sentences: Vec<String> = (0..40).map(|count| sentence(rng, &grammar, 1 + count * count / 8)).collect();
        writeln!(modules, "both_ways! {{ seed_{seed} {sentences:?}\n{text} }}")?;
        write!(list, "seed_{seed}::SUBJECT, ")?;
    }
    let code = format!("{modules}\n/// The random grammars.\npub const SUBJECTS: &[Subject] = &[{list}];");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("grammars.rs"), code)?)
}

/// The draft with an attribute for its conflicts, if the macro would take that.
fn accepted(draft: &str, rng: &mut Rng) -> Option<(String, Grammar)> {
    let build = |text: &str| {
        let mut report = Report::default();
        let program = lrdsl::read(text.parse().ok()?, &mut report).filter(|_| !report.has_errors())?;
        let built = program.built.as_ref()?;
        Packed::with_semantics(&built.table, &lrdsl::semantics(&program, built)).ok()?;
        Some((built.table.unforked_counts(), built.assembly.grammar.clone()))
    };
    let counts = build(draft)?.0;
    let attribute = match counts.shift_reduce + counts.reduce_reduce {
        0 => String::new(),
        // Such a grammar would be all forks, or have few of its sentences.
        12.. => return None,
        _ if rng.chance(40) => "#[glr]".into(),
        _ => format!(
            "#[expect_conflicts(shift_reduce = {}, reduce_reduce = {})]",
            counts.shift_reduce, counts.reduce_reduce
        ),
    };
    let text = format!("{attribute} {draft}");
    build(&text).map(|(_, grammar)| (text, grammar))
}

fn sentence(rng: &mut Rng, grammar: &Grammar, choices: usize) -> String {
    let terminals = random_sentence(rng, grammar, grammar.starts()[0], choices);
    terminals.into_iter().map(|terminal| grammar.name(terminal).to_lowercase()).collect()
}
