//! Reading a `grammar!` from a Rust file.

use lrcore::diagnostic::Diagnostic;
use lrcore::table::{Algorithm, ConflictCounts};
use lrdsl::{FileOptions, RustGrammar, read_rust_file};

const TWO: &str = r#"
    lrmacro::grammar! { grammar First; tokens char { 'a' => "a" } pub rule start { "a" } }

    fn main() {
        grammar!(
            #[algorithm(lalr)]
            #[expect_conflicts(shift_reduce = 1)]
            pub grammar Second;
            tokens char { 'é' => "é", ',' => "," }
            pub rule list { list "," list, item+ }
            rule item { "é" }
            rule spare { "," }
        );
    }
"#;

fn read(text: &str, name: Option<&str>) -> Result<RustGrammar, Vec<Diagnostic>> {
    read_rust_file(text, |span| span.byte_range(), FileOptions { name, ..FileOptions::default() })
}

fn error(text: &str, name: Option<&str>) -> String {
    let errors = read(text, name).unwrap_err();
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors[0].message.clone()
}

#[test]
fn rules_are_in_source_order_with_their_places_and_helpers_come_last() {
    let RustGrammar { grammar, algorithm, expected_conflicts, warnings, .. } = read(TWO, Some("Second")).unwrap();
    let rules: Vec<_> =
        grammar.rules().map(|rule| (grammar.rule_text(rule), &TWO[grammar[rule].location().unwrap()])).collect();
    let wanted = [
        (r#"list -> list "," list"#, r#"list "," list"#),
        ("list -> item+", "item+"),
        (r#"item -> "é""#, r#""é""#),
        (r#"spare -> ",""#, r#"",""#),
        ("item+ -> item", "item+"),
        ("item+ -> item+ item", "item+"),
    ];
    assert_eq!(rules, wanted.map(|(rule, source)| (rule.to_owned(), source)));
    assert_eq!((algorithm, expected_conflicts), (Algorithm::Lalr, ConflictCounts::new(1, 0)));
    assert_eq!(warnings.iter().map(|warning| &TWO[warning.labels[0].location.clone()]).collect::<Vec<_>>(), ["spare"]);
}

#[test]
fn a_file_without_exactly_one_candidate_is_refused() {
    assert_eq!(error(TWO, None), "the file has 2 grammars: First, Second");
    assert_eq!(error(TWO, Some("Third")), "the file has no grammar named `Third`");
    assert_eq!(error(&TWO.replace("Second", "First"), Some("First")), "the file has 2 grammars named `First`");
    assert_eq!(error("// grammar! {}", None), "the file has no `grammar!`");
    assert_eq!(error("grammar! { \"", None), "the file cannot be read as Rust");
    assert_eq!(error(&("(".repeat(100_000) + &")".repeat(100_000)), None), "brackets are nested more than 256 deep");
}

#[test]
fn what_looks_like_an_attribute_of_ours_on_the_struct_is_only_warned_of() {
    let warnings = |header: &str| -> Vec<String> {
        let text = format!("grammar! {{ {header}; tokens char {{ 'a' => A }} pub rule s {{ A }} }}");
        read(&text, None).unwrap().warnings.into_iter().map(|warning| warning.message).collect()
    };
    assert_eq!(warnings("#[lookahed(2)] grammar G"), ["unknown attribute `lookahed`: did you mean `lookahead`?"]);
    assert_eq!(warnings("#[rank(1)] grammar G"), ["`#[rank]` belongs at the start of an alternative"]);
    assert_eq!(warnings("#[conflict(fork)] #[node(X)] grammar G(#[glr] depth: u8)").len(), 3);
    for header in [
        "#[derive(Serialize)] #[serde(default)] #[repr(C)] #[must_use] #[doc = \"x\"] grammar G",
        "#[node::view] #[graph::node(X)] grammar G",
        "#[allow(unused)] #[derive(Graph)] #[node(X)] grammar G(#[node(Y)] depth: u8)",
    ] {
        assert_eq!(warnings(header), [""; 0], "{header}");
    }
}

#[test]
fn a_long_chain_of_hidden_rules_hands_up_its_node() {
    let chain: String = (0..6_000).map(|index| format!("rule r{} {{ r{index} }} ", index + 1)).collect();
    let text = format!(
        "#[syntax(mod cst)] grammar G; tokens u8 {{ 0 => A }}
        #[node(Leaf)] rule r0 {{ A }} {chain} #[node(Top)] pub rule top {{ leaf:r6000 }}"
    );
    let kinds = lrdsl::read(text.parse().unwrap(), &mut lrdsl::Report::default()).unwrap().kinds.0;
    let children = kinds["Top"].methods["leaf"].children;
    assert_eq!((children.most, children.kind), (1, Some(lrdsl::nodes::BUILT_IN.len())));
}
