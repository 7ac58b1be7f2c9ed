//! The BNF that `transform` writes.

use crate::lrtool;
use lrcore::read;
use tests::Rng;

fn factored(name: &str, text: &str) -> String {
    let printed = lrtool(&["transform", "--left-factor"], name, text);
    assert_eq!(printed.status, Some(0), "{printed:?}");
    printed.out
}

#[test]
fn it_reads_back_as_itself() {
    let text = r##"<a list> -> "|" S' | "#" "->" "ε" "$" "S'" | "\"" "\\" "\n" "a b" "'" < b > "<c" d> | ε
S' -> <a list> число
"##;
    assert_eq!(factored("same.bnf", text), text);
}

#[test]
fn symbols_that_only_yacc_keeps_apart_stay_apart() {
    let text = "%token x %start s %% epsilon: x 'x' \"s\"; s: 'a' {} 'b' {} epsilon;";
    let wanted = "s -> \"a\" s_action \"b\" s_action_2 epsilon_rule\nepsilon_rule -> x \"x_2\" \"s\"\n\
        s_action -> ε\ns_action_2 -> ε\n";
    assert_eq!(factored("apart.y", text), wanted);
}

#[test]
fn several_start_symbols_are_joined() {
    assert_eq!(factored("starts.y", "%start a b %% a: '1'; b: '2';"), "start -> a | b\na -> \"1\"\nb -> \"2\"\n");
}

#[test]
fn any_literal_reads_back() {
    let pieces =
        [" ", " ", "\"", "\\", "'", "“", "\t", "\u{a0}", "\0", "0", "a", "|", "#", "->", "//", "(1)", "\u{fffd}"];
    let mut rng = Rng::new(1);
    let mut literal = || (0..rng.between(1, 4)).map(|_| rng.pick(&pieces)).collect::<String>();
    let rows: Vec<[String; 3]> = (0..500).map(|_| [(); 3].map(|()| literal())).collect();
    let coded = |text: &String| format!("\"{}\"", text.escape_unicode());
    let text: String = rows.iter().map(|row| format!("s -> {}\n", row.each_ref().map(coded).join(" "))).collect();
    let file = read::bnf(&lrtool(&["transform"], "literals.bnf", &text).out).unwrap();
    assert_eq!((file.grammar.rules().len(), file.warnings), (rows.len(), Vec::new()));
    for (rule, row) in file.grammar.rules().zip(&rows) {
        assert_eq!(file.grammar[rule].rhs().iter().map(|&symbol| file.grammar.name(symbol)).collect::<Vec<_>>(), row);
    }
}

#[test]
fn a_helper_of_ebnf_is_named_after_its_rule() {
    let printed = lrtool(&["transform"], "helpers.ebnf", "s ::= ('a' ('b' x)+)+ x+");
    let wanted = "s -> s_list x+\ns_list_2 -> \"b\" x | s_list_2 \"b\" x\n\
        s_list -> \"a\" s_list_2 | s_list \"a\" s_list_2\nx+ -> x | x+ x\n";
    assert_eq!(printed.out, wanted);
}
