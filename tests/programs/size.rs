//! A grammar with many alternatives and large values, which also gets the out-of-line form of `reduce`.

struct Large([u8; 1024]);

fn digit(c: char) -> u8 {
    c.to_string().parse().unwrap()
}

/// An alternative for each of the 512 ways to put three digits in a row.
macro_rules! large_grammar {
    ($digits:tt) => { large_grammar!(@first $digits $digits $digits); };
    (@first [$($a:literal)*] $second:tt $third:tt) => { large_grammar!(@second $(($a $second $third))*); };
    (@second $(($a:literal [$($b:literal)*] $third:tt))*) => { large_grammar!(@third $($(($a $b $third))*)*); };
    (@third $(($a:literal $b:literal [$($c:literal)*]))*) => {
        lrmacro::grammar! {
            grammar Carried;
            tokens ([char; 3], Large) { $($(([$a, $b, $c], value) => VALUE(value: Large),)*)* }
            pub rule one -> Large { VALUE }
        }

        lrmacro::grammar! {
            grammar Many;
            type Error = Large;
            tokens char { '0' => '0', '1' => '1', '2' => '2', '3' => '3', '4' => '4', '5' => '5', '6' => '6', '7' => '7' }
            pub rule sum -> Large {
                => Large([0; 1024]),
                $($(mut sum:sum $a $b $c => { sum.0[0] = sum.0[0].checked_add(digit($c)).ok_or(Large([0; 1024]))?; sum })*)*
            }
        }
    };
}

large_grammar!(['0' '1' '2' '3' '4' '5' '6' '7']);

#[test]
fn no_stack_frame_grows_with_the_grammar() {
    let parse = || {
        let parsed = Many::sum().parse("123777004".chars()).ok();
        let carried = Carried::one().parse([(['7'; 3], Large([5; 1024]))]).ok();
        [carried, parsed, Many::sum().repair("12377700".chars()).value].map(|sum| sum.map(|sum| sum.0[0]))
    };
    let thread = std::thread::Builder::new().stack_size(256 * 1024).spawn(parse).unwrap();
    assert_eq!(thread.join().unwrap(), [Some(5), Some(14), Some(10)]);
}
