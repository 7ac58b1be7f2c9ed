//! `#[conflict(win)]` and `#[conflict(lose)]`. A mark that settled nothing would be a warning, and so fail the lints.

use lrmacro::grammar;

#[test]
fn a_dangling_else_goes_either_way() {
    macro_rules! with {
        ($mark:ident, $algorithm:ident) => {{
            grammar! {
                #[algorithm($algorithm)]
                grammar If;
                tokens char { 'i' => "if", 'e' => "else", 'x' => "x" }
                pub rule statement -> String {
                    #[conflict($mark)] "if" a:statement b:("else" statement)? => format!("({a},{})", b.unwrap_or_default()),
                    "x" => "x".into(),
                }
            }
            If::statement().parse("iixex".chars()).ok()
        }};
    }
    for nearest in [with!(lose, ielr), with!(lose, lr1), with!(lose, lalr), with!(lose, slr)] {
        assert_eq!(nearest.as_deref(), Some("((x,x),)"));
    }
    assert_eq!([with!(win, ielr), with!(win, lr1)], [Some("((x,),x)".into()), Some("((x,),x)".into())]);
}

#[test]
fn a_mark_settles_nothing_that_writing_out_avoids() {
    grammar! {
        grammar Items;
        tokens char { 'p' => "pub", 'i' => "if", 'e' => "else", 'x' => "x", 'y' => "y", ';' => ";" }
        pub rule item -> u8 {
            #[conflict(lose)] "pub"? "y"* "if" item ("else" item)? => 1,
            "if" ";" => 2,
            "y"+ "x" => 3,
        }
    }
    for (text, value) in [("i;", 2), ("ii;", 1), ("pyyiyxei;", 1), ("yiyx", 1), ("yyx", 3)] {
        assert_eq!(Items::item().parse(text.chars()), Ok(value), "{text}");
    }
}

#[test]
fn a_mark_says_where_a_repetition_ends() {
    grammar! {
        grammar Greedy;
        tokens char { 'a' => "a", 'b' => "b", 'o' => "o", 's' => "s" }
        pub rule all -> (usize, usize) {
            #[conflict(lose)] "s" first:"a"* second:"a"* => (first, second),
            #[conflict(lose)] "o" first:"b"? second:"b"? => (first.into(), second.into()),
            "b" first:"a"* "b" => (first, 9),
        }
    }
    for (text, value) in [("saaa", (3, 0)), ("s", (0, 0)), ("ob", (1, 0)), ("obb", (1, 1)), ("baab", (2, 9))] {
        assert_eq!(Greedy::all().parse(text.chars()), Ok(value), "{text}");
    }
}

#[test]
fn a_mark_reaches_the_end_of_a_list_and_of_an_inline_rule() {
    grammar! {
        grammar Lists;
        tokens char { 'n' => "n", ',' => ",", ';' => ";", '!' => "!", '?' => "?" }
        pub rule all -> &'static str {
            #[conflict(win)] sep1<"n", ",">? ";" => "list",
            sep1<"n", ","> "!" => "shout",
            single (";" | "?") => "single",
            "!" nested => "nested",
        }
        rule single { "n" }
        rule nested { "n" tail, "," }
        #[inline] #[conflict(lose)]
        rule tail { nested, nested "?" }
    }
    for (text, value) in [("n;", "list"), ("n,n;", "list"), ("n!", "shout"), ("n?", "single"), ("!nn,??", "nested")] {
        assert_eq!(Lists::all().parse(text.chars()), Ok(value), "{text}");
    }
}
