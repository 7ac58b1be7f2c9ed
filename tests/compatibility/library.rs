//! Every function, method, constant, field and variant of `lrcore`'s modules.

use lrcore::diagnostic::{Diagnostic, Label, Severity};
use lrcore::grammar::{
    Associativity, Grammar, GrammarBuilder, Nonterminal, NonterminalId, Precedence, Rule, RuleBuilder, RuleId, Symbol,
    Terminal, TerminalId,
};
use lrcore::read::{self, GrammarFile, ReadError};
use lrcore::sets::{Sets, TerminalSet};
use lrcore::table::{Action, Algorithm, BuildError, Conflict, ConflictCounts, Item, StateId, Table, TableBuilder};
use lrcore::tree::{Node, Tree};
use lrcore::{Interpreter, Parser};

const SUMS: &str = "%token LE \"<=\"\n%left LE\n%expect 3\n%%\ne: e '+' e | e LE e | 'n';\nlost: lost;";

fn sums() -> Grammar {
    read::yacc(SUMS).unwrap().grammar
}

/// The bounds of the iterators over ids, which borrow nothing.
fn ids<T>(ids: impl ExactSizeIterator<Item = T> + Clone + Send + 'static) -> Vec<T> {
    ids.collect()
}

#[test]
fn building_a_grammar() {
    use Associativity::{Left, Nonassoc, Right, Unspecified};
    let mut builder: GrammarBuilder = Grammar::builder();
    let terminals: [TerminalId; 4] =
        [builder.terminal("a"), builder.terminal(String::from("b")), builder.literal('c'), builder.error_terminal()];
    let levels = terminals.into_iter().zip([Left, Right, Nonassoc, Unspecified]);
    levels.clone().for_each(|(terminal, associativity)| builder.precedence(associativity, Some(terminal)));
    let [first, second]: [NonterminalId; 2] = ["first", "second"].map(|name| builder.nonterminal(name));
    let mut rule: RuleBuilder<'_> =
        builder.rule(first, vec![Symbol::Terminal(terminals[2]), Symbol::Nonterminal(second)]);
    let pair: RuleId = rule.precedence_of(terminals[1]).id();
    let empty = builder.rule(second, []).id();
    builder.start(second);
    builder.start(first);
    let grammar: Grammar = builder.build().unwrap();

    const END_INDEX: usize = TerminalId::END.index();
    assert_eq!([END_INDEX, terminals[0].index(), second.index(), empty.index()], [0, 1, 1, 1]);
    assert_eq!(ids(grammar.terminals())[1..], terminals);
    assert_eq!((ids(grammar.nonterminals()), ids(grammar.rules())), (vec![first, second], vec![pair, empty]));
    assert_eq!((grammar.starts(), grammar.error_terminal()), (&[second, first][..], Some(terminals[3])));
    assert!(ids(grammar.start_rules()).iter().all(|&rule| grammar[rule].is_start() && grammar[rule].number() == 0));
    assert_eq!([grammar.rule_text(pair), grammar.rule_text(empty)], ["first -> \"c\" second", "second -> ε"]);
    assert_eq!(
        [grammar.name(TerminalId::END), grammar.name(first), grammar.name(Symbol::from(second))],
        ["$", "first", "second"]
    );
    for (rank, (terminal, wanted)) in (0_u32..).zip(levels) {
        let Precedence { level, associativity, .. } = grammar[terminal].precedence().unwrap();
        assert_eq!((level, associativity), (rank, wanted));
    }
    assert_eq!(grammar[pair].precedence(), grammar[terminals[1]].precedence());

    let refusal: Diagnostic = Grammar::builder().build().unwrap_err();
    assert_eq!(refusal.to_string(), refusal.message);
}

#[test]
fn the_parts_of_a_grammar() {
    let grammar = sums();
    let (le, e) = (grammar.find_terminal("<=").unwrap(), grammar.find_nonterminal("e").unwrap());
    let terminal: &Terminal = &grammar[le];
    assert_eq!((terminal.name(), terminal.alias(), terminal.is_literal()), ("LE", Some("<="), false));
    assert_eq!(&SUMS[terminal.location().unwrap()], "LE");

    let (used, lost): (&Nonterminal, _) = (&grammar[e], &grammar[grammar.find_nonterminal("lost").unwrap()]);
    assert_eq!((used.name(), &SUMS[used.location().unwrap()], used.rules().len()), ("e", "e", 3));
    assert_eq!(
        [used.is_productive(), used.is_useful(), lost.is_productive(), lost.is_useful()],
        [true, true, false, false]
    );

    let rule: &Rule = &grammar[used.rules()[1]];
    assert_eq!((rule.lhs(), rule.rhs(), rule.number()), (e, &[e.into(), le.into(), e.into()][..], 2));
    assert_eq!((rule.is_start(), rule.is_useful(), &SUMS[rule.location().unwrap()]), (false, true, "e LE e"));
}

#[test]
fn reading() {
    let GrammarFile { grammar, algorithm, expected_conflicts, warnings, .. } = read::yacc(SUMS).unwrap();
    assert_eq!((grammar.rules().len(), algorithm, warnings), (4, Some(Algorithm::Lalr), Vec::<Diagnostic>::new()));
    const DECLARED: ConflictCounts = ConflictCounts::new(3, 0);
    assert_eq!(expected_conflicts, DECLARED);
    assert_eq!(read::bnf("S -> aSb | ε").unwrap().grammar.terminals().len(), 2);
    assert_eq!(read::bnf_characters("S -> aSb | ε").unwrap().grammar.terminals().len(), 3);

    assert_eq!(read::decode(b"S -> x"), Ok(String::from("S -> x")));
    assert_eq!(read::MAX_FILE_SIZE, 16_usize << 20);
    let too_long: Diagnostic = read::decode(&vec![b' '; read::MAX_FILE_SIZE + 1]).unwrap_err();
    assert_eq!(ReadError::from(too_long.clone()).diagnostics(), [too_long]);
}

#[test]
fn diagnostics() {
    let error: ReadError = read::yacc("%token NUM\n%%\ns: NUN;").unwrap_err();
    let Diagnostic { severity, message, labels, notes, help, .. } = error.diagnostics()[0].clone();
    let (message, notes, help): (String, Vec<String>, Option<String>) = (message, notes, help);
    assert_eq!((severity, error.to_string()), (Severity::Error, format!("3:4: {message}")));
    let Label { location, text, .. }: Label = labels[0].clone();
    assert_eq!(location, 17..20);
    assert!([text, notes.concat(), help.unwrap()].concat().contains("NUM"));
    assert_eq!(read::bnf("S -> aSb | ε").unwrap().warnings[0].severity, Severity::Warning);
}

#[test]
fn sets() {
    let grammar = read::bnf("S -> ( S ) | ε\nL -> x").unwrap().grammar;
    let (sets, [s, lost]) = (Sets::new(&grammar), ["S", "L"].map(|name| grammar.find_nonterminal(name).unwrap()));
    let [open, close] = ["(", ")"].map(|name| grammar.find_terminal(name).unwrap());
    let follow: &TerminalSet = sets.follow(s);
    assert!(sets.is_nullable(s) && sets.first(s).contains(open) && sets.follow(lost).is_empty());
    let members = follow.iter();
    assert!(members.clone().eq([TerminalId::END, close]) && members.count() == follow.len());
}

#[test]
fn building_a_table() {
    use Algorithm::{Ielr, Lalr, Lr0, Lr1, Slr};
    let grammar = read::bnf("A -> ( A ) | a").unwrap().grammar;
    let named = [(Lr0, "LR(0)"), (Slr, "SLR(1)"), (Lalr, "LALR(1)"), (Ielr, "IELR(1)"), (Lr1, "canonical LR(1)")];
    for (algorithm, name) in named {
        let table = Table::new(&grammar, algorithm).unwrap();
        assert_eq!((table.algorithm(), algorithm.to_string()), (algorithm, name.into()));
        assert_eq!(table.states().len(), if algorithm == Lr1 { 10 } else { 6 });
    }
    assert_eq!((Algorithm::default(), TableBuilder::DEFAULT_MAX_STATES), (Ielr, 250_000_usize));
    let builder: TableBuilder<'_> = Table::builder(&grammar);
    let error: BuildError = builder.algorithm(Lr1).max_states(8).build().unwrap_err();
    assert!(error.to_string().contains('8'));

    let (long, mut reports) = (read::bnf(&format!("S ->{}", " x".repeat(3000))).unwrap().grammar, Vec::<usize>::new());
    let table = Table::builder(&long).on_progress(|states| reports.push(states)).build().unwrap();
    assert!(table.algorithm() == Ielr && reports.len() > 1 && reports.is_sorted());
}

#[test]
fn reading_a_table() {
    let table = Table::new(&sums(), Algorithm::Lalr).unwrap();
    let grammar: &Grammar = table.grammar();
    let (e, [plus, n]) = (grammar.starts()[0], ["+", "n"].map(|name| grammar.find_terminal(name).unwrap()));
    let (start, states): (StateId, _) = (table.start_states()[0], ids(table.states()));
    assert_eq!((start.index(), table.states().next_back()), (0, Some(states[6])));
    assert!(table.transitions(start).eq([(e.into(), states[1]), (n.into(), states[2])]));
    assert_eq!((table.goto(start, e), table.accessing_symbol(states[1])), (Some(states[1]), Some(e.into())));

    let first = Item { rule: grammar.start_rules().next().unwrap(), dot: 0 };
    assert_eq!((table.kernel(start), table.items(start).len()), (vec![first], 4));
    assert_eq!(first.next_symbol(grammar), Some(e.into()));

    // These two enums, unlike the others, can be matched without a wildcard.
    let show = |action| match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(rule) => format!("r{}", grammar[rule].number()),
        Action::Accept => "accept".into(),
        Action::Error => "error".into(),
    };
    let (Symbol::Terminal(_) | Symbol::Nonterminal(_)) = Symbol::from(n);
    let cells = [(0, n), (2, plus), (1, TerminalId::END), (0, plus)];
    assert_eq!(
        cells.map(|(state, terminal)| show(table.action(states[state], terminal))),
        ["s2", "r3", "accept", "error"]
    );

    let conflict: &Conflict = table.conflicts().iter().find(|conflict| conflict.terminal() == plus).unwrap();
    assert_eq!((conflict.has_shift(), conflict.rules()), (true, &grammar[e].rules()[..1]));
    assert!(table.actions(conflict.state(), plus).map(show).eq(["s3", "r1"]));
    assert!(table.lookaheads(conflict.state(), conflict.rules()[0]).is_some_and(|set| set.contains(plus)));
    let ConflictCounts { shift_reduce, reduce_reduce, .. } = table.conflict_counts();
    assert_eq!((shift_reduce, reduce_reduce, ConflictCounts::default()), (3, 0, ConflictCounts::new(0, 0)));
}

#[test]
fn parsing_into_a_tree() {
    let table = Table::new(&sums(), Algorithm::Ielr).unwrap();
    let grammar = table.grammar();
    let (e, [plus, n]) = (grammar.starts()[0], ["+", "n"].map(|name| grammar.find_terminal(name).unwrap()));
    let mut parser: Parser<Interpreter, Tree> = table.parser().unwrap();
    let tree: Tree = parser.parse([n, plus, n]).unwrap();
    assert_eq!(table.parser_for(e).unwrap().parse([n, plus, n]).as_ref(), Ok(&tree));
    assert!(tree.leaves().eq([n, plus, n].map(Symbol::from)));
    assert!(tree.reductions().map(RuleId::index).eq([2, 2, 0]));
    let root: Node<'_> = tree.root();
    assert_eq!((root.symbol(), root.rule(), root.children().len()), (e.into(), grammar.rules().next(), 3));
    assert_eq!(root.children().nth_back(1).map(Node::rule), Some(None));

    assert_eq!(parser.parse([(n, 3..4), (n, 7..9)]).unwrap_err().span(), Some(&(7..9)));
    assert!(parser.repair([n, plus]).value.is_some_and(|mended| mended.leaves().eq(tree.leaves())));
    let refusal: Diagnostic = table.parser_for(grammar.find_nonterminal("lost").unwrap()).unwrap_err();
    assert_eq!(refusal.severity, Severity::Error);
}
