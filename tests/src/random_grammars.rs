//! Small random grammars.

use crate::Rng;
use lrcore::grammar::{Associativity, Grammar, GrammarBuilder, Mark, NonterminalId, Symbol, TerminalId};

/// What a random grammar may hold. Write `Shape { error: true, ..Shape::PLAIN }`.
#[derive(Debug, Clone, Copy)]
pub struct Shape {
    /// The most nonterminals. They are `A`, `B` and so on.
    pub nonterminals: usize,
    /// The most terminals, at least 2. They are `a`, `b` and so on.
    pub terminals: usize,
    /// The most start symbols.
    pub starts: usize,
    /// Precedence levels of every kind, and `%prec`.
    pub precedence: bool,
    /// Marks that win and lose.
    pub marks: bool,
    /// `error` in rules.
    pub error: bool,
    /// The end marker in rules.
    pub end_marker: bool,
}

impl Shape {
    /// One start symbol and no precedence.
    pub const PLAIN: Self = Self {
        nonterminals: 5,
        terminals: 5,
        starts: 1,
        precedence: false,
        marks: false,
        error: false,
        end_marker: false,
    };
    /// The same with precedence.
    pub const WITH_PRECEDENCE: Self = Self { precedence: true, ..Self::PLAIN };
}

/// A grammar that may be ambiguous or cyclic, and may have useless rules.
pub fn random_grammar(rng: &mut Rng, shape: Shape) -> Grammar {
    loop {
        // Building fails if a start symbol derives no sentence.
        if let Ok(grammar) = Draft::new(rng, shape).finish().build() {
            return grammar;
        }
    }
}

struct Draft<'r> {
    rng: &'r mut Rng,
    shape: Shape,
    builder: GrammarBuilder,
    terminals: Vec<TerminalId>,
    nonterminals: Vec<NonterminalId>,
    bodies: Vec<Vec<Symbol>>,
    /// These differ from grammar to grammar, so that some are tame and some are wild.
    percent_empty: usize,
    percent_terminals: usize,
    percent_echoes: usize,
}

impl<'r> Draft<'r> {
    fn new(rng: &'r mut Rng, shape: Shape) -> Self {
        let mut builder = Grammar::builder();
        let terminals = ('a'..='z').take(rng.between(2, shape.terminals)).map(|name| builder.terminal(name)).collect();
        let count = rng.between(1, shape.nonterminals).max(rng.between(1, shape.nonterminals));
        let nonterminals = ('A'..='Z').take(count).map(|name| builder.nonterminal(name)).collect();
        let (percent_empty, percent_terminals) = (rng.pick(&[0, 10, 25]), rng.pick(&[45, 60, 70]));
        let (percent_echoes, bodies) = (rng.pick(&[0, 20, 45]), Vec::new());
        Self { rng, shape, builder, terminals, nonterminals, bodies, percent_empty, percent_terminals, percent_echoes }
    }

    fn finish(mut self) -> GrammarBuilder {
        if self.shape.precedence {
            self.declare_precedence();
        }
        self.builder.start(self.nonterminals[0]);
        for _ in 1..self.rng.between(1, self.shape.starts) {
            self.builder.start(self.rng.pick(&self.nonterminals));
        }
        for index in 0..self.nonterminals.len() {
            let mut own = Vec::new();
            for _ in 0..self.rng.between(1, if index == 0 { 4 } else { 3 }) {
                let body = self.body(index);
                if own.contains(&body) {
                    continue;
                }
                let mut rule = self.builder.rule(self.nonterminals[index], body.iter().copied());
                if self.shape.precedence && self.rng.chance(30) {
                    rule.precedence_of(self.rng.pick(&self.terminals));
                }
                if self.shape.marks && self.rng.chance(40) {
                    rule.mark(self.rng.pick(&[Mark::Win, Mark::Lose]));
                }
                self.bodies.push(body.clone());
                own.push(body);
            }
        }
        self.builder
    }

    fn declare_precedence(&mut self) {
        use Associativity::{Left, Nonassoc, Right, Unspecified};
        let levels = self.rng.between(1, 3);
        // One draw in `levels + 1` gives no level.
        let ranks: Vec<_> = self.terminals.iter().map(|&terminal| (terminal, self.rng.below(levels + 1))).collect();
        for level in 0..levels {
            let members = ranks.iter().filter(|&&(_, rank)| rank == level).map(|&(terminal, _)| terminal);
            self.builder.precedence(self.rng.pick(&[Left, Left, Right, Nonassoc, Unspecified]), members);
        }
    }

    fn body(&mut self, owner: usize) -> Vec<Symbol> {
        if self.rng.chance(self.percent_empty) {
            return Vec::new();
        }
        if self.bodies.is_empty() || !self.rng.chance(self.percent_echoes) {
            return (0..self.rng.pick(&[1, 1, 2, 2, 3, 3, 4])).map(|_| self.symbol(owner)).collect();
        }
        // Rules that look alike meet in one state, which is where the constructions differ.
        let mut body = self.bodies[self.rng.below(self.bodies.len())].clone();
        match self.rng.below(4) {
            0 => body.push(self.symbol(owner)),
            1 if body.len() > 1 => _ = body.pop(),
            2 if !body.is_empty() => {
                let at = self.rng.below(body.len());
                body[at] = self.symbol(owner);
            }
            _ => {}
        }
        body
    }

    fn symbol(&mut self, owner: usize) -> Symbol {
        if self.shape.error && self.rng.chance(10) {
            self.builder.error_terminal().into()
        } else if self.shape.end_marker && self.rng.chance(8) {
            TerminalId::END.into()
        } else if self.rng.chance(self.percent_terminals) {
            self.rng.pick(&self.terminals).into()
        } else {
            // Leaning towards later nonterminals keeps more of them useful.
            let from = if self.rng.chance(50) { (owner + 1) % self.nonterminals.len() } else { 0 };
            self.rng.pick(&self.nonterminals[from..]).into()
        }
    }
}
