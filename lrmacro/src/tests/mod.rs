//! What shows only in the generated code itself: its size, and that it never varies.

mod fuzz;

use std::fmt::Write;

/// Uses every part of the notation.
const SAMPLE: &str = include_str!("sample.txt");

fn expand(source: &str) -> String {
    crate::expand(source.parse().unwrap()).to_string()
}

fn expand_rules(terminals: usize, rules: &str) -> String {
    let arms = (0..terminals).fold(String::new(), |arms, index| arms + &format!("{index} => T{index},"));
    expand(&format!("grammar G; tokens u32 {{ {arms} }} {rules}"))
}

#[test]
fn separate_processes_give_the_same_code() {
    const NAME: &str = "tests::separate_processes_give_the_same_code";
    let outputs = [
        expand(SAMPLE),
        expand(&SAMPLE.replace("precedence", "#[cfg] precedence")),
        expand(&SAMPLE.replace("left", "level")),
    ];
    assert_eq!(outputs.each_ref().map(|output| output.contains("compile_error")), [false, true, true]);
    if std::env::var_os("PRINT_EXPANSION").is_some() {
        return println!("{}", outputs.concat());
    }
    let mut again = std::process::Command::new(std::env::current_exe().unwrap());
    let again = again.args(["--exact", NAME, "--nocapture"]).env("PRINT_EXPANSION", "1").output().unwrap();
    assert!(String::from_utf8(again.stdout).unwrap().contains(&outputs.concat()));
}

#[test]
fn a_row_of_optional_symbols_stays_linear() {
    let size = |count: usize| {
        let row = (1..=count).fold(String::new(), |row, index| row + &format!("T{index}? "));
        let code = expand_rules(count + 1, &format!("pub rule start {{ {row} T0 }}"));
        assert!(!code.contains("compile_error"));
        code.len()
    };
    assert!(size(24) < 3 * size(12));
}

#[test]
fn a_chain_of_thirty_thousand_rules_needs_little_stack() {
    for (attribute, prefix, is_refused) in
        [("", "", false), ("", "T0", false), ("#[inline]", "", false), ("#[inline]", "T0", true)]
    {
        let mut rules = "pub rule start { r0 } rule r30000 { T1 }".to_owned();
        (0..30_000).for_each(|index| write!(rules, "{attribute} rule r{index} {{ {prefix} r{} }}", index + 1).unwrap());
        let thread = std::thread::Builder::new().stack_size(512 * 1024).spawn(move || expand_rules(2, &rules));
        let code = thread.unwrap().join().unwrap();
        // Either a parser and no error, or the one error and no parser.
        let found = (code.matches("compile_error").count(), code.contains("takes the grammar past"));
        assert_eq!(found, (usize::from(is_refused), is_refused), "{attribute} {prefix}");
        assert_eq!(code.contains("from_static"), !is_refused, "{attribute} {prefix}");
    }
}

#[test]
fn too_many_instances_are_refused() {
    let mut rules = "pub rule start { r0<T0> } rule r20<X> { X }".to_owned();
    (0..20).for_each(|index| write!(rules, "rule r{index}<X> {{ r{0}<(X T0)>, r{0}<(X T1)> }}", index + 1).unwrap());
    assert!(expand_rules(2, &rules).contains("more than 20000 different arguments"));
}
