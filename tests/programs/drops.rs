//! Every value is dropped exactly once, however a parse ends.

use lrmacro::grammar;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

/// Holds a share in one `Rc`, whose count then tells how many values are alive.
type Value = Rc<()>;

grammar! {
    grammar Counted(spare: Value);
    type Error = ();
    tokens (char, Value) {
        #[insert(self.spare.clone())] ('a', value) => A(value: Value),
        ('b', value) => B(value: Value),
        ('f', value) => FAIL(value: Value),
        ('p', value) => PANIC(value: Value),
        (';', _) => ";",
    }
    pub rule all -> Vec<Vec<Value>> { line* }
    rule line -> Vec<Value> {
        a:A+ b:B ";" => [a, vec![b]].concat(),
        A+ FAIL => return Err(()),
        A+ PANIC => panic!("in an action"),
        error ";" => Vec::new(),
    }
}

const INPUTS: [&str; 9] = ["ab;aab;", "ab;aa", "ab;abb;ab;", "b;", "aaf;ab;", "ab;az b;", "ab;aap;", "ab;ab", ";;b"];

#[test]
fn nothing_outlives_a_parse_but_its_result() {
    for text in INPUTS {
        for mode in ["parse", "recover", "repair"] {
            let shared = Value::default();
            let tokens = text.chars().map(|c| (c, shared.clone()));
            let mut parser = Counted::all(shared.clone());
            let result = catch_unwind(AssertUnwindSafe(|| match mode {
                "parse" => parser.parse(tokens).ok(),
                "recover" => parser.recover(tokens).value,
                _ => parser.repair(tokens).value,
            }));
            assert_eq!(result.is_err(), text.contains('p'));
            if result.is_err() {
                assert_eq!(parser.parse(Vec::<(char, Value)>::new()), Ok(vec![]));
            }
            let in_result: usize = result.iter().flatten().flatten().map(Vec::len).sum();
            assert_eq!(Rc::strong_count(&shared), 2 + in_result, "{mode} {text}");
        }
    }
}

#[test]
fn an_abandoned_push_parser_drops_its_values() {
    for text in INPUTS {
        let shared = Value::default();
        let mut parser = Counted::all(shared.clone());
        for c in text.chars() {
            drop(catch_unwind(AssertUnwindSafe(|| parser.push((c, shared.clone())))));
        }
        drop(parser);
        assert_eq!(Rc::strong_count(&shared), 1, "{text}");
    }
}
