//! Compiles and runs what `descent` writes.

use crate::{lrtool, run, scratch};
use lrcore::table::{Algorithm, Table};
use lrcore::{grammar::RuleId, tree::Node};
use std::{path::PathBuf, process::Command};
use tests::{Rejection, Rng, earley, random_inputs, spell};

const GRAMMAR: &str = r#"
E -> T E'
E' -> + T E' | - T E' | ε
T -> ( E ) | self type | α Self
type -> Opt Opt2 | '"' End
Opt -> end | ε
Opt2 -> '\\' Nothing | ε
Nothing -> ε
Self -> { '`' }
unused -> x
"#;

fn compile(name: &str, grammar: &str, edition: &str) -> PathBuf {
    let printed = lrtool(&["descent"], &format!("{name}.bnf"), grammar);
    assert_eq!(printed.status, Some(0), "{printed:?}");
    let source = scratch(&format!("{name}.rs"), &printed.out);
    let program = source.with_extension(std::env::consts::EXE_EXTENSION);
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let compiled = run(rustc.args(["--edition", edition, "-Dwarnings", "-o"]).arg(&program).arg(source));
    assert_eq!(compiled.status, Some(0), "{}", compiled.err);
    program
}

fn leftmost_derivation(node: Node) -> Vec<RuleId> {
    node.rule().into_iter().chain(node.children().flat_map(leftmost_derivation)).collect()
}

#[test]
fn it_parses_as_the_grammar_says_and_survives_long_and_deep_input() {
    let program = compile("expressions", GRAMMAR, "2024");
    let parse = |text: &str| run(Command::new(&program).arg(text));
    let grammar = lrcore::read::bnf(GRAMMAR).unwrap().grammar;
    let (mut parser, start) = (Table::new(&grammar, Algorithm::Ielr).unwrap().parser().unwrap(), grammar.starts()[0]);
    for input in random_inputs(&mut Rng::new(0), &grammar, start, 60) {
        let printed = parse(&spell(&grammar, input.clone()));
        if let Err(Rejection { at, expected }) = earley(&grammar, start, &input) {
            let names = expected.iter().filter(|it| it.index() > 0).map(|&it| format!("`{}`", grammar.name(it)));
            let end = expected.iter().filter(|it| it.index() == 0).map(|_| "end of input".to_string());
            let wanted =
                format!("error: at token {at}: expected {},", names.chain(end).collect::<Vec<_>>().join(" or "));
            assert!(printed.err.starts_with(&wanted), "{wanted} {printed:?}");
        } else {
            let expansions = leftmost_derivation(parser.parse(input).unwrap().root());
            let numbers: Vec<usize> = expansions.into_iter().map(|rule| grammar[rule].number()).collect();
            assert_eq!(printed.out, format!("{numbers:?}\n"));
        }
    }
    assert_eq!(parse(&("self + ".repeat(10_000) + "self")).status, Some(0));
    assert_eq!(parse(&"( ".repeat(50_000)).err, "error: at token 2500: rules nest more than 5000 deep\n");
    assert_eq!(parse("self ?").err, "error: `?` is not a token\n");
}

#[test]
fn a_grammar_with_no_tokens_compiles_too() {
    assert_eq!(run(Command::new(compile("nothing", "S -> ε", "2021")).arg("")).out, "[1]\n");
}

#[test]
fn a_grammar_that_is_not_ll1_is_refused_with_the_reason() {
    let printed = lrtool(&["descent"], "recursive.bnf", "S -> S a | b");
    assert_eq!((printed.status, printed.out.as_str()), (Some(1), ""));
    assert!(printed.err.contains("left recursion"), "{printed:?}");
}
