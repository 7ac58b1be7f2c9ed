//! Repair by insertions and deletions.

use lrcore::{Edit, ParseError};
use lrmacro::grammar;

grammar! {
    grammar Calls;
    tokens char {
        #[insert('0')] #[name("a digit")] c @ '0'..='9' => DIGIT(c: char),
        c @ 'a'..='z' => NAME(c: char),
        '(' => "(", ')' => ")", ',' => ",", ';' => ";", '=' => "=",
    }
    pub rule program -> String { all:statement* => all.concat() }
    rule statement -> String { name:NAME "=" value:expr ";" => format!("{name}={value};") }
    rule expr -> String {
        digit:DIGIT => digit.to_string(),
        name:NAME "(" arguments:sep<expr, ","> ")" => format!("{name}({})", arguments.join(",")),
    }
}

fn repair(text: &str) -> (String, Vec<String>) {
    let outcome = Calls::program().repair(text.chars());
    let repairs = outcome.errors.iter().map(|error| error.to_string().split_once("; ").unwrap().1.to_owned());
    (outcome.value.unwrap(), repairs.collect())
}

#[test]
fn actions_run_on_the_repaired_input() {
    assert_eq!(repair("a=f(1;b=2;"), ("a=f(1);b=2;".into(), vec!["inserted `)`".into()]));
    assert_eq!(repair("a=;"), ("a=0;".into(), vec!["inserted a digit".into()]));
    assert_eq!(repair("a=1));"), ("a=1;".into(), vec!["deleted `)`, `)`".into()]));
    assert_eq!(repair("a=f(g(1"), ("a=f(g(1));".into(), vec!["inserted `)`, `)`, `;`".into()]));
    assert_eq!(repair("a,1;b=2;"), ("a=1;b=2;".into(), vec!["inserted `=`; deleted `,`".into()]));
    assert_eq!(repair("a=1?;"), ("a=1;".into(), vec!["deleted it".into()]));
}

#[test]
fn each_mistake_gets_its_own_error() {
    assert_eq!(repair("a=1b=2;c==3;").1, ["inserted `;`", "deleted `=`"]);
}

#[test]
fn of_equal_repairs_the_one_that_keeps_the_users_tokens_wins() {
    assert_eq!(repair("a=f(12);").0, "a=f(1,2);");
}

#[test]
fn of_equal_repairs_the_one_that_parses_furthest_wins() {
    // Inserting `(` gets past three tokens too, but leaves a `)` missing.
    assert_eq!(repair("a=f(gh(1,2,3),4);b=5;"), ("a=f(g(1,2,3),4);b=5;".into(), vec!["deleted NAME".into()]));
}

#[test]
fn a_value_without_insert_is_never_made_up() {
    assert_eq!(repair("=1;b=2;"), ("b=2;".into(), vec!["deleted `=`, a digit, `;`".into()]));
}

#[test]
fn any_number_of_open_constructs_is_closed_at_the_end() {
    let text = format!("a={}1", "f(1,".repeat(300));
    assert_eq!(repair(&text).0, format!("{text}{};", ")".repeat(300)));
}

#[test]
fn mistakes_close_together_each_get_the_cheapest_repair() {
    assert_eq!(repair(&"a=1".repeat(12)), ("a=1;".repeat(12), vec!["inserted `;`".into(); 12]));
    assert_eq!(repair(&("a=1".repeat(12) + ";")), ("a=1;".repeat(12), vec!["inserted `;`".into(); 11]));
}

#[test]
fn a_trap_is_left_by_a_dearer_repair() {
    grammar! {
        grammar Trap;
        tokens char { 'x' => "x", 'y' => "y", ',' => ",", '(' => "(", ')' => ")" }
        pub rule all { "(" sep1<word, ","> ")" "y" word* }
        rule word { "x" "x" "x" ")" }
    }
    // A `,` before each word is cheaper than `)` and `y` once.
    let outcome = Trap::all().repair(format!("({}", "xxx)".repeat(60)).chars());
    assert_eq!(outcome.errors.len(), 3);
    assert!(outcome.errors[2].to_string().ends_with("inserted `)`, `y`"));
}

#[test]
fn the_gap_after_a_failed_action_is_mended_without_further_errors() {
    grammar! {
        grammar Sums;
        type Error = &'static str;
        tokens char { #[insert('1')] c @ '0'..='9' => DIGIT(c: char), '+' => "+", ';' => ";", '(' => "(", ')' => ")" }
        pub rule all -> Vec<u32> { (sum ";")* }
        rule sum -> u32 { a:sum "+" b:term => a + b, term }
        rule term -> u32 { "(" sum ")", c:DIGIT => c.to_digit(10).filter(|&n| n != 0).ok_or("zero")? }
    }
    for (text, sums) in [("4+0;2;3;", vec![5, 2, 3]), ("(0);2;", vec![1, 2]), ("7;0;", vec![7, 1])] {
        let outcome = Sums::all().repair(text.chars());
        assert_eq!((outcome.value, outcome.errors.len()), (Some(sums), 1), "{text}");
    }
}

#[test]
fn edits_have_places() {
    let outcome = Calls::program().repair("a,1;".chars());
    let [ParseError::Syntax(error)] = &outcome.errors[..] else { panic!("{:?}", outcome.errors) };
    assert!(matches!(error.repair(), [Edit::Insert { span: inserted, .. }, Edit::Delete { span: deleted, .. }]
        if *inserted == (1..1) && *deleted == (1..2)));
}

#[test]
fn a_hopeless_search_ends_the_same_way_each_time() {
    grammar! {
        grammar Pairs;
        tokens char { 'a' => "a", 'b' => "b", 'c' => "c", '(' => "(", ',' => ",", ')' => ")" }
        pub rule e { "a", "b", "c", "(" e "," e ")" }
    }
    let outcome = Pairs::e().repair(['('; 30]);
    assert_eq!((outcome.value, outcome.errors.len()), (Some(()), 1));
    assert_eq!(outcome, Pairs::e().repair(['('; 30]));
}

#[test]
fn without_a_repair_it_recovers_or_skips() {
    grammar! {
        grammar Far;
        tokens char { c @ 'a' => A(c: char), c @ 'b' => B(c: char), c @ ';' => END(c: char) }
        pub rule with_error -> Vec<bool> { line* }
        rule line -> bool { A B END => true, B error END => false }
        pub rule without_error -> Vec<char> { A+ }
    }
    // More than a search may read ahead.
    let junk = |token| std::iter::repeat_n(token, 20_000);
    let outcome = Far::with_error().repair("ab;b".chars().chain(junk('a')).chain(";ab;".chars()));
    assert_eq!((outcome.value, outcome.errors.len()), (Some(vec![true, false, true]), 1));

    let outcome = Far::without_error().repair("a".chars().chain(junk('b')).chain("a".chars()));
    assert_eq!((outcome.value, outcome.errors.len()), (Some(vec!['a', 'a']), 1));
}

#[test]
fn a_long_run_of_refused_tokens_is_one_deletion() {
    for (stray, count) in [(")", 2), (")", 4), (")", 7), (")", 99), (")", 5000), (");", 500), (",)", 3), ("=", 5000)] {
        let (value, errors) = repair(&format!("a=1;{}b=2;", stray.repeat(count)));
        assert_eq!((value.as_str(), errors.len()), ("a=1;b=2;", 1), "{count} of {stray}: {errors:?}");
    }
    let (value, errors) = repair(&format!("a=f{};", "(1)".to_owned() + &")".repeat(12)));
    assert_eq!((value.as_str(), &errors[..]), ("a=f(1);", &["deleted 12 tokens".to_owned()][..]));
}

#[test]
fn a_placeholder_is_preferred_to_a_keyword_that_does_no_better() {
    grammar! {
        grammar Soft;
        tokens &'static str {
            "match" => "match", "let" => "let", "=" => "=", ";" => ";", "{" => "{", "}" => "}",
            #[insert("?")] name => NAME(name: &'static str),
        }
        pub rule statement -> &'static str { "let" n:name "=" name ";" => n, "match" name "{" "}" => "switch", name ";" }
        rule name -> &'static str { NAME, "match" => "keyword" }
    }
    for (text, value) in [("let = x ;", "?"), (";", "?"), ("x { }", "switch"), ("let", "?")] {
        let tokens = text.split(' ').map(|token| if token == "x" && text.starts_with('x') { "match" } else { token });
        assert_eq!(Soft::statement().repair(tokens).value, Some(value), "{text}");
    }
}

#[test]
fn a_token_is_kept_when_the_action_of_its_repair_fails() {
    grammar! {
        grammar Settings;
        type Error = char;
        tokens char { '=' => "=", ';' => ";", #[insert('?')] name => NAME(name: char) }
        pub rule file -> Vec<char> { line* }
        rule line -> char { key:NAME "=" value ";" => key, error ";" => '!' }
        rule value { name:NAME => if name == '?' { return Err(name) } }
    }
    let outcome = Settings::file().repair("a=;b=c;".chars());
    assert_eq!(outcome.value.unwrap(), ['!', 'b']);
    assert!(matches!(outcome.errors[..], [ParseError::Syntax(_), ParseError::Action { error: '?', .. }]));
}
