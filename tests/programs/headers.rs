//! Generics, parameters, attributes and visibility.

use lrmacro::grammar;
use std::{fmt::Display, ops::Add};

#[test]
fn type_and_const_parameters_with_a_where_clause() {
    grammar! {
        #[derive(Debug, Clone)]
        grammar Total<T: Add<Output = T>, F, const LIMIT: usize = 2>(zero: T, scale: F)
        where
            T: Copy,
            F: Fn(T) -> T;
        tokens Option<T> { Some(value) => VALUE(value: T), None => _ }
        pub rule total -> T { values:VALUE* => values.into_iter().take(LIMIT).fold(self.zero, |sum, x| sum + (self.scale)(x)) }
    }
    let mut parser = Total::<_, _, 3>::total(0.5, |x| x * 2.0);
    assert_eq!(parser.parse([Some(1.0), None, Some(2.0), Some(3.0), Some(4.0)]), Ok(12.5));
}

#[test]
fn parameters_that_no_field_uses() {
    grammar! {
        grammar Show<'a, T: Display + ?Sized + 'a>;
        tokens &'a T { item => ITEM(item: &'a T) }
        pub rule shown -> String { items:ITEM+ => items.iter().map(ToString::to_string).collect() }
    }
    assert_eq!(Show::<str>::shown().parse(["a", "b"]).as_deref(), Ok("ab"));
}

#[test]
fn bounds_between_lifetimes_are_inferred_as_for_a_struct() {
    struct Node<'a, 's>(&'s str, Option<&'a Self>);
    grammar! {
        grammar Chain<'a, 's>;
        tokens &'a Node<'a, 's> { node => NODE(node: &'a Node<'a, 's>) }
        pub rule copy -> Node<'a, 's> { node:NODE => Node(node.0, Some(node)) }
    }
    let first = Node("a", None);
    let copy = Chain::copy().parse([&first]).unwrap();
    assert_eq!((copy.0, copy.1.map(|node| node.0)), ("a", Some("a")));
}

#[test]
fn a_mutable_reference_as_a_parameter() {
    grammar! {
        grammar Collect<'v>(seen: &'v mut Vec<u8>);
        tokens u8 { byte => BYTE(byte: u8) }
        pub rule all { one* }
        rule one { byte:BYTE => self.seen.push(byte) }
    }
    let mut seen = Vec::new();
    Collect::all(&mut seen).parse([1, 2]).unwrap();
    assert_eq!(seen, [1, 2]);
}

mod inner {
    lrmacro::grammar! {
        pub(crate) grammar Counter(count: usize);
        tokens char { 'x' => "x" }
        /// Counts.
        pub(crate) rule count { => (), count "x" => self.count += 1 }
    }

    lrmacro::grammar! {
        #[cfg(any())]
        grammar Absent;
        tokens NoSuchType { NoSuchType::X => "x" }
        pub rule start { "x" }
    }
}

#[test]
fn fields_are_as_visible_as_the_grammar() {
    let mut parser = inner::Counter::count(10);
    parser.parse("xx".chars()).unwrap();
    assert_eq!(parser.context().count, 12);
}

#[test]
fn a_grammar_written_by_another_macro() {
    macro_rules! repeated {
        (#[$attribute:meta] $visibility:vis $name:ident<$lifetime:lifetime>, $ty:ty, $pattern:pat, $terminal:literal, $value:expr) => {
            grammar! {
                #[$attribute]
                $visibility grammar $name<$lifetime>(factor: $ty);
                tokens char { $pattern => $terminal }
                pub rule value -> $ty { $terminal+ => $value * self.factor }
            }
        };
    }
    repeated!(#[algorithm(lalr)] Made<'a>, u32, 'a' | 'b', "letter", 3);
    assert_eq!(Made::value(10).parse("ab".chars()), Ok(30));
}
