//! Random texts and edits, against actions, `repair` and fresh parses.

use crate::laws::{assert_reparsed, assert_tiles};
use crate::toy::{Forking, Log, Plain, tokens};
use std::ops::Range;
use tests::{Rng, seeds};

const SCRAPS: [&str; 36] = [
    "a", "do", "try", "if", "else", "let", "1", "2.", ".", "..", "\"", "/*", "*/", "\n", " ", "@", "!", ">>", ">", "<",
    "+", "(", ")", "{", "}", "[", "]", ",", ";", "=", ":", "?", "$", "é", "x;", "do{",
];

struct Writer {
    rng: Rng,
    forks: bool,
    text: String,
}

impl Writer {
    fn put(&mut self, choices: &[&str]) {
        self.text += self.rng.pick(choices);
        self.text += self.rng.pick(&["", " ", " ", " ", " ", "  ", " ", " /* c */"]);
    }

    /// Mostly a few, and now and then enough for several levels of chunks.
    fn count(&mut self, depth: usize) -> usize {
        if self.rng.chance(4) && self.text.len() < 8000 { self.rng.below(40 * depth + 1) } else { self.rng.below(3) }
    }

    fn statements(&mut self, count: usize, depth: usize) {
        for _ in 0..count {
            match self.rng.below(8) {
                0 | 1 => {
                    self.put(&["let ", "let ", "!let ", "@ let ", "@@!! let "]);
                    self.put(&["x=", "do =", "y:a<b<c>>=", "z: t ="]);
                    self.expr(depth);
                    self.put(&[";", "\n"]);
                }
                2 | 3 if depth > 0 => {
                    let head =
                        self.rng.pick(&["if (a)", "if (a) {} else", "do", if self.forks { "try (a)" } else { "do" }]);
                    self.put(&[head]);
                    self.put(&["{", "{\n"]);
                    let count = self.count(depth);
                    self.statements(count, depth - 1);
                    self.put(if head == "do" { &["}@", "}\n @\n"] } else { &["}", "}\n"] });
                }
                4 if self.forks => self.put(&["a<b> c;", "a b;", "a<b<c>> d;", "a<b,c> d;", "try(a);", "a<b<c<d;"]),
                _ => {
                    self.expr(depth);
                    self.put(&[";", ";\n", ";\n\n"]);
                }
            }
        }
    }

    fn expr(&mut self, depth: usize) {
        match self.rng.below(if depth == 0 { 1 } else { 5 }) {
            0 | 1 => self.put(&["a", "name", "12", "1.5", "\"s\"", "...", "a.do"]),
            2 => {
                self.expr(depth - 1);
                self.put(&["+", "-", "* ", "/ ", "<", ">>", "+\n"]);
                self.expr(depth - 1);
            }
            _ => {
                let (open, close) = self.rng.pick(&[("[", "]"), ("f(", ")")]);
                self.put(&[open]);
                for _ in 0..self.count(depth) {
                    self.expr(depth - 1);
                    self.put(&[",", ",\n"]);
                }
                self.put(&[close]);
            }
        }
    }
}

fn program(seed: u64, forks: bool, statements: usize) -> Vec<u8> {
    let mut writer = Writer { rng: Rng::new(seed), forks, text: String::new() };
    writer.statements(statements, 3);
    writer.text.into_bytes()
}

/// Many keep the text valid.
fn edit(rng: &mut Rng, text: &[u8], forks: bool) -> (Range<usize>, Vec<u8>) {
    let at = rng.below(text.len() + 1);
    let after_statement =
        |from: usize| text[from..].iter().position(|&byte| byte == b';').map_or(text.len(), |it| from + it + 1);
    match rng.below(6) {
        0 => (after_statement(at)..after_statement(at), program(rng.bits(), forks, rng.pick(&[1, 1, 30]))),
        1 => (
            after_statement(at)..after_statement(text.len().min(after_statement(at) + rng.pick(&[0, 40, 900]))),
            Vec::new(),
        ),
        2 => (at..at, rng.pick(&["a", " ", "1"]).into()),
        3 => (at..text.len().min(at + rng.below(4)), Vec::new()),
        _ => (at..text.len().min(at + rng.below(2)), rng.pick(&SCRAPS).into()),
    }
}

macro_rules! properties {
    ($module:ident, $grammar:ident, $forks:literal) => {
        mod $module {
            use super::*;

            #[test]
            fn the_nodes_of_valid_text_are_what_the_actions_cover() {
                for seed in seeds(15) {
                    let (text, mut parser) = (program(seed, $forks, 60), $grammar::file(Log::new()));
                    let tree = parser.syntax(text.len(), tokens(&text, 0));
                    assert_eq!((tree.errors(), parser.context().log.len()), (&[][..], 0), "seed {seed}");
                    assert_tiles(&tree, text.len());

                    parser.parse(tokens(&text, 0)).unwrap();
                    let logged = parser.into_context().log.into_iter().filter(|(_, span)| !span.is_empty());
                    let mut logged: Vec<_> =
                        logged.map(|(kind, span)| (span.start, span.end, kind.to_owned())).collect();
                    let nodes = tree.root().preorder().skip(1).filter(|node| !node.is_leaf());
                    let mut nodes: Vec<_> =
                        nodes.map(|it| (it.span().start, it.span().end, format!("{:?}", it.kind()))).collect();
                    // To an action, each piece of `>>` has the span of both.
                    logged.retain(|(_, _, kind)| kind != "Type");
                    nodes.retain(|(_, _, kind)| kind != "Type");
                    logged.sort();
                    nodes.sort();
                    assert_eq!(nodes, logged, "seed {seed}");
                }
            }

            #[test]
            fn any_bytes_are_tiled_and_have_the_errors_of_repair() {
                for seed in seeds(100) {
                    let (mut rng, mut text) = (Rng::new(seed), program(seed, $forks, Rng::new(seed).below(8)));
                    for _ in 0..rng.below(12) {
                        let (range, inserted) = edit(&mut rng, &text, $forks);
                        text.splice(
                            range,
                            inserted.into_iter().chain(rng.chance(5).then(|| rng.bits().to_le_bytes()[0])),
                        );
                    }
                    let mut parser = $grammar::file(Log::new()).max_depth(rng.pick(&[7, 1000, 1000, 1000]));
                    let tree = parser.syntax(text.len(), tokens(&text, 0));
                    assert_tiles(&tree, text.len());
                    let repaired = parser.repair(tokens(&text, 0));
                    // Where `repair` gives up, it reads no further, and so meets no more of the lexer's errors.
                    let count = if repaired.value.is_some() { usize::MAX } else { 1 };
                    let errors: Vec<_> = tree.errors().iter().take(count).collect();
                    assert_eq!(errors, repaired.errors.iter().take(count).collect::<Vec<_>>(), "seed {seed}");
                }
            }

            #[test]
            fn a_reparse_agrees_with_a_fresh_parse() {
                let mut valid = 0;
                for seed in seeds(4) {
                    let mut rng = Rng::new(seed);
                    let mut text = program(seed, $forks, rng.pick(&[0, 20, 50, 100]));
                    let mut parser = $grammar::file(Log::new()).max_depth(rng.pick(&[28, 1000, 1000]));
                    let (mut tree, mut undo) = (parser.syntax(text.len(), tokens(&text, 0)), Vec::new());
                    for step in 0..40 {
                        let undone = undo.pop_if(|_| rng.chance(70));
                        let is_new = undone.is_none();
                        let (range, bytes) = undone.unwrap_or_else(|| edit(&mut rng, &text, $forks));
                        let inserted = range.start..range.start + bytes.len();
                        let removed: Vec<u8> = text.splice(range.clone(), bytes).collect();
                        println!("seed {seed}, step {step}: {range:?} becomes {inserted:?}");

                        let new = parser.reparse(&tree, range, text.len(), |offset| tokens(&text, offset)).unwrap();
                        assert_reparsed([&tree, &new, &parser.syntax(text.len(), tokens(&text, 0))], inserted.clone());
                        if new.errors().is_empty() {
                            valid += 1;
                            undo.clear();
                        } else if is_new {
                            undo.push((inserted, removed));
                        }
                        tree = new;
                    }
                }
                assert!(valid > seeds(4).end * 8, "only {valid} texts were valid");
            }
        }
    };
}

properties!(plain, Plain, false);
properties!(forking, Forking, true);
