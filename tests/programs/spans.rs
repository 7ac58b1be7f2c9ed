//! `span!`.

use lrmacro::grammar;
use std::ops::Range;

type Spans = Vec<Range<usize>>;

grammar! {
    grammar Places;

    tokens char { '[' => "[", ']' => "]", '<' => "<", '>' => ">", 'x' => "x", 'y' => "y", '!' => "!", ' ' => _ }

    pub rule bracketed -> Range<usize> { "[" middle "]" }
    rule middle -> Range<usize> { pre "x" post => span!() }
    rule pre { => (), "<" }
    rule post { => (), ">" }

    pub rule parts -> Spans { "[" a:pre b:"x"+ c:post "]" => vec![span!(a), span!(b), span!(c), span!()] }
    pub rule nothing -> Spans { a:pre post => vec![span!(a), span!()] }

    // The conflict makes `"<"?` be written out, which must not show.
    pub rule written_out -> Spans { "[" inner }
    rule inner -> Spans { open:"<"? "x" mark:marked "y" => vec![span!(open), mark, span!()], "x" "!" "!" => vec![] }
    #[inline]
    rule marked -> Range<usize> { => span!(), "[" "]" => span!() }
}

#[test]
fn empty_children_do_not_stretch_a_span() {
    assert_eq!(Places::bracketed().parse("[  x  ]".chars()), Ok(3..4));
    assert_eq!(Places::bracketed().parse("[ <x > ]".chars()), Ok(2..6));
}

#[test]
fn an_empty_symbol_lies_after_the_token_before_it() {
    assert_eq!(Places::parts().parse(" [ x x ]".chars()), Ok(vec![2..2, 3..6, 6..6, 1..8]));
    assert_eq!(Places::nothing().parse("  ".chars()), Ok(vec![0..0, 0..0]));
    assert_eq!(Places::nothing().parse("  >".chars()), Ok(vec![0..0, 2..3]));
}

#[test]
fn written_out_symbols_keep_their_spans() {
    assert_eq!(Places::written_out().parse("[ x y".chars()), Ok(vec![1..1, 3..3, 2..5]));
    assert_eq!(Places::written_out().parse("[ < x [ ] y".chars()), Ok(vec![2..3, 6..9, 2..11]));
}

#[test]
fn the_end_of_input_lies_after_the_last_token() {
    assert_eq!(Places::bracketed().parse("[ x  ".chars()).unwrap_err().span(), Some(&(3..3)));
    assert_eq!(Places::bracketed().parse("".chars()).unwrap_err().span(), Some(&(0..0)));
}

#[test]
fn any_range_is_a_span() {
    grammar! {
        grammar Short;
        type Span = Range<u16>;
        tokens char { 'x' => "x" }
        pub rule two -> Range<u16> { "x" "x" => span!() }
    }
    assert_eq!(Short::two().parse([('x', 1..2), ('x', 4..5)]), Ok(1..5));
}

#[test]
fn a_span_type_of_the_users() {
    #[derive(Debug, Clone, Default, PartialEq)]
    struct Text(String);

    impl lrcore::Span for Text {
        fn to(&self, last: &Self) -> Self {
            Self(format!("{}-{}", self.0, last.0))
        }

        fn after(&self) -> Self {
            Self(format!("after {}", self.0))
        }
    }

    grammar! {
        grammar Own;
        type Span = Text;
        tokens char { 'x' => "x" }
        pub rule two -> Text { "x" "x" => span!() }
    }
    let token = |place: &str| ('x', Text(place.into()));
    assert_eq!(Own::two().parse([token("a"), token("b")]), Ok(Text("a-b".into())));
    assert_eq!(Own::two().parse([token("a")]).unwrap_err().span(), Some(&Text("after a".into())));
}
