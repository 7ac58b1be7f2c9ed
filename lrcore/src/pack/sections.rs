//! Writes the byte string of a packed table.

use crate::driver::tables::{COUNTS, Count, SECTIONS, Section};

pub(super) struct Sections {
    bytes: Vec<u8>,
}

impl Sections {
    pub(super) fn new() -> Self {
        Self { bytes: vec![0; 4 * (COUNTS + 2 * SECTIONS)] }
    }

    pub(super) fn count(&mut self, count: Count, value: u32) {
        self.set_header_word(count as usize, value);
    }

    /// Appends a section, in the narrowest cells that hold its largest number.
    pub(super) fn add(&mut self, section: Section, cells: &[u32]) {
        let mut all_bits = 0;
        let mut rest = cells;
        while let [cell, after @ ..] = rest {
            all_bits |= *cell;
            rest = after;
        }
        let width = match all_bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let start = self.bytes.len().next_multiple_of(width);
        self.set_header_word(COUNTS + 2 * section as usize, start as u32);
        self.set_header_word(COUNTS + 2 * section as usize + 1, width as u32);

        let mut bytes = vec![0; cells.len() * width];
        let (out, mut index) = (&mut bytes[..], 0);
        while index < out.len() {
            out[index] = (cells[index / width] >> (8 * (index % width))) as u8;
            index += 1;
        }
        self.bytes.resize(start, 0);
        self.bytes.extend_from_slice(&bytes);
    }

    pub(super) fn finish(self) -> Vec<u8> {
        self.bytes
    }

    fn set_header_word(&mut self, index: usize, value: u32) {
        self.bytes[4 * index..4 * index + 4].copy_from_slice(&value.to_le_bytes());
    }
}
