//! Packs what the driver knows of terminals and compounds.

use super::sections::Sections;
use super::semantics::Semantics;
use crate::driver::tables::{Count, Section, Trait};
use crate::grammar::{Grammar, TerminalId};
use std::collections::HashMap;

pub(super) fn pack(grammar: &Grammar, semantics: &Semantics, sections: &mut Sections) {
    sections.count(Count::Terminals, grammar.terminals().len() as u32);
    sections.count(Count::ErrorTerminal, grammar.error_terminal().map_or(0, |terminal| terminal.0));
    sections.add(Section::Listing, &listing(grammar, semantics));
    sections.add(Section::Spellings, &semantics.spellings);
    sections.add(Section::Traits, &grammar.terminals().map(|id| traits(id, grammar, semantics)).collect::<Vec<_>>());

    let mut readings = vec![0; semantics.compounds.len()];
    for (index, compound) in semantics.compounds.iter().enumerate() {
        readings[index] = readings.len() as u32;
        readings.extend([compound.name, compound.spelling, compound.readings.len() as u32]);
        for (reading, follows_or) in &compound.readings {
            readings.push(2 * reading.len() as u32 + u32::from(*follows_or));
            readings.extend(reading.iter().map(|terminal| terminal.0));
        }
    }
    sections.add(Section::Readings, &readings);
}

fn listing(grammar: &Grammar, semantics: &Semantics) -> Vec<u32> {
    let mut first_with_name = HashMap::new();
    let mut listing: Vec<_> = (grammar.terminals().filter(|&terminal| Some(terminal) != grammar.error_terminal()))
        .map(|terminal| {
            let name = &semantics.names[terminal.index()];
            (
                terminal == TerminalId::END,
                !name.is_literal,
                *first_with_name.entry(name).or_insert(terminal),
                terminal.0,
            )
        })
        .collect();
    listing.sort_unstable();
    listing.iter().map(|&(.., terminal)| terminal).collect()
}

fn traits(terminal: TerminalId, grammar: &Grammar, semantics: &Semantics) -> u32 {
    let is_insertable = semantics.insertable[terminal.index()];
    let has_many_spellings =
        semantics.terminal_stacks[terminal.index()] != 0 || semantics.is_placeholder[terminal.index()];
    let bit = |has: bool, wanted: Trait| if has { wanted as u32 } else { 0 };
    bit(is_insertable, Trait::Insertable)
        | bit(is_insertable && has_many_spellings, Trait::Placeholder)
        | bit(!has_many_spellings && grammar[terminal].name().starts_with(char::is_alphabetic), Trait::Keyword)
        | bit(semantics.ends_feedback.contains(terminal), Trait::EndsFeedback)
}
