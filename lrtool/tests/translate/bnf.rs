//! The BNF that `transform` writes.

use crate::lrtool;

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
