//! Every form that `docs/notation.md` lists.

use lrcore::ParseError;
use lrmacro::grammar;
use std::ops::Range;

mod header {
    lrmacro::grammar! {
        /// A doc comment.
        #[derive(Debug, Clone, PartialEq)]
        #[repr(C)]
        #[allow(unused)]
        #[warn(non_snake_case)]
        #[deny(unreachable_code)]
        #[cfg(all(test, not(miri)))]
        #[max_states(100)]
        pub(super) grammar Full<'s, T: Clone, const N: usize>(seen: &'s [T], depth: usize) where T: Default;

        /// Items come in any order.
        pub rule first -> (T, usize) { "a" => (self.pick(), self.depth + N) }
        pub rule second -> () { "a" "a" }
        rule never_used { "a" }
        type Span = ();
        tokens char { 'a' => "a" }
    }

    impl<T: Clone + Default, const N: usize> Full<'_, T, N> {
        fn pick(&mut self) -> T {
            self.seen.first().cloned().unwrap_or_default()
        }
    }

    lrmacro::grammar! {
        #[cfg(not(test))]
        grammar Full;
        tokens Missing { Missing => "a" }
        pub rule first { "a" }
    }
}

#[test]
fn the_header() {
    let mut parser = header::Full::<u8, 2>::first(&[7], 1);
    assert_eq!(parser.parse([('a', ())]), Ok((7, 3)));
    assert_eq!(parser.context().clone(), header::Full { seen: &[7], depth: 1 });
    assert_eq!(header::Full::<u8, 2>::second(&[], 0).parse([('a', ()); 2]), Ok(()));
}

#[test]
fn algorithms_and_declared_conflicts() {
    macro_rules! under {
        ($($algorithm:ident),*) => {$({
            grammar! {
                #[algorithm($algorithm)]
                grammar Nest;
                tokens char { '(' => "(", ')' => ")", 'x' => "x" }
                pub rule depth -> u8 { "x" => 0, "(" inner:depth ")" => inner + 1 }
            }
            assert_eq!(Nest::depth().parse("((x))".chars()), Ok(2));
        })*};
    }
    under!(ielr, lalr, lr1, slr, lr0);

    grammar! {
        #[expect_conflicts(reduce_reduce = 1)]
        grammar Twins;
        tokens char { 'x' => "x" }
        pub rule which -> u8 { earlier => 1, later => 2 }
        rule earlier { "x" }
        rule later { "x" }
    }
    assert_eq!(Twins::which().parse(['x']), Ok(1));
}

#[test]
fn tokens() {
    const STOP: (&str, i32) = ("stop", 0);
    grammar! {
        grammar Words(limit: i32);
        tokens (&'static str, i32) {
            STOP => '.',
            ("dot" | "period", _) => ".",
            (" ", _) => _,
            #[name("a number")] #[insert(-1)]
            ("n", n) if *n < self.limit => SMALL(n: i32),
            #[name("a number")]
            ("n", 10..=99) => LARGE,
        }
        pub rule one -> i32 { SMALL ".", LARGE LARGE LARGE '.' => 99 }
    }
    let mut parser = Words::one(5);
    assert_eq!(parser.parse([("n", 4), (" ", 0), STOP]), Ok(4));
    assert_eq!(parser.parse([("n", 10), ("n", 11), ("n", 12), ("period", 1)]), Ok(99));
    assert!(matches!(parser.parse([("n", 7)]), Err(ParseError::Syntax(_))));
    assert_eq!(parser.parse([STOP]).unwrap_err().to_string(), "expected a number, found `.`");
    assert_eq!(parser.repair([STOP]).value, Some(-1));
}

#[test]
fn a_guard_sees_a_reduction_that_needed_no_lookahead() {
    grammar! {
        grammar Declarations(declared: char);
        tokens char { ';' => ";", name if *name == self.declared => TYPE, name => NAME(name: char) }
        pub rule file { declaration TYPE }
        rule declaration { name:NAME ";" => self.declared = name }
    }
    assert_eq!(Declarations::file(' ').parse("t;t".chars()), Ok(()));
}

#[test]
fn alternatives() {
    struct Wrapped(u8);
    grammar! {
        grammar Forms;
        type Error = &'static str;
        tokens char { digit @ '0'..='9' => DIGIT(digit: char), 'a' => "a", 'b' => "b", 'c' => "c", '!' => "!" }

        pub rule patterns -> u8 {
            mut total:digit (a, b):pair (Wrapped(c)):wrapped nothing:"a" => {
                let () = nothing;
                total += a + b + c;
                total
            }
            "a" digit "b",
            "b" => return Ok(50),
            "c" => return Err("refused"),
            "!" text:DIGIT => text.to_digit(2).ok_or("not binary")? as u8,
            #[allow(unused_variables)] "!" "!" unread:digit => 60,
            => 70,
        }
        pub rule spans -> [Range<usize>; 3] { gap:empty "a" last:"b" empty => [span!(), span!(last), span!(gap)] }
        pub rule dropped { digit digit }

        rule digit -> u8 { digit:DIGIT => digit as u8 - b'0' }
        rule pair -> (u8, u8) { a:digit b:digit => (a, b) }
        #[allow(unused_variables)]
        rule wrapped -> Wrapped { unread:"c" digit:digit => Wrapped(digit) }
        rule empty { => () }
    }
    let values = ["123c4a", "a5b", "b", "!1", "!!1", ""].map(|text| Forms::patterns().parse(text.chars()).unwrap());
    assert_eq!(values, [10, 5, 50, 1, 60, 70]);
    let errors = ["c", "!2"].map(|text| Forms::patterns().parse(text.chars()).unwrap_err().to_string());
    assert_eq!(errors, ["refused", "not binary"]);
    let [whole, last, gap] = Forms::spans().parse([(2, 'a', 3), (5, 'b', 6)]).unwrap();
    assert_eq!((whole, last, gap.len()), (2..6, 5..6, 0));
    assert_eq!(Forms::dropped().parse("12".chars()), Ok(()));
}

#[test]
fn repetition_and_groups() {
    grammar! {
        grammar Lists;
        tokens char { c @ 'a'..='m' => LOW(c: char), c @ 'n'..='z' => HIGH(c: char), ',' => ",", ';' => ";", '.' => "." }

        pub rule valued -> (Option<char>, Vec<char>, Vec<char>) { a:LOW? ";" b:LOW* c:HIGH+ => (a, b, c) }
        pub rule bare -> (bool, usize, usize) { a:"."? b:","* c:";"+ => (a, b, c) }
        pub rule groups -> (char, (char, char), char) { a:("," LOW) b:(LOW "," HIGH) c:(LOW | "." HIGH) => (a, b, c) }
        pub rule separated -> [Vec<char>; 3] {
            a:sep<LOW, ","> ";" b:sep1<LOW, ","> ";" c:sep_trailing<LOW, ","> => [a, b, c],
        }
        pub rule counted -> Vec<()> { sep<".", ","> }
        pub rule written_out -> bool { a:LOW? LOW ";" => a.is_some() }
    }
    assert_eq!(Lists::valued().parse("a;bcx".chars()), Ok((Some('a'), vec!['b', 'c'], vec!['x'])));
    assert_eq!(Lists::bare().parse(",,;".chars()), Ok((false, 2, 1)));
    assert_eq!(Lists::groups().parse(",ab,x.y".chars()), Ok(('a', ('b', 'x'), 'y')));
    assert_eq!(Lists::separated().parse(";a,b;c,".chars()), Ok([vec![], vec!['a', 'b'], vec!['c']]));
    assert_eq!(Lists::counted().parse(".,.".chars()), Ok(vec![(); 2]));
    assert_eq!(["a;", "ab;"].map(|text| Lists::written_out().parse(text.chars())), [Ok(false), Ok(true)]);
}

#[test]
fn parameterised_rules() {
    grammar! {
        grammar Pairs;
        tokens char { c @ 'a'..='z' => LETTER(c: char), ',' => "," }
        pub rule nested -> (char, Vec<char>) { sep<("," LETTER), LETTER+> }
        /// It takes the name of a built-in rule.
        rule sep<X, Y> -> (X, Y) { x:X y:Y => (x, y) }
    }
    assert_eq!(Pairs::nested().parse(",abc".chars()), Ok(('a', vec!['b', 'c'])));
}

#[test]
fn precedence_and_inline_rules() {
    grammar! {
        grammar Operators;
        tokens char { 'x' => "x", '<' => "<", '+' => "+", '-' => "-", '^' => "^", '*' => "*", '/' => "/" }
        precedence {
            nonassoc "<";
            left "+" '-';
            left "*" "/";
            right "^";
            level NEG;
        }
        pub rule expr -> String {
            a:expr operator:operator b:expr => format!("({a}{operator}{b})"),
            a:expr ("*" | "/") b:expr => format!("({a}*{b})"),
            #[prec(NEG)] "-" a:expr => format!("(-{a})"),
            "x" => "x".into(),
        }
        #[inline]
        rule operator -> char { "<" => '<', "+" => '+', "-" => '-', "^" => '^' }
    }
    let parse = |text: &str| Operators::expr().parse(text.chars());
    assert_eq!(parse("x-x+x/x<-x^x^x").unwrap(), "(((x-x)+(x*x))<((-x)^(x^x)))");
    assert_eq!(parse("x<x<x").unwrap_err().span(), Some(&(3..4)));
}

#[deny(warnings)]
mod silenced {
    lrmacro::grammar! {
        pub(super) grammar OnLevel;
        tokens char { 'a' => "a" }
        precedence { #[allow(unused)] left "a"; }
        pub rule one { "a" }
        #[allow(unused)]
        rule never_used { "a" }
    }

    lrmacro::grammar! {
        pub(super) grammar OnBlock;
        tokens char { 'a' => "a" }
        #[allow(unused)]
        precedence { left "a"; }
        pub rule one { "a" }
    }
}

#[test]
fn silenced_warnings() {
    assert_eq!((silenced::OnLevel::one().parse(['a']), silenced::OnBlock::one().parse(['a'])), (Ok(()), Ok(())));
}
