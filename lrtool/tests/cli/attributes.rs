//! The attributes of a `grammar!` that no table holds: in messages, and in translations.

use crate::support::{Folder, strings};
use std::collections::HashSet;

const WORDED: &str = r#"grammar! { grammar G;
    tokens char { '(' => "(", ')' => ")", ';' => ";", '=' => "=", #[name("a number")] '0' => NUM, 'x' => NAME }
    pub rule statement { "=" expr ";", ";" ";" }
    #[name("an expression")] rule expr { atom, "(" expr #[message("this is never closed")] ")" }
    #[name("an atom")] rule atom { NUM, NAME }
}"#;

fn grammar(header: &str, arms: &str, rules: &str) -> String {
    format!("grammar! {{ {header} grammar G; tokens char {{ 'a' => A, 'b' => B, {arms} }} {rules} }}")
}

#[test]
fn a_rejection_is_worded_as_the_generated_parser_words_it() {
    let folder = Folder::new("attributes-worded").with("g.rs", WORDED);
    let copy = folder.run("import g.rs").exits(0);
    assert_eq!(copy.err, "");
    let folder = folder.with("copy.rs", copy.out);
    let engines =
        ["g.rs", "g.rs --glr", "g.rs --lookahead 2", "g.rs --algorithm ll1", "g.rs --algorithm lr0", "copy.rs"];
    for engine in engines {
        let parse = |sentence| folder.run_with(&format!("parse {engine}"), &[sentence]).exits(1);
        let named = parse("= ;").says("error: expected an expression, found `;`\n");
        named.says("in terminals: expected `(`, `NUM` or `NAME`, found `;`");
        parse("= ( NAME").says("error: this is never closed\n");
        parse("NUM").says("error: expected `;` or `=`, found a number\n");
        assert!(!parse("; =").says("expected `;`, found `=`").out.contains("in terminals"));
    }
    assert_eq!(strings(&folder.run("parse g.rs = --json").json()["expected"]), ["(", "NUM", "NAME"]);
    folder.run("report g.rs --input =").exits(1).says(r#""error":"expected an expression, found end of input""#);
}

#[test]
fn names_hold_inside_a_fork_and_after_an_ambiguity() {
    let rules = r#"pub rule s { e B B e } #[name("a sum")] rule e { A, e B e }"#;
    let folder = Folder::new("attributes-forked").with("g.rs", grammar("#[glr]", "", rules));
    for sentence in ["A B A B A B B", "A B A B A B B A B"] {
        folder.run_with("parse g.rs", &[sentence]).exits(1).says("expected a sum, found end of input");
    }
}

#[test]
fn the_first_tree_is_the_one_that_the_generated_parser_takes() {
    let rules = "pub rule s { B e+ } rule e { A, A A }";
    let folder = Folder::new("attributes-choice")
        .with("first.rs", grammar("#[glr] #[ambiguous(first)]", "", rules))
        .with("strict.rs", grammar("#[glr]", "", rules))
        .with("half.y", "%glr-parser %expect-rr 1 %% s: x %dprec 1 | y; x: 'a'; y: 'a';");
    // A list's earlier elements are longer, though the earliest rules would have them shorter.
    let first =
        folder.run_with("parse first.rs --tree", &["B A A A"]).says("3 trees; reductions of the first: 3 4 2 5 1");
    let trees: HashSet<_> =
        first.out.split("\n\n").filter_map(|it| Some(it.strip_prefix("Tree")?.split_once('\n')?.1)).collect();
    assert_eq!((trees.len(), &*first.err), (3, ""));
    folder.run_with("parse strict.rs", &["B A A"]).exits(0).says("a generated parser would fail");
    folder.run("parse half.y a").exits(0).says("would fail, as the input is ambiguous: this `s`");
}

#[test]
fn import_keeps_what_chooses_a_tree() {
    let import = |header, rules| {
        let folder = Folder::new("attributes-kept").with("g.rs", grammar(header, "", rules));
        let copy = folder.run("import g.rs").exits(0);
        assert_eq!(folder.with("g.rs", &copy.out).run("import g.rs").exits(0).out, copy.out);
        copy
    };
    let whole = import("#[glr] #[ambiguous(first)] #[max_states(300000)]", "pub rule s { s s, #[rank(3)] A }");
    assert_eq!(
        whole.says("#[max_states(300000)]\n    #[ambiguous(first)]\n    pub grammar").says("#[rank(3)] A").err,
        ""
    );
    let one = import("#[glr]", "pub rule s { e B, s s } #[ambiguous(first)] rule e { e e, A }");
    assert_eq!((one.out.matches("#[ambiguous").count(), &*one.err), (1, ""));
    one.says("#[ambiguous(first)]\n    rule e");
    let lists = import("#[glr]", "#[ambiguous(first)] pub rule s { e+ } rule e { A, A A }");
    assert_eq!(lists.says("may now choose another tree").out.matches("#[ambiguous").count(), 2);

    let folder =
        Folder::new("attributes-unproven").with("g.rs", grammar("#[lookahead(2)]", "", "pub rule s { s s, A }"));
    folder.run("import g.rs").refuses("would not compile");
}

#[test]
fn nothing_is_left_out_without_a_word() {
    const ALL: &[&str] = &["import", "transform", "transform --left-factor", "descent"];
    let (import, bnf, plain) = (&ALL[..1], &ALL[1..3], "pub rule s { A B }");
    for (header, arms, rules, commands, word) in [
        ("", "'c' => A or B", plain, ALL, "readings"),
        ("", "'c' => A A", plain, ALL, "readings"),
        ("", "' ' => _", plain, ALL, "skipped tokens"),
        ("", "c if c.is_numeric() => A", plain, ALL, "guards"),
        ("", "", "pub rule s { A, #[cfg(unix)] B }", ALL, "`#[cfg]`"),
        ("", "", "pub rule s { A, error B }", &ALL[1..], "has no recovery"),
        ("", "#[layout] 'c' => C", plain, import, "`#[layout]`"),
        ("", "#[insert('c')] c => C(c: char)", plain, import, "`#[insert]`"),
        ("", "", "#[feedback] pub rule s { A }", import, "`#[feedback]`"),
        ("", "", "pub rule s -> u8 { A => 1 }", import, "actions"),
        ("", "", r#"pub rule s { A t } #[inline] #[name("t")] rule t { B }"#, import, "`#[inline]`"),
        ("#[direct]", "", plain, import, "`#[direct]`"),
        ("#[syntax(mod cst)]", "", plain, import, "`#[syntax]`"),
        ("#[syntax(mod cst)]", "#[node(C)] 'c' => C", plain, import, "`#[node]`"),
        ("#[syntax(mod cst)]", "", "#[node(S)] pub rule s { A }", import, "`#[node]`"),
        ("#[glr]", "", plain, bnf, "`--glr`"),
        ("#[lookahead(3)]", "", plain, bnf, "`--lookahead 3`"),
        ("#[ambiguous(first)]", "", plain, bnf, "`#[ambiguous(first)]`"),
        ("", "", "#[ambiguous(first)] pub rule s { A }", bnf, "`#[ambiguous(first)]`"),
        ("#[glr]", "", "pub rule s { #[rank(1)] A }", bnf, "no ranks"),
    ] {
        let folder = Folder::new("attributes-lost").with("g.rs", grammar(header, arms, rules));
        for command in ALL {
            let said = folder.run_with(command, &["g.rs"]).exits(0).err;
            let is_right = if commands.contains(command) { said.contains(word) } else { said.is_empty() };
            assert!(is_right, "{command} on {header} {arms} {rules}:\n{said}");
        }
    }
    let folder = Folder::new("attributes-yacc").with("g.y", "%glr-parser %% s: 'a' %dprec 1;");
    folder.run("transform g.y").exits(0).says("`--glr`").says("no ranks");
}

#[test]
fn the_option_overrides_the_limit_on_states_both_ways() {
    let folder = Folder::new("attributes-limit")
        .with("low.rs", grammar("#[max_states(3)]", "", "pub rule s { A B A B }"))
        .with("plain.rs", grammar("", "", "pub rule s { A B A B }"));
    folder.run("check low.rs").refuses("`#[max_states(N)]`");
    folder.run("check low.rs --max-states 100").exits(0);
    folder.run("check plain.rs --max-states 3").refuses("`--max-states N`");
    folder.run("sets plain.rs --max-states 3").exits(0);
}

#[test]
fn a_rank_with_no_fork_gets_a_warning() {
    let rules = "pub rule s { #[rank(1)] A, #[rank(2)] B }";
    let folder = Folder::new("attributes-rank")
        .with("g.rs", grammar("", "", rules))
        .with("glr.rs", grammar("#[glr]", "", rules));
    assert!(folder.run("sets g.rs").exits(0).err.contains("this grammar has none"));
    assert_eq!(folder.run("sets glr.rs").exits(0).err, "");
}
