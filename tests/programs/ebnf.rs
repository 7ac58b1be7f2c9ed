//! EBNF operators, groups, and parameterised rules.

use lrmacro::grammar;

grammar! {
    grammar Ebnf;

    tokens char {
        c @ '0'..='9' => DIGIT(c: char),
        c @ 'A'..='Z' => UPPER(c: char),
        'a' => "a", 'b' => "b", 'c' => "c", 'x' => "x", ',' => ",", '(' => "(", ')' => ")",
    }

    pub rule valued -> (Option<char>, Vec<char>, Vec<char>) { a:UPPER? "a" b:DIGIT* "b" c:DIGIT+ => (a, b, c) }
    pub rule counted -> (bool, usize, usize) { a:"a"? b:"b"* c:("c" ",")+ => (a, b, c) }
    pub rule uncounted -> char { "a"? "b"* DIGIT "c"+ }
    pub rule groups -> Vec<(char, char)> { (UPPER "," (DIGIT | "(" UPPER ")"))* }
    pub rule unused_choice { (DIGIT | length | "x") "," }
    rule length -> usize { "a"+ n:"b"+ => n }

    pub rule separated -> Vec<char> { sep<DIGIT, ","> }
    pub rule at_least_one -> Vec<char> { sep1<DIGIT, ","> }
    pub rule trailing -> Vec<char> { sep_trailing<DIGIT, ","> }

    pub rule nested -> Vec<(char, Vec<char>)> { parens<reversed<pair<UPPER, parens<DIGIT*>>>> parens<"x"> }
    rule parens<X> -> X { "(" X ")" }
    rule pair<A, B> -> (A, B) { (A B) }
    rule reversed<X> -> Vec<X> {
        => Vec::<X>::new(),
        item:X mut rest:reversed<X> => { rest.push(item); rest }
    }

    // Each of these would have a conflict if its operators stayed nonterminals.
    pub rule overlapping -> u8 {
        "a"? "b"? "c"? "x" "," => 1,
        "x" ")" => 2,
        "a" "(" => 3,
        DIGIT* UPPER => 4,
        UPPER UPPER => 5,
        ("(" | ")") "a" "a" => 6,
        "(" "a" "b" => 7,
    }
}

#[test]
fn operators_collect_values() {
    assert_eq!(Ebnf::valued().parse("Qa12b3".chars()), Ok((Some('Q'), vec!['1', '2'], vec!['3'])));
    assert_eq!(Ebnf::valued().parse("ab34".chars()), Ok((None, vec![], vec!['3', '4'])));
    assert!(Ebnf::valued().parse("ab".chars()).is_err());
}

#[test]
fn operators_on_punctuation_count_only_when_bound() {
    assert_eq!(Ebnf::counted().parse("abbc,c,c,".chars()), Ok((true, 2, 3)));
    assert_eq!(Ebnf::counted().parse("c,".chars()), Ok((false, 0, 1)));
    assert_eq!(Ebnf::uncounted().parse("abb7cc".chars()), Ok('7'));
}

#[test]
fn groups_give_tuples_and_common_values() {
    assert_eq!(Ebnf::groups().parse("A,1B,(C)".chars()), Ok(vec![('A', '1'), ('B', 'C')]));
    for text in ["1,", "aab,", "x,"] {
        assert_eq!(Ebnf::unused_choice().parse(text.chars()), Ok(()));
    }
}

#[test]
fn built_in_lists() {
    let lengths = |mut parser: lrcore::Parser<Ebnf, Vec<char>>| {
        ["", "1", "1,2", "1,2,", ","].map(|text| parser.parse(text.chars()).ok().map(|list| list.len()))
    };
    assert_eq!(lengths(Ebnf::separated()), [Some(0), Some(1), Some(2), None, None]);
    assert_eq!(lengths(Ebnf::at_least_one()), [None, Some(1), Some(2), None, None]);
    assert_eq!(lengths(Ebnf::trailing()), [Some(0), Some(1), Some(2), Some(2), None]);
}

#[test]
fn parameterised_rules_nest() {
    assert_eq!(Ebnf::nested().parse("(A(12)B())(x)".chars()), Ok(vec![('B', vec![]), ('A', vec!['1', '2'])]));
}

#[test]
fn operators_cause_no_conflict_that_writing_them_out_would_avoid() {
    let mut parser = Ebnf::overlapping();
    let values = ["x,", "acx,", "bx,", "x)", "a(", "A", "12A", "AB", "(aa", ")aa", "(ab"]
        .map(|text| parser.parse(text.chars()).unwrap());
    assert_eq!(values, [1, 1, 1, 2, 3, 4, 4, 5, 6, 6, 7]);
}

#[test]
fn twenty_four_optional_symbols_in_conflict() {
    grammar! {
        grammar Flags;
        tokens char {
            'a' => a, 'b' => b, 'c' => c, 'd' => d, 'e' => e, 'f' => f, 'g' => g, 'h' => h, 'i' => i, 'j' => j,
            'k' => k, 'l' => l, 'm' => m, 'n' => n, 'o' => o, 'p' => p, 'q' => q, 'r' => r, 's' => s, 't' => t,
            'u' => u, 'v' => v, 'w' => w, 'x' => x, '.' => ".", '!' => "!",
        }
        pub rule flags -> Option<[bool; 3]> {
            first:a? b? c? d? e? f? g? h? i? j? k? middle:l? m? n? o? p? q? r? s? t? u? v? w? last:x? "."
                => Some([first, middle, last]),
            "." "!" => None,
        }
    }
    assert_eq!(Flags::flags().parse("clx.".chars()), Ok(Some([false, true, true])));
    assert_eq!(Flags::flags().parse(".".chars()), Ok(Some([false; 3])));
    assert_eq!(Flags::flags().parse(".!".chars()), Ok(None));
}
