//! Generated code beside the user's own meanings for common names.

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod crowded {
    struct Result;
    struct Option;
    struct Vec;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Done;
    struct Default;
    struct u32;
    struct bool;
    struct usize;
    trait Clone {}
    mod core {}
    mod std {}
    mod alloc {}
    const values: () = ();
    const token: () = ();
    const value: () = ();

    lrmacro::grammar! {
        pub(super) grammar First;
        type Error = i8;
        tokens char { c @ 'a'..='z' => r#fn(c: char), '?' => "?", '!' => "type" }
        pub rule parse -> i64 { items:r#type* mark:"?"? "type" => (items.len() + span!(mark).len()).try_into().or(::core::result::Result::Err(0))? }
        pub rule new { reduce }
        rule r#type -> char { r#fn }
        rule reduce { "?" }
    }

    lrmacro::grammar! {
        pub(super) grammar Second;
        tokens char { 'x' => "x" }
        pub rule r#type -> i8 { "x" => 1 }
        pub rule sep -> i8 { r#type }
    }
}

#[test]
fn two_grammars_in_a_crowded_module() {
    assert_eq!(crowded::First::parse().parse("ab?!".chars()), Ok(3));
    assert_eq!(crowded::First::new().parse(['?']), Ok(()));
    assert_eq!(crowded::Second::r#type().parse(['x']), Ok(1));
    assert_eq!(crowded::Second::sep().parse(['x']), Ok(1));
}

#[test]
fn a_literal_and_a_rule_with_one_spelling_are_two_symbols() {
    lrmacro::grammar! {
        grammar Spelling;
        tokens char { 'l' => "list", '1' => "1" }
        pub rule start { "list" list }
        rule list { "1" }
    }
    assert_eq!(Spelling::start().parse("l1".chars()), Ok(()));
    assert!(Spelling::start().parse("11".chars()).is_err());
}
