//! Sentences of random grammars, and inputs near them, with and without direct code.

use direct_tests::SUBJECTS;
use tests::{Rng, seeds};

#[test]
fn nothing_that_a_program_can_observe_differs() {
    let (mut accepted, mut refused) = (0, 0);
    for (subject, seed) in SUBJECTS.iter().flat_map(|subject| seeds(600).map(move |seed| (subject, seed))) {
        let rng = &mut Rng::new(seed);
        let [mut input, other] = [(); 2].map(|()| rng.pick(subject.sentences).as_bytes().to_vec());
        for _ in 0..rng.pick(&[0, 0, 0, 1, 1, 2]) {
            let (at, from) = (rng.between(0, input.len()), rng.between(0, other.len()));
            let inserted = match rng.below(8) {
                0 => vec![rng.pick(b"# ?")],
                // A prefix that is repeated often nests deeply.
                1 => input[at.saturating_sub(rng.between(1, 3))..at].repeat(rng.between(1, 60)),
                _ => other[from..].iter().copied().take(rng.below(3)).collect(),
            };
            input.splice(at..input.len().min(at + rng.pick(&[0, 0, 1, 1, 1000])), inserted);
        }
        let max_depth = if rng.chance(25) { rng.below(70) } else { 1000 };
        *if subject.compare(str::from_utf8(&input).unwrap(), max_depth) { &mut accepted } else { &mut refused } += 1;
    }
    let with_code = SUBJECTS.iter().filter(|subject| subject.has_direct_code).count();
    assert!(with_code * 10 > SUBJECTS.len() * 9, "{with_code}");
    assert!(accepted * 2 > refused && refused * 2 > accepted, "{accepted} {refused}");
}

#[test]
fn an_error_after_a_long_dry_run_has_the_same_actions_and_drops() {
    let start = format!("gipdqldsdg{}l{}q{}", "s".repeat(15), "s".repeat(40), "s".repeat(13));
    let too_deep = "gipdqldsdgsssssssssppsqpsqpsqssspsqsspdqsssssssssssssqsssssssssssssssspdqpsqsssssssssssssqsssppsq";
    for subject in SUBJECTS {
        assert!(!subject.compare(too_deep, 127));
        assert!(!subject.compare(&format!("{start}kk"), 127) && !subject.compare(&format!("{start}x"), 127));
    }
}
