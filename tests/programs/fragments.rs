//! A grammar that `macro_rules!` writes means what the same Rust would mean anywhere else.

use lrmacro::grammar;

/// `$action` is the action of a grammar's only rule.
macro_rules! value_of {
    ($ty:ty, $($action:tt)*) => {{
        grammar! {
            #[allow(dead_code)]
            grammar One(zero: i32);
            tokens char { 'a' => "a" }
            pub rule one -> $ty { "a" => $($action)* }
        }
        One::one(0).parse(['a']).unwrap()
    }};
}

#[test]
fn an_expression_keeps_its_grouping() {
    macro_rules! spliced { ($($tokens:tt)*) => { 3 - $($tokens)* }; }
    macro_rules! check {
        ($sum:expr, $negative:literal, $range:expr, $closure:expr, $cast:expr, $choice:expr) => {
            assert_eq!(value_of!(i32, 3 - $sum), 1);
            assert_eq!(value_of!(i32, { 3 - $sum }), 1);
            // `self` and `span!` make the macro open the brackets.
            assert_eq!(value_of!(i32, { (self.zero + 3 - $sum) * [$sum * 2 + self.zero][0] }), 4);
            assert_eq!(value_of!(usize, (span!().end * $sum).pow(2)), 4);
            assert_eq!(value_of!(i32, spliced!($sum) + self.zero), 1);
            assert_eq!(value_of!(i32, $negative.abs()), 5);
            assert!(value_of!(bool, matches!(self.zero, $negative..=0)));
            assert_eq!(value_of!(usize, $range.len()), 3);
            assert_eq!(value_of!(i32, $closure(1, 2)), 3);
            assert!(value_of!(bool, $cast < 3));
            assert_eq!(value_of!(i32, { $choice - 1 + self.zero }), 6);
            assert_eq!(value_of!([u8; 4], [0; $sum * 2]), [0; 4]);
            assert_eq!(value_of!(usize, width::<$sum>()), 2);
        };
    }
    fn width<const N: usize>() -> usize {
        N
    }
    check!(1 + 1, -5_i32, 0..3, |a: i32, b: i32| a + b, 1_u32 as usize, if true { 7 } else { 8 });
}

#[test]
fn types_paths_statements_items_and_blocks() {
    macro_rules! check {
        ($object:ty, $new:path, $wrapper:path, $declare:stmt, $change:stmt, $n:ident, $item:item, $block:block, $label:lifetime) => {
            assert_eq!(value_of!(String, { let shown: &$object = &self.zero; shown.to_string() }), "0");
            assert_eq!(value_of!(&'static $object, &1).to_string(), "1");
            assert_eq!(value_of!(usize, $new().len()), 0);
            assert_eq!(value_of!(u8, $wrapper { 0: 3 }.0), 3);
            assert_eq!(value_of!(i32, { $declare $change self.zero + $n }), 3);
            assert_eq!(value_of!(i32, { $item self.zero + four() }), 4);
            assert_eq!(value_of!(i32, $block), 5);
            assert_eq!(value_of!(i32, $block - 1), 4);
            assert_eq!(value_of!(i32, $label: { if self.zero == 0 { break $label 6 } 7 }), 6);
        };
    }
    check!(dyn ToString + Sync, Vec<u8>::new, std::num::Wrapping<u8>, let mut n = 1, n += 2, n, fn four() -> i32 { 4 }, { 2 + 3 }, 'out);
}

#[test]
fn fragments_in_the_notation_itself() {
    macro_rules! language {
        ($vis:vis $name:ident, $bound:path, $size:expr, $which:pat, $guard:expr, $pair:pat, $a:ident, $b:ident,
         $plus:literal, $list:ty, $condition:meta, $text:expr, $insert:expr, $lrcore:path) => {
            grammar! {
                #[crate = $lrcore]
                $vis grammar $name<T: $bound, const N: usize = $size>(base: T) where T: Copy;
                tokens char {
                    #[name($text)] #[insert($insert)] c @ $which if $guard && true => LETTER(c: char),
                    #[$condition] '+' => $plus,
                    '?' if false && $guard => "never",
                }
                $vis rule all -> ([char; N], u32) { $pair:both $plus rest:$list => ([$a, $b].repeat(N)[..N].try_into().unwrap(), self.base.into() + u32::try_from(rest.len()).unwrap()) }
                rule both -> (char, char) { (LETTER LETTER) }
            }
        };
    }
    const ONE: u8 = 1;
    language!(pub(crate) Made, Into<u32>, 1 + 1, 'a' | 'b', ONE == 1 || ONE == 2, (x, y), x, y, "+", sep1<LETTER, "+">, cfg(all()), "a letter", 'a', ::lrcore);
    assert_eq!(<Made<u8>>::all(10).parse("ab+a+b".chars()), Ok((['a', 'b'], 12)));
    assert_eq!(<Made<u8>>::all(10).parse(['?']).unwrap_err().to_string(), "expected a letter, found an unknown token");
}

#[test]
fn names_keep_their_hygiene() {
    macro_rules! language {
        ($theirs:ident, $value:expr, $($guard:tt)*) => {
            grammar! {
                grammar Both(step: usize);
                tokens usize { 0 if $($guard)* && self.step > 0 => _, n => N(n: usize) }
                pub rule pair -> [usize; 4] { x:N $theirs:N => [x * self.step, $value, span!(x).start, span!($theirs).start] }
            }
        };
    }
    language!(x, x + self.step, self.step < 100);
    assert_eq!(Both::pair(10).parse([1, 0, 2]), Ok([10, 12, 0, 2]));
}
