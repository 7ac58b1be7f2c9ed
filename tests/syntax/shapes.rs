//! Which nodes a text gets, and where they start and end.

use crate::bracketed;
use crate::toy::{Forking, Log, Plain, tokens};

fn plain(text: &str) -> String {
    bracketed(Plain::file(Log::new()).syntax(text.len(), tokens(text.as_bytes(), 0)).root(), text)
}

fn forking(text: &str) -> String {
    bracketed(Forking::file(Log::new()).syntax(text.len(), tokens(text.as_bytes(), 0)).root(), text)
}

#[test]
fn trivia_lies_in_the_lowest_node_with_tokens_on_both_sides() {
    assert_eq!(plain(" a /**/+ b ; "), " Evaluate[Binary[a Comment[/**/]+ b] ;] ");
    assert_eq!(plain("\nf(\n)\n;\n"), "\nEvaluate[Call[fList[(\n)]]\n;]\n");
    assert_eq!(plain(""), "");
    assert_eq!(plain(" /**/"), " Comment[/**/]");
}

#[test]
fn layout_and_empty_nodes_stretch_nothing() {
    assert_eq!(plain("@ let a = b \n"), "@ Let[Marks[]let a = b] \n");
    assert_eq!(plain("! let a = 1;do {} @"), "Let[Marks[!] let a = Number[1];]Do[do Block[{}]] @");
}

#[test]
fn inline_and_parameterised_rules_make_nodes() {
    assert_eq!(plain("[a] >> b;"), "Evaluate[Binary[List[[a]] Shift[>>] b];]");
}

#[test]
fn a_split_token_is_cut_by_its_literals() {
    assert_eq!(plain("let a:b<c<d>> = e;"), "Let[Marks[]let a:Type[b<Type[c<Type[d]>]>] = e;]");
}

#[test]
fn the_first_piece_has_it_all_if_the_lengths_do_not_add_up() {
    lrmacro::grammar! {
        #[syntax(mod cst)]
        grammar Pair;
        tokens u8 { 0 => "ab" "c" }
        pub rule pair { "ab" "c" }
    }
    let spans =
        |length| Pair::pair().syntax(length, [(0, 0..length)]).root().leaves().map(|it| it.span()).collect::<Vec<_>>();
    assert_eq!(spans(3), [0..2, 2..3]);
    assert_eq!(spans(4), [0..4, 4..4]);
}

#[test]
fn a_fork_leaves_the_nodes_of_its_last_reading() {
    assert_eq!(forking("a<b> c;"), "Declare[Type[a<Type[b]>] c;]");
    assert_eq!(forking("a<b>1;"), "Evaluate[Binary[Binary[a<b]>Number[1]];]");
    assert_eq!(forking("try(a);try(a){}"), "Evaluate[Call[tryList[(a)]];]Try[try(a)Block[{}]]");
}

#[test]
fn damage_stays_where_it_is() {
    assert_eq!(plain("f(a; b;"), "Evaluate[Call[fList[(a<)>]];] Evaluate[b;]");
    assert_eq!(plain("a; ) b;"), "Evaluate[a;] Error[)] Evaluate[b;]");
    assert_eq!(plain("a $ ? ;"), "Evaluate[a Error[$] Error[?] ;]");
}

#[test]
fn error_is_a_node_of_what_was_popped_and_dropped() {
    lrmacro::grammar! {
        #[syntax(mod cst)]
        grammar Lines;
        // Nothing but `;` can be inserted, so only `error` gets past a short line.
        tokens u8 { n @ b'1' => ONE(n: u8), n @ b'2' => TWO(n: u8), b';' => ";", b' ' => _ }
        pub rule lines { line* }
        #[node(Line)]
        rule line { ONE ONE TWO ";", wreck:error ";" }
    }
    let text = "112; 1 2 ;112;";
    let tree = Lines::lines().syntax(text.len(), text.bytes());
    assert_eq!(tree.errors(), Lines::lines().repair(text.bytes()).errors);
    let text = "112; 1 2";
    let tree = Lines::lines().syntax(text.len(), text.bytes());
    assert_eq!(bracketed(tree.root(), text), "Line[112;] Line[Error[1 Error[2]]<;>]");
    let line = tree.root().children().filter_map(cst::Line::cast).last().unwrap();
    assert_eq!(line.wreck().unwrap().span(), 5..8);
}
