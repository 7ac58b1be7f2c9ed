//! Decides what to generate: the value stacks, each rule's glue, and the packed tables.

use crate::arms::{self, ArmPlan};
use crate::glue::Glue;
use indexmap::IndexSet;
use lrcore::direct::{self, Wishes};
use lrcore::pack::{Goto, Packed, Semantics};
use lrdsl::lower::{ActionId, TypeId};
use lrdsl::{Assembly, Built, Program, Report};

const MAX_INLINED_RULES: usize = 500;
/// The moves that direct code may hold: so many, and so many more for each rule, up to a limit.
const DIRECT_BUDGET: [usize; 3] = [400, 12, 6000];

pub struct Plan<'a> {
    /// There is a stack for each type that a symbol has, so no value needs a tag, and punctuation pushes nothing.
    pub stacks: IndexSet<TypeId>,
    pub arms: Vec<ArmPlan<'a>>,
    /// The types of terminals, if direct code takes their values.
    pub carried: IndexSet<TypeId>,
    /// Whether any arm does.
    pub counts_tries: bool,
    /// `None` after an error.
    pub parser: Option<ParserPlan<'a>>,
}

pub struct ParserPlan<'a> {
    pub assembly: &'a Assembly,
    /// For each of the grammar's rules.
    pub glue: Vec<(Glue, Option<ActionId>)>,
    pub semantics: Semantics,
    pub packed: Packed,
}

impl<'a> Plan<'a> {
    pub fn new(program: &'a Program, report: &mut Report) -> Self {
        let lowered = &program.lowered;
        let arms = arms::plan(program);
        let counts_tries = arms.iter().any(ArmPlan::counts_tries);
        let mut stacks = IndexSet::new();
        let is_known = |ty: &TypeId| *ty != TypeId::UNKNOWN;
        stacks.extend(lowered.terminal_types.iter().flatten().copied().filter(is_known));
        let carried = if program.syntax.header.is_direct { stacks.clone() } else { IndexSet::new() };
        let Some(built @ Built { assembly, table, .. }) = program.built.as_ref().filter(|_| !report.has_errors())
        else {
            return Self { stacks, carried, arms, counts_tries, parser: None };
        };
        stacks
            .extend(assembly.nonterminals.iter().filter_map(|id| lowered.nonterminals[id.index()].ty).filter(is_known));

        let glue: Vec<_> = (assembly.productions.iter())
            .map(|&(id, index)| {
                let nonterminal = &lowered.nonterminals[id.index()];
                Glue::of(&nonterminal.productions[index], nonterminal.ty, program)
            })
            .collect();
        let semantics = semantics(program, built, &arms, &glue);
        let packed = Packed::with_semantics(table, &semantics);
        let packed = packed.map_err(|error| report.add(error.at(program.syntax.header.place.clone(), "")));
        Self {
            stacks,
            carried,
            arms,
            counts_tries,
            parser: packed.ok().map(|packed| ParserPlan { assembly, glue, semantics, packed }),
        }
    }
}

impl Plan<'_> {
    pub fn forks(&self) -> bool {
        self.parser.as_ref().is_some_and(|parser| parser.semantics.forking.is_some())
    }

    pub fn tracks_spans(&self) -> bool {
        let needs_spans = |parser: &ParserPlan<'_>| {
            parser.packed.reductions.iter().any(|rule| parser.glue[rule.index()].0.needs_spans())
        };
        self.forks() || self.parser.as_ref().is_some_and(needs_spans)
    }

    /// The plan of direct code, if the table ever calls any.
    pub fn direct(&self) -> Option<(&ParserPlan<'_>, &direct::Plan)> {
        let parser = self.parser.as_ref()?;
        parser.packed.direct.as_ref().filter(|plan| !plan.entries.is_empty()).map(|plan| (parser, plan))
    }

    /// The gotos of a grammar that is small enough for its actions to be inlined into the driver's loop.
    pub fn inlined_gotos(&self) -> Option<&[Goto]> {
        self.parser.as_ref().filter(|parser| parser.glue.len() <= MAX_INLINED_RULES)?.packed.gotos.as_deref()
    }
}

/// What the tables call a value stack.
pub fn stack_number(ty: Option<TypeId>) -> u32 {
    ty.map_or(0, |ty| ty.index() as u32 + 1)
}

fn semantics(program: &Program, built: &Built, arms: &[ArmPlan<'_>], glue: &[(Glue, Option<ActionId>)]) -> Semantics {
    let (lowered, assembly) = (&program.lowered, &built.assembly);
    let mut semantics = lrdsl::semantics(program, built);
    for (index, terminal) in lowered.terminals.iter().enumerate() {
        semantics.terminal_stacks[index] = stack_number(lowered.terminal_types[index]);
        semantics.insertable[index] = terminal.is_insertable();
        semantics.is_placeholder[index] = terminal.insert.is_some();
    }
    arms.iter().filter(|plan| plan.arm.is_compound()).for_each(|plan| {
        semantics.add_compound(plan.terminals.iter().cloned().zip(plan.arm.follows_or.iter().copied()).collect())
    });
    semantics.is_feedback.clone_from(&built.feedback.rules);
    semantics.ends_feedback.clone_from(&built.feedback.last_terminals);
    for (index, id) in assembly.nonterminals.iter().enumerate() {
        semantics.nonterminal_stacks[index] = stack_number(lowered.nonterminals[id.index()].ty);
    }
    for (rule, (&(id, index), (glue, _))) in assembly.productions.iter().zip(glue).enumerate() {
        let production = &lowered.nonterminals[id.index()].productions[index];
        semantics.passes_through[rule] =
            production.rhs.len() == 1 && glue.is_idle() && production.shape.is_plain() && !semantics.is_feedback[rule];
    }
    semantics.direct = program.syntax.header.is_direct.then(|| {
        let ([least, each, most], grammar) = (DIRECT_BUDGET, &assembly.grammar);
        let looks_back = grammar.rules().zip(glue).map(|(rule, (glue, _))| glue.looks_back(grammar[rule].rhs().len()));
        let (budget, has_compounds) = (most.min(least + each * glue.len()), !semantics.compounds.is_empty());
        Wishes { budget, looks_back: looks_back.collect(), has_compounds }
    });
    semantics
}
