//! What the tables say of a rule, for choosing between two readings of one stretch.

use crate::driver::tables::{Reduction, Role, Section, Tables};

#[derive(Clone, Copy)]
pub(super) struct Preference<'t> {
    tables: &'t Tables,
    start: usize,
}

impl Tables {
    #[inline]
    pub(super) fn preference(&self, reduction: Reduction) -> Preference<'_> {
        Preference { tables: self, start: self.cell(Section::Preferences, reduction as usize) as usize }
    }
}

impl<'t> Preference<'t> {
    #[inline]
    fn cell(self, offset: usize) -> u32 {
        self.tables.cell(Section::Preferences, self.start + offset)
    }

    pub(super) fn is(self, role: Role) -> bool {
        self.cell(0) / 2 == role as u32
    }

    pub(super) fn is_list(self) -> bool {
        self.cell(0) % 2 == 1
    }

    #[inline]
    pub(super) fn rank(self) -> Option<u32> {
        self.cell(1).checked_sub(1)
    }

    /// The place of its alternative among those of its rule.
    pub(super) fn alternative(self) -> u32 {
        self.cell(2)
    }

    /// Its place among the forms in which that alternative is written out.
    pub(super) fn form(self) -> u32 {
        self.cell(3)
    }

    pub(super) fn rule_name(self) -> &'t str {
        &self.tables.messages[self.cell(4) as usize]
    }

    pub(super) fn alternative_text(self) -> &'t str {
        &self.tables.messages[self.cell(5) as usize]
    }

    /// For each symbol of the alternative as written, how many of this form's symbols end by its end.
    pub(super) fn written_ends(self) -> impl Iterator<Item = usize> {
        (0..self.cell(6) as usize).map(move |index| self.cell(7 + index) as usize)
    }
}
