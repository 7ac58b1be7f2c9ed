//! `#[cfg]` on every part, and `#[crate]`.

use crate::names;
use lrmacro::grammar;

#[test]
fn every_part_can_be_removed() {
    grammar! {
        #[cfg_attr(all(), algorithm(lalr))]
        #[cfg_attr(all(), derive(Debug))]
        grammar Parts<#[cfg(any())] T: NoSuchTrait>(#[cfg(any())] step: T, #[cfg(all())] step: i32);
        #[cfg(any())] type Error = NoSuchType;
        #[cfg(not(any()))] type Error = &'static str;
        #[cfg(false)] tokens NoSuchType { Gone => "gone" }
        tokens char {
            #[cfg(test)] '1' => "1",
            #[cfg(test)] #[cfg(any())] '*' => "*",
            #[cfg_attr(test, cfg_attr(true, name("a sign")))] '-' => "-",
        }
        precedence {
            #[cfg(any())] left "-";
            #[cfg(all(test, not(false)),)] right "-" #[cfg(any())] "*";
        }
        pub rule expr -> i32 {
            a:expr "-" b:expr => a.checked_sub(b).ok_or("overflow")?,
            #[cfg(any())] expr "*" gone => no_such_function(),
            #[cfg(target_pointer_width = "16")] "1" => 0,
            #[cfg(not(target_pointer_width = "16"))] "1" => { #[cfg(any())] no_such_function(); self.step }
        }
        #[cfg(any())] pub rule expr { gone }
        #[cfg(any())] rule gone { #[cfg(any())] "gone" }
    }
    let mut parser = Parts::expr(5);
    assert_eq!(parser.parse("1-1-1".chars()), Ok(5));
    assert_eq!(names(parser.parse("11".chars()).unwrap_err().expected()), ["a sign", "end of input"]);
    assert_eq!(format!("{:?}", parser.context()), "Parts { step: 5 }");
}

#[test]
fn a_library_may_re_export_both_crates() {
    mod toolkit {
        pub(super) use {lrcore as runtime, lrmacro::grammar as language};
    }
    toolkit::language! {
        #[crate = toolkit::runtime]
        #[crate(macro = toolkit::language)]
        grammar Elsewhere<'a, 's>;
        tokens &'a &'s str { #[cfg(test)] word => WORD(word: &'a &'s str) }
        pub rule words -> usize { all:WORD* => all.len() }
    }
    assert_eq!(Elsewhere::words().parse(&["a", "b"]), Ok(2));
}
