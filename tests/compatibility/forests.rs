//! A run-time table that forks, and the trees of an ambiguous input.

use lrcore::table::{Algorithm, Table};
use lrcore::tree::Tree;
use lrcore::{Forest, Interpreter, ParseError, Parser};

#[test]
fn a_table_forks_and_gives_every_tree() {
    let text = "%glr-parser %start s e %% s: e %dprec 1 | 'n' %dprec 2; e: e '+' e | 'n';";
    let file = lrcore::read::yacc(text).unwrap();
    let (grammar, is_glr): (_, bool) = (file.grammar, file.is_glr);
    assert!(is_glr);
    let table = Table::new(&grammar, Algorithm::Lalr).unwrap();
    let [n, plus] = ["n", "+"].map(|name| grammar.find_terminal(name).unwrap());

    let mut parser: Parser<Interpreter, Tree> = table.forking_parser().unwrap();
    assert_eq!(parser.parse([n]).unwrap().reductions().count(), 1);
    assert_eq!(parser.forest([n]).unwrap().count(), "2");
    assert!(matches!(parser.parse([n, plus, n, plus, n]), Err(ParseError::Ambiguous { .. })));
    assert!(matches!(parser.forest([n, n]), Err(ParseError::Syntax(_))));
    let lexed = parser.forest([Ok((n, 0..1)), Err("bad")]);
    assert!(matches!(lexed, Err(ParseError::Lexer { error: "bad", .. })));

    let parser = table.forking_parser_for(grammar.find_nonterminal("e").unwrap()).unwrap();
    let forest: Forest = parser.forest([(n, 0..2), (plus, 3..4), (n, 5..7), (plus, 8..9), (n, 10..12)]).unwrap();
    let (count, trees): (String, Vec<Tree>) = (forest.count(), forest.trees().collect());
    let left_operands: Vec<_> = trees.iter().map(|tree| tree.root().children().next().unwrap().span()).collect();
    assert_eq!((count.as_str(), left_operands), ("2", vec![0..7, 0..2]));

    fn is_shareable(_: &(impl Clone + Send + Sync + std::fmt::Debug + 'static)) {}
    is_shareable(&forest);
}
