//! Numbers the readings of the `tokens` block, and finds the values that wait between classifying and shifting.

use lrcore::grammar::TerminalId;
use lrdsl::lower::TypeId;
use lrdsl::syntax::{Arm, Part};
use lrdsl::Program;

pub struct ArmPlan<'a> {
    pub arm: &'a Arm,
    /// For each reading.
    pub terminals: &'a [Vec<TerminalId>],
    /// What its tokens are classified as: a terminal or a compound. `None` if it always skips.
    pub class: Option<usize>,
    pub first_reading: usize,
    pub first_slot: usize,
    pub slots: Vec<Slot<'a>>,
}

/// A place beside the value stacks for one value.
pub enum Slot<'a> {
    /// What a `let` in the guard binds. The guard runs only once.
    Guard(&'a Part),
    /// The value of a later terminal of a reading, while those before it are parsed.
    Piece { at: (usize, usize), ty: TypeId },
}

impl<'a> ArmPlan<'a> {
    /// What its readings carry, each binding once.
    pub fn carried(&self) -> Vec<&'a Part> {
        carried(self.arm)
    }

    /// Whether taking the value has to match the pattern in the same way as classifying did.
    pub fn counts_tries(&self) -> bool {
        self.arm.pattern.has_choices && self.arm.pieces().any(|piece| piece.value.is_some())
    }
}

pub fn plan(program: &Program) -> Vec<ArmPlan<'_>> {
    let lowered = &program.lowered;
    let (mut readings, mut slots, mut last_class) = (0, 0, lowered.terminals.len());
    let arms = program.syntax.tokens.iter().flat_map(|tokens| &tokens.arms).zip(&lowered.arm_terminals);
    arms.map(|(arm, terminals)| {
        last_class += usize::from(arm.is_compound());
        let class = if arm.is_compound() { Some(last_class) } else { terminals[0].first().map(|only| only.index()) };
        let own = slots_of(arm, terminals, program);
        let plan = ArmPlan { arm, terminals, class, first_reading: readings, first_slot: slots, slots: own };
        (readings, slots) = (readings + terminals.len(), slots + plan.slots.len());
        plan
    })
    .collect()
}

fn slots_of<'a>(arm: &'a Arm, terminals: &[Vec<TerminalId>], program: &Program) -> Vec<Slot<'a>> {
    let mut slots: Vec<Slot<'a>> =
        carried(arm).into_iter().filter(|part| part.is_from_guard).map(Slot::Guard).collect();
    for (reading, pieces) in terminals.iter().enumerate() {
        for (index, terminal) in pieces.iter().enumerate().skip(1) {
            let ty = program.lowered.terminal_types[terminal.index()].filter(|&ty| ty != TypeId::UNKNOWN);
            slots.extend(ty.map(|ty| Slot::Piece { at: (reading, index), ty }));
        }
    }
    slots
}

fn carried(arm: &Arm) -> Vec<&Part> {
    let mut distinct: Vec<&Part> = Vec::new();
    for part in arm.pieces().filter_map(|piece| piece.value.as_ref()).flat_map(|value| &value.parts) {
        if distinct.iter().all(|known| known.binding != part.binding) {
            distinct.push(part);
        }
    }
    distinct
}
