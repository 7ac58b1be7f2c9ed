//! Properties of the driver and the packer, on random grammars.

mod case;
mod packing;
mod recorder;
mod recovery;
mod repair;
mod scaling;
mod widths;
