//! Random edits to Lua, Python and Java.

use crate::languages::{JAVA, LUA, Language, PYTHON};
use tests::Rng;

fn edit_at_random(language: &Language) {
    for seed in 0..40 {
        let mut rng = Rng::new(seed);
        let text: String = (0..rng.between(1, 30)).map(|_| rng.pick(language.parts)).collect();
        let edit = |_| {
            let inserted = if rng.chance(20) { language.parts } else { language.fragments };
            (rng.below(text.len()), rng.pick(&[0, 0, 0, 1, 3, 200]), rng.pick(inserted))
        };
        let edits: Vec<_> = (0..=seed % 4).map(edit).collect();
        assert!((language.check)(&text, &edits) > 0, "the text of seed {seed} is not valid");
    }
}

#[test]
fn lua_is_reparsed_as_it_is_parsed() {
    edit_at_random(&LUA);
}

#[test]
fn python_is_reparsed_as_it_is_parsed() {
    edit_at_random(&PYTHON);
}

#[test]
fn java_is_reparsed_as_it_is_parsed() {
    edit_at_random(&JAVA);
}
