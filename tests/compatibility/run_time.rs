//! `lrcore` as a library: a grammar built or read at run time, its sets and table, and a parse tree.

use lrcore::grammar::{Associativity, Grammar, Symbol, TerminalId};
use lrcore::sets::Sets;
use lrcore::table::{Action, Algorithm, Table};

pub fn main() {
    let mut builder = Grammar::builder();
    let (plus, num, sum) = (builder.literal("+"), builder.terminal("num"), builder.nonterminal("sum"));
    builder.precedence(Associativity::Left, [plus]);
    let add = builder.rule(sum, [sum.into(), plus.into(), sum.into()]).precedence_of(plus).id();
    builder.rule(sum, [Symbol::Terminal(num)]);
    builder.start(sum);
    let grammar = builder.build().unwrap();

    let sets = Sets::new(&grammar);
    assert!(!sets.is_nullable(sum) && sets.first(sum).contains(num));
    assert_eq!(sets.follow(sum).iter().collect::<Vec<_>>(), [TerminalId::END, plus]);

    let table = Table::builder(&grammar).algorithm(Algorithm::Lalr).max_states(100).build().unwrap();
    let start = table.start_states()[0];
    assert_eq!((table.states().len(), table.conflicts().len(), table.items(start).len()), (5, 0, 3));
    assert!(matches!(table.action(start, num), Action::Shift(_)));
    assert_eq!(table.action(table.goto(start, sum).unwrap(), TerminalId::END), Action::Accept);

    let tree = table.parser().unwrap().parse([num, plus, num, plus, num]).unwrap();
    assert_eq!(tree.root().children().map(|child| child.rule().map(|rule| grammar[rule].number())).collect::<Vec<_>>(), [Some(1), None, Some(2)]);
    assert_eq!((tree.reductions().last(), tree.leaves().count()), (Some(add), 5));

    let file = lrcore::read::yacc("%expect 1\n%%\ne: e '+' e | 'n';").unwrap();
    let table = Table::new(&file.grammar, file.algorithm.unwrap()).unwrap();
    assert_eq!(table.conflict_counts(), file.expected_conflicts);
    assert_eq!(lrcore::read::bnf("S -> ( S ) | x").unwrap().grammar.rules().len(), 2);
    assert!(!lrcore::read::yacc("%%\ns: missing;").unwrap_err().diagnostics()[0].labels.is_empty());
}
