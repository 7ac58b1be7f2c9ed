//! Sends scouts over terminals that can be read again, and so need not be held.

use super::scouts::{Scouts, Unpacked};
use crate::driver::language::Actions;
use crate::driver::stack::States;
use crate::driver::tables::{Tables, Terminal};
use alloc::boxed::Box;

#[derive(Default)]
pub(in crate::driver) struct Survey(Option<Box<Scouts>>);

impl Survey {
    /// The shifts and reductions that lead through the fork which the first terminal opens, unless the scouts give up.
    #[inline(always)]
    pub(in crate::driver) fn steps<'s, G: Actions>(
        &'s mut self,
        tables: &Tables,
        base: States<'_>,
        terminals: &mut dyn Iterator<Item = Terminal>,
    ) -> Option<impl ExactSizeIterator<Item = Unpacked> + use<'s, G>> {
        let scouts = self.0.get_or_insert_with(Box::default);
        scouts.start(base);
        loop {
            let terminal = terminals.next().filter(|&terminal| !(G::HAS_COMPOUNDS && tables.is_compound(terminal)))?;
            scouts.feed(tables, base.under_top, terminal)?;
            if scouts.survivor().is_some() {
                return scouts.survivor().map(|steps| steps.iter().map(|step| step.unpack()));
            }
        }
    }
}
