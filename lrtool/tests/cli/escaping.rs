//! Names stay text in every format.

use crate::support::Folder;
use serde_json::{Value, json};

const HOSTILE: &str = r#"%% s: "<script>" "</script>" '"' '=' '+' '-' '@' ',' '|' '\\' "&lt;" "{{script}}" '\033';"#;
const BARE: &str = r#"S -> <script> '</script>' '"' =1+1 + - @x , '|' \ &lt; *a* `"#;

fn headings(folder: &Folder, line: &str) -> String {
    folder.run(line).exits(0).out.lines().next().unwrap().to_owned()
}

#[test]
fn csv_holds_no_formula() {
    let folder = Folder::new("csv").with("g.bnf", BARE);
    let wanted = r#"State,<script>,</script>,"""",'=1+1,'+,'-,'@x,",",|,\,"&lt;",*a*,`,$,S"#;
    assert_eq!(headings(&folder, "table g.bnf --csv"), wanted);
    let folder = folder.with("rows.bnf", "=S -> a");
    assert_eq!(folder.run("table rows.bnf --csv --algorithm ll1").out, "Nonterminal,a,$\n'=S,1,\n");
}

#[test]
fn markdown_holds_no_markup() {
    let wanted = r#"| State | &lt;script&gt; | &lt;/script&gt; | " | =1+1 | + | - | @x | , | \| | \\ | &amp;lt; | \*a\* | \` | \$ | S |"#;
    assert_eq!(headings(&Folder::new("markdown").with("g.bnf", BARE), "table g.bnf --markdown"), wanted);
}

#[test]
fn dot_labels_stay_closed() {
    let folder = Folder::new("dot").with("g.bnf", BARE);
    for line in ["graph g.bnf", "graph g.bnf --nfa"] {
        folder.run(line).says(r#"[label="\""]"#).says(r#"[label="\\"]"#).says(r#"[label="&amp;lt;"]"#);
    }
}

#[test]
fn the_report_holds_names_only_as_data() {
    let folder = Folder::new("html").with("a&b.y", HOSTILE);
    assert_eq!(folder.run("report a&b.y -o page.html --input <script>").exits(1).out, "");
    let page = folder.read("page.html");
    assert_eq!((page.matches("<script").count(), page.matches("</script").count()), (2, 2));
    assert!(page.contains("<title>a&amp;b.y</title>") && !page.contains(" src="));

    let data = page.split_once(r#"id="data">"#).unwrap().1.split_once("</script>").unwrap().0;
    let symbols = serde_json::from_str::<Value>(data).unwrap()["symbols"].take();
    for name in [r#""</script>""#, r#""{{script}}""#] {
        assert!(symbols.as_array().unwrap().contains(&json!(name)), "{symbols}");
    }
}

#[test]
fn no_escape_code_reaches_a_pipe() {
    let folder = Folder::new("control").with("g.y", format!("{HOSTILE} s: s s;"));
    for command in ["check", "classify", "sets", "states", "table", "generate", "graph"] {
        let answer = folder.run_with(command, &["g.y"]);
        assert!(answer.status < 2 && !(answer.out + &answer.err).contains(['\x1b', '\r']), "{command}");
    }
}

#[test]
fn columns_align_in_other_scripts() {
    let folder = Folder::new("scripts").with("g.bnf", "式 -> 数 e\u{301}\ne\u{301} -> ж");
    let rows = ["式           no        数     $", "e\u{301}            no        ж      $"];
    assert_eq!(folder.run("sets g.bnf").out.lines().skip(2).collect::<Vec<_>>(), rows);
}
